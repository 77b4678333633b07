package org.vnlab.plugins.newton;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.api.Solution;
import org.vnlab.api.Verdict;

/** Each case needs a Java process of its own, because a process loads its kernels once. */
class FallbackTest {
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  /** Solves twice, and prints the warnings and results. */
  public static void main(String[] arguments) {
    Network network = Family.PAPER.draw(80, 40, 0, 1);
    for (int k = 0; k < 2; k++) {
      Solution solution =
          new Newton().maximise(network, Context.seeded(1).withWarnings(System.out::println));
      System.out.println(
          solution.kernel() + " " + Verdict.of(network, solution, 1e-8).status().name());
    }
  }

  private static List<String> run(String classPath, String flag) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    ProcessBuilder builder =
        new ProcessBuilder(
            java,
            "--enable-native-access=ALL-UNNAMED",
            flag,
            "-cp",
            classPath,
            FallbackTest.class.getName());
    builder.environment().remove("JAVA_TOOL_OPTIONS");
    try (InputStream output = builder.redirectErrorStream(true).start().getInputStream()) {
      return new String(output.readAllBytes(), UTF_8).lines().toList();
    }
  }

  @Test
  void plainJavaOnRequestIsSilent() throws IOException {
    assertThat(run(CLASS_PATH, "-Dvnlab.kernels=java"))
        .containsExactly("java OPTIMAL", "java OPTIMAL");
  }

  @ParameterizedTest
  @ValueSource(strings = {"openblas-.*-(linux|macosx|windows).*", "(openblas|javacpp)-.*"})
  void missingLibrariesWarnOnce(String missingJars, @TempDir Path cache) throws IOException {
    String classPath =
        Arrays.stream(CLASS_PATH.split(File.pathSeparator))
            .filter(entry -> !new File(entry).getName().matches(missingJars))
            .collect(Collectors.joining(File.pathSeparator));
    List<String> lines = run(classPath, "-Dorg.bytedeco.javacpp.cachedir=" + cache);
    assertThat(lines).hasSize(3).endsWith("java OPTIMAL", "java OPTIMAL");
    assertThat(lines.get(0)).startsWith("OpenBLAS could not be loaded");
  }
}
