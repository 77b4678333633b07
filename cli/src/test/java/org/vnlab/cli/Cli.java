package org.vnlab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;

/** The outcome of a command, run inside the test's own process. */
record Cli(int status, String out, String err) {
  /** The checkout. */
  static final Path ROOT = Path.of(System.getProperty("vnlab.root"));

  static Cli run(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
    int status = Main.execute(new PrintWriter(out), new PrintWriter(err), words);
    return new Cli(status, out.toString(), err.toString());
  }

  /** Asserts the exit status, and that no stack trace was printed. */
  Cli exits(int expected) {
    assertThat(status).as("exit status, after%n%s%s", out, err).isEqualTo(expected);
    assertThat(err).doesNotContain("\tat ");
    return this;
  }
}
