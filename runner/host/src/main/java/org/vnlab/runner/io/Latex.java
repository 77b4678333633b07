package org.vnlab.runner.io;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vnlab.api.Text;

/**
 * Sets the LaTeX of a label on one line. Only what stands between dollar signs is a formula, and
 * {@code \$} is a dollar sign. A root becomes √(…) and a fraction a/b, so that the result is text
 * that any SVG viewer shows and any editor can change.
 */
public final class Latex {
  private static final Pattern FORMULA = Pattern.compile("(?<!\\\\)\\$([^$]+)(?<!\\\\)\\$");
  private static final Pattern COMMAND = Pattern.compile("\\\\([A-Za-z]+|.?)", Pattern.DOTALL);
  private static final Pattern NAME_END = Pattern.compile(" [\\p{L}\\p{N}\\\\]");
  private static final Pattern SPACE_BEFORE_CLOSING =
      Pattern.compile("(?<!\\\\) (?=\\\\(rangle|right)\\b)");
  private static final double SCRIPT_SIZE = 0.75;
  private static final double SUBSCRIPT_DROP = 0.25;
  private static final double SUPERSCRIPT_RISE = 0.38;
  private static final int DEEPEST = 20;

  /** In a double-quoted YAML string, \rho is a carriage return and "ho". */
  private static final Map<Character, Character> YAML_ESCAPES =
      Map.of(
          '\r', 'r', '\b', 'b', '\t', 't', '\n', 'n', '\f', 'f', '\u0007', 'a', '\u000b', 'v',
          '\u001b', 'e', '\u2029', 'P', '\u2028', 'L');

  /**
   * A piece of text in one style.
   *
   * @param size relative to the label's
   * @param drop how far it lies below the baseline, in units of the label's size
   */
  public record Span(String text, boolean italic, boolean bold, double size, double drop) {
    /** Returns other text in the same style. */
    public Span with(String other) {
      return new Span(other, italic, bold, size, drop);
    }

    private Span upright() {
      return new Span(text, false, bold, size, drop);
    }
  }

  private static final Span PLAIN = new Span("", false, false, 1, 0);

  private final List<Span> spans = new ArrayList<>();
  private final List<String> faults = new ArrayList<>();
  private String formula = "";
  private int at;
  private int depth;

  private Latex(String label) {
    Matcher found = FORMULA.matcher(label);
    int end = 0;
    while (found.find()) {
      add(PLAIN.with(label.substring(end, found.start()).replace("\\$", "$")));
      formula = SPACE_BEFORE_CLOSING.matcher(found.group(1)).replaceAll("");
      at = 0;
      while (at < formula.length()) {
        item(new Span("", true, false, 1, 0));
      }
      end = found.end();
    }
    add(PLAIN.with(label.substring(end).replace("\\$", "$")));
  }

  /** Returns the pieces of a label; what cannot be set stays as it was typed. */
  public static List<Span> spans(String label) {
    return new Latex(label).spans;
  }

  /** Returns the first thing in a label that cannot be set, by name. */
  public static Optional<String> fault(String label) {
    return new Latex(label).faults.stream().findFirst();
  }

  /** Returns the name of the command for a sign, such as rho for ρ. */
  public static Optional<String> command(String sign) {
    return LatexSymbols.SIGNS.keySet().stream()
        .filter(name -> sign.equals(LatexSymbols.SIGNS.get(name)))
        .sorted()
        .findFirst();
  }

  /** Sets one letter, group, script or command. */
  private void item(Span style) {
    int letter = formula.codePointAt(at);
    if (++depth > DEEPEST) {
      faults.add("a formula is nested more than " + DEEPEST + " deep");
      add(style.upright().with(formula.substring(at)));
      at = formula.length();
    } else if (letter == '\\') {
      command(style);
    } else {
      at += Character.charCount(letter);
      switch (letter) {
        case '{' -> group(style);
        case '_' -> script(style, SUBSCRIPT_DROP, "_");
        case '^' -> script(style, -SUPERSCRIPT_RISE, "^");
        default -> symbol(style, letter);
      }
    }
    depth--;
  }

  private void symbol(Span style, int letter) {
    Character escaped = letter > Character.MAX_VALUE ? null : YAML_ESCAPES.get((char) letter);
    if (escaped != null) {
      String rest = formula.substring(at).replaceFirst("(?s)[^A-Za-z].*", "");
      if (LatexSymbols.names().contains(escaped + rest)) {
        faults.add(
            "YAML reads the \\%s of \\%s%s as a control character; put the label in single quotes"
                .formatted(escaped, escaped, rest));
      }
    } else if (letter == '}') {
      faults.add("a } closes no {");
    }
    String text =
        switch (letter) {
          case '-' -> "−";
          case '\'' -> "′";
          case '~' -> " ";
          default -> Character.toString(letter);
        };
    // By custom, capital Greek letters stand upright.
    boolean slanted = Character.isLetter(letter) && !(letter >= 'Α' && letter <= 'Ω');
    add((slanted ? style : style.upright()).with(text));
  }

