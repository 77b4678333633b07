package org.vnlab.runner.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.vnlab.api.InputException;
import org.vnlab.runner.config.ConfigSource;
import org.vnlab.runner.config.Experiment;
import org.vnlab.runner.io.Words;

/** Recognises a stored run as the same experiment under another name. */
public final class Renaming {
  private Renaming() {}

  /** Returns whether an experiment has the seed, networks, solvers and observables of a run. */
  static boolean continues(JsonNode resolved, RunFile earlier) {
    boolean sameRelease = RunFile.release().equals(earlier.versions().get("vnlab"));
    return resolved.path("seed").asText().equals(earlier.resolved().path("seed").asText())
        && Stream.of("network", "solvers", "observables")
            .allMatch(
                section ->
                    containsAll(
                        resolved.path(section), earlier.resolved().path(section), sameRelease));
  }

  /** Another release may have added parameters, so then only the earlier keys are compared. */
  private static boolean containsAll(JsonNode entries, JsonNode earlier, boolean sameRelease) {
    Set<String> keys = new HashSet<>();
    earlier.forEach(entry -> entry.fieldNames().forEachRemaining(keys::add));
    if (sameRelease) {
      entries.forEach(entry -> entry.fieldNames().forEachRemaining(keys::add));
    }
    keys.remove("label");
    return values(entries, keys).containsAll(values(earlier, keys));
  }

  private static Set<Map<String, String>> values(JsonNode entries, Set<String> keys) {
    Set<Map<String, String>> all = new HashSet<>();
    for (JsonNode entry : entries) {
      Map<String, String> values = new TreeMap<>();
      for (String key : keys) {
        JsonNode value = entry.path(key);
        values.put(key, (value.isObject() ? value.path("type") : value).toString());
      }
      all.add(values);
    }
    return all;
  }

  /**
   * Returns the folder beside this new one that the experiment had under its former name. Its
   * config must be the same file with another {@code name}, or be gone: a copy of a config, or a
   * name given with {@code --set}, may well be meant as a second run.
   */
  public static Optional<Path> formerFolder(Experiment experiment, Path folder) throws IOException {
    Path parent = folder.toAbsolutePath().getParent();
    if (parent == null
        || Files.exists(folder)
        || !Files.isDirectory(parent)
        || experiment.source().overrides().stream()
            .anyMatch(setting -> setting.matches("\\s*name\\s*=.*"))) {
      return Optional.empty();
    }

    JsonNode resolved = experiment.resolved();
    return MoreFiles.listFiles(parent).stream()
        .filter(other -> Files.exists(other.resolve(RunFile.NAME)))
        .flatMap(
            other ->
                read(other)
                    .filter(run -> isFormer(run, other, experiment) && continues(resolved, run))
                    .map(run -> Map.entry(run.started(), other))
                    .stream())
        .max(Map.Entry.comparingByKey())
        .map(latest -> folder.resolveSibling(String.valueOf(latest.getValue().getFileName())));
  }

  private static boolean isFormer(RunFile run, Path folder, Experiment experiment) {
    ConfigSource then = run.config();
    return (folder.endsWith(Words.fileName(run.name()))
            || folder.endsWith(Words.fileName(then.stem())))
        && (then.file().equals(experiment.source().file())
            ? !run.name().equals(experiment.name())
            : !Files.exists(then.file()));
  }

  private static Optional<RunFile> read(Path folder) {
    try {
      return Optional.of(RunFile.read(folder));
    } catch (IOException | InputException foreign) {
      return Optional.empty();
    }
  }
}
