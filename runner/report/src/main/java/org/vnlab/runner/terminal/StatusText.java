package org.vnlab.runner.terminal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.store.StoredProgress;

/** How far a run is, for the terminal. */
public final class StatusText {
  private static final int MOST_REASONS = 10;

  private StatusText() {}

  /** Returns the counts, and the most frequent reasons for failures. */
  public static List<String> of(StoredProgress progress) {
    StoredProgress.Counts all = progress.total();
    List<String> lines =
        new ArrayList<>(
            ColumnLayout.paragraph(
                Words.format(
                    "%s: %,d done, %,d failed, %,d left, of %s",
                    progress.name(),
                    all.done(),
                    all.failed(),
                    all.left(),
                    Words.count(all.done() + all.failed() + all.left(), "row"))));
    if (progress.variants().size() > 1) {
      List<List<String>> cells =
          new ArrayList<>(List.of(List.of("solver", "done", "failed", "left")));
      progress
          .variants()
          .forEach(
              own ->
                  cells.add(
                      List.of(
                          own.label(),
                          Long.toString(own.done()),
                          Long.toString(own.failed()),
                          Long.toString(own.left()))));
      lines.addAll(ColumnLayout.lines(cells, 1, "  "));
    }
    progress.failures().entrySet().stream()
        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
        .limit(MOST_REASONS)
        .forEach(
            reason ->
                lines.add(
                    "  "
                        + Words.count(reason.getValue(), "row")
                        + " of "
                        + Words.printable(reason.getKey())));
    return lines;
  }
}
