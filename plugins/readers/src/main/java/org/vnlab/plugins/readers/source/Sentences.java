package org.vnlab.plugins.readers.source;

import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts a file's own words into a message. */
public final class Sentences {
  private static final Pattern GAP = Pattern.compile("\\{(|quoted|--[a-z-]+)}");
  private static final int MOST_QUOTED = 10;

  private Sentences() {}

  /**
   * Fills the gaps in order. <code>{}</code> takes a value as it is, <code>{quoted}</code> quotes
   * it, and <code>{--drop}</code> makes a flag of it. The last two also take a collection.
   */
  public static String filled(String form, Object... values) {
    Iterator<Object> rest = List.of(values).iterator();
    return GAP.matcher(form)
        .replaceAll(gap -> Matcher.quoteReplacement(shown(gap.group(1), rest.next())));
  }

  private static String shown(String how, Object value) {
    Collection<?> items = value instanceof Collection<?> several ? several : List.of(value);
    List<String> texts = Lists.each(items, String::valueOf);
    return switch (how) {
      case "" -> value.toString();
      case "quoted" -> Notes.listed(texts, MOST_QUOTED);
      default -> Notes.flags(how.substring(2), texts);
    };
  }
}
