package org.vnlab.runner.python;

import com.google.inject.name.Names;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.vnlab.api.InputException;
import org.vnlab.api.PluginKind;
import org.vnlab.api.PluginModule;
import org.vnlab.api.Plugins;
import org.vnlab.api.Text;
import org.vnlab.runner.catalog.PluginEntry;
import org.vnlab.runner.catalog.PluginSource;
import org.vnlab.runner.io.Words;

/** Loads the Python files of {@code --plugins}. Each has workers of its own. */
public final class PythonPlugins {
  private static final Pattern IMPORT = Pattern.compile("(?m)^\\s*(import|from) .*\\bvnlab\\b");
  private static final Pattern DECORATOR =
      Pattern.compile("(?m)^\\s*@(\\w+\\.)?(solver|generator|observable)\\(");

  /** Says what a file must have, for a message. */
  public static final String MARKS =
      "a function marked @vnlab.solver, @vnlab.generator or @vnlab.observable";

  private final Map<String, PluginSource> sources = new LinkedHashMap<>();

  /** Returns whether a path is a file of Python. */
  public static boolean isPythonFile(Path path) {
    return path.toString().toLowerCase(Locale.ROOT).endsWith(".py") && Files.isRegularFile(path);
  }

  /** Tells the plugins in a folder from its other scripts, which must not be run to find out. */
  public static boolean declaresPlugin(Path path) throws IOException {
    if (!isPythonFile(path)) {
      return false;
    }
    // The patterns are ASCII, which is what is left of a file in any usual encoding.
    String text =
        new String(Files.readAllBytes(path), StandardCharsets.ISO_8859_1)
            .replaceAll("[^\\x01-\\x7F]", "");
    return IMPORT.matcher(text).find() && DECORATOR.matcher(text).find();
  }

  /**
   * Imports a file, and adds its plugins unless equal code was added before.
   *
   * @param origin the file or its folder, as the user gave it
   */
  public void add(Path file, String origin) {
    try {
      WorkerPool workers = new WorkerPool(PluginFile.at(file));
      if (sources.containsKey(workers.digest())) {
        workers.close();
      } else {
        sources.put(
            workers.digest(), new PluginSource(new FileModule(workers), origin, workers.digest()));
      }
    } catch (IOException | InputException failed) {
      throw new InputException(file + ": " + Words.cause(failed), failed);
    }
  }

  /** Returns a module for each file that was added. */
  public List<PluginSource> sources() {
    return List.copyOf(sources.values());
  }

  /**
   * Copies a file, with the modules beside it that it imports, to below a folder, and returns the
   * copy to load.
   */
  public static Path carry(Path file, Path folder) throws IOException {
    WorkerPool workers = new WorkerPool(PluginFile.at(file));
    workers.close();
    return workers.file().copyInto(folder);
  }

  private static final class FileModule extends PluginModule {
    private final WorkerPool workers;
    private final List<Class<?>> plugins = new ArrayList<>();

    FileModule(WorkerPool workers) {
      this.workers = workers;
      for (PluginKind kind : PluginKind.values()) {
        for (PluginDeclaration plugin : workers.plugins(kind)) {
          if (!PluginEntry.isLegalId(plugin.id())) {
            throw new InputException(
                Text.quoted(plugin.id()) + " cannot be an id; expected " + PluginEntry.ID_RULE);
          }
          plugins.add(PluginClasses.of(kind, plugin));
        }
      }
      if (plugins.isEmpty()) {
        throw new InputException("it holds no plugin, which is " + MARKS);
      }
    }

    @Override
    public List<Class<?>> plugins() {
      return plugins;
    }

    @Override
    protected void bindServices() {
      for (PluginKind kind : PluginKind.values()) {
        for (PluginDeclaration plugin : workers.plugins(kind)) {
          bind(PluginWorkers.class)
              .annotatedWith(Names.named(PluginClasses.bindingName(kind, plugin)))
              .toInstance(new PluginWorkers(plugin, workers, getProvider(Plugins.class)));
        }
      }
    }
  }
}
