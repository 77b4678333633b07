package org.vnlab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vnlab.runner.Vnlab;

/** Maven builds and tests the project that new-plugin writes, against this checkout's modules. */
class MavenProjectTest {
  private static final Pattern OWN_NAME = Pattern.compile("(?m)^  <artifactId>(.*)</");
  private static final Pattern VERSION = Pattern.compile("<version>(.*)</");
  private static final Pattern MODULE = Pattern.compile("(?m)^    <module>(.*)</");

  @TempDir Path folder;

  @Test
  void theProjectPassesItsTestAndItsJarSolves() throws Exception {
    Path libraries = Path.of(System.getProperty("localRepository", ""));
    assumeTrue(
        Files.isDirectory(libraries.resolve("org"))
            && Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(bin -> Files.isExecutable(Path.of(bin, "mvn"))),
        "needs Maven");
    // The libraries are shared with the user's repository, but not any vnlab that is installed
    // there.
    Path repository = folder.resolve("repository");
    linkAllBut("org", libraries, repository);
    linkAllBut("vnlab", libraries.resolve("org"), repository.resolve("org"));
    String version =
        VERSION
            .matcher(Files.readString(Cli.ROOT.resolve("pom.xml")))
            .results()
            .findFirst()
            .orElseThrow()
            .group(1);
    offer(Cli.ROOT, repository.resolve("org/vnlab"), version);

    Path project = folder.resolve("my project");
    Cli.run("new-plugin", "solver", "my-search", "--maven", "--out", project).exits(0);
    assertThat(project.resolve("pom.xml")).content().contains(">" + Vnlab.version() + "<");
    Path log = folder.resolve("maven.log");
    // Before it is packaged, vnlab does not know its version.
    ProcessBuilder maven =
        new ProcessBuilder(
                "mvn",
                "-B",
                "-Dmaven.repo.local=" + repository,
                "-Dvnlab.version=" + version,
                "package")
            .directory(project.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    maven.environment().put("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1");
    assertThat(maven.start().waitFor()).as(Files.readString(log)).isZero();
    assertThat(log).content().containsPattern("Tests run: [1-9]\\d*, Failures: 0, Errors: 0");

    Path network = Files.writeString(folder.resolve("copy.txt"), "A -> 2 A");
    assertThat(
            Cli.run(
                    "solve",
                    network,
                    "--solver",
                    "my-search",
                    "--plugins",
                    project.resolve("target/my-search.jar"))
                .exits(0)
                .out())
        .contains("2 (from the fluxes)");
  }

  private static void linkAllBut(String name, Path from, Path to) throws IOException {
    Files.createDirectories(to);
    try (Stream<Path> entries = Files.list(from)) {
      for (Path entry : entries.filter(one -> !one.endsWith(name)).toList()) {
        Files.createSymbolicLink(to.resolve(entry.getFileName()), entry);
      }
    }
  }

  /** Lays a module and those below it out as a repository has them. */
  private static void offer(Path module, Path group, String version) throws IOException {
    String pom = Files.readString(module.resolve("pom.xml"));
    String name = OWN_NAME.matcher(pom).results().findFirst().orElseThrow().group(1);
    String stem =
        Files.createDirectories(group.resolve(name).resolve(version))
            .resolve(name + "-" + version)
            .toString();
    Files.writeString(Path.of(stem + ".pom"), pom);
    Path classes = module.resolve("target/classes");
    if (Files.isDirectory(classes)) {
      String[] arguments = {"-c0f", stem + ".jar", "-C", classes.toString(), "."};
      assertThat(ToolProvider.findFirst("jar").orElseThrow().run(System.out, System.err, arguments))
          .isZero();
    }
    List<String> parts = MODULE.matcher(pom).results().map(match -> match.group(1)).toList();
    for (String part : parts) {
      offer(module.resolve(part), group, version);
    }
  }
}
