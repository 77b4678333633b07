package org.vnlab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vnlab.api.Declarations;
import org.vnlab.api.Declaring;
import org.vnlab.runner.PluginInfo;
import org.vnlab.runner.Vnlab;
import org.vnlab.runner.io.Table;

/** A report knows plugins by what they declare, and by nothing else. */
class DeclarationsTest {
  private static final Path OBSERVABLES =
      Cli.ROOT.resolve("plugins/observables/src/main/java/org/vnlab/plugins/observables");

  @TempDir Path folder;

  private Cli run(String config, String out, Object... more) throws IOException {
    Stream<Object> start =
        Stream.of("run", new Bench(folder).config(config), "--out", folder.resolve(out));
    return Cli.run(Stream.concat(start, Stream.of(more)).toArray());
  }

  private Path plugin(String name, String body) throws IOException {
    return Files.writeString(
        folder.resolve(name + ".java"), "import java.util.*;\nimport org.vnlab.api.*;\n" + body);
  }

  private Map<String, String> figures(String out) throws IOException {
    Map<String, String> figures = new TreeMap<>();
    try (Stream<Path> files = Files.list(folder.resolve(out).resolve("figures"))) {
      for (Path file : files.toList()) {
        figures.put(file.getFileName().toString(), Files.readString(file));
      }
    }
    return figures;
  }

  /** The new names are as long as the old, so that nothing is laid out differently. */
  private static String renamed(String text) {
    return text.replaceAll("(?<![a-zA-Z])pi(?![a-z])", "zq")
        .replace("unsolved_pairs", "hopeless_pairs")
        .replaceAll("flux([-_ ])histogram", "flow$1frequency")
        .replace("reactions_kind", "reactions_sort");
  }

  @Test
  void renamedCopiesOfBuiltInObservablesGetTheSameTextAndFigures() throws IOException {
    Path copies = Files.createDirectory(folder.resolve("copies"));
    try (Stream<Path> files = Files.list(OBSERVABLES)) {
      for (Path file : files.toList()) {
        String source = Files.readString(file);
        String name = file.getFileName().toString();
        if (name.matches("(Pi|FluxHistogram).java")
            || !(source.contains("@Plugin(") || name.matches(".*(Module|-info).java"))) {
          Files.writeString(
              copies.resolve(name),
              renamed(source).replace("org.vnlab.plugins.observables", "mine"));
        }
      }
    }
    // This sampler has no randomness, since a row's random numbers follow from the observable's id.
    Path fixed =
        plugin(
            "Fixed",
            """
        @Plugin(id = "fixed", doc = "Runs one reaction after another.")
        public final class Fixed implements Solver {
          public Solution maximise(Network network, Context context) { return Solution.skipped("no"); }
          public Samples sampleAt(Network network, double rho, int count, Context context) {
            List<Solution> attempts = new ArrayList<>();
            for (int k = 0; k < count; k++) {
              double[] fluxes = new double[network.reactions()];
              Arrays.fill(fluxes, 1);
              fluxes[k % fluxes.length] = -(k % 5);
              attempts.add(network.growth(fluxes) >= rho ? Solution.of(fluxes) : Solution.failed("slow"));
            }
            return Samples.of(attempts);
          }
        }""");
    String config =
        """
        name: same
        samples: 2
        network: {type: fully-connected, reactions: 8, n: 0.25, phi: 1}
        observables:
          - {type: pi, g-scaled: [-5, -2, -1], pairs: 6, solver: fixed}
          - {type: flux-histogram, g-scaled: [-5, -4], bins: 6, solver: fixed}
        theory: replica-symmetric
        """;
    String builtIn = run(config, "a", "--plugins", fixed).exits(0).out();
    String mine = run(renamed(config), "b", "--plugins", fixed, "--plugins", copies).exits(0).out();
    assertThat(builtIn).contains(" *", "fewer than 10 pairs");
    assertThat(mine).isEqualTo(renamed(builtIn).replace(folder + "/a", folder + "/b"));
    Map<String, String> expected = new TreeMap<>();
    figures("a")
        .forEach(
            (name, text) ->
                expected.put(
                    renamed(name),
                    renamed(text)
                        .replace("Flux histogram", "Flow frequency")
                        .replaceAll("\\bPi\\b", "Zq")));
    assertThat(expected.get("zq.svg")).contains("Π", "few pairs");
    assertThat(expected.get("flow-frequency.csv")).contains("theory");
    assertThat(figures("b")).isEqualTo(expected);
  }

