package org.vnlab.runner.python;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.vnlab.runner.io.AtomicFile;
import org.vnlab.runner.io.Digest;
import org.vnlab.runner.io.Json;

/**
 * A plugin's source, as the message {@code load} has it.
 *
 * @param file where its author keeps it; the plugin sees this as {@code __file__}, also when it
 *     runs from a copy, so that it finds its data
 * @param sources it and the modules beside it that it imports, in Base64, by their paths from its
 *     folder; empty until a worker has read them
 */
record PluginFile(String file, Map<String, String> sources) {
  /** Lies beside a copy. */
  private static final String MANIFEST = ".vnlab-copy.json";

  private record Manifest(String file, List<String> sources) {}

  /** Returns the plugin at a path, which may be one that {@link #copyInto} returned. */
  static PluginFile at(Path path) throws IOException {
    Path beside = path.resolveSibling(MANIFEST);
    if (Files.exists(beside)) {
      Manifest manifest = Json.MAPPER.readValue(Files.readString(beside), Manifest.class);
      if (path.endsWith(Path.of(manifest.file()).getFileName())) {
        Map<String, String> sources = new TreeMap<>();
        for (String name : manifest.sources()) {
          byte[] bytes = Files.readAllBytes(path.resolveSibling(name));
          sources.put(name, Base64.getEncoder().encodeToString(bytes));
        }
        return new PluginFile(manifest.file(), sources);
      }
    }
    // Python too looks for modules beside the file that a link leads to.
    return new PluginFile(path.toRealPath().toString(), Map.of());
  }

  /**
   * Copies the sources into a folder of their own below this one, and returns the plugin's copy.
   */
  Path copyInto(Path parent) throws IOException {
    Path folder = parent.resolve(Digest.of(file, new TreeMap<>(sources).toString()));
    if (!Files.exists(folder.resolve(MANIFEST))) {
      for (Map.Entry<String, String> source : sources.entrySet()) {
        Path copy = folder.resolve(source.getKey());
        Files.createDirectories(copy.resolveSibling(""));
        Files.write(copy, Base64.getDecoder().decode(source.getValue()));
      }
      // Last, so that it marks a whole copy.
      AtomicFile.write(
          folder.resolve(MANIFEST), Json.pretty(new Manifest(file, List.copyOf(sources.keySet()))));
    }
    return folder.resolve(Path.of(file).getFileName());
  }
}
