package org.vnlab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The script that starts Java. In place of vnlab it starts a class that says how it was started.
 */
class LauncherTest {
  private static final Path OWN_JAVA = Path.of(System.getProperty("java.home"));

  /** Shared, so that each archive is made once. */
  @TempDir static Path folder;

  @BeforeAll
  static void buildTheStandIn() throws IOException {
    Path source =
        Files.writeString(
            folder.resolve("Main.java"),
            """
            package org.vnlab.cli;
            public class Main {
              public static void main(String[] arguments) {
                System.out.println(System.getenv("OPENBLAS_NUM_THREADS"));
              }
            }
            """);
    Path classes = folder.resolve("classes");
    tool("javac", "--release", "17", "-d", classes, source);
    tool("jar", "-cf", folder.resolve("main.jar"), "-C", classes, ".");
  }

  private static void tool(String name, Object... arguments) {
    String[] words = Stream.of(arguments).map(String::valueOf).toArray(String[]::new);
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, words))
        .isZero();
  }

  /** Returns the newest installed Java, if that is newer than this one. */
  private static Optional<Path> newerJava() throws IOException {
    try (Stream<Path> homes = Files.list(OWN_JAVA.resolve(".."))) {
      return homes
          .filter(home -> version(home) > Runtime.version().feature())
          .max(Comparator.comparingInt(LauncherTest::version));
    }
  }

  private static int version(Path home) {
    try {
      return Integer.parseInt(
          Files.readString(home.resolve("release"))
              .replaceFirst("(?s).*JAVA_VERSION=\"(\\d+).*", "$1"));
    } catch (IOException | NumberFormatException noJava) {
      return 0;
    }
  }

  static Stream<Path> javas() throws IOException {
    return Stream.concat(Stream.of(OWN_JAVA), newerJava().stream());
  }

  /** Returns the output, in which Java also logs its collector and the source of each class. */
  private static String start(Path java, Map<String, String> variables)
      throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder("sh", Cli.ROOT.resolve("cli/src/dist/bin/vnlab").toString())
            .redirectError(folder.resolve("err").toFile());
    Map<String, String> environment = builder.environment();
    environment.keySet().removeIf(name -> name.matches("VNLAB_.*|.*JAVA.*OPTIONS|OPENBLAS.*"));
    environment.put("JAVA_HOME", java.toString());
    environment.put("XDG_CACHE_HOME", folder.resolve("cache").toString());
    environment.put("VNLAB_CLASSPATH", folder.resolve("main.jar").toString());
    environment.put("VNLAB_BUILT", folder.resolve("main.jar").toString());
    environment.putAll(variables);
    environment.merge("VNLAB_OPTS", " -Xlog:gc,class+load:stdout", String::concat);
    Process process = builder.start();
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(out).isZero();
    assertThat(Files.readAllLines(folder.resolve("err")))
        .allMatch(line -> line.contains("Picked up"));
    return out;
  }

  private static void assertArchiveIsUsed(Path java, String options)
      throws IOException, InterruptedException {
    assertThat(start(java, Map.of("VNLAB_OPTS", options)).lines())
        .anyMatch(line -> line.contains("org.vnlab.cli.Main source: shared objects file"));
  }

  @ParameterizedTest
  @MethodSource("javas")
  void theArchiveIsUsedWithLittleMemoryAndWithMuch(Path java) throws Exception {
    assertArchiveIsUsed(java, "-XX:MaxRAM=8g");
    assertArchiveIsUsed(java, "-XX:MaxRAM=64g");
    assertArchiveIsUsed(java, "-XX:MaxRAM=64g -Xmx256m");
  }

  @ParameterizedTest
  @MethodSource("javas")
  void anArchiveThatDoesNotFitIsLeftAsideInSilence(Path java) throws Exception {
    assertThat(start(java, Map.of("VNLAB_OPTS", "-XX:MaxRAM=8g -XX:ObjectAlignmentInBytes=16")))
        .contains("org.vnlab.cli.Main source: file:");
  }

  @Test
  void aTruncatedArchiveIsMadeAgain() throws Exception {
    assertArchiveIsUsed(OWN_JAVA, "-XX:MaxRAM=8g");
    try (Stream<Path> files = Files.list(folder.resolve("cache/vnlab"))) {
      for (Path archive : files.filter(file -> file.toString().endsWith(".jsa")).toList()) {
        FileTime written = Files.getLastModifiedTime(archive);
        assertThat(archive.toFile().setWritable(true)).isTrue();
        try (FileChannel channel = FileChannel.open(archive, StandardOpenOption.WRITE)) {
          channel.truncate(channel.size() / 2);
        }
        Files.setLastModifiedTime(archive, written);
      }
    }
    assertArchiveIsUsed(OWN_JAVA, "-XX:MaxRAM=8g");
  }

  @Test
  void eachJavaBehindAShimGetsItsOwnArchive() throws Exception {
    assumeTrue(newerJava().isPresent(), "needs a second Java");
    Path shim = Files.createDirectories(folder.resolve("shim/bin")).resolve("java");
    Path choice = folder.resolve("chosen");
    Files.writeString(shim, "#!/bin/sh\nexec \"$(cat '" + choice + "')/bin/java\" \"$@\"\n");
    assertThat(shim.toFile().setExecutable(true)).isTrue();
    for (Path java : javas().toList()) {
      Files.writeString(choice, java.toString());
      assertArchiveIsUsed(folder.resolve("shim"), "");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "VNLAB_OPTS, -Xmx64m, Parallel",
    "VNLAB_OPTS, -XX:+UseG1GC, G1",
    "JAVA_TOOL_OPTIONS, -XX:+UseSerialGC, Serial",
    "JDK_JAVA_OPTIONS, -XX:+UseZGC, The Z",
    "_JAVA_OPTIONS, -XX:+UseG1GC, G1"
  })
  void theUsersCollectorIsTheOneThatRuns(String variable, String flag, String name)
      throws Exception {
    for (Path java : javas().toList()) {
      assertThat(start(java, Map.of(variable, flag, "VNLAB_CLASS_ARCHIVE", "off")))
          .contains("Using " + name);
    }
  }

  @Test
  void theUsersThreadsForOpenBlasAreKept() throws Exception {
    assertThat(start(OWN_JAVA, Map.of("VNLAB_CLASS_ARCHIVE", "off")).lines()).contains("1");
    assertThat(
            start(OWN_JAVA, Map.of("VNLAB_CLASS_ARCHIVE", "off", "OPENBLAS_NUM_THREADS", "3"))
                .lines())
        .contains("3");
  }
}
