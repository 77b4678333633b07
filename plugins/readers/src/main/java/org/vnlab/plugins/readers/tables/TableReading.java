package org.vnlab.plugins.readers.tables;

import static org.vnlab.plugins.readers.source.Lists.count;
import static org.vnlab.plugins.readers.source.Lists.each;
import static org.vnlab.plugins.readers.source.Lists.mostly;
import static org.vnlab.plugins.readers.source.Lists.range;
import static org.vnlab.plugins.readers.source.Lists.where;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.vnlab.api.Network;
import org.vnlab.plugins.readers.draft.DraftReaction;
import org.vnlab.plugins.readers.draft.FluxDirection;
import org.vnlab.plugins.readers.draft.NetworkDraft;
import org.vnlab.plugins.readers.source.FaultList.FilePlace;
import org.vnlab.plugins.readers.source.FileOptions;
import org.vnlab.plugins.readers.source.FileOptions.DecimalMark;
import org.vnlab.plugins.readers.source.Notes;
import org.vnlab.plugins.readers.source.SourceFile;
import org.vnlab.plugins.readers.tables.AxisLabels.PairedAxes;

/** Makes a network of a pair of tables, of a signed matrix, or of an economy's symmetric table. */
public final class TableReading {
  /** An economy has a smaller share of negative cells, and a signed matrix a larger. */
  private static final double FEW_NEGATIVES = 0.25;

  private final FileOptions options;
  private final NetworkDraft draft;
  private final List<String> notes;
  private final List<TableBlock> blocks = new ArrayList<>();
  private final Map<Integer, FluxDirection> directions = new HashMap<>();

  /** The table of inputs, or the only table. */
  private final TableBlock used;

  /** The flag that would take the industries and their products. */
  private final String suggestion;

  /** Reads the amounts of one table, or of the outputs and the inputs. */
  TableReading(List<SourceFile> files, boolean mustBeSquare) throws IOException {
    options = files.get(0).options();
    draft = new NetworkDraft(files.get(0).name());
    notes = draft.notes();
    if (options.outputRow().isPresent() && !mustBeSquare) {
      throw files.get(0).fault("--output-row is for one symmetric table, in the format leontief");
    }
    List<String> ofLayout = new ArrayList<>();
    List<LabelledTable> tables = TableFiles.labelled(files, mustBeSquare, ofLayout);
    List<Boolean> turned = Orientation.of(tables, options, ofLayout);
    for (int k = 0; k < tables.size(); k++) {
      blocks.add(new TableBlock(tables.get(k), turned.get(k), options, files.get(0).drops()));
    }
    used = blocks.get(blocks.size() - 1);
    Accounts.requireMargins(used, options);
    suggestion = Accounts.suggestion(blocks, mustBeSquare);
    if (!options.keepTotals().orElse(false)) {
      blocks.forEach(block -> Accounts.refuseTotals(block, suggestion));
    }
    for (TableBlock block : blocks) {
      TableBlock other = block.equals(used) ? blocks.get(0) : used;
      Optional<DecimalMark> mark = options.decimal().or(block::evidence).or(other::evidence);
      block.read(mark.orElseGet(block::assumedMark), draft.faults());
      String role = block.equals(used) ? "Inputs from " : "Outputs from ";
      block.addNotes(blocks.size() == 1 ? "" : role, notes);
    }
    notes.addAll(ofLayout);
    List<String> cells = each(tables, table -> table.name() + table.grid().range());
    boolean isOneGrid = Set.copyOf(cells).size() == 1;
    if (isOneGrid && blocks.size() == 2) {
      notes.add(Notes.WARNING + "both tables are the same cells; give --cells twice.");
    }
    boolean isSigned = blocks.size() == 1 && used.reactions.shareOfNegatives() > FEW_NEGATIVES;
    StrayLines.refuseMisfits(blocks, isOneGrid && !mustBeSquare && !isSigned);
    draft.faults().check();
  }

  /** Reads two tables, which may be sheets of one workbook or ranges of one sheet. */
  public static Network pair(SourceFile outputs, SourceFile inputs) throws IOException {
    return new TableReading(List.of(outputs, inputs), false).pair();
  }

