package org.vnlab.cli;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Runs the tests in python/tests and the examples of docs/python.md, on this build's classes. */
@Timeout(240)
class PythonClientTest {
  private final Path folder;

  PythonClientTest(@TempDir Path folder) {
    this.folder = folder;
  }

  private String python(String... arguments) throws IOException, InterruptedException {
    String python = Python.with("numpy", "scipy", "pandas");
    return output(Stream.concat(Stream.of(python, "-B"), Stream.of(arguments)).toList());
  }

  private String output(List<String> command) throws IOException, InterruptedException {
    Path launcher =
        Files.writeString(
            folder.resolve("launcher"),
            "#!/bin/sh\nexec sh \"$ROOT/cli/src/dist/bin/vnlab\" \"$@\"\n");
    assertThat(launcher.toFile().setExecutable(true)).isTrue();
    Path out = folder.resolve("out.txt");
    Path err = folder.resolve("err.txt");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().put("ROOT", Cli.ROOT.toString());
    builder.environment().put("PYTHONPATH", Cli.ROOT.resolve("python").toString());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("VNLAB_LAUNCHER", launcher.toString());
    builder.environment().put("VNLAB_CLASSPATH", System.getProperty("java.class.path"));
    builder.environment().put("VNLAB_OPTS", "-XX:TieredStopAtLevel=1");
    builder.environment().put("VNLAB_PYTHON", Python.with("numpy", "scipy", "pandas"));
    int status = builder.start().waitFor();
    assertThat(status)
        .as("%s%n%s%s", command, Files.readString(out), Files.readString(err))
        .isZero();
    return Files.readString(out);
  }

  @Test
  void thePackagesOwnTestsPass() throws Exception {
    python("-m", "unittest", "discover", "-s", Cli.ROOT.resolve("python/tests").toString());
    assertThat(folder.resolve("err.txt")).content().containsPattern("Ran [1-9]\\d* tests");
  }

  @Test
  void thePackageHasTheReleasesVersion() throws IOException {
    Matcher release =
        Pattern.compile("<version>(.*?)<").matcher(Files.readString(Cli.ROOT.resolve("pom.xml")));
    assertThat(release.find()).isTrue();
    assertThat(Cli.ROOT.resolve("python/pyproject.toml"))
        .content()
        .contains("version = \"" + release.group(1) + "\"");
  }

  /**
   * A block that starts with a name in a comment adds to that file; a print has its output beside
   * it.
   */
  @Test
  void theManualWorksAsPrinted() throws Exception {
    Python.with("numpy", "scipy", "pandas");
    String page = Files.readString(Cli.ROOT.resolve("docs/python.md"));
    Matcher file = Pattern.compile("(?s)```\\w+\n(# (\\S+)\n.*?)```").matcher(page);
    while (file.find()) {
      Files.writeString(folder.resolve(file.group(2)), file.group(1), CREATE, APPEND);
    }
    List<String> commands =
        page.lines().filter(line -> line.matches("vnlab [a-z-]+ \\S+( \\S+){0,2}")).toList();
    assertThat(commands).hasSize(3);
    for (String command : commands) {
      output(List.of(command.replaceFirst("vnlab", folder + "/launcher").split(" ")));
    }
    List<String> printed =
        page.lines()
            .filter(line -> line.startsWith("print("))
            .map(line -> line.substring(line.indexOf("# ") + 2))
            .toList();
    assertThat(python("example.py").lines()).isNotEmpty().containsExactlyElementsOf(printed);
  }
}
