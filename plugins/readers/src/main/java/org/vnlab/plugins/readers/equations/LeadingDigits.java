package org.vnlab.plugins.readers.equations;

import static org.vnlab.plugins.readers.source.Lists.where;
import static org.vnlab.plugins.readers.source.Sentences.filled;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vnlab.api.Text;
import org.vnlab.plugins.readers.draft.FluxDirection;
import org.vnlab.plugins.readers.equations.WrittenEquation.WrittenTerm;
import org.vnlab.plugins.readers.source.FaultList;
import org.vnlab.plugins.readers.source.FaultList.FilePlace;
import org.vnlab.plugins.readers.source.Notes;
import org.vnlab.plugins.readers.source.Numbers;

/**
 * Decides whether the digits that start a word are a coefficient, as in 2A, or part of a name, as
 * in 3pg. Only the whole file can tell: by how it writes its other coefficients, by whether the
 * stem (pg) is a species, by whether the word is both made and used, as a species is, and by
 * whether the atoms of an equation then balance.
 */
final class LeadingDigits {
  private static final Pattern JOINED =
      Pattern.compile(
          "(\\d+(?:\\.\\d+)?e[-+]\\d+|\\d+(?:\\.\\d+|/\\d+)?|\\.\\d+)([\\p{L}$].*|[\\[(]\\p{L}\\w*[])])");
  private static final Pattern SYMBOL = Pattern.compile("\\$.*|[\\[(].*|\\p{L}\\d*[-+']*");
  private static final Pattern COMPARTMENT = Pattern.compile("(?<=.)(\\[\\w+]|_[a-z]\\d?)$");

  /** Parts of the ribosome, isotopes and singlet oxygen, which look like multiples of a symbol. */
  private static final Pattern KNOWN_NAME =
      Pattern.compile("(16|18|23|26|28|[3-8]0)S|1[234]C|1[45]N|1[78]O|3[12]P|3[45]S|1O2");

  /** So many coefficients with a space, and names with a digit, are a habit and no accident. */
  private static final int HABIT = 5;

  /** Comparing terms takes quadratic time, and a longer equation is a lump such as biomass. */
  private static final int MOST_COMPARED_TERMS = 50;

  private enum DigitsAre {
    NAME,
    COEFFICIENT,
    UNCLEAR
  }

  /** A doubtful word without its compartment, and how the file uses it. */
  private static final class JoinedWord {
    final FilePlace place;
    final String written;
    final String number;
    final String stem;
    int uses;
    boolean isMade;
    boolean isUsed;
    boolean doublesItsStem;
    boolean balancesAtoms;
    boolean repeatsItsStem;
    DigitsAre reading = DigitsAre.UNCLEAR;

    JoinedWord(WrittenEquation equation, WrittenTerm term, Matcher parts) {
      place = equation.place();
      written = term.name();
      number = parts.group(1);
      stem = parts.group(2);
    }

    boolean actsAsSpecies() {
      return isMade && isUsed;
    }

    /** No chemist calls a substance 2A or 0.5O2. */
    boolean looksMultiplied() {
      return SYMBOL.matcher(stem).matches() || !number.chars().allMatch(Character::isDigit);
    }
  }

  private final Set<String> certain = new HashSet<>();
  private final Set<String> spacedTerms = new HashSet<>();
  private final Map<String, JoinedWord> words = new LinkedHashMap<>();
  private final Map<String, Integer> wordsOfStem = new HashMap<>();

  /** Surveys the equations; {@code listed} are the species that the file names elsewhere. */
  LeadingDigits(List<WrittenEquation> equations, Set<String> listed) {
    listed.forEach(name -> certain.add(bare(name)));
    for (WrittenEquation equation : equations) {
      for (WrittenTerm term : equation.terms()) {
        if (term.hasCoefficient() || !JOINED.matcher(term.name()).matches()) {
          certain.add(bare(term.name()));
        }
        if (term.hasCoefficient()) {
          spacedTerms.add(Text.number(term.coefficient()) + bare(term.name()));
        }
      }
    }
    equations.forEach(equation -> equation.terms().forEach(term -> survey(equation, term)));
    words.values().forEach(word -> wordsOfStem.merge(word.stem, 1, Integer::sum));
    decide();
  }

  private String bare(String name) {
    Matcher compartment = COMPARTMENT.matcher(name);
    // In 2[A] the brackets are the species, if the file has it alone.
    return compartment.find() && !(name.endsWith("]") && certain.contains(compartment.group()))
        ? name.substring(0, compartment.start())
        : name;
  }

  private void survey(WrittenEquation equation, WrittenTerm term) {
    String bare = bare(term.name());
    Matcher joined = JOINED.matcher(bare);
    if (certain.contains(bare) || !joined.matches()) {
      return;
    }
    JoinedWord word = words.computeIfAbsent(bare, key -> new JoinedWord(equation, term, joined));
    boolean both = equation.direction() == FluxDirection.BOTH;
    word.uses++;
    // One reversible reaction is no sign: N2O4 <=> 2NO2.
    word.isMade |= term.isOutput() || (both && word.uses > 1);
    word.isUsed |= !term.isOutput() || (both && word.uses > 1);
    if (equation.terms().size() > MOST_COMPARED_TERMS) {
      return;
    }
    word.balancesAtoms = word.balancesAtoms || ElementBalance.holds(equation);
    for (WrittenTerm other : equation.terms()) {
      if (other.isOutput() != term.isOutput()) {
        word.doublesItsStem |= word.number.equals("2") && bare(other.name()).equals(word.stem);
      } else if (bare.equals(term.name()) && !other.name().equals(bare)) {
        Matcher parts = JOINED.matcher(other.name());
        word.repeatsItsStem |= parts.matches() && parts.group(2).equals(word.stem);
      }
    }
  }

