package org.vnlab.runner.python;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;

/** Passes on what a worker prints, and keeps the end of it to explain a crash. */
final class WorkerLog {
  /** Holds a hundred frames of a stack, and the list of modules that Python prints after them. */
  private static final int KEPT_CHARACTERS = 1 << 15;

  private static final int SHOWN_LINES = 3;
  private static final long DRAIN_MILLIS = 500;

  private final StringBuilder tail = new StringBuilder();
  private final Thread copier;
  private volatile boolean shown;

  WorkerLog(InputStream printed) {
    copier = new Thread(() -> copy(printed), "vnlab-python-log");
    copier.setDaemon(true);
    copier.start();
  }

  private void copy(InputStream printed) {
    char[] chunk = new char[8192];
    try (Reader text = new InputStreamReader(printed, StandardCharsets.UTF_8)) {
      for (int count = text.read(chunk); count >= 0; count = text.read(chunk)) {
        add(new String(chunk, 0, count));
      }
    } catch (IOException closed) {
      // The worker has been ended, and there is no more to copy.
    }
  }

  private void add(String text) {
    synchronized (this) {
      tail.append(text);
      if (tail.length() > 2 * KEPT_CHARACTERS) {
        tail.delete(0, tail.length() - KEPT_CHARACTERS);
      }
    }
    if (shown) {
      System.err.print(text);
    }
  }

  /** Turns the passing on off or on. It is off at first: a failed start has its own message. */
  void show(boolean on) {
    shown = on;
  }

  /** Forgets what earlier calls printed. */
  synchronized void clear() {
    tail.setLength(0);
  }

  /** Waits until all that an ended worker printed has been passed on. */
  void drain() throws InterruptedException {
    copier.join(DRAIN_MILLIS);
  }

  /** Returns the stack that Python's faulthandler wrote, else the last lines, else nothing. */
  synchronized String lastWords() {
    int stack = tail.lastIndexOf("Stack (most recent call first):");
    if (stack >= 0) {
      return tail.substring(stack)
          .lines()
          .takeWhile(line -> line.startsWith("Stack") || line.startsWith("  "))
          .filter(line -> !line.matches(".*(vnlab[/\\\\]_\\w+\\.py|\"<string>)\", line.*"))
          .collect(Collectors.joining("\n"));
    }
    List<String> lines = tail.toString().strip().lines().toList();
    return String.join("\n", lines.subList(Math.max(0, lines.size() - SHOWN_LINES), lines.size()));
  }
}
