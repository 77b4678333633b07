package org.vnlab.plugins.readers.source;

import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.function.Supplier;
import org.vnlab.api.InputException;

/** Refuses a word or a line as it streams by, before it fills the heap or stalls a parser. */
public final class TextLimits extends FilterReader {
  /** The most characters of a cell, a scalar or a word. Excel's own limit for a cell is 32,767. */
  public static final int LONGEST_VALUE = 100_000;

  /** A row of a million amounts at full precision fits, also with decimal commas. */
  private static final int LONGEST_LINE = 25_000_000;

  private static final int MOST_WORDS = 2_500_000;

  private static final int SMALL_FILE_BYTES = 1_000_000;

  private final String file;
  private int lines = 1;
  private int line;
  private int word;
  private int words;

  TextLimits(Reader text, String file) {
    super(text);
    this.file = file;
  }

  /** Refuses a value that is too long; {@code what} gives its place and kind. */
  public static void check(int length, Supplier<String> what) {
    if (length > LONGEST_VALUE) {
      throw new InputException(
          what.get() + " is longer than 100,000 characters, which is the limit");
    }
  }

  /**
   * Returns the most rows or entries that a file of its size can hold, unless it repeats itself.
   */
  public static long mostEntries(SourceFile file) {
    return 100_000 + 10 * file.storedBytes();
  }

  /**
   * Refuses a small compressed file that repeats itself until it would fill the heap. Equations
   * that differ cannot pack so tightly. A table of zeros can, but each of its rows still takes a
   * byte.
   */
  static void checkRepetition(SourceFile file) throws IOException {
    TextKind kind = TextKind.of(file);
    boolean hasEquations = kind == TextKind.REACTION_LIST || kind == TextKind.EQUATION_TABLE;
    if (file.storedBytes() > SMALL_FILE_BYTES || (!hasEquations && kind != TextKind.NUMBER_TABLE)) {
      return;
    }
    long left = (hasEquations ? 10 : 1) * mostEntries(file);
    try (InputStream bytes = file.bytes()) {
      for (byte[] part; (part = bytes.readNBytes(1 << 16)).length > 0; ) {
        for (byte next : part) {
          left -= hasEquations || next == '\n' ? 1 : 0;
        }
        if (left < 0) {
          throw file.fault(
              "once unpacked it is longer than the limit for so small a file; unpack it");
        }
      }
    }
  }

  @Override
  public int read(char[] buffer, int offset, int wanted) throws IOException {
    int count = super.read(buffer, offset, wanted);
    for (int k = offset; k < offset + count; k++) {
      switch (buffer[k]) {
        case '\n', '\r' -> {
          lines += buffer[k] == '\n' ? 1 : 0;
          line = 0;
          word = 0;
          words = 0;
        }
        case ',', ';', '\t', '|', '+' -> {
          words++;
          word = 0;
        }
        case ' ', '\u00A0' -> {
          words += word > 0 ? 1 : 0;
          word = 0;
        }
        default -> word++;
      }
      line++;
    }
    check(word, () -> file + ":" + lines + ": a word");
    if (line > LONGEST_LINE || words > MOST_WORDS) {
      throw new InputException(
          file
              + ":"
              + lines
              + ": a line has more than "
              + (words > MOST_WORDS ? "2.5 million cells" : "25 million characters")
              + ", which is the limit");
    }
    return count;
  }
}
