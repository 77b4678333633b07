package org.vnlab.plugins.readers.tables;

import static org.vnlab.plugins.readers.source.Lists.count;
import static org.vnlab.plugins.readers.source.Lists.mostly;
import static org.vnlab.plugins.readers.source.Lists.where;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.vnlab.plugins.readers.source.FileOptions;
import org.vnlab.plugins.readers.source.FileOptions.SpeciesIn;

/**
 * Which tables have their species in columns. The options decide first, then what a table says of
 * itself, then the labels that a pair shares. A Make table is industry by commodity, a supply or
 * use table commodity by industry, and all may have the same codes both ways.
 */
final class Orientation {
  private static final Pattern MAKE_TABLE =
      Pattern.compile("(?im)(?<![a-z])make[ _-]?(table|matrix|of )|^make(?![\\w.])");
  private static final Pattern MAKE = Pattern.compile("(?i)(?<![a-z])make(?![a-z])");

  /** "The Make of Commodities by Industries" has its industries in rows, so it is no such title. */
  private static final Pattern ONE_BY_OTHER =
      Pattern.compile(
          "(?i)(?!.*\\bmake of\\b).*\\b(industr|commodit|product)\\w*[ -](by|x|×)[ -](industr|commodit|product).*");

  private Orientation() {}

  /** Returns, for one table or for the outputs and the inputs, whether species are in columns. */
  static List<Boolean> of(List<LabelledTable> tables, FileOptions options, List<String> notes) {
    LabelledTable made = tables.get(0);
    Optional<Boolean> both = inColumns(options.speciesIn());
    Optional<Boolean> first =
        inColumns(options.outputsSpeciesIn()).or(() -> both).or(() -> stated(made));
    if (tables.size() == 1) {
      return List.of(first.orElseGet(() -> byDefault(made, "--species-in")));
    }
    LabelledTable used = tables.get(1);
    Optional<Boolean> second = inColumns(options.inputsSpeciesIn()).or(() -> stated(used));
    long straight = shared(made.rows(), used.rows()) + shared(made.columns(), used.columns());
    long crossed = shared(made.rows(), used.columns()) + shared(made.columns(), used.rows());
    boolean isCrossed = crossed > straight;
    boolean labelsDecide = isCrossed || 2 * crossed < straight;
    // One word in a corner may name the rows or the columns, so it counts only against another.
    boolean hintsDiffer =
        hinted(made).isPresent() && hinted(used).equals(hinted(made).map(hint -> !hint));
    if (isCrossed || (!labelsDecide && hintsDiffer)) {
      first = first.or(() -> hinted(made));
      second = first.isPresent() && isCrossed ? second : second.or(() -> hinted(used));
    }
    if (first.isEmpty() && second.isPresent() && labelsDecide) {
      first = Optional.of(second.get() != isCrossed);
    } else if (first.isEmpty() && (isCrossed || !labelsDecide) && isMake(made, isCrossed)) {
      notes.add("A Make table has its industries in rows; --outputs-species-in changes that.");
      first = Optional.of(true);
    } else if (first.isEmpty() && isCrossed) {
      notes.add(
          "Warning: the tables lie different ways, and neither says where its species are; --outputs-species-in columns turns both.");
    } else if (first.isEmpty() && !labelsDecide && shared(made.rows(), used.columns()) > 0) {
      notes.add(
          "Rows and columns have the same labels, which cannot show how each table lies. For a Make table, with industries in rows, give --outputs-species-in columns.");
    }
    boolean outputs =
        first.orElseGet(() -> byDefault(made, isCrossed ? "--outputs-species-in" : "--species-in"));
    boolean saysSo = options.outputsSpeciesIn().isEmpty() && saysReactions(made);
    boolean follows = labelsDecide || both.isPresent() || saysSo;
    return List.of(outputs, second.orElse(follows && outputs != isCrossed));
  }

  private static Optional<Boolean> inColumns(Optional<SpeciesIn> option) {
    return option.map(SpeciesIn.COLUMNS::equals);
  }

  /** Supply tables are often saved as make.csv, so a file's name must say more than a sheet's. */
  private static boolean isMake(LabelledTable table, boolean isCrossed) {
    String words = String.join("\n", table.titles()) + "\n" + String.join("\n", table.captions());
    String title = table.grid().title();
    boolean isMake =
        (isCrossed ? MAKE : MAKE_TABLE).matcher(words).find()
            || (isCrossed || table.grid().isWorkbook() ? MAKE : MAKE_TABLE).matcher(title).find();
    boolean saysSupply = !hinted(table).orElse(true) || (title + words).matches("(?is).*supply.*");
    if (isMake && saysSupply && !isCrossed) {
      throw table.fault(
          "a Make table has its industries in rows, but this one speaks of supply or has products in its corner; give --outputs-species-in columns, or rows");
    }
    return isMake;
  }

  /** Species are in rows by default, unless the labels or the corner cast doubt on it. */
  private static boolean byDefault(LabelledTable table, String option) {
    // A corner may name the columns, and a symmetric table has industries both ways.
    boolean isLone = table.captions().size() == 1 && shared(table.rows(), table.columns()) == 0;
    boolean cornerSaysReactions = isLone && hinted(table).orElse(false);
    boolean idsSayReactions = hinted(table).orElse(true) && areReactionIds(table.rows());
    if ((idsSayReactions || cornerSaysReactions) && !areReactionIds(table.columns())) {
      String form =
          "the rows, such as {quoted}, look like reactions or industries, not species; give {} columns, or rows";
      throw table.fault(form, table.rows().get(0).joined, option);
    }
    return false;
  }

  private static boolean areReactionIds(List<TableLine> labels) {
    return mostly(labels, label -> Captions.REACTION_ID.matcher(label.joined).matches());
  }

  private static boolean saysReactions(LabelledTable table) {
    return table.captions().size() == 1
        && (areReactionIds(table.rows()) || !areReactionIds(table.columns()))
        && table.captions().get(0).matches("(?i)(reactions?|rxns?)([ _]?(id|name))?");
  }

  /** Returns whether a table says beyond doubt that it has its species in columns, or in rows. */
  private static Optional<Boolean> stated(LabelledTable table) {
    List<TableLine> columns = table.columns();
    if (saysReactions(table)
        || TableBlock.hasBounds(columns)
        || count(columns, line -> line.matches(Captions.FLAGS)) > 0) {
      return Optional.of(true);
    }
    List<String> titles = where(table.titles(), ONE_BY_OTHER.asMatchPredicate());
    return Stream.concat(table.captions().stream(), titles.stream())
        .flatMap(caption -> Captions.reactionsFirst(caption).stream())
        .findFirst();
  }

  /** Returns whether the last caption that names one kind names reactions. */
  private static Optional<Boolean> hinted(LabelledTable table) {
    Predicate<String> namesReactions = Captions.REACTIONS.asPredicate();
    return table.captions().stream()
        .filter(caption -> Captions.SPECIES.matcher(caption).find() != namesReactions.test(caption))
        .reduce((earlier, later) -> later)
        .map(namesReactions::test);
  }

  private static long shared(List<TableLine> lines, List<TableLine> others) {
    Set<String> known = new HashSet<>();
    others.forEach(line -> known.addAll(line.levels));
    known.remove("");
    return count(
        lines, line -> count(line.levels, known::contains) > 0 && !line.matches(Captions.TOTAL));
  }
}
