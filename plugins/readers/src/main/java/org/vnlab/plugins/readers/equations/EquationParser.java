package org.vnlab.plugins.readers.equations;

import static org.vnlab.plugins.readers.source.Lists.where;
import static org.vnlab.plugins.readers.source.Sentences.filled;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vnlab.api.Amounts;
import org.vnlab.api.InputException;
import org.vnlab.api.Text;
import org.vnlab.plugins.readers.draft.FluxDirection;
import org.vnlab.plugins.readers.equations.WrittenEquation.TermDoubt;
import org.vnlab.plugins.readers.equations.WrittenEquation.WrittenTerm;
import org.vnlab.plugins.readers.source.Arrows;
import org.vnlab.plugins.readers.source.FaultList.FilePlace;
import org.vnlab.plugins.readers.source.Numbers;

/**
 * Splits one equation into its arrow and terms. Nothing inside brackets parts anything, so that
 * (1->3)-glucan and Ca(2+) stay whole. A refusal gives the cause alone.
 *
 * @param isCell whether the equation stands alone in a table's cell, so that its names may hold
 *     spaces, and = is an arrow
 */
record EquationParser(boolean isCell, boolean hasDecimalCommas) {
  static final String NUMBER = "[-−]?(?:\\d++(?:\\.\\d*+)?|\\.\\d++)(?:[eE][-+]?\\d++)?(?:/\\d++)?";

  private static final Pattern IS_NUMBER = Pattern.compile(NUMBER);
  private static final Pattern COEFFICIENT =
      Pattern.compile(
          "(?:\\( ?(#) ?\\)(?: ?[*×·] ?| |(?=[\\p{L}\\d]))|(#)(?: ?[*×·] ?| ))(.+)"
              .replace("#", NUMBER));
  private static final Pattern DECIMAL_COMMA = Pattern.compile("^(\\(?\\d+),(\\d+\\)? )");

  /**
   * A term with a symbol in its coefficient, as in n A and (n+1)A, or in its name, as in A(n+1).
   */
  private static final Pattern SYMBOLIC =
      Pattern.compile(
          ("(?:#(?:[-+/]\\w+)? |\\(#\\) ?(?!-)|\\((?:# ?[-+*/] ?\\w+|\\w+ ?[-+*/] ?#)\\)|\\([\\d.+*/ -]+\\) "
                  + "|(?:\\d*[a-z]\\w*|N) ?\\* ?\\w|\\w+ ?\\* ?\\d).*|.*[({]# ?[-+] ?(?:\\d+|#)[)}](?:\\[\\w+])?")
              .replace("#", "\\d*[nmkxyz]"));

  private static final Pattern EMPTY_SET =
      Pattern.compile("[0∅Øø⌀]|\\{}|\\\\(emptyset|varnothing)|(?i:emptyset|nothing|null|none)");
  private static final Pattern PREFIX =
      Pattern.compile("(\\[\\w+]) ?:|(\\[[a-z]{1,2}\\d?])(?= ?[\\p{L}\\d(][^\\[]*$)");
  private static final Pattern CHARGE = Pattern.compile("\\d*+(?:$|[+\\[_)]|\\([a-z]+\\)| \\+| $)");
  private static final Pattern EXPONENT = Pattern.compile("\\(?[\\d.]+[eE]");
  private static final Pattern SIGNED_NAME = Pattern.compile("[-+]-(?=[\\p{L}\\d])");
  private static final Pattern SPACES = Pattern.compile("\\s{2,}");
  private static final Pattern LOOSE_COMPARTMENT = Pattern.compile(" (\\[\\w{1,3}])$");
  private static final Pattern LOOSE_STATE = Pattern.compile(" (\\((?:[gls]|aq)\\))$");
  private static final Pattern REMARK =
      Pattern.compile(".*\\((?:\\+ ?[A-Z]\\w*|(?i:(?:ir)?reversible))\\)");
  private static final Pattern ON_ARROW = Pattern.compile("\\[[^]]+] ?[\\p{L}\\d].*");
  private static final Map<String, String> FRACTIONS =
      Map.of("½", "1/2", "⅓", "1/3", "⅔", "2/3", "¼", "1/4", "¾", "3/4");
  private static final Pattern EQUALS = Pattern.compile("(?<= |^)=(?= |$)");
  private static final Pattern LETTER =
      Pattern.compile("[\\p{L}\\p{So}*]|\\d[-_:.]+\\d.*[-_:.]\\d");

