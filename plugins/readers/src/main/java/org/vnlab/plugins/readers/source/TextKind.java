package org.vnlab.plugins.readers.source;

import java.util.List;
import java.util.regex.Pattern;
import org.vnlab.api.NetworkFile;

/**
 * What the start of a file looks like. One decision serves all built-in readers, so no two claim a
 * file, and it needs no library.
 */
public enum TextKind {
  XML,
  JSON,
  NATIVE_YAML,
  COBRA_YAML,
  REACTION_LIST,
  EQUATION_TABLE,
  NUMBER_TABLE,
  OTHER;

  private static final Pattern XML_START = Pattern.compile("\\s*+<[?!\\w]");
  private static final Pattern JSON_START = Pattern.compile("(\\s++|//.*+){0,1000}\\{\\s*+[\"'}/]");
  private static final Pattern COBRA_KEY =
      Pattern.compile("(?m)^[\\h{-]*+(!!omap|[\"']?metabolites[\"']?\\h*:(?!.*(->|=>)))");
  private static final Pattern NATIVE_KEY =
      Pattern.compile(
          "(?m)^[\\h{]*+[\"']?(outputs?|inputs?|species|reactions|reversible|network)[\"']?\\h*:(?!.*(->|=>))");
  private static final Pattern ENDS_IN_NUMBER =
      Pattern.compile("(^|[\\s,;|\"])[-+−(]?[\\d.][\\d.eE+-]{0,40}+\\)?[\\s,;|\"-]*+$");

  private static final String NUMBER_CELL = "(^|[,;|\t]) ?\"?[-−]%s\\d[\\d.]*+\"? ?[,;|\t]";
  private static final Pattern NEGATIVE_CELL = Pattern.compile(NUMBER_CELL.formatted(""));
  private static final Pattern ANY_NUMBER_CELL = Pattern.compile(NUMBER_CELL.formatted("?"));

  private static final int LONG_LINE = 10_000;

  public static TextKind of(NetworkFile given) {
    SourceFile file = SourceFile.of(given);
    return file.remembered(TextKind.class, () -> find(file));
  }

  /** The first arrow lies beyond the head if a reaction has thousands of terms. */
  private static boolean endsInLongSum(String head) {
    String line = head.substring(head.lastIndexOf('\n') + 1);
    return line.length() > LONG_LINE && line.replaceAll("[eE]\\+\\d", "").contains("+");
  }

  private static TextKind find(SourceFile file) {
    String head = file.head();
    if (file.isZip() || file.isExcel97() || head.indexOf(0) >= 0) {
      return OTHER;
    }
    if (XML_START.matcher(head).lookingAt()) {
      return XML;
    }
    if (JSON_START.matcher(head).lookingAt()) {
      return JSON;
    }
    if (COBRA_KEY.matcher(head).find()) {
      return COBRA_YAML;
    }
    if (NATIVE_KEY.matcher(head).find()) {
      return NATIVE_YAML;
    }
    if (Delimiters.ofEquations(file).isPresent()) {
      return EQUATION_TABLE;
    }
    List<String> lines = file.headLines().stream().map(Arrows::content).toList();
    long equations = lines.stream().filter(Arrows::isIn).count();
    // Other files have numbers among words too, so a positive one counts only with these options.
    boolean hasRange = !file.options().cells().isEmpty();
    Pattern cell =
        hasRange || file.options().outputRow().isPresent() ? ANY_NUMBER_CELL : NEGATIVE_CELL;
    long numeric =
        file.headLines().stream()
            .filter(line -> !Arrows.content(line).isEmpty() && !Arrows.isIn(Arrows.content(line)))
            .filter(
                line ->
                    ENDS_IN_NUMBER.matcher(Arrows.content(line)).find()
                        || cell.matcher(line).find())
            .count();
    // A table may have an arrow in its header, as in "from -> to".
    boolean captionOnly = (equations == 1 || hasRange) && numeric > 1 && !head.contains(" = ");
    if ((equations > 0 && !captionOnly) || endsInLongSum(head)) {
      return REACTION_LIST;
    }
    return numeric > 0 && !head.startsWith("%") ? NUMBER_TABLE : OTHER;
  }
}
