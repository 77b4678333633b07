package org.vnlab.runner.load;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.vnlab.api.InputException;
import org.vnlab.runner.catalog.Catalog;
import org.vnlab.runner.catalog.PluginSource;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.python.PythonPlugins;

/**
 * Loads the paths of {@code --plugins}. Each path has a class loader of its own, so two copies of a
 * file need only differ in their ids. A jar without plugins is a library for all the other paths.
 */
public final class PluginLoader {
  private PluginLoader() {}

  /** Returns the plugins on the class path, and those in these source files, jars and folders. */
  public static Catalog catalog(List<Path> paths) {
    return catalog(paths, warning -> System.err.println("vnlab: " + warning));
  }

  /** Returns the same, with warnings going to a listener. */
  public static Catalog catalog(List<Path> paths, Consumer<String> warnings) {
    Catalog catalog = Catalog.load(sources(paths, warnings));
    catalog.notes().forEach(warnings);
    return catalog;
  }

  /** Returns the modules in these paths. Equal code counts once, wherever it lies. */
  public static List<PluginSource> sources(List<Path> paths, Consumer<String> warnings) {
    Map<String, PluginCode> bodies = new LinkedHashMap<>();
    PythonPlugins python = new PythonPlugins();
    for (Path path : paths) {
      try {
        PluginFiles layout = PluginFiles.of(path);
        layout.python().forEach(file -> python.add(file, layout.origin()));
        if (!layout.isPythonAlone()) {
          PluginCode code = PluginCode.read(layout, warnings);
          bodies.putIfAbsent(code.digest(), code);
        }
      } catch (IOException | UncheckedIOException unreadable) {
        throw new InputException(
            "cannot load plugins from " + path + ": " + Words.cause(unreadable), unreadable);
      }
    }
    List<PluginCode> libraries = bodies.values().stream().filter(PluginCode::isLibrary).toList();
    if (libraries.size() == bodies.size() && !bodies.isEmpty() && python.sources().isEmpty()) {
      throw Discovery.nothingIn(libraries.get(0).origin);
    }
    Stream<PluginSource> compiled =
        bodies.values().stream()
            .filter(code -> !code.isLibrary())
            .flatMap(code -> CompiledCode.load(code, libraries).stream());
    return Stream.concat(compiled, python.sources().stream()).toList();
  }
}