  /** Returns how deep in brackets each character is. A bracket that is never closed counts not. */
  static int[] depths(String text) {
    int[] depths = new int[text.length() + 1];
    int[] open = new int[text.length()];
    int count = 0;
    for (int k = 0; k < text.length(); k++) {
      if ("([{".indexOf(text.charAt(k)) >= 0) {
        open[count++] = k;
      } else if (")]}".indexOf(text.charAt(k)) >= 0 && count > 0) {
        depths[open[--count] + 1]++;
        depths[k]--;
      }
    }
    for (int k = 1; k < depths.length; k++) {
      depths[k] += depths[k - 1];
    }
    return depths;
  }

  /** Returns the arrows outside brackets; of several, those that stand between spaces. */
  List<MatchResult> arrows(String text) {
    int[] depths = depths(text);
    List<MatchResult> arrows =
        where(Arrows.ARROW.matcher(text).results().toList(), arrow -> depths[arrow.start()] == 0);
    if (!isCell || arrows.size() == 1) {
      return arrows;
    }
    return arrows.isEmpty()
        ? EQUALS.matcher(text).results().toList()
        : where(arrows, one -> (" " + text + " ").startsWith(" " + one.group() + " ", one.start()));
  }

  WrittenEquation parse(FilePlace place, String written) {
    String text = SPACES.matcher(written.strip()).replaceAll(" ");
    Matcher prefix = PREFIX.matcher(text);
    String compartment = "";
    if (prefix.lookingAt()) {
      compartment = prefix.group(1) == null ? prefix.group(2) : prefix.group(1);
      text = text.substring(prefix.end());
    }
    List<MatchResult> arrows = arrows(text);
    if (arrows.size() != 1) {
      String form = "expected one reaction with one arrow, such as {}2 A + B -> C, got {quoted}";
      throw new InputException(filled(form, isCell ? "" : "r1: ", written));
    }
    MatchResult arrow = arrows.get(0);
    String sign = arrow.group();
    boolean forward =
        sign.equals("=") || ">→⟶⇒⟹➔↔⟷⇌⇋⇄⇆⇔⟺".indexOf(sign.charAt(sign.length() - 1)) >= 0;
    boolean backward = sign.equals("=") || "<←⟵⇐↔⟷⇌⇋⇄⇆⇔⟺".indexOf(sign.charAt(0)) >= 0;
    String left = text.substring(0, arrow.start());
    if (left.endsWith(" ") && ON_ARROW.matcher(text).region(arrow.end(), text.length()).matches()) {
      throw new InputException(
          "the arrow has a label in brackets; leave a rate out, and write a catalyst on both sides");
    }
    List<WrittenTerm> terms = new ArrayList<>();
    side(left.strip(), false, sign.startsWith("--") && !left.endsWith(" "), terms);
    side(text.substring(arrow.end()).strip(), true, false, terms);
    FluxDirection direction = FluxDirection.ofBounds(backward ? -1 : 0, forward ? 1 : 0);
    return new WrittenEquation(place, sign, direction, compartment, terms);
  }

  private void side(String side, boolean isOutput, boolean touchesDashes, List<WrittenTerm> terms) {
    if (side.isEmpty()) {
      return;
    }
    int[] depths = depths(side);
    boolean hasSpacedPlus = side.contains(" + ");
    TermDoubt doubt = TermDoubt.NONE;
    int start = 0;
    for (int k = side.indexOf('+'); k >= 0; k = side.indexOf('+', k + 1)) {
      boolean afterSpace = k == 0 || side.charAt(k - 1) == ' ';
      // MetaCyc spells (+)-borneol and (-)-borneol as +-BORNEOL and --BORNEOL.
      boolean startsName =
          SIGNED_NAME.matcher(side).region(k, side.length()).lookingAt()
              && side.substring(start, k).matches("[\\d.() ]*");
      if (depths[k] > 0 || startsName || (!afterSpace && isPartOfTerm(side, start, k))) {
        continue;
      }
      boolean beforeSpace = side.startsWith(" ", k + 1);
      doubt = !afterSpace && beforeSpace ? TermDoubt.BEFORE_LOOSE_PLUS : doubt;
      term(side.substring(start, k).strip(), isOutput, doubt, terms);
      boolean isTight = hasSpacedPlus && !afterSpace && !beforeSpace;
      doubt = isTight ? TermDoubt.AFTER_TIGHT_PLUS : TermDoubt.NONE;
      start = k + 1;
    }
    doubt = touchesDashes ? TermDoubt.BEFORE_DASHES : doubt;
    term(side.substring(start).strip(), isOutput, doubt, terms);
  }

