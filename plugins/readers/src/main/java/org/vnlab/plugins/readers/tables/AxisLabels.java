package org.vnlab.plugins.readers.tables;

import static org.vnlab.plugins.readers.source.Lists.each;
import static org.vnlab.plugins.readers.source.Lists.range;
import static org.vnlab.plugins.readers.source.Lists.where;
import static org.vnlab.plugins.readers.source.Sentences.filled;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.vnlab.api.InputException;
import org.vnlab.plugins.readers.source.FileOptions;
import org.vnlab.plugins.readers.source.FileOptions.MatchBy;
import org.vnlab.plugins.readers.source.Notes;

/** The chosen species or reactions of one table: their names, and how they pair with others. */
final class AxisLabels {
  /**
   * Two axes as one.
   *
   * @param names those of the first axis, then any that only the second has
   * @param places of each of the second axis among the names
   */
  record PairedAxes(List<String> names, List<String> descriptions, List<Integer> places) {}

  final LabelledTable table;
  final List<TableLine> lines;
  final String what;
  final boolean inRows;
  final int size;
  final int levels;
  final List<String> names;

  /** The ways to call them all apart: each level that does so alone, then all levels joined. */
  final List<List<String>> namings = new ArrayList<>();

  AxisLabels(LabelledTable table, List<TableLine> lines, String what, boolean inRows) {
    this.table = table;
    this.lines = lines;
    this.what = what;
    this.inRows = inRows;
    size = lines.size();
    levels = lines.get(0).levels.size();
    for (int level : range(0, levels)) {
      namings.add(each(lines, line -> line.levels.get(level)));
    }
    namings.removeIf(labels -> labels.contains("") || new HashSet<>(labels).size() < size);
    String prefix = what.equals("species") ? "S" : "R";
    namings.add(each(lines, line -> levels > 0 ? line.joined : prefix + (line.ordinal + 1)));
    names = namings.get(0);
  }

  /** Returns the share of negative amounts among those that are not zero. */
  double shareOfNegatives() {
    double all = lines.stream().mapToLong(line -> line.size).sum();
    return lines.stream().mapToLong(TableLine::negatives).sum() / Math.max(1, all);
  }

  /** Returns this axis by itself. Names that stand beside codes are its descriptions. */
  PairedAxes alone() {
    List<String> words = namings.size() > 2 ? namings.get(1) : each(lines, line -> "");
    return new PairedAxes(names, words, range(0, size));
  }

  /** Returns such as "15 species in rows, from 'Farms' to 'Government'". */
  String summary() {
    String noun = size == 1 && what.equals("reactions") ? "reaction" : what;
    String ends = levels > 0 ? ", from {quoted} to {quoted}" : " without labels, from {} to {}";
    return filled("{} {} in {}", size, noun, inRows ? "rows" : "columns")
        + filled(ends, lines.get(0).name(), lines.get(size - 1).name());
  }

