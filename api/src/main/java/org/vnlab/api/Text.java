package org.vnlab.api;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Pattern;

/** The way vnlab reads and writes text, for plugins that want their messages and files to match. */
public final class Text {
  private static final int LONGEST_QUOTE = 80;
  private static final Pattern SIGNED_NUMBER =
      Pattern.compile("[-+](inf|[0-9.]+([eE][-+]?[0-9]+)?)");

  private Text() {}

  /** Returns a number so that it reads back exactly: 200, 0.25, 1e-8; NaN is the empty string. */
  public static String number(double value) {
    if (Double.isNaN(value)) {
      return "";
    }
    if (Double.isInfinite(value)) {
      return value > 0 ? "inf" : "-inf";
    }
    if (value == Math.rint(value) && Math.abs(value) < 1e15) {
      return Long.toString((long) value);
    }
    return Double.toString(value).replace(".0E", "e").replace('E', 'e');
  }

  /** Returns a user's text in quotes, shortened and without control characters, for a message. */
  public static String quoted(String text) {
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return "'" + shown.replaceAll("\\p{Cc}", " ") + "'";
  }

  /**
   * Returns text for a CSV cell that a spreadsheet will not run as a formula: one that starts with
   * =, +, - or @ and is not a number gets a leading apostrophe.
   */
  public static String inertCell(String text) {
    boolean formula =
        !text.isEmpty()
            && "=+-@\t\r".indexOf(text.charAt(0)) >= 0
            && !SIGNED_NUMBER.matcher(text).matches();
    return formula ? "'" + text : text;
  }

  /** Returns "; did you mean 'x'?" for the nearest candidate, or nothing if none is near. */
  public static String didYouMean(String word, Collection<String> candidates) {
    String wanted = word.toLowerCase(Locale.ROOT).replace('_', '-');
    int best = Math.max(1, Math.min(3, wanted.length() / 3)) + 1;
    String nearest = "";
    for (String candidate : candidates) {
      String plain = candidate.toLowerCase(Locale.ROOT).replace('_', '-');
      int distance =
          Math.abs(plain.length() - wanted.length()) < best ? distance(wanted, plain) : best;
      if (distance < best) {
        best = distance;
        nearest = candidate;
      } else if (nearest.isEmpty() && wanted.length() > 2 && plain.contains(wanted)) {
        nearest = candidate;
      }
    }
    return nearest.isEmpty() ? "" : "; did you mean " + quoted(nearest) + "?";
  }

  /** Edit distance in which swapping two neighbours is one edit. */
  private static int distance(String from, String to) {
    int[][] cost = new int[from.length() + 1][to.length() + 1];
    for (int i = 0; i <= from.length(); i++) {
      for (int j = 0; j <= to.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int change = cost[i - 1][j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(change, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && from.charAt(i - 1) == to.charAt(j - 2)
            && from.charAt(i - 2) == to.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[from.length()][to.length()];
  }

  /**
   * Opens bytes as text without a byte-order mark. UTF-16 and UTF-32 are told by their mark or
   * their zero bytes; anything else is UTF-8. Bytes that are not valid in that encoding raise a
   * {@link java.nio.charset.CharacterCodingException} when read, and are never guessed at.
   *
   * @throws IOException if the stream cannot be read
   */
  public static Reader decode(InputStream stream) throws IOException {
    BufferedInputStream bytes = new BufferedInputStream(stream);
    bytes.mark(4);
    String start = HexFormat.of().formatHex(bytes.readNBytes(4));
    bytes.reset();
    Charset charset = StandardCharsets.UTF_8;
    if (start.matches("(fffe|..00)0000")) {
      charset = Charset.forName("UTF-32LE");
    } else if (start.matches("0000(feff|00..)")) {
      charset = Charset.forName("UTF-32BE");
    } else if (start.matches("(fffe|..00).*")) {
      charset = StandardCharsets.UTF_16LE;
    } else if (start.matches("(feff|00).*")) {
      charset = StandardCharsets.UTF_16BE;
    }
    PushbackReader text = new PushbackReader(new InputStreamReader(bytes, charset.newDecoder()));
    int first = text.read();
    while (first == '\uFEFF') {
      first = text.read();
    }
    if (first >= 0) {
      text.unread(first);
    }
    return text;
  }
}
