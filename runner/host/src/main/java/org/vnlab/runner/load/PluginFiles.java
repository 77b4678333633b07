package org.vnlab.runner.load;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.vnlab.api.InputException;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.python.PythonPlugins;

/**
 * The files that one path stands for.
 *
 * @param origin the path as the user gave it
 * @param roots jars, and folders of classes or resources
 * @param libraries jars that are not searched for plugins
 * @param python the files that declare plugins in Python
 */
record PluginFiles(
    String origin, List<Path> sources, List<Path> roots, List<Path> libraries, List<Path> python) {
  /** Files in one folder, so that a slip such as the home folder is refused quickly. */
  static final int MOST_FILES = 20_000;

  static PluginFiles of(Path path) throws IOException {
    String origin = path.toString();
    if (origin.isEmpty()) {
      throw new InputException("--plugins: expected a path, got nothing");
    }
    if (!Files.exists(path)) {
      throw new InputException(
          origin + ": no such plugin file or folder" + Words.siblingHint(path));
    }
    if (Files.isDirectory(path)) {
      return folder(origin, path);
    }
    if (Files.isRegularFile(path) && endsWith(path, ".java")) {
      return new PluginFiles(origin, List.of(path), List.of(), List.of(), List.of());
    }
    if (Files.isRegularFile(path) && endsWith(path, ".jar")) {
      return new PluginFiles(origin, List.of(), List.of(path), List.of(), List.of());
    }
    if (PythonPlugins.isPythonFile(path)) {
      return new PluginFiles(origin, List.of(), List.of(), List.of(), List.of(path));
    }
    throw new InputException(
        origin
            + ": expected a .java file, a .py file, a .jar file or a folder"
            + (endsWith(path, ".class") ? "; give the folder that holds the classes" : ""));
  }

  private static PluginFiles folder(String origin, Path folder) throws IOException {
    if (Files.isDirectory(folder.resolve("src/main/java"))) {
      // The sources, not target/classes, which may be older than they are.
      return new PluginFiles(
          origin,
          sourcesAmong(files(folder.resolve("src/main/java"))),
          Stream.of(folder.resolve("src/main/resources")).filter(Files::isDirectory).toList(),
          ending(files(folder.resolve("target/dependency")), ".jar"),
          List.of());
    }
    List<Path> files = files(folder);
    List<Path> sources = sourcesAmong(files);
    List<Path> roots = new ArrayList<>(ending(files, ".jar"));
    if (sources.isEmpty() && !ending(files, ".class").isEmpty()) {
      roots.add(0, folder);
    }
    List<Path> python = new ArrayList<>();
    for (Path file : files) {
      if (PythonPlugins.declaresPlugin(file)) {
        python.add(file);
      }
    }
    if (sources.isEmpty()
        && roots.isEmpty()
        && python.isEmpty()
        && !ending(files, ".py").isEmpty()) {
      throw new InputException(
          origin + " holds no plugin; none of its .py files has " + PythonPlugins.MARKS);
    }
    return new PluginFiles(origin, sources, roots, List.of(), python);
  }

  /** Returns whether it has plugins in Python, and nothing for Java to load. */
  boolean isPythonAlone() {
    return !python.isEmpty() && sources.isEmpty() && roots.isEmpty();
  }

  private static List<Path> sourcesAmong(List<Path> files) {
    return ending(files, ".java").stream()
        .filter(file -> !file.endsWith("module-info.java"))
        .toList();
  }

  private static List<Path> ending(List<Path> files, String ending) {
    return files.stream().filter(file -> endsWith(file, ending)).toList();
  }

  private static boolean endsWith(Path file, String ending) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(ending);
  }

  /** Returns the files below a folder in order, without hidden ones and vnlab's own results. */
  static List<Path> files(Path folder) throws IOException {
    List<Path> files = new ArrayList<>();
    if (!Files.isDirectory(folder)) {
      return files;
    }
    Set<Path> seen = new HashSet<>(Set.of(folder.toRealPath()));
    Deque<Path> pending = new ArrayDeque<>(List.of(folder));
    while (!pending.isEmpty()) {
      try (Stream<Path> listing = Files.list(pending.remove())) {
        for (Path child : listing.limit(MOST_FILES + 1L).sorted().toList()) {
          if (String.valueOf(child.getFileName()).startsWith(".")
              || !Files.exists(child)
              || Files.exists(child.resolve("run.json"))
              || !seen.add(child.toRealPath())) {
            continue;
          }
          if (Files.isDirectory(child)) {
            pending.add(child);
          } else if (Files.isRegularFile(child)) {
            files.add(child);
          }
        }
      }
      if (seen.size() > MOST_FILES) {
        throw new InputException(
            Words.format(
                "%s: more than %,d files; give the folder that holds the plugins alone",
                folder, MOST_FILES));
      }
    }
    return files;
  }
}