  /** Pairs these with those of another table or axis; {@code block} is the flag to suggest. */
  PairedAxes pairWith(AxisLabels other, FileOptions options, String block, List<String> notes) {
    List<String> own = names;
    List<String> theirs = other.names;
    boolean bothLabelled = levels > 0 && other.levels > 0;
    // All levels together are the surest, and the last one is nearest to the amounts.
    for (int k = namings.size() - 1; k >= 0 && bothLabelled; k--) {
      List<String> naming = namings.get(k);
      for (List<String> same :
          where(other.namings, one -> one.size() == size && lacking(one, naming).isEmpty())) {
        if (!arePlacesOnly(naming, other, same)) {
          return united(naming, same);
        }
        own = beside(naming);
        theirs = other.beside(same);
      }
    }
    List<String> onlyHere = lacking(own, theirs);
    List<String> onlyThere = lacking(theirs, own);
    List<String> unpaired = Stream.concat(onlyHere.stream(), onlyThere.stream()).toList();
    boolean mayLack =
        (onlyHere.isEmpty() || other.table.isLong()) && (onlyThere.isEmpty() || table.isLong());
    List<String> accounts = where(unpaired, Captions.ACCOUNT.asMatchPredicate());
    if (mayLack && !accounts.isEmpty() && !options.keepTotals().orElse(false)) {
      String form =
          "final uses, imports or value added are among the {}. Leave out all such, as with {--drop}; or set --keep-totals";
      throw other.table.fault(form, what, accounts);
    }
    if (bothLabelled && mayLack && onlyHere.size() < size) {
      Notes.add(notes, "The " + what + " that only one table has, 0 in the other", unpaired);
      return united(own, theirs);
    }
    // A long table has its labels in the order in which they happen to appear.
    boolean hasOrder = !table.isLong() && !other.table.isLong();
    boolean byPosition = !bothLabelled || options.match().orElse(null) == MatchBy.POSITION;
    if (hasOrder && size == other.size && byPosition) {
      if (levels + other.levels > 0) {
        String why = bothLabelled ? "their labels differ" : "only one table has labels for them";
        notes.add(filled("The {} are paired by position, since {}.", what, why));
      }
      return (levels > 0 || other.levels == 0 ? this : other).alone();
    }
    if (!bothLabelled) {
      String form =
          "it has {} {}, but {} has {}. Take the first of each with {}; or say how the tables lie, with --labels, --outputs-species-in or --inputs-species-in";
      throw table.fault(form, size, what, other.table.name(), other.size, block);
    }
    String advice = filled("Spell them alike, or leave them out with {--drop}", unpaired);
    if (hasOrder && keepTheirPlaces(own, theirs)) {
      advice =
          size == other.size
              ? "If they are in the same order, set --match position"
              : "Take the first of each with " + block;
    }
    String form = "the labels of the {} do not match.{}{} {}";
    throw new InputException(filled(form, what, only(onlyHere), other.only(onlyThere), advice));
  }

  /**
   * Returns whether labels that two tables share cannot pair them, since the names beside them
   * differ. A running index never can, nor codes under which one name has changed its place.
   */
  private boolean arePlacesOnly(List<String> own, AxisLabels other, List<String> theirs) {
    if (levels < 2 || other.levels < 2 || !own.stream().allMatch(c -> c.matches("\\S*\\d\\S*"))) {
      return false;
    }
    Map<String, String> codes = new HashMap<>();
    List<String> words = each(beside(own), name -> name.toLowerCase(Locale.ROOT));
    List<String> others = each(other.beside(theirs), name -> name.toLowerCase(Locale.ROOT));
    range(0, size).forEach(k -> codes.put(words.get(k), own.get(k)));
    codes.keySet().removeIf(CellNumbers::isDigits);
    return lacking(own, each(range(0, lines.get(size - 1).ordinal + 2), String::valueOf)).isEmpty()
        || !each(range(0, size), k -> codes.getOrDefault(others.get(k), theirs.get(k)))
            .equals(theirs);
  }

  private List<String> beside(List<String> codes) {
    return namings.stream().filter(naming -> !naming.equals(codes)).findFirst().orElse(codes);
  }

  /** Returns whether each label that both have stands at the same place in both. */
  private static boolean keepTheirPlaces(List<String> own, List<String> theirs) {
    int same =
        where(range(0, Math.min(own.size(), theirs.size())), k -> own.get(k).equals(theirs.get(k)))
            .size();
    return same + lacking(own, theirs).size() == own.size();
  }

  private String only(List<String> labels) {
    return labels.isEmpty() ? "" : " Only in " + table.name() + ": " + Notes.counted(labels) + ".";
  }

  private PairedAxes united(List<String> own, List<String> theirs) {
    Map<String, Integer> places = new HashMap<>();
    List<String> added = lacking(theirs, own);
    Stream.concat(own.stream(), added.stream()).forEach(name -> places.put(name, places.size()));
    return new PairedAxes(
        Stream.concat(names.stream(), added.stream()).toList(),
        Stream.concat(alone().descriptions.stream(), added.stream().map(name -> "")).toList(),
        each(theirs, name -> places.getOrDefault(name, -1)));
  }

  private static List<String> lacking(List<String> names, List<String> others) {
    Set<String> known = new HashSet<>(others);
    return where(names, name -> !known.contains(name));
  }
}
