package org.vnlab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vnlab.fixtures.References;
import org.vnlab.runner.io.Table;

/** The questions that chemists and economists ask next, from the command line and from configs. */
class QuestionsTest {
  private static final Path CASES = Cli.ROOT.resolve("cli/src/test/resources/questions");
  private static final Path FORMOSE = CASES.resolve("formose-with-start.txt");
  private static final Path KREBS = CASES.resolve("reverse-krebs.txt");

  @TempDir Path folder;

  private static JsonNode json(Object... arguments) throws IOException {
    List<Object> words = new ArrayList<>(List.of(arguments));
    words.add("--json");
    return new ObjectMapper().readTree(Cli.run(words.toArray()).exits(0).out());
  }

  private static Path data(String file) {
    assumeTrue(References.thirdPartyData().isPresent(), "the third-party networks are absent");
    return References.thirdPartyData().orElseThrow().resolve(file);
  }

  /** Runs observables on one file, and returns the output folder. */
  private Path run(Path file, String keys, String observables) throws IOException {
    Bench bench = new Bench(folder);
    Path config =
        bench.config(
            "network: {type: file, path: '%s', %s}\n%s".formatted(file, keys, observables));
    Cli.run("run", config, "--out", bench.out()).exits(0);
    return bench.out();
  }

  @Test
  void aCostlyChainIsWhollyProducible() throws IOException {
    Path out = run(CASES.resolve("costly-chain.txt"), "", "observables: [producible]");
    assertThat(Bench.table(out, "producible")).hasSize(41);
  }

  @Test
  void eColiCoreHasFivePoolsOnItsMedium() throws IOException {
    Path out =
        run(data("metabolic/e_coli_core.json"), "medium: model", "observables: [conserved-pools]");
    List<Table.Row> rows = Bench.table(out, "pools");
    assertThat(rows).allMatch(row -> row.number("weight") == 1);
    assertThat(
            rows.stream()
                .collect(
                    Collectors.groupingBy(
                        row -> row.text("pool"),
                        Collectors.mapping(row -> row.text("name"), Collectors.joining(" "))))
                .values())
        .containsExactlyInAnyOrder(
            "nad_c nadh_c",
            "nadp_c nadph_c",
            "q8_c q8h2_c",
            "adp_c amp_c atp_c",
            "accoa_c succoa_c coa_c");
  }

  @Test
  void aMediumThatMakesEverySpeciesFoodIsSaidToAndOnlyFoodGrows() throws IOException {
    Cli medium = Cli.run("autocatalysis", FORMOSE, "--medium", "C1").exits(0);
    assertThat(medium.out())
        .contains("the medium made every species food", "--only-food C1", "1.25992105")
        .doesNotContain("whatever its food");
    assertThat(medium.err()).contains("warning: the medium made every species food");
    assertThat(Cli.run("solve", FORMOSE).exits(0).err()).contains("--only-food");
    JsonNode answer = json("autocatalysis", FORMOSE, "--only-food", "C1", "--cores");
    assertThat(answer.get("rho").asDouble()).isCloseTo(Math.cbrt(2), within(1e-8));
    assertThat(answer.get("cores"))
        .map(core -> core.get("net_reaction").asText())
        .containsExactly("2 C1 -> C2");
  }

  @Test
  void theReverseKrebsCycleGrowsOnCarbonDioxideHydrogenAndWaterAlone() throws IOException {
    JsonNode answer = json("autocatalysis", KREBS, "--only-food", "CO2,H2,H2O");
    assertThat(answer.get("status").asText()).isEqualTo("optimal");
    assertThat(answer.get("rho").asDouble()).isCloseTo(1.07203255, within(1e-8));
    assertThat(answer.get("food")).map(JsonNode::asText).isSubsetOf("CO2", "H2", "H2O");
    assertThat(json("autocatalysis", KREBS, "--only-food", "CO2,H2O").get("message").asText())
        .contains("on this food alone");
  }

  @Test
  void anUptakeFromFoodAloneIsNamedWhereNothingGrows() throws IOException {
    Path file = Files.writeString(folder.resolve("uptake.txt"), "G -> F\nA + F -> 2 A\n");
    assertThat(Cli.run("autocatalysis", file, "--only-food", "G").exits(0).err())
        .contains("is not supplied: F;");
  }

  @Test
  void whatACoreMakesAsFastAsItUsesIsNotItsFood() throws IOException {
    Path twin = CASES.resolve("twin.txt");
    JsonNode cores =
        json("autocatalysis", twin, "--food", "F", "--never-food", "A,B,C", "--cores").get("cores");
    assertThat(cores).hasSize(1);
    assertThat(cores.at("/0/food")).map(JsonNode::asText).containsExactly("F");
    assertThat(cores.at("/0/net_reaction").asText()).isEqualTo("F -> A");
    assertThat(json("autocatalysis", twin, "--cores", "--minimal", "submatrices").get("cores"))
        .hasSize(2);
  }

