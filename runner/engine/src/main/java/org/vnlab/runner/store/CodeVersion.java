package org.vnlab.runner.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.vnlab.runner.catalog.Catalog;
import org.vnlab.runner.catalog.PluginEntry;
import org.vnlab.runner.io.AtomicFile;
import org.vnlab.runner.io.Digest;
import org.vnlab.runner.io.Json;
import org.vnlab.runner.plan.Plan;

/**
 * The code with which a run once started in an output folder. From it, the digests that today's
 * rows had then can be worked out, which tells a change of code from a change of settings.
 *
 * @param builtIns the digest of every plugin that runs no code of the user's
 * @param digests the digests of the other plugins, by {@link #nameOf}
 * @param userCode the user's own part in those, which release 1.0.0 did not record
 */
public record CodeVersion(
    String vnlab, String builtIns, Map<String, String> digests, Map<String, String> userCode) {
  static String nameOf(PluginEntry plugin) {
    return plugin.kind().label() + " " + plugin.id();
  }

  /** Notes a plan's code in its folder, and that of the 1.0.0 run which may have been there. */
  public static void record(Plan plan, Path folder) throws IOException {
    Catalog catalog = plan.catalog();
    recordFirstRelease(RunFile.read(folder), catalog, folder);
    CodeVersion now =
        new CodeVersion(
            RunFile.release(), catalog.builtInDigest(), new TreeMap<>(), new TreeMap<>());
    for (PluginEntry plugin : plan.experiment().plugins()) {
      if (!catalog.userCodeDigest(plugin).isEmpty()) {
        now.digests.put(nameOf(plugin), catalog.codeDigest(plugin));
        now.userCode.put(nameOf(plugin), catalog.userCodeDigest(plugin));
      }
    }
    now.write(folder);
  }

  /**
   * Release 1.0.0 noted its code only in {@code run.json}; this saves it before that is replaced.
   */
  public static void recordFirstRelease(RunFile run, Catalog catalog, Path folder)
      throws IOException {
    if (run.plan() != null) {
      return;
    }
    Map<String, String> digests = new TreeMap<>(run.code());
    String builtIns =
        catalog.entries().stream()
            .filter(
                plugin ->
                    digests.containsKey(nameOf(plugin)) && catalog.userCodeDigest(plugin).isEmpty())
            .findFirst()
            .map(plugin -> digests.get(nameOf(plugin)))
            .orElse("");
    digests.values().removeIf(builtIns::equals);
    new CodeVersion(run.versions().getOrDefault("vnlab", ""), builtIns, digests, Map.of())
        .write(folder);
  }

  /** Returns the digest that a plugin had; one that was not in use gets a digest of no row. */
  String digestOf(PluginEntry plugin) {
    return digests.getOrDefault(nameOf(plugin), builtIns);
  }

  /** Returns whether the user's part of a plugin's code is known to have changed since. */
  boolean isEdited(PluginEntry plugin, Catalog catalog) {
    String now = catalog.userCodeDigest(plugin);
    return !isUnrecorded(plugin) && !now.equals(userCode.getOrDefault(nameOf(plugin), ""));
  }

  /** Returns whether a plugin ran code of the user's that has no digest of its own. */
  boolean isUnrecorded(PluginEntry plugin) {
    return digests.containsKey(nameOf(plugin)) && !userCode.containsKey(nameOf(plugin));
  }

  private static Path in(Path folder) {
    return folder.resolve(Store.FOLDER).resolve("code");
  }

  /** Each version has a file named by its content, so shards may write at the same time. */
  void write(Path folder) throws IOException {
    String text = Json.pretty(this);
    Path file = in(folder).resolve(Digest.of(text) + ".json");
    if (!Files.exists(file)) {
      AtomicFile.write(file, text);
    }
  }

  static List<CodeVersion> readAll(Path folder) throws IOException {
    List<CodeVersion> versions = new ArrayList<>();
    for (Path file : Store.filesIn(in(folder), ".json")) {
      try {
        versions.add(Json.MAPPER.readValue(file.toFile(), CodeVersion.class));
      } catch (JsonProcessingException ignored) {
        // As with a damaged record, its rows are done again.
      }
    }
    return versions;
  }
}
