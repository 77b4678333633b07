package org.vnlab.plugins.readers.source;

import java.io.FilterReader;
import java.io.IOException;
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