  private Network pair() {
    TableBlock made = blocks.get(0);
    PairedAxes species = paired(made.species, used.species);
    PairedAxes reactions = paired(made.reactions, used.reactions);
    if (made.reactions.shareOfNegatives() == 1) {
      throw made.table.fault("every output is negative; are --outputs and --inputs exchanged?");
    }
    // A few negative cells are by-products, but a table of them writes its inputs with a minus.
    if (used.reactions.shareOfNegatives() == 1) {
      notes.add("Every input has a minus sign, and was read without it.");
      used.reactions.lines.forEach(line -> line.divide(-1));
    } else if (used.reactions.shareOfNegatives() > 0.5) {
      throw used.table.fault(
          "most inputs have a minus sign, but not all, so it is unclear which are used and which are made; write what is used as a positive number");
    }
    used.addDirections(directions, reactions.places());
    List<DraftReaction> declared = declare(species, reactions);
    List<String> inputs = each(species.places(), species.names()::get);
    made.reactions.lines.forEach(
        line -> line.addTo(declared.get(line.index), true, species.names()));
    List<DraftReaction> users = each(reactions.places(), declared::get);
    used.reactions.lines.forEach(line -> line.addTo(users.get(line.index), false, inputs));
    return draft.build();
  }

  private PairedAxes paired(AxisLabels outputs, AxisLabels inputs) {
    PairedAxes paired = outputs.pairWith(inputs, options, suggestion, notes);
    IntFunction<TableLine> twin = k -> outputs.lines.get(paired.places().get(k));
    refuseDescribing(inputs, line -> line.hasNumbersOf(twin.apply(line.index)));
    return paired;
  }

  private void refuseDescribing(AxisLabels axis, Predicate<TableLine> isRepeated) {
    if (options.labels().isEmpty() && !used.table.isLong() && !blocks.get(0).table.isLong()) {
      StrayLines.refuseDescribing(used, axis, blocks.size() == 2, isRepeated);
    }
  }

  Network signed() {
    // Only a stoichiometric matrix has rows of directions.
    boolean isMeant = options.format().isPresent() || !used.margins.isEmpty() || !isEconomy();
    if (!isMeant || used.reactions.shareOfNegatives() == 0 || options.wages().isPresent()) {
      throw used.table.fault(
          "this is one table of amounts. Give a pair with --outputs and --inputs or with two ranges for --cells, input coefficients with --format leontief,"
              + " or flows with --output-row and the label of the row of outputs."
              + " A stoichiometric matrix (--format signed-matrix) has its inputs as negative numbers, and no wages");
    }
    used.axes().forEach(axis -> refuseDescribing(axis, line -> true));
    List<DraftReaction> declared = declare(used.species.alone(), used.reactions.alone());
    for (TableLine line : used.reactions.lines) {
      for (int k = 0; k < line.size; k++) {
        declared.get(line.index).addSigned(used.species.names.get(line.places[k]), line.amounts[k]);
      }
    }
    return draft.build();
  }

  /**
   * An economy has negative cells too, but in a few lines of their own, such as imports. Beside
   * such a column lie others that as reactions would make many things from nothing. Beside such a
   * row fewer than two species are both made and used, so as a signed matrix it would have no
   * cycle.
   */
  private boolean isEconomy() {
    List<TableLine> species = used.species.lines;
    List<String> names = used.species.names;
    Predicate<TableLine> isPositive = line -> line.size > 1 && line.negatives() == 0;
    int mixed = count(species, line -> line.negatives() > 0 && line.negatives() < line.size);
    List<TableLine> negative =
        where(species, line -> line.size > 1 && line.negatives() == line.size);
    boolean hasImports = count(negative, line -> mixed < 2 || line.matches(Captions.ACCOUNT)) > 0;
    boolean isSymmetric = Set.copyOf(names).equals(Set.copyOf(used.reactions.names));
    return (isSymmetric && !used.table.isLong() && !names.get(0).matches("\\d"))
        || mostly(used.reactions.lines, line -> line.negatives() == 0)
        || count(used.reactions.lines, isPositive) > 1
        || (hasImports && count(species, isPositive) > 1);
  }

