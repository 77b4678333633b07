package org.vnlab.plugins.readers.tables;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vnlab.api.InputException;
import org.vnlab.plugins.readers.source.DropList;
import org.vnlab.plugins.readers.source.FileOptions;
import org.vnlab.plugins.readers.source.FileOptions.MatchBy;
import org.vnlab.plugins.readers.source.Notes;
import org.vnlab.plugins.readers.tables.LabelledTable.TableLabel;

/** The chosen species or reactions of one table: their names, and how they pair with others. */
final class AxisLabels {
  /**
   * Two axes as one.
   *
   * @param names those of the first axis, then any that only the second has
   * @param places of each of the second axis among the names
   */
  record PairedAxes(List<String> names, List<String> descriptions, int[] places) {}

  /** More flags than these are no advice that anyone would type. */
  private static final int MOST_DROPS = 12;

  final List<TableLabel> labels;
  final List<AmountLine> lines;
  final String what;
  final boolean inRows;
  private final LabelledTable table;

  /** The ways to call them all apart: each level that does so alone, then all levels joined. */
  final List<List<String>> namings = new ArrayList<>();

  AxisLabels(LabelledTable table, List<TableLabel> labels, String what, boolean inRows) {
    this.table = table;
    this.labels = labels;
    this.what = what;
    this.inRows = inRows;
    lines = labels.stream().map(AmountLine::new).toList();
    IntStream.range(0, levels())
        .mapToObj(level -> labels.stream().map(label -> label.levels().get(level)).toList())
        .filter(names -> !names.contains("") && new HashSet<>(names).size() == names.size())
        .forEach(namings::add);
    if (levels() > 0) {
      namings.add(labels.stream().map(TableLabel::joined).toList());
    }
  }

  int size() {
    return labels.size();
  }

  int levels() {
    return labels.get(0).levels().size();
  }

  /** Returns the share of negative amounts among those that are not zero. */
  double shareOfNegatives() {
    double all = lines.stream().mapToLong(line -> line.size).sum();
    return lines.stream().mapToLong(AmountLine::negatives).sum() / Math.max(1, all);
  }

  List<String> names() {
    String prefix = what.equals("species") ? "S" : "R";
    return levels() > 0
        ? namings.get(0)
        : labels.stream().map(label -> prefix + (label.index() + 1)).toList();
  }

  /** Returns this axis by itself. Names that stand beside codes are its descriptions. */
  PairedAxes alone() {
    List<String> words =
        namings.size() > 2 ? namings.get(1) : labels.stream().map(label -> "").toList();
    return new PairedAxes(names(), words, IntStream.range(0, size()).toArray());
  }

  /** Returns such as "15 species in rows, from 'Farms' to 'Government'". */
  String summary() {
    String noun = size() == 1 && what.equals("reactions") ? "reaction" : what;
    String form =
        levels() > 0
            ? "%s %s in %s, from '%s' to '%s'"
            : "%s %s in %s without labels, from %s to %s";
    return form.formatted(
        size(),
        noun,
        inRows ? "rows" : "columns",
        labels.get(0).name(),
        labels.get(size() - 1).name());
  }

