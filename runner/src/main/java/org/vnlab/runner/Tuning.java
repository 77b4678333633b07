package org.vnlab.runner;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.vnlab.runner.experiment.TuningRun;
import org.vnlab.runner.io.Json;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.report.Page;
import org.vnlab.runner.terminal.ComparisonLines;

/** What {@link RunPlan#tune} found. */
public final class Tuning {
  private final TuningRun.Outcome outcome;
  private final Path folder;

  Tuning(TuningRun.Outcome outcome, Path folder) {
    this.outcome = outcome;
    this.folder = folder;
  }

  /** Returns the name of the variant that won. */
  public String best() {
    return outcome.race().best();
  }

  /** Returns how many rows the race and that measurement took, whether or not they were stored. */
  public long rows() {
    return outcome.race().rows();
  }

  /**
   * Returns what {@code vnlab tune --json} prints.
   *
   * @throws IOException if it cannot be written as JSON
   */
  public String json() throws IOException {
    return Json.pretty(
        outcome.race().json().put("yaml", outcome.yaml()).put("folder", folder.toString()));
  }

  /** Returns the lines that {@code vnlab tune} prints. They are for people, and may change. */
  public List<String> summary() {
    List<String> lines = new ArrayList<>(ComparisonLines.of(outcome.race()));
    outcome.yaml().lines().map(Words::printable).forEach(lines::add);
    Collections.addAll(lines, "", "Results: " + folder, "Report: " + folder.resolve(Page.REPORT));
    return lines;
  }
}
