package org.vnlab.runner.compare;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.vnlab.api.InputException;
import org.vnlab.runner.store.RunFile;

/** A run whose tables enter a comparison. */
record ComparedRun(Path folder, RunFile run, RunFile.Contents contents) {
  static ComparedRun of(Path folder, RunFile run) {
    RunFile.Contents contents = run.contents();
    if (contents == null || contents.solvers().isEmpty()) {
      throw new InputException(
          folder
              + (contents == null
                  ? " has no tables yet; finish its run first"
                  : " has no solvers to compare"));
    }
    return new ComparedRun(folder, run, contents);
  }

  double tolerance() {
    return run.resolved().path("tolerance").asDouble();
  }

  List<Double> targets() {
    List<Double> gaps = new ArrayList<>();
    run.resolved().path("targets").forEach(gap -> gaps.add(gap.asDouble()));
    return gaps;
  }

  /** Returns what a reader should know of how these runs were timed. */
  static List<String> notes(List<ComparedRun> runs) {
    List<String> notes = new ArrayList<>();
    notes.add(
        runs.stream().anyMatch(compared -> compared.contents().sharedCores())
            ? "Times were taken with the processors shared between solves; use --threads 1 for undisturbed ones."
            : "Times were taken one solve at a time, with the processors not shared.");
    if (runs.stream().anyMatch(compared -> !compared.contents().files().contains("traces.csv"))) {
      notes.add(
          "A run with a single variant has no warm-up and no intermediate results, unless it has save: [traces].");
    }
    if (runs.stream().map(compared -> compared.run().machine().processor()).distinct().count()
        > 1) {
      notes.add("The runs were made on different processors, so their times do not compare.");
    }
    return notes;
  }
}