  private void decide() {
    List<JoinedWord> multiLetter = where(words.values(), word -> !word.looksMultiplied());
    List<JoinedWord> withStem = where(multiLetter, word -> certain.contains(word.stem));
    int stemless = multiLetter.size() - withStem.size();
    boolean hasNames =
        stemless > 0 || withStem.stream().anyMatch(word -> word.actsAsSpecies() || word.uses > 1);
    boolean habitual = spacedTerms.size() >= HABIT && stemless >= HABIT;
    long stems = withStem.stream().map(word -> word.stem).distinct().count();
    boolean allAreSpecies = withStem.stream().allMatch(JoinedWord::actsAsSpecies);
    boolean joinsCoefficients =
        multiLetter.size() < words.size()
            || (spacedTerms.isEmpty() && stems > Math.max(1, stemless) && !allAreSpecies);
    for (JoinedWord word : words.values()) {
      word.reading = joinsCoefficients ? amongCoefficients(word) : alone(word, hasNames);
      word.reading = habitual ? amongNames(word) : word.reading;
      if (word.reading == DigitsAre.COEFFICIENT && mayBeNameAfterAll(word)) {
        word.reading = DigitsAre.UNCLEAR;
      } else if (word.balancesAtoms && !habitual && !word.repeatsItsStem) {
        word.reading = DigitsAre.COEFFICIENT;
      }
    }
  }

  /** Nobody writes 30 S + 50 S, least of all in a file that has no S. */
  private boolean mayBeNameAfterAll(JoinedWord word) {
    boolean isKnown = KNOWN_NAME.matcher(word.number + word.stem).matches();
    return word.repeatsItsStem
        ? isKnown || !certain.contains(word.stem)
        : isKnown && !certain.contains(word.stem) && !word.balancesAtoms;
  }

  /** In a file that keeps its coefficients apart and has many names with digits. */
  private DigitsAre amongNames(JoinedWord word) {
    if (!certain.contains(word.stem)) {
      return DigitsAre.NAME;
    }
    if (word.looksMultiplied()) {
      return DigitsAre.COEFFICIENT;
    }
    // 2ATP beside 2 ATP is more likely a missing space than a species.
    return spacedTerms.contains(word.number + word.stem) && !word.actsAsSpecies()
        ? DigitsAre.UNCLEAR
        : DigitsAre.NAME;
  }

  /** In a file that joins at least some of its coefficients to their names. */
  private DigitsAre amongCoefficients(JoinedWord word) {
    if (word.looksMultiplied()) {
      return DigitsAre.COEFFICIENT;
    }
    boolean mayBeName = word.actsAsSpecies() && !word.number.equals("2");
    return certain.contains(word.stem) && !mayBeName ? DigitsAre.COEFFICIENT : DigitsAre.UNCLEAR;
  }

  private DigitsAre alone(JoinedWord word, boolean hasNames) {
    boolean spaces = !spacedTerms.isEmpty();
    if (!certain.contains(word.stem)) {
      // Where no other word has the stem, both readings differ only in the unit of one species.
      boolean unique = wordsOfStem.getOrDefault(word.stem, 0) == 1;
      return (spaces && (unique || word.actsAsSpecies())) || (unique && word.actsAsSpecies())
          ? DigitsAre.NAME
          : DigitsAre.UNCLEAR;
    }
    if (!word.actsAsSpecies()) {
      // 2ATP beside 2 ATP, or 2foo beside 3foo where no coefficient stands apart.
      boolean isOneOfMany = !hasNames && wordsOfStem.getOrDefault(word.stem, 0) > 1;
      boolean hasCompany = spaces ? spacedTerms.contains(word.number + word.stem) : isOneOfMany;
      return word.doublesItsStem || hasCompany ? DigitsAre.COEFFICIENT : DigitsAre.UNCLEAR;
    }
    return spaces && !spacedTerms.contains(word.number + word.stem)
        ? DigitsAre.NAME
        : DigitsAre.UNCLEAR;
  }

  /** Returns the term with its coefficient, written or not. */
  WrittenTerm resolved(WrittenTerm term) {
    JoinedWord word =
        term.hasCoefficient() || words.isEmpty() ? null : words.get(bare(term.name()));
    if (word != null && word.reading == DigitsAre.COEFFICIENT) {
      String name = term.name().substring(word.number.length());
      return new WrittenTerm(term.isOutput(), Numbers.plain(word.number), name, term.doubt());
    }
    double coefficient = term.hasCoefficient() ? term.coefficient() : 1;
    return new WrittenTerm(term.isOutput(), coefficient, term.name(), term.doubt());
  }

  /** Says what was decided, and asks about the rest. */
  void report(List<String> notes, FaultList faults) {
    List<String> names = new ArrayList<>();
    List<String> besideStem = new ArrayList<>();
    List<String> multiples = new ArrayList<>();
    for (JoinedWord word : words.values()) {
      if (word.reading == DigitsAre.UNCLEAR) {
        String apart = word.number + " " + word.written.substring(word.number.length());
        String form =
            "{quoted} could be a name, or have a coefficient; write {quoted} once, or {quoted} each time";
        faults.add(word.place, filled(form, word.written, "1 " + word.written, apart));
      } else if (word.reading == DigitsAre.COEFFICIENT) {
        multiples.add(word.written);
      } else {
        (certain.contains(word.stem) ? besideStem : names).add(word.written);
      }
    }
    Notes.add(notes, "Words that start with a digit, read as names", names);
    Notes.add(
        notes, "Read as names, although each is a species without its digits too", besideStem);
    Notes.add(notes, "Words that start with a digit, read as a coefficient and a name", multiples);
  }
}
