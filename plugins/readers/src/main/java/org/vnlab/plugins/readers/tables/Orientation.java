package org.vnlab.plugins.readers.tables;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vnlab.api.Text;
import org.vnlab.plugins.readers.source.FileOptions;
import org.vnlab.plugins.readers.source.FileOptions.SpeciesIn;
import org.vnlab.plugins.readers.tables.LabelledTable.TableLabel;

/**
 * Which tables have their species in columns. The options decide first, then what a table says of
 * itself, then the labels that a pair shares. A Make table is industry by commodity, a supply or
 * use table commodity by industry, and all may have the same codes both ways.
 */
final class Orientation {
  private static final Pattern MAKE_TABLE =
      Pattern.compile("(?i)(?<![a-z])make[ _-]?(table|matrix|of )");
  private static final Pattern MAKE = Pattern.compile("(?i)(?<![a-z])make(?![a-z])");

  /** "The Make of Commodities by Industries" has its industries in rows, so it is no such title. */
  private static final Pattern ONE_BY_OTHER =
      Pattern.compile(
          "(?i)(?!.*\\bmake of\\b).*\\b(industr|commodit|product)\\w*[ -](by|x|×)[ -](industr|commodit|product).*");

  private Orientation() {}

  /** Returns, for one table or for the outputs and the inputs, whether species are in columns. */
  static List<Boolean> of(List<LabelledTable> tables, FileOptions options, List<String> notes) {
    LabelledTable made = tables.get(0);
    Optional<Boolean> both = options.speciesIn().map(SpeciesIn.COLUMNS::equals);
    Optional<Boolean> first =
        options
            .outputsSpeciesIn()
            .map(SpeciesIn.COLUMNS::equals)
            .or(() -> both)
            .or(() -> stated(made));
    if (tables.size() == 1) {
      return List.of(first.orElseGet(() -> byDefault(made, "--species-in")));
    }
    LabelledTable used = tables.get(1);
    Optional<Boolean> second =
        options.inputsSpeciesIn().map(SpeciesIn.COLUMNS::equals).or(() -> stated(used));
    long straight = shared(made.rows(), used.rows()) + shared(made.columns(), used.columns());
    long crossed = shared(made.rows(), used.columns()) + shared(made.columns(), used.rows());
    boolean isCrossed = crossed > straight;
    boolean labelsDecide = isCrossed || 2 * crossed < straight;
    // One word in a corner may name the rows or the columns, so it counts only against another.
    if (isCrossed
        || (!labelsDecide
            && hinted(made)
                .flatMap(one -> hinted(used).filter(other -> !other.equals(one)))
                .isPresent())) {
      first = first.or(() -> hinted(made));
      second = first.isPresent() && isCrossed ? second : second.or(() -> hinted(used));
    }
    if (first.isEmpty() && second.isPresent() && labelsDecide) {
      first = Optional.of(second.get() != isCrossed);
    } else if (first.isEmpty() && (isCrossed || !labelsDecide) && isMake(made, isCrossed)) {
      notes.add(
          made.name()
              + " is a Make table, so its industries are in rows; --outputs-species-in rows says otherwise.");
      first = Optional.of(true);
    } else if (first.isEmpty() && isCrossed) {
      notes.add(
          "Warning: the tables lie different ways, and neither says where its species are; --outputs-species-in columns turns both.");
    } else if (first.isEmpty() && !labelsDecide && shared(made.rows(), used.columns()) > 0) {
      notes.add(
          "Rows and columns have the same labels, which cannot show how each table lies."
              + " For a Make table, with industries in rows, give --outputs-species-in columns.");
    }
    boolean outputs =
        first.orElseGet(() -> byDefault(made, isCrossed ? "--outputs-species-in" : "--species-in"));
    boolean follows =
        labelsDecide
            || both.isPresent()
            || (options.outputsSpeciesIn().isEmpty() && saysReactions(made));
    return List.of(outputs, second.orElse(follows && outputs != isCrossed));
  }

  /** Supply tables are often saved as make.csv, so a file's name must say more than a sheet's. */
  private static boolean isMake(LabelledTable table, boolean isCrossed) {
    List<String> words = Stream.concat(table.titles().stream(), table.captions().stream()).toList();
    String title = table.grid().title();
    boolean isMake =
        words.stream()
                .anyMatch(
                    text ->
                        MAKE.matcher(text).lookingAt()
                            || (isCrossed ? MAKE : MAKE_TABLE).matcher(text).find())
            || (isCrossed || table.grid().isWorkbook() ? MAKE : MAKE_TABLE).matcher(title).find();
    if (isMake
        && (!hinted(table).orElse(true) || (title + words).matches("(?i).*supply.*"))
        && !isCrossed) {
      throw table
          .grid()
          .fault(
              "this is called a Make table, which has its industries in rows, but it also speaks of supply or has products in its corner;"
                  + " give --outputs-species-in columns, or rows");
    }
    return isMake;
  }

  /** Species are in rows by default, unless the labels or the corner cast doubt on it. */
  private static boolean byDefault(LabelledTable table, String option) {
    // A corner may name the columns, and a symmetric table has industries both ways.
    boolean cornerSaysReactions =
        hinted(table).orElse(false)
            && shared(table.rows(), table.columns()) == 0
            && table.captions().size() == 1;
    boolean idsSayReactions = hinted(table).orElse(true) && areReactionIds(table.rows());
    if ((idsSayReactions || cornerSaysReactions) && !areReactionIds(table.columns())) {
      throw table
          .grid()
          .fault(
              "the rows, such as %s, look like reactions or industries, not species; give %s columns, or rows"
                  .formatted(Text.quoted(table.rows().get(0).joined()), option));
    }
    return false;
  }

  private static boolean areReactionIds(List<TableLabel> labels) {
    long ids =
        labels.stream()
            .map(TableLabel::joined)
            .filter(Captions.REACTION_ID.asMatchPredicate())
            .count();
    return 2 * ids > labels.size();
  }

  private static boolean saysReactions(LabelledTable table) {
    return table.captions().size() == 1
        && (areReactionIds(table.rows()) || !areReactionIds(table.columns()))
        && table.captions().get(0).matches("(?i)(reactions?|rxns?)([ _]?(id|name))?");
  }

  /** Returns whether a table says beyond doubt that it has its species in columns, or in rows. */
  private static Optional<Boolean> stated(LabelledTable table) {
    if (saysReactions(table)
        || TableBlock.find(table.columns(), Captions.FLAGS).isPresent()
        || TableBlock.hasBounds(table.columns())) {
      return Optional.of(true);
    }
    return Stream.concat(
            table.captions().stream(),
            table.titles().stream().filter(ONE_BY_OTHER.asMatchPredicate()))
        .flatMap(caption -> Captions.reactionsFirst(caption).stream())
        .findFirst();
  }

  /** Returns whether the last caption that names one kind names reactions. */
  private static Optional<Boolean> hinted(LabelledTable table) {
    return table.captions().stream()
        .filter(
            caption ->
                Captions.SPECIES.matcher(caption).find()
                    != Captions.REACTIONS.matcher(caption).find())
        .reduce((earlier, later) -> later)
        .map(caption -> Captions.REACTIONS.matcher(caption).find());
  }

  private static long shared(List<TableLabel> labels, List<TableLabel> others) {
    Set<String> known =
        others.stream().flatMap(label -> label.levels().stream()).collect(Collectors.toSet());
    return labels.stream()
        .filter(
            label ->
                label.levels().stream()
                    .anyMatch(level -> !level.isEmpty() && known.contains(level)))
        .filter(label -> !label.matches(Captions.TOTAL))
        .count();
  }
}
