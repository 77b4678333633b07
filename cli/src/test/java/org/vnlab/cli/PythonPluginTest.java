package org.vnlab.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vnlab.runner.io.Json;
import org.vnlab.runner.python.PythonPlugins;

/** Python plugins as the commands see them: declaring, sweeping, editing and copying. */
@Timeout(120)
class PythonPluginTest {
  private static final String TYPED =
      """
      from __future__ import annotations
      from typing import Annotated, Literal, Optional
      import vnlab

      @vnlab.solver(id="typed", doc="Tells its parameters.")
      def maximise(
          network: NotImported, context,
          max_steps: Annotated[int, vnlab.Param("Steps to take.", min=1)] = 100,
          T0: float = 1, cap: float = float("inf"), greedy: bool = True, note: str = "",
          rule: Literal["L_BFGS", "newton"] = "L_BFGS", layers: tuple[int, ...] = (2, 3),
          floor: Optional[float] = None, fixed=7,
      ):
          seen = (max_steps, T0, cap, greedy, note, rule, layers, floor, fixed)
          return vnlab.Solution([1] * network.reactions, message=repr(seen))
      """;

  private static final String IMPORTING =
      """
      from pathlib import Path
      import vnlab

      @vnlab.solver(id="mine")
      def maximise(network, context):
          from helpers.counts import STEPS
          data = Path(__file__).with_name("data.txt").read_text()
          return vnlab.Solution(context.random.random(network.reactions), steps=STEPS, message=data)
      """;

  private final Path folder;
  private final Bench bench;

  PythonPluginTest(@TempDir Path temporary) throws IOException {
    folder = Files.createDirectory(temporary.resolve("it's 100% $odd"));
    bench = new Bench(folder);
  }

