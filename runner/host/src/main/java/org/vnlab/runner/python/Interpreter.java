package org.vnlab.runner.python;

import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Starts Python with the worker's side of the protocol, which needs no installing. */
final class Interpreter {
  private static final String VARIABLE = "VNLAB_PYTHON";
  private static final String LIBRARY = "lib";

  /** Drops the working folder from the path, where a file could hide a library. */
  private static final String START =
      "import sys; sys.path[:] = [sys.argv[1]] + [p for p in sys.path if p];"
          + " import numpy, vnlab._worker; vnlab._worker.main()";

  /**
   * Settings that hold unless the user has their own. vnlab keeps the processors busy with rows,
   * and a result must depend neither on the number of threads nor on the order of a set of strings.
   */
  private static final Map<String, String> DEFAULTS =
      Map.of(
          "OMP_NUM_THREADS", "1",
          "OPENBLAS_NUM_THREADS", "1",
          "MKL_NUM_THREADS", "1",
          "PYTHONHASHSEED", "0");

  private final String command;

  private Interpreter(String command) {
    this.command = command;
  }

  /** Returns the one that the property vnlab.python or VNLAB_PYTHON names, else the PATH's. */
  static Interpreter chosen() {
    String named = System.getProperty("vnlab.python", System.getenv(VARIABLE));
    boolean windows = System.getProperty("os.name").startsWith("Windows");
    return new Interpreter(
        named != null && !named.isBlank() ? named : windows ? "python" : "python3");
  }

  Process start() throws IOException {
    // Unbuffered, so that a crash loses no output; and no __pycache__ in the user's folders.
    ProcessBuilder builder =
        new ProcessBuilder(List.of(command, "-u", "-B", "-c", START, library()));
    DEFAULTS.forEach(builder.environment()::putIfAbsent);
    builder.environment().put("PYTHONIOENCODING", "utf-8:backslashreplace");
    try {
      return builder.start();
    } catch (IOException missing) {
      String why = Objects.requireNonNullElse(missing.getCause(), missing).getMessage();
      throw new IOException(
          "cannot start "
              + command
              + " ("
              + String.valueOf(why)
                  .replaceFirst("(?i)^.*error[=:] ?\\d+,? \\(?|\\)\\s*$", "")
                  .strip()
              + ")"
              + remedy(),
          missing);
    }
  }

  /** Returns why the interpreter ended before it could speak, from the last that it printed. */
  IOException failure(String lastWords) {
    if (lastWords.matches("(?s).*No module named '?numpy'?")) {
      return new IOException(
          command
              + " has no NumPy; install it with "
              + command
              + " -m pip install numpy, or set "
              + VARIABLE
              + " to a Python that has it");
    }
    return new IOException(
        command + " did not start" + remedy() + (lastWords.isEmpty() ? "" : "\n" + lastWords));
  }

  private static String remedy() {
    return "; a Python plugin needs Python 3.9 or later with NumPy, and "
        + VARIABLE
        + " chooses the interpreter";
  }

  /** Returns the folder with the package; Python imports from inside a jar as from any zip file. */
  private static String library() throws IOException {
    URL file = Interpreter.class.getResource(LIBRARY + "/vnlab/_worker.py");
    if (file == null) {
      throw new IOException("this build of vnlab lacks its Python package");
    }
    try {
      Path worker =
          file.openConnection() instanceof JarURLConnection jar
              ? Path.of(jar.getJarFileURL().toURI()).resolve(jar.getEntryName())
              : Path.of(file.toURI());
      return worker.resolve("../..").normalize().toString();
    } catch (URISyntaxException unusable) {
      throw new IOException("cannot give Python the package in " + file, unusable);
    }
  }
}
