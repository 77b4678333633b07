package org.vnlab.plugins.readers;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.vnlab.api.InputException;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkFile;
import org.vnlab.api.NetworkReader;
import org.vnlab.api.Plugin;
import org.vnlab.api.Text;

/** Reads reactions typed by hand, one to a line. */
@Plugin(
    id = "reaction-list",
    doc =
        "One reaction on each line, such as r1: 2 A + B -> C; <=> is reversible, and # starts a comment.")
public final class ReactionListReader implements NetworkReader {
  private static final Pattern ARROW =
      Pattern.compile("<[-=]{1,3}>|[-=–—]{1,3}>|<[-=]{1,3}|[→⟶⇒←⟵↔⇌⇄⇔]");
  private static final Pattern COMMENT = Pattern.compile("(^|\\s)(#|//).*");

  /** A plus that ends a name, as in NAD+, is a charge. */
  private static final Pattern PLUS = Pattern.compile("\\s\\+|\\+(?=[\\p{L}\\p{N}])");

  private static final String NUMBER =
      "[-−]?(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:[eE][-+]?\\d+)?(?:/\\d+)?";
  private static final Pattern TERM =
      Pattern.compile("(?:\\(?(" + NUMBER + ")\\)?(?:\\s*[*×]\\s*|\\s+))?([^\\s<>]+)");
  private static final Pattern JOINED = Pattern.compile("(\\d+(?:\\.\\d+)?)(\\p{L}.*)");

  /** A term; its coefficient is NaN where none is written. */
  private record Term(boolean isOutput, double coefficient, String name) {}

  private record Line(String place, String name, Sketch.Direction direction, List<Term> terms) {}

  @Override
  public boolean recognises(NetworkFile file) {
    return !Tokens.isJson(file)
        && !NativeReader.looksLikeYaml(file)
        && !Pattern.compile("\\s*<[?!\\w]").matcher(file.head()).lookingAt()
        && file.head().lines().anyMatch(line -> ARROW.matcher(content(line)).find());
  }

  private static String content(String line) {
    return COMMENT
        .matcher(line.replaceAll("[\\h\\x1A\\uFEFF\\u200B]", " "))
        .replaceFirst("")
        .strip()
        .replaceFirst("\\s*;$", "");
  }

  @Override
  public Network read(NetworkFile file) throws IOException {
    List<Line> lines = new ArrayList<>();
    try (BufferedReader text = new BufferedReader(file.text())) {
      int number = 1;
      for (String line = text.readLine(); line != null; line = text.readLine(), number++) {
        if (!content(line).isEmpty()) {
          lines.add(parse(file.name() + ":" + number, content(line), "R" + (lines.size() + 1)));
        }
      }
    }
    Set<String> certain =
        lines.stream()
            .flatMap(line -> line.terms().stream())
            .filter(
                term -> !Double.isNaN(term.coefficient()) || !JOINED.matcher(term.name()).matches())
            .map(Term::name)
            .collect(Collectors.toSet());
    Sketch sketch = new Sketch();
    for (Line line : lines) {
      Sketch.Reaction reaction = sketch.reaction(line.place(), line.name(), line.direction());
      for (Term written : line.terms()) {
        Term term = resolved(written, certain, line.place());
        sketch.species(term.name(), false);
        reaction.add(term.isOutput(), term.name(), term.coefficient());
      }
    }
    return sketch.build(file.name());
  }

  /** 2A is two of A, but 3PG is a name; only the rest of the file can tell. */
  private static Term resolved(Term term, Set<String> certain, String place) {
    Matcher joined = JOINED.matcher(term.name());
    if (certain.contains(term.name()) || !joined.matches()) {
      return Double.isNaN(term.coefficient()) ? new Term(term.isOutput(), 1, term.name()) : term;
    }
    if (!certain.contains(joined.group(2))) {
      throw new InputException(
          place
              + ": "
              + Text.quoted(term.name())
              + " could be a name, or have a coefficient; write "
              + Text.quoted("1 " + term.name())
              + " or "
              + Text.quoted(joined.group(1) + " " + joined.group(2)));
    }
    return new Term(term.isOutput(), Numbers.plain(joined.group(1)), joined.group(2));
  }

  private static Line parse(String place, String line, String unnamed) {
    List<MatchResult> arrows = ARROW.matcher(line).results().toList();
    if (arrows.size() != 1) {
      throw new InputException(
          place
              + ": expected one reaction with one arrow, such as r1: 2 A + B -> C, got "
              + Text.quoted(line));
    }
    MatchResult arrow = arrows.get(0);
    boolean forward = arrow.group().matches(".*[>→⟶⇒↔⇌⇄⇔]");
    boolean backward = arrow.group().matches("[<←⟵↔⇌⇄⇔].*");
    String left = line.substring(0, arrow.start());
    int colon = left.indexOf(':');
    List<Term> terms = new ArrayList<>(side(place, left.substring(colon + 1), false));
    terms.addAll(side(place, line.substring(arrow.end()), true));
    return new Line(
        place,
        colon > 0 ? left.substring(0, colon).strip() : unnamed,
        Sketch.Direction.ofBounds(backward ? -1 : 0, forward ? 1 : 0),
        terms);
  }

  private static List<Term> side(String place, String side, boolean isOutput) {
    List<Term> terms = new ArrayList<>();
    if (side.strip().matches("[0∅]?")) {
      return terms;
    }
    // The plus of an exponent parts nothing.
    for (String part :
        PLUS.split(side.replaceAll("(?<![\\p{L}\\d_])([\\d.]+[eE])\\+(?=\\d)", "$1"), -1)) {
      Matcher term = TERM.matcher(part.strip());
      if (!term.matches() || term.group(2).matches(NUMBER + "|\\d+,\\d.*")) {
        throw new InputException(
            place
                + ": expected a species with an optional coefficient, such as 2 A, got "
                + (part.isBlank()
                    ? "nothing beside a +"
                    : Text.quoted(part.strip())
                        + (part.matches("\\s*\\d+,\\d.*")
                            ? "; write a decimal point"
                            : "; a name has no spaces")));
      }
      terms.add(
          new Term(
              isOutput,
              term.group(1) == null ? Double.NaN : Numbers.plain(term.group(1)),
              term.group(2)));
    }
    return terms;
  }
}