  @Test
  void theRunnerNamesNoPluginsOutput() throws IOException {
    Set<String> names = new TreeSet<>();
    for (PluginInfo plugin : Vnlab.create().pluginInfo()) {
      if (Declaring.class.isAssignableFrom(plugin.kind().type())) {
        Declarations declared =
            plugin.declaredOutput().orElseThrow(() -> new AssertionError(plugin.id()));
        declared.columns().forEach(column -> names.add(column.name()));
        declared.tables().forEach(table -> names.add(table.name()));
      }
    }
    assertThat(names).contains("pi", "c0", "g_unstable", "flux_histogram");
    // The first is the model's own scale of growth; the others are also words of the runner.
    names.removeAll(List.of("g_scaled", "b", "volume", "subnetworks"));
    try (Stream<Path> files = Files.walk(Cli.ROOT.resolve("runner"))) {
      for (Path file :
          files
              .filter(
                  path -> path.toString().matches(".*/src/main/.*(?<!LegacyDeclarations)\\.java"))
              .toList()) {
        String source = Files.readString(file).replaceAll("(?s)/\\*.*?\\*/", "");
        assertThat(names).as("%s", file).noneMatch(name -> source.contains('"' + name + '"'));
      }
    }
  }

  @Test
  void undeclaredTablesAreAlikeWhateverTheirKeysAndNamesAreListed() throws IOException {
    Path keys =
        plugin(
            "Keys",
            """
        @Plugin(id = "keys", doc = "Three equal tables, and a list.")
        public record Keys() implements Observable {
          public boolean needsSolution() { return false; }
          public void measure(Observation o) {
            for (int k = 1; k <= 30; k++) {
              for (String key : k < 4 ? List.of("piece", "part", "subnetwork") : List.<String>of()) {
                o.record(TableRow.of("by_" + key).key(key, k).mean("size", k * k));
              }
              o.record(TableRow.of("names").key("name", "<r" + k + ">").sum("seen", 1));
              o.record(TableRow.of("sizes").key("name", "r" + k).mean("size", k));
            }
          }
        }"""
                .replace("Observable {", "org.vnlab.api.Observable {"));
    String out =
        run(
                "network: {type: fully-connected, reactions: 4, n: 2}\nobservables: keys",
                "out",
                "--plugins",
                keys)
            .exits(0)
            .out();
    assertThat(out).contains("piece  size\n", "part  size\n", "subnetwork  size\n");
    assertThat(figures("out").keySet())
        .contains("by-piece.svg", "by-part.svg", "by-subnetwork.svg")
        .doesNotContain("names.svg");
    assertThat(Files.readString(folder.resolve("out/report.html")))
        .contains("&lt;r30&gt;", "Only the first 24 of 30");
  }

  @Test
  void listedSolutionsAreKeptApartAndEachIsASolution() throws IOException {
    run(
            """
        samples: 3
        network: {type: fully-connected, reactions: 5, n: 2}
        observables: {type: flux-statistics, g-scaled: [-3], solutions: 4, list: true}
        """,
            "out")
        .exits(0);
    Map<String, Double> norms = new HashMap<>();
    Bench.table(folder.resolve("out"), "flux_samples")
        .forEach(
            row ->
                norms.merge(
                    row.text("sample") + " " + row.text("solution"),
                    Math.abs(row.number("flux")),
                    Double::sum));
    assertThat(norms).hasSize(12);
    assertThat(norms.values()).allMatch(norm -> Math.abs(norm - 5) < 1e-9);
  }

