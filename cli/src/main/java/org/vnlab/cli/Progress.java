package org.vnlab.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import org.vnlab.runner.Formats;
import org.vnlab.runner.ProgressListener;

/** Shows progress as a bar on a terminal, and as a plain line now and then elsewhere. */
final class Progress implements ProgressListener, AutoCloseable {
  private static final int BAR_WIDTH = 24;
  private static final double FIRST_LINE_SECONDS = 5;
  private static final double LONGEST_PAUSE_SECONDS = 120;

  private final PrintWriter err;
  private final boolean terminal;
  private final DoubleSupplier clock;
  private double start = Double.NaN;
  private double nextLine = FIRST_LINE_SECONDS;
  private int shown;

  /** Java cannot tell whether standard error is a terminal, so the launcher says. */
  Progress(PrintWriter err) {
    this(err, Boolean.getBoolean("vnlab.terminal"), () -> System.nanoTime() / 1e9);
  }

  Progress(PrintWriter err, boolean terminal, DoubleSupplier clock) {
    this.err = err;
    this.terminal = terminal;
    this.clock = clock;
  }

  @Override
  public synchronized void started(Path folder) {
    start = Double.NaN;
    nextLine = FIRST_LINE_SECONDS;
  }

  @Override
  public synchronized void progress(long finished, long total) {
    if (total == 0) {
      return;
    }
    start = Double.isNaN(start) ? clock.getAsDouble() : start;
    double elapsed = clock.getAsDouble() - start;
    String line =
        String.format(Locale.ROOT, "%,d/%,d rows, %s", finished, total, Formats.duration(elapsed));
    if (finished > 0 && finished < total) {
      line += ", about " + Formats.duration(elapsed * (total - finished) / finished) + " left";
    }
    if (terminal && finished < total) {
      int full = (int) (BAR_WIDTH * finished / total);
      redraw("[" + "#".repeat(full) + "-".repeat(BAR_WIDTH - full) + "] " + line);
    } else if (finished == total || elapsed >= nextLine) {
      message(line);
      nextLine = elapsed + Math.min(elapsed, LONGEST_PAUSE_SECONDS);
    }
  }

  @Override
  public synchronized void message(String sentence) {
    close();
    // Further lines are a traceback; indented, they cannot pass for vnlab's own.
    err.println(sentence.lines().map(Formats::printable).collect(Collectors.joining("\n    ")));
  }

  private void redraw(String line) {
    err.print("\r" + line + " ".repeat(Math.max(0, shown - line.length())));
    err.flush();
    shown = line.length();
  }

  /** Wipes the bar. */
  @Override
  public synchronized void close() {
    if (shown > 0) {
      redraw("");
      err.print("\r");
      err.flush();
    }
  }
}
