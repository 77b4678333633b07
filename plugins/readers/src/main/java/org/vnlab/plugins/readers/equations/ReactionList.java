package org.vnlab.plugins.readers.equations;

import static org.vnlab.plugins.readers.source.Sentences.filled;

import java.io.BufferedReader;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vnlab.api.InputException;
import org.vnlab.api.Network;
import org.vnlab.plugins.readers.draft.NetworkDraft;
import org.vnlab.plugins.readers.source.Arrows;
import org.vnlab.plugins.readers.source.FaultList.FilePlace;
import org.vnlab.plugins.readers.source.SourceFile;

/** The lines of a reaction list, each an equation that may follow a name and a colon. */
final class ReactionList {
  private static final Pattern ANTIMONY =
      Pattern.compile(
          "(?:model|module|function) +\\*?\\w+ *(?:\\(.*)?|(?:const |var )?(?:species|compartment) +\\$?\\w.*|\\w+ *(?::= *\\S.*|= *[-\\d.][-\\d.eE+]*(?: *;.*)?)");
  private static final Pattern CATRENET = Pattern.compile("(?i)(food|foodset|food_set|F) *:.*");
  private static final Pattern COMPARTMENT_AFTER_NAME = Pattern.compile("(.*?)(?:^| )(\\[\\w+])");
  private static final Pattern WORD = Pattern.compile("[^\\s+]+");

  /** A line; {@code left} is what stands before its arrow. */
  private record ListLine(FilePlace place, String text, String left) {}

  private final SourceFile file;
  private final NetworkDraft draft;
  private final EquationParser parser = new EquationParser(false, false);
  private final List<ListLine> lines = new ArrayList<>();

  /** How often each word stands in the file, and each start of a word up to its colon. */
  private final Map<String, Integer> words = new HashMap<>();

  private int colons;
  private int linesLedByColon;

  private ReactionList(SourceFile file) {
    this.file = file;
    draft = new NetworkDraft(file.name());
  }

  static Network read(SourceFile file) throws IOException {
    ReactionList list = new ReactionList(file);
    List<FilePlace> places = new ArrayList<>();
    List<String> contents = new ArrayList<>();
    try (BufferedReader text = new BufferedReader(file.textInLines())) {
      int number = 1;
      for (String line = text.readLine(); line != null; line = text.readLine(), number++) {
        String content = Arrows.content(Normalizer.normalize(line, Normalizer.Form.NFC));
        content = content.replaceFirst(";$", "").strip();
        if (!content.isEmpty()) {
          places.add(FilePlace.of(file.name(), number));
          contents.add(content);
        }
      }
    }
    if (LineNumbers.areUnclear(contents)) {
      throw file.fault(
          "the lines start with 1, 2, 3, which could be their numbers, or coefficients;"
              + " put a colon after each number, or a name and a colon before a coefficient");
    }
    List<String> named = LineNumbers.asNames(contents);
    for (int k = 0; k < named.size(); k++) {
      list.add(places.get(k), named.get(k));
    }
    return list.network();
  }

  private void add(FilePlace place, String text) {
    List<MatchResult> arrows = parser.arrows(text);
    refuseOtherLanguages(place, text, arrows);
    int arrow = arrows.isEmpty() ? 0 : arrows.get(0).start();
    lines.add(new ListLine(place, text, text.substring(0, arrow)));
    Matcher word = WORD.matcher(Arrows.ARROW.matcher(text).replaceAll(" "));
    while (word.find()) {
      words.merge(word.group(), 1, Integer::sum);
      int colon = word.group().indexOf(':');
      if (colon >= 0) {
        colons++;
        linesLedByColon += word.start() == 0 ? 1 : 0;
      }
      if (colon > 0 && colon < word.group().length() - 1) {
        words.merge(word.group().substring(0, colon + 1), 1, Integer::sum);
      }
    }
  }

