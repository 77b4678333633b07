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
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vnlab.fixtures.References;
import org.vnlab.runner.io.Table;
import org.w3c.dom.NodeList;

class AutocatalysisTest {
  /** A doubles in two steps, one of them written backwards; X doubles in three. */
  private static final String TWO_CYCLES =
      """
      bind: A + F -> B
      join: 2 A + W <=> B + G
      x1: X + H -> Y
      x2: Y -> Z
      x3: Z -> 2 X
      """;

  private final Path folder;
  private final Path network;

  AutocatalysisTest(@TempDir Path folder) throws IOException {
    this.folder = folder;
    network = Files.writeString(folder.resolve("cycles.txt"), TWO_CYCLES);
  }

  private static JsonNode json(Object... arguments) throws IOException {
    List<Object> words = new ArrayList<>(List.of("autocatalysis", "--json"));
    words.addAll(List.of(arguments));
    return new ObjectMapper().readTree(Cli.run(words.toArray()).exits(0).out());
  }

  private static List<String> texts(Path svg) throws Exception {
    NodeList texts =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(svg.toFile())
            .getElementsByTagName("text");
    return IntStream.range(0, texts.getLength())
        .mapToObj(k -> texts.item(k).getTextContent())
        .toList();
  }

  @Test
  void namesTheFastestSubnetworkWithItsFoodWasteAndFluxes() throws IOException {
    JsonNode answer = json(network);
    assertThat(answer.get("status").asText()).isEqualTo("optimal");
    assertThat(answer.get("rho").asDouble()).isCloseTo(Math.sqrt(2), within(1e-12));
    assertThat(answer.get("upper").asDouble()).isBetween(Math.sqrt(2), Math.sqrt(2) * (1 + 1e-8));
    assertThat(answer.get("seconds").asDouble()).isPositive();
    assertThat(answer.get("species")).map(JsonNode::asText).containsExactly("A", "B");
    assertThat(answer.get("food")).map(JsonNode::asText).containsExactly("F", "G");
    assertThat(answer.get("waste")).map(JsonNode::asText).containsExactly("W");
    assertThat(answer.at("/fluxes/bind").asDouble() / answer.at("/fluxes/join").asDouble())
        .isCloseTo(-Math.sqrt(2), within(1e-9));
    assertThat(Cli.run("autocatalysis", network).exits(0).out())
        .contains("rho = 1.414213562", "Food: F, G", "B + [G] -> 2 A + [W]");
  }

  @Test
  void foodAndNeverFoodLeaveTheSlowerCycleOrNone() throws IOException {
    assertThat(json(network, "--food", "A").get("rho").asDouble())
        .isCloseTo(Math.cbrt(2), within(1e-12));
    assertThat(json(network, "--never-food", "F").get("rho").asDouble())
        .isCloseTo(Math.cbrt(2), within(1e-9));
    JsonNode none = json(network, "--food", "A", "--never-food", "H");
    assertThat(none.get("status").asText()).isEqualTo("none");
    assertThat(none.get("rho").isNull()).isTrue();
    assertThat(none.get("species")).isEmpty();
  }

  @Test
  void foodThatTheMediumHasStruckIsNoError() {
    Cli answer = Cli.run("autocatalysis", network, "--medium", "F", "--food", "F").exits(0);
    assertThat(answer.err()).contains("food already");
    assertThat(answer.out()).contains("rho = 1.414213562");
  }

  @Test
  void ranksSubnetworksAndListsCores() throws IOException {
    JsonNode answer = json(network, "--top", 5, "--cores");
    for (String list : List.of("subnetworks", "cores")) {
      assertThat(answer.get(list))
          .map(one -> one.get("species").toString())
          .containsExactly("[\"A\",\"B\"]", "[\"X\",\"Y\",\"Z\"]");
    }
    assertThat(answer.get("cores_complete").asBoolean()).isTrue();
    assertThat(Cli.run("autocatalysis", network, "--cores", "--max-size", 2).exits(0).out())
        .contains("bind, -join | A, B", "1 minimal core", "complete up to size 2");
  }

  @ParameterizedTest
  @CsvSource({"4, 20", "5, 170", "6, 1608"})
  void countsThePublishedCores(int length, int cores) throws IOException {
    assumeTrue(References.thirdPartyData().isPresent(), "the third-party networks are absent");
    Path file =
        References.thirdPartyData()
            .orElseThrow()
            .resolve("autocatalysis/binarycrn_n" + length + ".txt");
    assertThat(json(file, "--cores").get("cores").size()).isEqualTo(cores);
  }