  /** Returns whether a plus is a charge, as in NAD+, Fe+3 and H+[c], or the sign of an exponent. */
  private static boolean isPartOfTerm(String side, int start, int plus) {
    return CHARGE.matcher(side).region(plus + 1, side.length()).lookingAt()
        || side.startsWith("-", plus + 1)
        || side.startsWith(" [", plus + 1)
        || (EXPONENT.matcher(side.substring(start, plus).strip()).matches()
            && Character.isDigit(side.charAt(plus + 1)));
  }

  private void term(String written, boolean isOutput, TermDoubt doubt, List<WrittenTerm> terms) {
    if (EMPTY_SET.matcher(written).matches()) {
      return;
    }
    String text = hasDecimalCommas ? DECIMAL_COMMA.matcher(written).replaceFirst("$1.$2") : written;
    String fraction = text.length() > 1 ? FRACTIONS.get(text.substring(0, 1)) : null;
    text = fraction == null ? text : fraction + " " + text.substring(1).strip();
    Matcher parts = COEFFICIENT.matcher(text);
    double coefficient = Double.NaN;
    String name = text;
    if (parts.matches()) {
      String number = parts.group(1) == null ? parts.group(2) : parts.group(1);
      coefficient = Numbers.plain(number);
      name = parts.group(3);
      if (!Amounts.isLegal(Math.abs(coefficient))) {
        String form = "the amount of {quoted} is {quoted}; expected {}";
        throw new InputException(filled(form, name, number, Numbers.LEGAL_SIZE));
      }
    }
    name = isCell && name.endsWith("]") ? LOOSE_COMPARTMENT.matcher(name).replaceFirst("$1") : name;
    name = name.endsWith(")") ? LOOSE_STATE.matcher(name).replaceFirst("$1") : name;
    String wrong = whyNoName(name, parts.matches());
    if (!wrong.isEmpty()) {
      throw new InputException(
          "expected a species with an optional coefficient, such as 2 A, got "
              + (written.isEmpty() ? "nothing beside a +" : Text.quoted(written) + "; " + wrong));
    }
    if (!EMPTY_SET.matcher(name).matches()) {
      boolean afterDot = text.endsWith("·" + name);
      terms.add(
          new WrittenTerm(isOutput, coefficient, name, afterDot ? TermDoubt.AFTER_DOT : doubt));
    }
  }

  private String whyNoName(String name, boolean afterCoefficient) {
    if (!name.isEmpty()
        && Character.isLetter(name.charAt(0))
        && name.chars().allMatch(c -> c == '_' || Character.isLetterOrDigit(c))) {
      return "";
    }
    if (DECIMAL_COMMA.matcher(name + " ").find()) {
      return isCell ? "write a decimal point, or set --decimal comma" : "write a decimal point";
    }
    if (SYMBOLIC.matcher(name).matches()) {
      return "a coefficient must be a number, so put in the value of each symbol";
    }
    if (REMARK.matcher(name).matches()) {
      return "leave out a third body or a remark in brackets; a reversible reaction has the arrow <=>";
    }
    if (name.matches("\\d+[½⅓⅔¼¾].*")) {
      return "write the coefficient as one fraction";
    }
    if (IS_NUMBER.matcher(name).matches() || !LETTER.matcher(name).find()) {
      return "a name has a letter";
    }
    if (afterCoefficient && COEFFICIENT.matcher(name).matches()) {
      return "it has two coefficients";
    }
    if (!isBalanced(name)) {
      return "its brackets do not match";
    }
    if (name.contains(" + ") || name.matches("\\d*\\(\\w+\\+\\p{L}\\w*\\)")) {
      return "write the terms in brackets out";
    }
    if (SIGNED_NAME
            .matcher(name)
            .replaceFirst("")
            .matches("[-−,;:=/].*|\\* .*|.*[,;:=]|.* [-−=] .*")
        || (isCell && name.matches(".*(: |; ).*"))) {
      return "a name has no loose punctuation";
    }
    if (!isCell && name.contains(" ")) {
      return name.matches("\\S+ [\\[{].*")
          ? "a compartment touches its name, as in a[c], and a catalyst, which CatReNet puts in brackets, goes on both sides"
          : "a name has no spaces, unless it is in a table under the header equation";
    }
    int[] depths = depths(name);
    for (int k = 0; k < name.length(); k++) {
      if (depths[k] == 0 && "<>".indexOf(name.charAt(k)) >= 0 && !isCell) {
        return "a name has no < or >";
      }
    }
    return "";
  }

  private static boolean isBalanced(String name) {
    return name.chars().filter(c -> "([{".indexOf(c) >= 0).count()
        == name.chars().filter(c -> ")]}".indexOf(c) >= 0).count();
  }
}