  @Test
  void aCompleteListSaysWhatItDoesNotCount() throws IOException {
    assertThat(Cli.run("autocatalysis", CASES.resolve("explicit.txt"), "--cores").exits(0).out())
        .contains("0 minimal cores", "The list is complete.", "catalyst cancels (as in r1)");
    Path slow = CASES.resolve("slow-core.txt");
    assertThat(Cli.run("autocatalysis", slow, "--cores").exits(0).out())
        .contains("None grows by more than 1.000000005", "below the threshold")
        .doesNotContain("catalyst");
    assertThat(
            json("autocatalysis", FORMOSE, "--never-food", "C1", "--cores")
                .get("cores_not_counted"))
        .anyMatch(kind -> kind.asText().contains("1 core with food that is not allowed"));
  }

  @Test
  void anyCoreIsDrawnInEachFormatAtAWidth() throws IOException {
    Path svg = folder.resolve("core.svg");
    Path png = folder.resolve("core.png");
    Path pdf = folder.resolve("core.pdf");
    Object[] search = {"autocatalysis", KREBS, "--food", "CO2,H2,H2O", "--cores"};
    JsonNode second = json(search).at("/cores/1/reactions");
    List<Object> words = new ArrayList<>(List.of(search));
    words.addAll(List.of("--draw", 2, "--svg", svg, "--png", png, "--pdf", pdf, "--width", "2in"));
    Cli.run(words.toArray()).exits(0);
    for (int k = 1; k <= 15; k++) {
      assertThat(Files.readString(svg).contains(">r" + k + "<"))
          .isEqualTo(second.toString().contains("\"r" + k + "\""));
    }
    assertThat(ImageIO.read(png.toFile()).getWidth()).isEqualTo(600);
    assertThat(Files.readAllBytes(pdf)).startsWith('%', 'P', 'D', 'F');
    words.set(words.indexOf(2), 99);
    assertThat(Cli.run(words.toArray()).exits(2).err()).contains("there is no core 99");
  }

  @Test
  void aConfigListsAndDrawsCoresOnAGivenFood() throws IOException {
    Path out =
        run(
            FORMOSE,
            "",
            "observables: [{type: autocatalytic-cores, only-food: [C1], minimal: submatrices, draw: [1]}]");
    Table.Row core = Bench.table(out, "cores").get(0);
    assertThat(List.of("food", "waste", "net_reaction", "number"))
        .map(core::text)
        .containsExactly("C1", "", "2 C1 -> C2", "1");
    assertThat(out.resolve("report.html")).content().contains("Growth factor 1.259921");
  }

  private static JsonNode imports(String block, String... more) throws IOException {
    List<Object> words = new ArrayList<>(List.of("solve", "--block", block));
    words.addAll(List.of("--outputs", CASES.resolve("imports-supply.csv")));
    words.addAll(List.of("--inputs", CASES.resolve("imports-use.csv")));
    words.addAll(List.of(more));
    return json(words.toArray());
  }

  @Test
  void aRowOfImportsThatAloneSetsTheGrowthIsNamed() throws IOException {
    assertThat(imports("3x2").get("message").asText())
        .contains("'Noncomparable imports' alone sets rho*");
    assertThat(imports("2").get("rho").asDouble()).isCloseTo(2, within(1e-8));
    assertThat(imports("2").get("bottleneck")).isEmpty();
  }

  @Test
  void theUnitedStatesHaveABottleneckOnlyWithTheirImports() throws IOException {
    for (String block : List.of("17x15", "73x71", "15x15", "71x71")) {
      String size = block.substring(3);
      Path make = data("economy/make_" + size + ".csv");
      Path use = data("economy/use_" + size + ".csv");
      JsonNode answer =
          json(
              "solve", "--outputs", make, "--inputs", use, "--block", block, "--match", "position");
      assertThat(answer.get("bottleneck"))
          .hasSize(block.startsWith(size) ? 0 : 1)
          .allMatch(name -> name.asText().startsWith("Noncomparable imports"));
    }
  }

  /** The farm and the mill run equally, at equal prices, so the farm makes 30 of 50 in value. */
  @Test
  void solveListsElasticitiesAndSaysWhereTheyAreOneSided() throws IOException {
    JsonNode found = imports("2", "--sensitivity").get("sensitivity");
    assertThat(found.get("degenerate").toString()).isEqualTo("false");
    assertThat(found.get("elasticities")).hasSize(6);
    assertThat(found.at("/elasticities/0/elasticity").asDouble()).isCloseTo(0.6, within(1e-8));
    Path tie = Files.writeString(folder.resolve("tie.txt"), "A -> 2 A\nB -> 2 B\n");
    assertThat(Cli.run("solve", tie, "--sensitivity").exits(0).out())
        .contains("Sensitivity", "1 *", "degenerate");
  }

  /** Forwards it grows by 1/2, which A sets, and backwards by 1/3. */
  @Test
  void elasticitiesHoldInTheContractingPhase() throws IOException {
    Path file = Files.writeString(folder.resolve("shrinking.txt"), "r: 2 A + B <=> A + 3 B\n");
    Path out = run(file, "", "solvers: [auto]\nobservables: [sensitivity, limiting-species]");
    assertThat(Bench.table(out, "elasticities"))
        .map(
            row ->
                row.text("species_name")
                    + " "
                    + row.text("side")
                    + " "
                    + Math.round(row.number("elasticity")))
        .containsExactlyInAnyOrder("A input -1", "A output 1");
    assertThat(Bench.table(out, "limiting_species"))
        .map(row -> row.text("name"))
        .containsExactly("A");
  }
}
