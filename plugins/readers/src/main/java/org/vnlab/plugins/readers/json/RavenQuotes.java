package org.vnlab.plugins.readers.json;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vnlab.api.NetworkFile;
import org.vnlab.plugins.readers.source.SourceFile;

/**
 * RAVEN puts text between double quotes without escaping it, so a backslash in a SMILES string or a
 * quote in a name is not valid YAML. This puts such a value in single quotes, line for line.
 */
final class RavenQuotes extends Reader {
  private static final Pattern QUOTED_VALUE =
      Pattern.compile("([ -]*+(?:[\\w.-]++: )?)\"(.*)\"\\s*");
  private static final Pattern COMMENTED = Pattern.compile("[^\"]*+\" ++# ");
  private static final Pattern ESCAPE =
      Pattern.compile("\\\\([\"\\\\/nt ]|x\\p{XDigit}{2}|u\\p{XDigit}{4}|U\\p{XDigit}{8})");

  private final BufferedReader lines;
  private String line = "";
  private int position;

  RavenQuotes(NetworkFile file) throws IOException {
    lines = new BufferedReader(SourceFile.of(file).textInLines());
  }

  private static String mended(String line) {
    int first = line.indexOf('"');
    if (first < 0
        || (line.indexOf('\\') < 0 && line.indexOf('"', first + 1) == line.lastIndexOf('"'))) {
      return line;
    }
    Matcher quoted = QUOTED_VALUE.matcher(line);
    // Without a key in front, "a": "b" is a key and its value.
    if (!quoted.matches()
        || (!quoted.group(1).endsWith(": ") && quoted.group(2).contains("\": "))
        || COMMENTED.matcher(quoted.group(2)).lookingAt()) {
      return line;
    }
    String bare = ESCAPE.matcher(quoted.group(2)).replaceAll("");
    return bare.indexOf('"') < 0 && bare.indexOf('\\') < 0
        ? line
        : quoted.group(1) + "'" + quoted.group(2).replace("'", "''") + "'";
  }

  @Override
  public int read(char[] buffer, int offset, int wanted) throws IOException {
    int count = 0;
    while (count < wanted) {
      if (position == line.length()) {
        String next = lines.readLine();
        if (next == null) {
          return count == 0 ? -1 : count;
        }
        line = mended(next) + "\n";
        position = 0;
      }
      int length = Math.min(wanted - count, line.length() - position);
      line.getChars(position, position + length, buffer, offset + count);
      position += length;
      count += length;
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