  @BeforeEach
  void findPython() {
    Python.with("numpy");
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  private Cli run(Path plugin, String solvers) throws IOException {
    Path config = bench.config(Bench.SMALL.replace("samples: 4", "samples: 1") + solvers);
    return Cli.run("run", config, "--out", bench.out(), "--plugins", plugin, "--threads", 1);
  }

  private List<String> column(String name) throws IOException {
    return Bench.rows(bench.out()).stream().map(row -> row.get(name)).distinct().toList();
  }

  @Test
  void parametersReachSweepsHelpTheSchemaAndValidation() throws IOException {
    Path plugin = write("typed.py", TYPED);
    run(
            plugin,
            """
            solvers:
              - {type: typed, max-steps: [100, 1e3]}
              - {type: typed, t0: 1/4, cap: 2, greedy: no, note: é, rule: newton, layers: [5], floor: 0}
            """)
        .exits(0);
    assertThat(column("message"))
        .containsExactly(
            "(100, 1.0, inf, True, '', 'L_BFGS', (2, 3), None, 7)",
            "(1000, 1.0, inf, True, '', 'L_BFGS', (2, 3), None, 7)",
            "(100, 0.25, 2.0, False, 'é', 'newton', (5,), 0.0, 7)");
    assertThat(Cli.run("plugins", "typed", "--plugins", plugin).exits(0).out())
        .contains("Tells its parameters.", "at least 1; default 100", "one of l-bfgs, newton")
        .doesNotContain("fixed");
    assertThat(
            Json.MAPPER.readTree(Cli.run("schema", "--plugins", plugin).exits(0).out()).toString())
        .contains("Steps to take.", "\"l-bfgs\"");
    assertThat(run(plugin, "solvers: [{type: typed, max-steps: 0, rule: newtom}]").exits(2).err())
        .contains("config.yaml:5", "a whole number of at least 1", "did you mean");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x = 1                                                     | holds no plugin
          def f(:                                                   | SyntaxError
          import absent                                             | No module named 'absent' (bad.py:2)
          vnlab.solve([[2]], [[1]], plugins=__file__)               | put that call under
          @vnlab.solver(id="Big");def f(network, context): pass     | 'Big' cannot be an id
          @vnlab.solver(id="a");def f(network): pass                | line 2, f: expected the arguments
          @vnlab.solver(id="a");def f(n, c, x: dict = {}): pass     | the parameter x has the type dict
          @vnlab.solver(id="a");def f(n, c, x: int = 0.5): pass     | the default of x is wrong
          """)
  void aWrongFileIsRefusedWithItsCause(String code, String cause) throws IOException {
    Path plugin = write("bad.py", "import vnlab\n" + code.replace(';', '\n'));
    assertThat(Cli.run("plugins", "--plugins", plugin).exits(2).err()).contains("bad.py", cause);
  }

  @Test
  void aMissingInterpreterOrNumPyIsNamed() throws IOException {
    Path plugin = write("typed.py", TYPED);
    Path bare = write("bare", "#!/bin/sh\nexec '" + Python.with("numpy") + "' -I -S \"$@\"\n");
    assertThat(bare.toFile().setExecutable(true)).isTrue();
    System.setProperty(Python.PROPERTY, bare.toString());
    assertThat(Cli.run("plugins", "--plugins", plugin).exits(2).err())
        .contains("has no NumPy", "VNLAB_PYTHON")
        .doesNotContain("Traceback");
    System.setProperty(Python.PROPERTY, folder.resolve("absent").toString());
    assertThat(Cli.run("plugins", "--plugins", plugin).exits(2).err())
        .contains("cannot start", "absent (No such file or directory)", "VNLAB_PYTHON");
  }

  private Path writeImporting() throws IOException {
    write("mine/data.txt", "some data");
    write("mine/helpers/counts.py", "from .base import STEPS\n");
    write("mine/helpers/base.py", "STEPS = 1\n");
    return write("mine/mine.py", IMPORTING);
  }

  @Test
  void onlyAnEditOfCodeThatItRunsRedoesItsRows() throws IOException {
    Path plugin = writeImporting();
    run(plugin, "solvers: [mine]").exits(0);
    write("mine/mine.py", "\uFEFF# A remark.\n\n" + IMPORTING.replace("\n", "  # more\r\n"));
    Files.writeString(folder.resolve("mine/helpers/base.py"), "STEPS = 1\n", UTF_16);
    Files.writeString(
        folder.resolve("mine/helpers/counts.py"), "from .base import STEPS # \u00e9", ISO_8859_1);
    write("mine/plot.py", "raise SystemExit('a script beside a plugin is never run')");
    run(plugin.getParent(), "solvers: [mine]").exits(0);
    assertThat(Bench.records(bench.out())).isEqualTo(2);

    write("mine/helpers/base.py", "STEPS = 2\n");
    run(plugin, "solvers: [mine]").exits(0);
    assertThat(column("steps")).containsExactly("2");
    write("mine/mine.py", IMPORTING.replace("=STEPS", "=STEPS + 1"));
    run(plugin, "solvers: [mine]").exits(0);
    assertThat(column("steps")).containsExactly("3");
  }

  @Test
  void aCopyKeepsItsCodeAndItsRowsAndStillFindsItsData() throws IOException {
    Path plugin = writeImporting();
    run(plugin, "solvers: [mine]").exits(0);
    Path copy = PythonPlugins.carry(plugin, folder.resolve("copies"));
    write("mine/mine.py", "edited(");
    write("mine/helpers/base.py", "STEPS = 2\n");
    run(copy, "solvers: [mine]\nrepeats: 2").exits(0);
    assertThat(Bench.records(bench.out())).as("two rows kept, and two new").isEqualTo(4);
    assertThat(column("steps")).containsExactly("1");
    assertThat(column("message")).containsExactly("some data");
  }

  @Test
  @EnabledIfEnvironmentVariable(
      named = "VNLAB_TEST_SLURM",
      matches = "1",
      disabledReason = "needs the test cluster of .ci/slurm")
  void slurmGivesTheRowsOfALocalRun() throws Exception {
    Path plugin = writeImporting();
    Path config = bench.config(Bench.SMALL + "solvers: [mine]");
    Path local = folder.resolve("local");
    Cli.run("run", config, "--out", local, "--plugins", plugin).exits(0);
    List<String> flags = List.of("-D" + Python.PROPERTY + "=" + Python.with("numpy"));
    Object[] command = {
      "run",
      config,
      "--out",
      bench.out(),
      "--plugins",
      plugin,
      "--executor",
      "slurm",
      "--set",
      "executor.tasks=2"
    };
    assertThat(bench.start(":", flags, command).waitFor()).as(bench.log()).isZero();
    List<Map<String, String>> rows = Bench.rows(bench.out());
    assertThat(rows).hasSize(8).isEqualTo(Bench.rows(local));
    assertThat(bench.out().resolve("plugins")).isDirectoryRecursivelyContaining("glob:**/base.py");
  }

  @Test
  void theTemplateIsNamedForPythonAndReplacesNothing() throws IOException {
    Cli.run("new-plugin", "solver", "my-own", "--python", "--out", folder).exits(0);
    assertThat(folder.resolve("my_own.py")).content().contains("id=\"my-own\"");
    assertThat(
            Cli.run("new-plugin", "solver", "my-own", "--python", "--out", folder).exits(2).err())
        .contains("exists");
    // The name of a module that NumPy itself imports.
    Cli.run("new-plugin", "solver", "random", "--python", "--out", folder).exits(0);
    run(folder.resolve("random.py"), "solvers: [{type: random, moves: 5}]").exits(0);
    assertThat(column("steps")).containsExactly("5");
  }
}