  @Test
  void aPointThatDidNotMixIsMarkedAndItsWarningEndsWithIt() throws IOException {
    String config =
        """
        save: [fluxes]
        network: {type: fully-connected, reactions: [6, 7], n: 2}
        observables: {type: overlap, g-scaled: [-2.5, -2], solver: {type: hit-and-run, %s}}
        """;
    Cli brief =
        run(config.formatted("max-sweeps: 400, burn-in: 1, min-ess: 100000"), "out").exits(0);
    assertThat(brief.err()).contains("at g_scaled=-2.5", "did not mix", "reactions=", "sample=0");
    assertThat(brief.out())
        .contains(" *", "At 4 of the 4 points of overlap.csv, the sampler did not mix.");
    assertThat(figures("out").get("overlap.svg")).contains("the sampler did not mix");
    Cli longer = run(config.formatted("burn-in: 100"), "out").exits(0);
    assertThat(longer.err() + longer.out() + Files.readString(folder.resolve("out/report.html")))
        .doesNotContain("did not mix");
  }

  @Test
  void declarationsAreShownAndAWrongOneIsRefusedBeforeTheRun() throws IOException {
    assertThat(Cli.run("plugins", "pi").exits(0).out())
        .contains("pi.csv", "unsolved_pairs", "fewer than 10 pairs");
    Path wrong =
        plugin(
            "Wrong",
            """
        @Plugin(id = "wrong", doc = "Has a rule that is no expression.")
        public record Wrong() implements org.vnlab.api.Observable {
          public void measure(Observation o) {}
          public Optional<Declarations> declaredOutput() {
            return Declarations.ofTables(TableDeclaration.of("t", TableDeclaration.Kind.CURVE, "T.").weakWhen("a >", "few"));
          }
        }""");
    assertThat(run(Bench.SMALL + "observables: wrong", "out", "--plugins", wrong).exits(2).err())
        .contains("config.yaml:5", "the declarations of wrong", "'a >'");
  }

  @Test
  void aFinishedRunWritesOnlyWhatIsMissingAndAsksATheoryOnce() throws IOException {
    Path asked = folder.resolve("asked");
    Path theory =
        plugin(
            "Logged",
            """
        @Plugin(id = "logged", doc = "Notes each question.")
        public record Logged() implements Theory {
          public Prediction optimum(Ensemble ensemble) {
            new java.io.File("%s").mkdir();
            return Prediction.of(Map.of("g_scaled", ensemble.n() / 3));
          }
        }"""
                .formatted(asked));
    String config = Bench.SMALL + "theory: logged\n";
    run(config, "out", "--plugins", theory).exits(0);
    Files.delete(asked);
    Path figure = folder.resolve("out/figures/growth.svg");
    String drawn = Files.readString(figure);
    Object written = Files.getLastModifiedTime(figure);
    assertThat(run(config, "out", "--plugins", theory).exits(0).out()).contains("0.6667");
    assertThat(Files.getLastModifiedTime(figure)).isEqualTo(written);
    Files.delete(figure);
    run(config, "out", "--plugins", theory).exits(0);
    assertThat(figure).hasContent(drawn);
    assertThat(asked).doesNotExist();
    Files.writeString(theory, Files.readString(theory).replace("/ 3", "/ 8"));
    assertThat(run(config, "out", "--plugins", theory).exits(0).out()).contains("0.0625");
  }

  @Test
  void aBuiltInPluginKeepsItsDefaultsWhenAUserTakesTheirIds() throws IOException {
    Path mine =
        plugin(
            "Mine",
            """
        @Plugin(id = "auto-convex", doc = "Finds nothing.")
        public record Mine() implements Solver {
          public Solution maximise(Network network, Context context) { return Solution.skipped("mine"); }
          @Plugin(id = "newton", doc = "Fails.")
          public record Other() implements Solver {
            public Solution maximise(Network network, Context context) { throw new Error("mine"); }
          }
        }""");
    run(
            "network: {type: fully-connected, reactions: 5, n: 2}\nsolvers: [auto, auto-convex]\nobservables: interest",
            "out",
            "--plugins",
            mine)
        .exits(0);
    List<Table.Row> rows = Bench.table(folder.resolve("out"), "results");
    assertThat(rows).extracting(row -> row.text("status")).containsExactly("optimal", "skipped");
    assertThat(rows.get(1).number("interest")).isCloseTo(rows.get(0).number("rho"), within(1e-7));
  }
}
