package org.vnlab.plugins.readers.source;

import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.vnlab.api.Text;

/** The sentences that say how a network was read. */
public final class Notes {
  /** Starts a note which says that the network may not be what the user meant. */
  public static final String WARNING = "Warning: ";

  private static final int MOST_NAMES = 5;

  private Notes() {}

  /** Adds "What: 20 (a, b, ...)." unless there are no names. */
  public static void add(List<String> notes, String what, Collection<String> names) {
    if (!names.isEmpty()) {
      notes.add(what + ": " + counted(names) + ".");
    }
  }

  /** Returns "20 (a, b, ...)". */
  public static String counted(Collection<String> names) {
    return names.size() + " (" + listed(names, MOST_NAMES) + ")";
  }

  /** Returns "--drop a --drop 'b c'", as a shell takes it. */
  public static String flags(String key, Collection<String> values) {
    return values.stream()
        .map(
            value ->
                value.matches("\\w[\\w.:+-]*") ? value : "'" + value.replace("'", "'\\''") + "'")
        .map(value -> "--" + key + " " + value)
        .collect(Collectors.joining(" "));
  }

  /** Returns the first few names, in quotes. */
  public static String listed(Collection<String> names, int most) {
    return names.stream().limit(most).map(Text::quoted).collect(Collectors.joining(", "))
        + (names.size() > most ? ", ..." : "");
  }
}