  /** Industry i makes one unit of its own product, from column i divided by its output. */
  Network leontief() {
    if (!used.table.isLong() && used.species.size != used.reactions.size) {
      String form = "a Leontief matrix is square, not {} by {}; choose the industries with {}";
      throw used.table.fault(form, used.species.size, used.reactions.size, suggestion);
    }
    PairedAxes products = used.species.pairWith(used.reactions, options, suggestion, notes);
    used.axes().forEach(axis -> refuseDescribing(axis, line -> false));
    double[] outputs = used.output.spread(used.reactions.size, used.output.place.isEmpty() ? 1 : 0);
    options.outputRow().ifPresent(row -> notes.add("Each column is divided by its output."));
    checkCoefficients(products.places(), outputs);
    List<String> names = used.table.isLong() ? products.names() : used.species.names;
    List<DraftReaction> declared = declare(used.species.alone(), used.reactions.alone());
    names.forEach(draft::species);
    Set<String> unmade = new LinkedHashSet<>(names);
    for (TableLine line : used.reactions.lines) {
      String own = names.get(products.places().get(line.index));
      double output = outputs[line.index];
      if (output < 0 || (output == 0 && line.values().anyMatch(amount -> amount != 0))) {
        String form = "{quoted} has inputs, but no output above 0; leave it out with {--drop}";
        throw used.table.fault(form, line.name(), line.name());
      } else if (output > 0) {
        declared.get(line.index).add(true, own, 1);
        line.divide(output);
        line.addTo(declared.get(line.index), false, names);
      }
      unmade.remove(own);
    }
    // A long table has no row for an industry that uses nothing.
    unmade.forEach(name -> reaction(name, -1).add(true, name, 1));
    return draft.build();
  }

  private void checkCoefficients(List<Integer> own, double[] outputs) {
    List<String> selfConsuming = new ArrayList<>();
    long balance = 0;
    for (TableLine line : used.reactions.lines) {
      int product = own.get(line.index);
      double diagonal = line.spread(product + used.species.size, 0)[product];
      balance += 2 * line.negatives() - line.size + (diagonal == 0 ? 0 : 1);
      if (diagonal > 0 && diagonal >= outputs[line.index]) {
        selfConsuming.add(line.name());
      }
    }
    if (balance > 0) {
      throw used.table.fault(
          "most cells off the diagonal are negative, as in I - A; give A itself");
    }
    String warning =
        "industries that use all of their own product or more, so this may be the Leontief inverse, or a table of flows that needs --output-row";
    Notes.add(notes, Notes.WARNING + warning, selfConsuming);
  }

  /** Declares the species, closes an economy, and returns the reactions, with no terms yet. */
  private List<DraftReaction> declare(PairedAxes species, PairedAxes reactions) {
    Set<String> sums = new LinkedHashSet<>();
    // In a signed matrix one reaction is often the sum of others.
    where(blocks, block -> block.reactions.shareOfNegatives() <= FEW_NEGATIVES)
        .forEach(block -> StrayLines.addSums(block, sums));
    String warning = "equal to the sum of all before them, so perhaps totals for --drop";
    Notes.add(notes, Notes.WARNING + warning, sums);
    options.wages().ifPresent(row -> Accounts.addConsumption(used, notes));
    blocks.get(0).addDirections(directions, range(0, reactions.names().size()));
    for (int k = 0; k < species.names().size(); k++) {
      draft.species(species.names().get(k)).describe(species.descriptions().get(k), "");
    }
    List<DraftReaction> declared = new ArrayList<>();
    for (int i = 0; i < reactions.names().size(); i++) {
      declared.add(reaction(reactions.names().get(i), i));
      declared.get(i).describe(reactions.descriptions().get(i), false);
    }
    return declared;
  }

  private DraftReaction reaction(String name, int place) {
    FluxDirection direction = directions.getOrDefault(place, FluxDirection.FORWARD);
    return draft.reaction(FilePlace.of(used.table.name()), name, direction);
  }
}