  @ParameterizedTest
  @CsvSource({
    "--top, 0, --top",
    "--food, Q, no species 'Q'",
    "--max-size, 3, need --cores",
    "--minimal, submatrices, need --cores",
    "--only-food, Q, no species 'Q'",
    "--width, 5cm, needs a file",
    "--pdf, cycles.txt, ends in .pdf",
    "--time-limit, -1, --time-limit",
    "--svg, cycles.txt, ends in .svg"
  })
  void refusesAWrongOption(String flag, String value, String message) {
    assertThat(Cli.run("autocatalysis", network, flag, value).exits(2).err()).contains(message);
  }

  @Test
  void namesStayTextInPictures() throws Exception {
    String name = "<b>&\"x\\";
    String quoted = new ObjectMapper().writeValueAsString(name);
    Path model =
        Files.writeString(
            folder.resolve("model.json"),
            """
            {"metabolites": [{"id": %1$s}, {"id": "B"}, {"id": "F"}], "reactions": [
              {"id": "r1", "metabolites": {%1$s: -1, "F": -1, "B": 1}, "lower_bound": 0, "upper_bound": 1},
              {"id": "r2", "metabolites": {"B": -1, %1$s: 2}, "lower_bound": 0, "upper_bound": 1}]}
            """
                .formatted(quoted));
    Path svg = folder.resolve("new/cycle.svg");
    Path dot = folder.resolve("cycle.dot");
    Cli.run("autocatalysis", model, "--svg", svg, "--dot", dot).exits(0);
    assertThat(texts(svg)).contains(name, "B", "F", "r1", "r2", "2");
    assertThat(dot).content().contains("label=\"<b>&amp;\\\"x\\\\\"", "label=\"F\", class=food");
  }

  @Test
  void theLayoutLibraryLoadsOnlyForSvg() throws Exception {
    Bench bench = new Bench(folder);
    Process process =
        bench.start(
            ":",
            List.of("-verbose:class"),
            "autocatalysis",
            network,
            "--dot",
            folder.resolve("cycle.dot"));
    assertThat(process.waitFor()).isZero();
    assertThat(bench.log().lines())
        .anyMatch(line -> line.contains("ReactionGraph"))
        .noneMatch(line -> line.contains("org.eclipse."));
  }

  @Test
  void anExperimentTabulatesAndDrawsSubnetworks() throws Exception {
    Bench bench = new Bench(folder);
    Path config =
        bench.config(
            """
            network: {type: file, path: cycles.txt}
            observables: [{type: autocatalysis, top: 2}, autocatalytic-cores]
            """);
    Cli.run("run", config, "--out", bench.out()).exits(0);
    Table.Row row = Bench.table(bench.out(), "results").get(0);
    assertThat(row.number("subnetwork_rho")).isCloseTo(Math.sqrt(2), within(1e-9));
    assertThat(row.number("cores")).isEqualTo(2);
    assertThat(Bench.table(bench.out(), "cores"))
        .map(core -> core.text("species_names"))
        .containsExactlyInAnyOrder("A; B", "X; Y; Z");
    assertThat(texts(bench.out().resolve("figures/subnetwork.svg")))
        .contains("A", "bind")
        .doesNotContain("X");
    assertThat(bench.out().resolve("report.html"))
        .content()
        .contains("Growth factor 1.414214", "Growth factor 1.259921");
    assertThat(bench.out().resolve("figures"))
        .isDirectoryNotContaining("glob:**/{subnetworks,cores}*");
  }

  @Test
  void solvePointsHereFromAnIdleLoopOnly() throws IOException {
    Path idle = Files.writeString(folder.resolve("idle.txt"), "in: A -> B\nout: B -> A\n");
    assertThat(Cli.run("solve", idle).exits(0).out()).contains("idle loop", "autocatalysis");
    assertThat(Cli.run("solve", idle, "--json").exits(0).out()).contains("vnlab autocatalysis");
    Path working =
        Files.writeString(folder.resolve("working.txt"), "in: A -> B\nout: B -> A + C\n");
    assertThat(Cli.run("solve", working).exits(0).out()).doesNotContain("idle loop");
  }
}