  private void group(Span style) {
    while (at < formula.length() && formula.charAt(at) != '}') {
      item(style);
    }
    if (at++ >= formula.length()) {
      faults.add("a { is not closed");
    }
  }

  private void script(Span style, double drop, String sign) {
    // These signs are raised as they are.
    for (String raised : List.of("*", "{*}", "\\ast", "{\\ast}", "\\prime", "{\\prime}")) {
      if (drop < 0 && formula.startsWith(raised, at)) {
        at += raised.length();
        add(style.upright().with(raised.contains("prime") ? "′" : "*"));
        return;
      }
    }
    // Scripts in this field are mostly words, as in n_ef, so they stand upright.
    argument(
        new Span("", false, style.bold, style.size * SCRIPT_SIZE, style.drop + drop * style.size),
        sign);
  }

  private void argument(Span style, String of) {
    while (at < formula.length() && formula.charAt(at) == ' ') {
      at++;
    }
    if (at < formula.length()) {
      item(style);
    } else {
      faults.add(of + " lacks its argument");
    }
  }

  private void command(Span style) {
    Matcher command = COMMAND.matcher(formula).region(at, formula.length());
    command.lookingAt();
    String name = command.group(1);
    String typed = command.group();
    boolean spaced = at > 0 && formula.charAt(at - 1) == ' ';
    at = command.end();
    switch (name) {
      case "mathrm", "text", "textrm", "mathsf", "operatorname" -> argument(style.upright(), typed);
      case "mathit", "textit" ->
          argument(new Span("", true, style.bold, style.size, style.drop), typed);
      case "mathbf", "textbf", "boldsymbol" ->
          argument(new Span("", false, true, style.size, style.drop), typed);
      case "rm" -> rest(style.upright());
      case "left", "right" -> at += formula.startsWith(".", at) ? 1 : 0;
      case "sqrt" -> {
        if (formula.startsWith("[", at)) {
          faults.add("\\sqrt[...] cannot be set; write a power, such as x^{1/3}");
        }
        add(style.upright().with("√"));
        bracketed(style, typed);
      }
      case "frac", "tfrac", "dfrac" -> {
        bracketed(style, typed);
        add(style.upright().with("/"));
        bracketed(style, typed);
      }
      default -> {
        if (LatexSymbols.ACCENTS.containsKey(name)) {
          accented(style, typed, LatexSymbols.ACCENTS.get(name));
        } else {
          named(style, name, typed, spaced);
        }
      }
    }
  }

  private void named(Span style, String name, String typed, boolean spaced) {
    String text = LatexSymbols.SIGNS.get(name);
    if (text != null && text.length() == 1 && Character.isLetter(text.charAt(0))) {
      symbol(style, text.charAt(0));
    } else if (text != null || LatexSymbols.FUNCTIONS.contains(name)) {
      add(style.upright().with(text == null ? name : text));
    } else {
      faults.add(
          typed
              + " is not among the LaTeX commands that can be set"
              + Text.didYouMean(
                  typed, LatexSymbols.names().stream().map(known -> "\\" + known).toList()));
      add(style.upright().with(typed));
    }
    // A space only ends the command's name, unless there is one on both sides, as in a \le b.
    if (!spaced
        && text != null
        && NAME_END.matcher(formula).region(at, formula.length()).lookingAt()) {
      at++;
    }
  }

  /** Sets the rest of the group in another style. */
  private void rest(Span style) {
    at += formula.startsWith(" ", at) ? 1 : 0;
    while (at < formula.length() && formula.charAt(at) != '}') {
      item(style);
    }
  }

  /** Sets an argument, in brackets if it has several symbols on its own line. */
  private void bracketed(Span style, String of) {
    int first = spans.size();
    argument(style, of);
    StringBuilder line = new StringBuilder();
    spans.subList(first, spans.size()).stream()
        .filter(span -> span.drop == style.drop)
        .forEach(span -> line.append(span.text));
    if (!line.toString().matches("√?(.\\p{M}*\\*?|[\\d.]+)")) {
      spans.add(first, style.upright().with("("));
      add(style.upright().with(")"));
    }
  }

  private void accented(Span style, String of, String accent) {
    int first = spans.size();
    argument(style, of);
    for (int k = first; k < spans.size(); k++) {
      Span span = spans.get(k);
      if (span.drop == style.drop) {
        spans.set(k, span.with(Normalizer.normalize(span.text + accent, Normalizer.Form.NFC)));
      }
    }
  }

  private void add(Span span) {
    if (!span.text.isEmpty()) {
      spans.add(span);
    }
  }
}
