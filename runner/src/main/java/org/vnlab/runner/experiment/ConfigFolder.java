package org.vnlab.runner.experiment;

import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.vnlab.api.InputException;
import org.vnlab.runner.catalog.Catalog;
import org.vnlab.runner.config.ConfigSource;
import org.vnlab.runner.io.AtomicFile;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.plan.Plan;
import org.vnlab.runner.plan.Planner;
import org.vnlab.runner.store.OutputFolder;
import org.vnlab.runner.store.RunFile;

/** A folder of configs, and its output folder, which has a subfolder for each of them. */
public final class ConfigFolder {
  private static final String MARK = ".vnlab-index";

  private ConfigFolder() {}

  /** Plans a config, or every config in a folder, or fails with the mistakes of all. */
  public static List<Plan> plans(Path config, List<String> overrides, Catalog catalog)
      throws IOException {
    List<Plan> plans = new ArrayList<>();
    List<String> mistakes = new ArrayList<>();
    for (Path file : Files.isDirectory(config) ? configsIn(config) : List.of(config)) {
      try {
        plans.add(Planner.plan(ConfigSource.read(file, overrides), catalog));
      } catch (InputException wrong) {
        mistakes.add(Words.cause(wrong));
      }
    }
    if (!mistakes.isEmpty()) {
      throw new InputException(String.join("\nvnlab: ", mistakes));
    }
    return plans;
  }

  private static List<Path> configsIn(Path folder) throws IOException {
    List<Path> files =
        MoreFiles.listFiles(folder).stream()
            .filter(
                file ->
                    String.valueOf(file.getFileName()).matches("(?i)[^.].*\\.ya?ml")
                        && Files.isRegularFile(file))
            .sorted()
            .toList();
    if (files.isEmpty()) {
      throw new InputException(folder + ": expected .yaml files in this folder, found none");
    }
    return files;
  }

  /** Returns whether a folder holds the runs of a folder of configs. */
  public static boolean holdsRuns(Path folder) {
    return Files.exists(folder.resolve(MARK));
  }

  /** Returns the runs in such a folder, or else the one run. */
  public static List<Path> runsIn(Path folder) throws IOException {
    if (!holdsRuns(folder)) {
      return List.of(folder);
    }
    return MoreFiles.listFiles(folder).stream()
        .filter(run -> Files.exists(run.resolve(RunFile.NAME)))
        .sorted()
        .toList();
  }

  /** Marks an output folder for these plans, if all can run there, and returns their subfolders. */
  public static List<Path> claim(Path parent, List<Plan> plans) throws IOException {
    OutputFolder.requireEmptyOrMarked(parent, MARK);
    List<Path> folders = new ArrayList<>();
    for (Plan plan : plans) {
      Path folder = parent.resolve(Words.fileName(plan.experiment().source().stem()));
      if (folders.contains(folder)) {
        throw new InputException(
            plan.experiment().source().name()
                + " would share "
                + folder
                + " with another config; rename one");
      }
      OutputFolder.check(folder, plan.experiment().name(), plan.experiment().resolved());
      folders.add(folder);
    }
    AtomicFile.write(parent.resolve(MARK), "");
    return folders;
  }
}
