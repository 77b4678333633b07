package org.vnlab.plugins.readers.equations;

import static org.vnlab.plugins.readers.source.Lists.count;
import static org.vnlab.plugins.readers.source.Lists.each;
import static org.vnlab.plugins.readers.source.Sentences.filled;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.vnlab.api.Text;
import org.vnlab.plugins.readers.draft.DraftReaction;
import org.vnlab.plugins.readers.draft.DraftSpecies;
import org.vnlab.plugins.readers.draft.NetworkDraft;
import org.vnlab.plugins.readers.equations.WrittenEquation.WrittenTerm;
import org.vnlab.plugins.readers.source.Notes;
import org.vnlab.plugins.readers.source.Numbers;

/** The equations of one file, whose terms become species once all of them are known. */
final class EquationSet {
  private static final Pattern BRACKETED_END = Pattern.compile(".+(\\[\\w+])");

  /** A species with a symbolic coefficient, or with what ends a sentence or starts a comment. */
  private static final Pattern DECORATED =
      Pattern.compile("\\d*n(\\p{Lu}.*)|\\((\\w+)\\)|(.+)\\.|(.+?)#.*");

  private static final Set<String> LIKE_EMPTY_SET = Set.of("*", "φ", "ϕ", "Φ", "\\phi", "nil");

  private final NetworkDraft draft;
  private final List<WrittenEquation> equations = new ArrayList<>();
  private final List<DraftReaction> reactions = new ArrayList<>();
  private final Map<String, Integer> uses = new HashMap<>();

  /** The names that are species beyond doubt, as one is that has the coefficient 1. */
  private final Set<String> confirmed = new HashSet<>();

  private final Set<String> inputs = new HashSet<>();
  private final Set<String> compartments = new HashSet<>();

  EquationSet(NetworkDraft draft) {
    this.draft = draft;
  }

  void add(WrittenEquation equation, DraftReaction reaction) {
    equations.add(equation);
    reactions.add(reaction);
  }

  /**
   * Gives each reaction its terms.
   *
   * @param listed the species that the file lists apart from its equations
   * @param id gives the network's name for a name in an equation
   */
  void resolve(Set<String> listed, UnaryOperator<String> id) {
    LeadingDigits digits = new LeadingDigits(equations, listed);
    digits.report(draft.notes(), draft.faults());
    List<List<WrittenTerm>> resolved = each(equations, one -> each(one.terms(), digits::resolved));
    resolved.forEach(terms -> terms.forEach(term -> uses.merge(term.name(), 1, Integer::sum)));
    confirmed.addAll(listed);
    equations.forEach(this::survey);
    Set<String> runTogether = new LinkedHashSet<>();
    for (int i = 0; i < equations.size(); i++) {
      WrittenEquation equation = equations.get(i);
      for (WrittenTerm term : resolved.get(i)) {
        String doubt = listed.contains(term.name()) ? "" : doubtAbout(term);
        if (!doubt.isEmpty()) {
          draft.faults().add(equation.place(), doubt);
        }
        if (!listed.contains(term.name()) && isRunTogether(term.name(), " ")) {
          runTogether.add(term.name());
        }
        // Antimony and Jarnac mark a boundary species with a dollar.
        boolean isBoundary = term.name().startsWith("$");
        String name = term.name().substring(isBoundary ? 1 : 0);
        boolean needsCompartment = !equation.compartment().isEmpty() && !hasCompartment(name);
        name = id.apply(needsCompartment ? name + equation.compartment() : name);
        DraftSpecies species = draft.species(name);
        if (isBoundary) {
          species.boundary(true);
        }
        reactions.get(i).add(term.isOutput(), name, term.coefficient());
      }
    }
    String warning = "read as one name, but each word is a species, so a + may be missing";
    Notes.add(draft.notes(), Notes.WARNING + warning, runTogether);
  }

  private void survey(WrittenEquation equation) {
    compartments.add(equation.compartment());
    for (WrittenTerm term : equation.terms()) {
      boolean hasCompany =
          LIKE_EMPTY_SET.contains(term.name())
              && count(equation.terms(), other -> other.isOutput() == term.isOutput()) > 1;
      if (term.coefficient() == 1 || hasCompany) {
        confirmed.add(term.name());
      }
      if (!term.isOutput()) {
        inputs.add(term.name());
      }
      if (equation.compartment().isEmpty()) {
        compartments.add(bracketedEnd(term.name()));
      }
    }
  }

  private static String bracketedEnd(String name) {
    Matcher end = BRACKETED_END.matcher(name);
    return name.endsWith("]") && end.matches() ? end.group(1) : "";
  }

  /** The brackets of h[e] are a compartment, and those of acetyl-[acp] are not. */
  private boolean hasCompartment(String name) {
    String end = bracketedEnd(name);
    return !end.isEmpty() && (end.length() <= "[c0]".length() || compartments.contains(end));
  }

  /** Returns what a name may be in truth, if it is another species with something added. */
  private Optional<String> lookalike(String name) {
    if (LIKE_EMPTY_SET.contains(name)) {
      return Optional.of("the empty set, which is written 0");
    }
    Matcher decorated = DECORATED.matcher(name);
    if (!decorated.matches()) {
      return Optional.empty();
    }
    if (decorated.group(1) != null) {
      return Optional.of(decorated.group(1))
          .filter(uses::containsKey)
          .map(one -> filled("{quoted} with a symbolic coefficient, which must be a number", one));
    }
    // A radical such as OH. is used somewhere; the end of a line never is.
    return Stream.of(decorated.group(2), decorated.group(3), decorated.group(4))
        .filter(species -> uses.containsKey(species) && !inputs.contains(name))
        .map(species -> Text.quoted(species) + " with punctuation, which must go")
        .findFirst();
  }

  private String doubtAbout(WrittenTerm term) {
    String name = term.name();
    Optional<String> lookalike = confirmed.contains(name) ? Optional.empty() : lookalike(name);
    if (lookalike.isPresent()) {
      String form = "{quoted} could be {}; if it is a species, write {quoted} once";
      return filled(form, name, lookalike.get(), "1 " + name);
    }
    boolean isAlone = uses.getOrDefault(name, 0) == 1;
    if (isAlone && name.contains(",") && isRunTogether(name, ",")) {
      return Text.quoted(name)
          + " could be a name, or have a comma in place of a + or between columns; a table needs a header, such as id,equation";
    }
    boolean isDoubtful =
        switch (term.doubt()) {
          case NONE -> false;
          case AFTER_TIGHT_PLUS -> isAlone;
          case BEFORE_LOOSE_PLUS -> isAlone || uses.containsKey(name + "+");
          case AFTER_DOT -> uses.containsKey("·" + name);
          case BEFORE_DASHES -> uses.containsKey(name + "-");
        };
    return isDoubtful ? filled(term.doubt().question, name) : "";
  }

  /** Returns whether a name falls apart into species and numbers; with commas, an id may lead. */
  private boolean isRunTogether(String name, String joint) {
    if (!name.contains(joint)) {
      return false;
    }
    List<String> parts = Arrays.asList(name.split(joint, -1));
    boolean ledById = joint.equals(",") && parts.get(0).matches("[A-Za-z_]+\\d+");
    int known = count(parts, uses::containsKey);
    int numbers =
        count(parts, part -> !uses.containsKey(part) && !Double.isNaN(Numbers.plain(part)));
    return ledById || (known > 0 && known + numbers == parts.size());
  }
}
