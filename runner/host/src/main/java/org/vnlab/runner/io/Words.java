package org.vnlab.runner.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.vnlab.api.InputException;
import org.vnlab.api.Text;

/** Sizes, times, counts and errors as messages put them. */
public final class Words {
  /** How the cause of an {@link OutOfMemoryError} starts. */
  public static final String OUT_OF_MEMORY = "out of memory";

  private Words() {}

  /** Returns "3.2 GB" and the like. */
  public static String bytes(double count) {
    return count >= 1e9 ? format("%,.1f GB", count / 1e9) : format("%.1f MB", count / 1e6);
  }

  /** Returns "4.2 s", "3 min 05 s" or "2 h 10 min". */
  public static String duration(double seconds) {
    long whole = Math.round(seconds);
    if (whole < 60) {
      return format(seconds < 10 ? "%.1f s" : "%.0f s", seconds);
    }
    return whole < 3600
        ? format("%d min %02d s", whole / 60, whole % 60)
        : format("%d h %02d min", whole / 3600, whole / 60 % 60);
  }

  /** Returns "1 row" or "2,000 rows". */
  public static String count(long number, String noun) {
    return format("%,d %s%s", number, noun, number == 1 ? "" : "s");
  }

  /** Returns a number with this many significant digits, or a dash for NaN. */
  public static String significant(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "-" : Text.number(value);
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    return Math.abs(value) < 1e-5 ? Text.number(rounded.doubleValue()) : rounded.toPlainString();
  }

  /** Returns whether a message holds what {@link #cause} says of a full heap. */
  public static boolean tellsOfFullHeap(String message) {
    return message.contains(OUT_OF_MEMORY);
  }

  /** Returns what went wrong, in one line. */
  public static String cause(Throwable error) {
    Throwable inner = error.getCause();
    if (inner != null
        && (error instanceof UncheckedIOException
            || error instanceof ExceptionInInitializerError
            || (error instanceof RuntimeException && inner instanceof OutOfMemoryError))) {
      return cause(inner);
    }
    String message = String.valueOf(error.getMessage());
    if (error instanceof NoSuchFileException) {
      return message + ": no such file or folder";
    }
    if (error instanceof AccessDeniedException) {
      return message + ": permission denied";
    }
    if (error instanceof FileAlreadyExistsException) {
      return message + ": a file of this name exists";
    }
    if (error instanceof OutOfMemoryError) {
      return OUT_OF_MEMORY
          + " ("
          + message
          + ") with a heap of "
          + bytes((double) Runtime.getRuntime().maxMemory())
          + "; VNLAB_OPTS=-Xmx... sets another";
    }
    if (error instanceof InputException || error instanceof IOException) {
      return message;
    }
    String thrown =
        error.getClass().getSimpleName() + (error.getMessage() == null ? "" : ": " + message);
    return thrown.replaceAll("\\s+", " ")
        + Arrays.stream(error.getStackTrace())
            .filter(
                frame ->
                    frame.getModuleName() == null
                        && !frame.getClassName().startsWith("org.vnlab.api."))
            .findFirst()
            .map(frame -> " (" + frame.getFileName() + ":" + frame.getLineNumber() + ")")
            .orElse("");
  }

  /** Returns a name with only characters that are safe in a file's name on every system. */
  public static String fileName(String name) {
    String safe = name.replaceAll("[^\\p{L}\\p{N}._-]+", "-").replaceAll("^[-.]+|[-.]+$", "");
    return safe.isEmpty() ? "unnamed" : safe.substring(0, Math.min(safe.length(), 60));
  }

  /** Returns a user's text without the control characters that a terminal would obey. */
  public static String printable(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }

  /** Returns a message without the traceback that may follow its first line. */
  public static String firstLine(String message) {
    return message.lines().findFirst().orElse("");
  }

  /** Formats alike in every locale. */
  public static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  /** Returns "; did you mean 'x'?" for the file beside a missing one whose name is nearest. */
  public static String siblingHint(Path missing) {
    String[] siblings = missing.toAbsolutePath().resolveSibling("").toFile().list();
    return siblings == null
        ? ""
        : Text.didYouMean(String.valueOf(missing.getFileName()), List.of(siblings));
  }
}
