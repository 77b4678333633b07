package org.vnlab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginsTest {
  private final Bench bench;
  private final Path folder;

  PluginsTest(@TempDir Path folder) {
    this.folder = folder;
    bench = new Bench(folder);
  }

  private Path scaffold(String kind, String id) {
    return Path.of(
        Cli.run("new-plugin", kind, id, "--out", folder.resolve("plugins")).exits(0).out().strip());
  }

  @Test
  void newPluginsAreShortPassTheirChecksAndRunTogether() throws IOException {
    for (String kind : List.of("solver", "generator", "observable")) {
      assertThat(Files.readAllLines(scaffold(kind, "my-" + kind)))
          .filteredOn(line -> !line.matches("\\s*(//.*|import .*)?"))
          .hasSizeLessThanOrEqualTo(25);
    }
    Path plugins = folder.resolve("plugins");
    assertThat(Cli.run("check-plugin", plugins).exits(0).out())
        .contains("solver my-solver", "generator my-generator", "observable my-observable");
    Path config =
        bench.config(
            "network: my-generator\nsolvers: [{type: my-solver, moves: [10, 100]}]\nobservables: [my-observable]");
    assertThat(Cli.run("run", config, "--out", bench.out()).exits(2).err()).contains("--plugins");
    Cli.run("run", config, "--out", bench.out(), "--plugins", plugins).exits(0);
    assertThat(Bench.table(bench.out(), "results"))
        .extracting(row -> row.text("steps"))
        .containsExactly("10", "100");
    assertThat(Cli.run("schema", "--plugins", plugins).exits(0).out())
        .contains("my-solver", "moves");
  }

  @Test
  void compileErrorsAndClashesAreReadable() throws IOException {
    Path source = scaffold("solver", "my-solver");
    String text = Files.readString(source);
    Files.writeString(source, text.replace("network.growth(best)", "network.grwth(best)"));
    assertThat(Cli.run("plugins", "--plugins", source).exits(2).err())
        .contains("MySolver.java:19", "grwth");
    Files.writeString(source, text.replace("\"my-solver\"", "\"lp\""));
    Cli displaced = Cli.run("plugins", "--plugins", source).exits(0);
    assertThat(displaced.err()).contains("the solver 'lp' is your own; vnlab's is 'vnlab-lp'");
    Path twin =
        Files.writeString(
            Files.createDirectory(folder.resolve("twin")).resolve("MySolver.java"),
            Files.readString(source) + "class Other {}");
    assertThat(Cli.run("plugins", "--plugins", source, "--plugins", twin).exits(2).err())
        .contains("two plugins are the solver 'lp'");
    assertThat(
            Cli.run("new-plugin", "solver", "my-solver", "--out", source.getParent())
                .exits(2)
                .err())
        .contains("exists");
  }

  @Test
  void aJarLoadsUnlessItNeedsANewerApi() throws IOException {
    Path classes = Files.createDirectory(folder.resolve("classes"));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-cp",
                    System.getProperty("java.class.path"),
                    "-d",
                    classes.toString(),
                    scaffold("solver", "my-solver").toString()))
        .isZero();
    assertThat(Cli.run("plugins", "--plugins", jar(classes, 1)).exits(0).out())
        .contains("my-solver");
    assertThat(Cli.run("plugins", "--plugins", jar(classes, 2)).exits(2).err())
        .contains("2.jar", "API");
  }

  private Path jar(Path classes, int api) throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest.getMainAttributes().putValue("Vnlab-Api", Integer.toString(api));
    Path jar = folder.resolve(api + ".jar");
    try (JarOutputStream entries = new JarOutputStream(Files.newOutputStream(jar), manifest);
        Stream<Path> files = Files.list(classes)) {
      for (Path file : files.toList()) {
        entries.putNextEntry(new JarEntry(file.getFileName().toString()));
        Files.copy(file, entries);
      }
    }
    return jar;
  }

  /**
   * Writes the tutorial's files, which each start with their name in a comment, and runs its
   * commands.
   */
  @Test
  void theTutorialWorksAsPrinted() throws Exception {
    Matcher block =
        Pattern.compile("(?s)```(\\w+)\n(.*?)```")
            .matcher(Files.readString(Cli.ROOT.resolve("docs/plugins.md")));
    int commands = 0;
    while (block.find()) {
      Matcher name = Pattern.compile("(?://|#) (\\S+\\.(java|yaml))\n").matcher(block.group(2));
      if (name.lookingAt()) {
        Files.writeString(folder.resolve(name.group(1)), block.group(2));
      }
      for (String line :
          block.group(2).lines().filter(line -> line.startsWith("vnlab ")).toList()) {
        Process process =
            bench.start(
                "cd '" + folder + "'",
                List.of(),
                (Object[]) line.substring("vnlab ".length()).split(" "));
        assertThat(process.waitFor()).as("%s%n%s", line, bench.log()).isZero();
        commands++;
      }
    }
    assertThat(commands).isGreaterThan(4);
    assertThat(Bench.table(folder.resolve("results/polish"), "comparison")).hasSizeGreaterThan(1);
  }
}
