package org.vnlab.cli;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Finds a Python for the tests that need one. */
final class Python {
  /** Chooses the interpreter of a vnlab that runs inside the test's own process. */
  static final String PROPERTY = "vnlab.python";

  private static final Map<List<String>, Optional<String>> FOUND = new ConcurrentHashMap<>();

  private Python() {}

  /** Returns an interpreter with these modules and makes vnlab use it, or skips the test. */
  static String with(String... modules) {
    Optional<String> found = FOUND.computeIfAbsent(List.of(modules), Python::find);
    assumeTrue(found.isPresent(), "needs a Python with " + String.join(", ", modules));
    System.setProperty(PROPERTY, found.get());
    return found.get();
  }

  private static Optional<String> find(List<String> modules) {
    return Stream.of(System.getenv("VNLAB_PYTHON"), "/usr/bin/python3", "python3")
        .filter(Objects::nonNull)
        .filter(python -> has(python, modules))
        .findFirst();
  }

  private static boolean has(String python, List<String> modules) {
    String check =
        "import sys, importlib.util as u; assert sys.version_info >= (3, 9);"
            + " assert all(map(u.find_spec, sys.argv[1].split()))";
    try {
      return new ProcessBuilder(python, "-c", check, String.join(" ", modules)).start().waitFor()
          == 0;
    } catch (IOException | InterruptedException missing) {
      return false;
    }
  }

  /** Writes a plugin from the test resources into a folder. */
  static Path resource(String name, Path folder) throws IOException {
    try (InputStream source = Python.class.getResourceAsStream("/" + name)) {
      return Files.write(folder.resolve(name), source.readAllBytes());
    }
  }
}