  private void refuseOtherLanguages(FilePlace place, String text, List<MatchResult> arrows) {
    if ((arrows.isEmpty() && CATRENET.matcher(text).matches())
        || (file.name().endsWith(".crs") && text.contains("["))) {
      String advice =
          "Write each catalyst on both sides of its reaction, and give the food with --medium";
      throw new InputException(place + ": this is CatReNet, which vnlab does not read. " + advice);
    }
    boolean hasRate = arrows.size() == 1 && text.indexOf(';', arrows.get(0).end()) >= 0;
    // There -> is reversible, so only a list whose arrows are all => means the same in both.
    boolean marked =
        file.name().matches("(?i).*\\.ant(imony)?(\\.\\w+)?")
            || text.matches("(.*[\\s+>:])?\\$\\p{L}.*");
    if (hasRate
        || (arrows.isEmpty() && ANTIMONY.matcher(text).matches())
        || (marked && arrows.stream().anyMatch(arrow -> arrow.group().equals("->")))) {
      throw new InputException(
          place
              + ": this looks like Antimony, in which -> is reversible. Convert the model to SBML, as tellurium.antimonyToSBML does;"
              + " or leave only the reactions, without rates, with => and <=> as arrows");
    }
  }

  private Network network() {
    EquationSet equations = new EquationSet(draft);
    for (int k = 0; k < lines.size(); k++) {
      ListLine line = lines.get(k);
      try {
        int colon = endOfName(line);
        String name = colon > 0 ? line.text.substring(0, colon).strip() : "";
        String equation = line.text.substring(colon + 1);
        Matcher compartment = COMPARTMENT_AFTER_NAME.matcher(name);
        if (compartment.matches()) {
          name = compartment.group(1).strip();
          equation = compartment.group(2) + ":" + equation;
        }
        WrittenEquation parsed = parser.parse(line.place, equation);
        name = name.isEmpty() ? "R" + (k + 1) : name;
        equations.add(parsed, draft.reaction(line.place, name, parsed.direction()));
      } catch (InputException cause) {
        draft.faults().add(line.place, String.valueOf(cause.getMessage()));
      }
    }
    equations.resolve(Set.of(), name -> name);
    return draft.build();
  }

  /** Returns where the colon after the reaction's name is, or -1: a species may have one too. */
  private int endOfName(ListLine line) {
    String left = line.left;
    int[] depths = EquationParser.depths(left);
    int first = -1;
    for (int k = left.indexOf(':'); k >= 0; k = left.indexOf(':', k + 1)) {
      if (depths[k] == 0) {
        boolean endsWord = k + 1 == left.length() || left.charAt(k + 1) == ' ';
        if (k == 0 || endsWord || " ]".indexOf(left.charAt(k - 1)) >= 0) {
          // A compartment's colon comes second: r1:[c] : a -> b.
          return first >= 0 && left.startsWith("[", first + 1) ? first : k;
        }
        first = first < 0 ? k : first;
      }
    }
    return first >= 0 && isNameBefore(left, first) ? first : -1;
  }

  /** Decides between r1:A and CHEBI:15377, whose colons have no space. */
  private boolean isNameBefore(String left, int colon) {
    String before = left.substring(0, colon);
    if (before.contains("+") || before.matches(EquationParser.NUMBER + "[ *].*")) {
      return false;
    }
    Matcher next = WORD.matcher(left).region(colon + 1, left.length());
    String after = next.lookingAt() ? next.group() : "";
    if (before.contains(" ")
        || left.substring(colon + 1).matches("\\(?" + EquationParser.NUMBER + "\\)?[ *]+[^+ ].*")) {
      return true;
    }
    if (words.getOrDefault(before + ":" + after, 0) > 1
        || words.containsKey(before)
        || after.matches("[\\d.]+(\\[\\w+])?")) {
      return false;
    }
    boolean isUnique = words.getOrDefault(before + ":", 0) == 1;
    if (!isUnique && !words.containsKey(after)) {
      return false;
    }
    if (isUnique
        && ((colons == lines.size() && linesLedByColon == colons) || words.containsKey(after))) {
      return true;
    }
    String form =
        "{quoted} could be a species, or a reaction's name and a species; write {quoted} or {quoted}";
    String whole = before + ":" + after;
    throw new InputException(filled(form, whole, before + ": " + after, "1 " + whole));
  }
}