  /** Pairs these with the same species or reactions in another table, or on another axis. */
  PairedAxes pairWith(AxisLabels other, FileOptions options, String block, List<String> notes) {
    List<String> own = names();
    List<String> theirs = other.names();
    // All levels together are the surest, and the last one is nearest to the amounts.
    for (int k = namings.size() - 1; k >= 0; k--) {
      Set<String> wanted = new HashSet<>(namings.get(k));
      for (List<String> same : other.namings) {
        if (same.size() == size() && wanted.containsAll(same)) {
          if (!arePlacesOnly(namings.get(k), other, same)) {
            return united(namings.get(k), same);
          }
          own = namingBeside(namings.get(k));
          theirs = other.namingBeside(same);
        }
      }
    }
    boolean bothLabelled = levels() > 0 && other.levels() > 0;
    List<String> onlyHere = lacking(own, theirs);
    List<String> onlyThere = lacking(theirs, own);
    List<String> unpaired = Stream.concat(onlyHere.stream(), onlyThere.stream()).toList();
    boolean mayLack =
        (onlyHere.isEmpty() || other.table.isLong()) && (onlyThere.isEmpty() || table.isLong());
    List<String> accounts = unpaired.stream().filter(Captions.ACCOUNT.asMatchPredicate()).toList();
    if (mayLack && !accounts.isEmpty() && !options.keepTotals().orElse(false)) {
      throw new InputException(
          "final uses, imports or value added are among the %s of %s and %s. Leave out all such, as with %s; or set --keep-totals"
              .formatted(what, table.name(), other.table.name(), DropList.flags(accounts)));
    }
    if (bothLabelled && mayLack && onlyHere.size() < size()) {
      Notes.add(
          notes, "The " + what + " that only one table has, taken as 0 in the other", unpaired);
      return united(own, theirs);
    }
    // A long table has its labels in the order in which they happen to appear.
    boolean inOrder = size() == other.size() && !table.isLong() && !other.table.isLong();
    if (inOrder && (!bothLabelled || options.match().orElse(null) == MatchBy.POSITION)) {
      if (levels() + other.levels() > 0) {
        String why = bothLabelled ? "their labels differ" : "only one table has labels for them";
        notes.add("The %s are paired by position, since %s.".formatted(what, why));
      }
      return (levels() > 0 || other.levels() == 0 ? this : other).alone();
    }
    if (!bothLabelled) {
      throw new InputException(
          "%s has %s %s, but %s has %s. Take the first of each with %s; or say how the tables lie, with --labels, --outputs-species-in or --inputs-species-in"
              .formatted(table.name(), size(), what, other.table.name(), other.size(), block));
    }
    String advice = "Spell them alike, or leave them out with " + DropList.flags(unpaired);
    if (inOrder && keepTheirPlaces(own, theirs)) {
      advice = "If they are in the same order, set --match position";
    } else if (!table.isLong() && !other.table.isLong() && keepTheirPlaces(own, theirs)) {
      advice = "Take the first of each with " + block;
    } else if (unpaired.size() > MOST_DROPS || onlyHere.size() == size()) {
      advice = "Spell them alike, or leave each out with --drop and its label";
    }
    throw new InputException(
        "the labels of the %s do not match.%s%s %s"
            .formatted(what, only(onlyHere), other.only(onlyThere), advice));
  }

  /**
   * Returns whether labels that two tables share cannot pair them, since the names beside them
   * differ. A running index never can, nor codes under which one name has changed its place.
   */
  private boolean arePlacesOnly(List<String> own, AxisLabels other, List<String> theirs) {
    if (levels() < 2
        || other.levels() < 2
        || !own.stream().allMatch(c -> c.matches("\\S*\\d\\S*"))) {
      return false;
    }
    int rows = labels.get(size() - 1).index() + 1;
    if (own.stream().allMatch(c -> c.matches("0|[1-9]\\d{0,8}") && Integer.parseInt(c) <= rows)) {
      return true;
    }
    Map<String, String> codes = new HashMap<>();
    List<String> names = namingBeside(own);
    List<String> others = other.namingBeside(theirs);
    IntStream.range(0, size())
        .forEach(k -> codes.put(names.get(k).toLowerCase(Locale.ROOT), own.get(k)));
    return IntStream.range(0, size())
        .filter(k -> !CellNumbers.isDigits(others.get(k)))
        .anyMatch(
            k ->
                !theirs
                    .get(k)
                    .equals(
                        codes.getOrDefault(others.get(k).toLowerCase(Locale.ROOT), theirs.get(k))));
  }

  private List<String> namingBeside(List<String> codes) {
    return namings.stream().filter(naming -> !naming.equals(codes)).findFirst().orElse(codes);
  }

  /** Returns whether each label that both have stands at the same place in both. */
  private static boolean keepTheirPlaces(List<String> own, List<String> theirs) {
    Set<String> known = new HashSet<>(theirs);
    return IntStream.range(0, own.size())
        .filter(k -> known.contains(own.get(k)))
        .allMatch(k -> k < theirs.size() && theirs.get(k).equals(own.get(k)));
  }

  private String only(List<String> names) {
    return names.isEmpty() ? "" : " Only in " + table.name() + ": " + Notes.counted(names) + ".";
  }

  private PairedAxes united(List<String> own, List<String> theirs) {
    Map<String, Integer> places = new HashMap<>();
    own.forEach(name -> places.put(name, places.size()));
    List<String> names = new ArrayList<>(names());
    List<String> descriptions = new ArrayList<>(alone().descriptions());
    int[] found = new int[theirs.size()];
    for (int k = 0; k < found.length; k++) {
      found[k] = places.getOrDefault(theirs.get(k), names.size());
      if (found[k] == names.size()) {
        names.add(theirs.get(k));
        descriptions.add("");
      }
    }
    return new PairedAxes(names, descriptions, found);
  }

  private static List<String> lacking(List<String> names, List<String> others) {
    Set<String> known = new HashSet<>(others);
    return names.stream().filter(name -> !known.contains(name)).toList();
  }
}
