package org.vnlab.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.vnlab.api.InputException;
import org.vnlab.runner.catalog.Catalog;
import org.vnlab.runner.config.ConfigSource;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.plan.Plan;
import org.vnlab.runner.plan.Planner;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The config or folder of configs that a command works on, with its overrides. */
final class ConfigOptions {
  private static final int MOST_NOTES = 40;

  @Parameters(
      index = "0",
      paramLabel = "CONFIG",
      description = "An experiment file, or a folder of them.")
  private Path config = Path.of("");

  @Option(
      names = "--set",
      paramLabel = "PATH=VALUE",
      description = "Overrides a value, as in network.phi=0.5 or solvers.minover.max-steps=1e4.")
  private List<String> overrides = new ArrayList<>();

  boolean isFolder() {
    return Files.isDirectory(config);
  }

  String folderName() {
    return String.valueOf(config.toAbsolutePath().normalize().getFileName());
  }

  /** Plans every config, after these overrides, or fails with the mistakes of all. */
  List<Plan> plans(Catalog catalog, List<String> firstOverrides) throws IOException {
    List<String> settings = Stream.concat(firstOverrides.stream(), overrides.stream()).toList();
    List<Plan> plans = new ArrayList<>();
    List<String> mistakes = new ArrayList<>();
    for (Path file : files()) {
      try {
        plans.add(Planner.plan(ConfigSource.read(file, settings), catalog));
      } catch (InputException wrong) {
        mistakes.add(Words.cause(wrong));
      }
    }
    if (!mistakes.isEmpty()) {
      throw new InputException(String.join("\nvnlab: ", mistakes));
    }
    return plans;
  }

  private List<Path> files() throws IOException {
    if (!isFolder()) {
      return List.of(config);
    }
    try (Stream<Path> listing = Files.list(config)) {
      List<Path> files =
          listing
              .filter(
                  file ->
                      String.valueOf(file.getFileName()).matches("(?i)[^.].*\\.ya?ml")
                          && Files.isRegularFile(file))
              .sorted()
              .toList();
      if (files.isEmpty()) {
        throw new InputException(config + ": expected .yaml files in this folder, found none");
      }
      return files;
    }
  }

  /** Says how the plan's files were read. */
  static void printNotes(Plan plan, PrintWriter err) {
    plan.points().stream()
        .flatMap(point -> point.generator().notes().stream())
        .distinct()
        .limit(MOST_NOTES)
        .forEach(note -> err.println(TextTable.printable(note)));
  }

  /** Returns the size of a plan in words. */
  static String describe(Plan plan) {
    String points = Words.count(plan.points().size(), "point");
    if (plan.rows() == 0) {
      return "theory at " + points;
    }
    int solvers = plan.experiment().solvers().size();
    return points
        + ", "
        + Words.count(plan.experiment().samples(), "sample")
        + " each"
        + (solvers == 0 ? "" : ", " + Words.count(solvers, "solver variant"))
        + ": "
        + Words.count(plan.rows(), "row");
  }
}
