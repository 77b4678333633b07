package org.vnlab.plugins.readers.tables;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.vnlab.plugins.readers.draft.DraftReaction;
import org.vnlab.plugins.readers.draft.FluxDirection;
import org.vnlab.plugins.readers.draft.NetworkDraft;
import org.vnlab.plugins.readers.grid.CellGrid;
import org.vnlab.plugins.readers.source.FaultList.FilePlace;
import org.vnlab.plugins.readers.source.FileOptions;
import org.vnlab.plugins.readers.source.FileOptions.DecimalMark;
import org.vnlab.plugins.readers.source.SourceFile;
import org.vnlab.plugins.readers.tables.AxisLabels.PairedAxes;

/** The steps from the cells of one table, or of a pair, to their amounts. */
final class TableReading {
  final NetworkDraft draft;

  /** The one table, or the outputs and the inputs. */
  final List<TableBlock> blocks = new ArrayList<>();

  /** The flag that would take the industries and their products. */
  final String suggestion;

  TableReading(List<SourceFile> files, boolean mustBeSquare) throws IOException {
    FileOptions options = files.get(0).options();
    draft = new NetworkDraft(files.get(0).name());
    List<CellGrid> grids = TableFiles.grids(files, draft.notes());
    List<LabelledTable> tables =
        TableFiles.labelled(grids, files.get(0), mustBeSquare, draft.notes());
    List<Boolean> turned = Orientation.of(tables, options, draft.notes());
    for (int k = 0; k < tables.size(); k++) {
      blocks.add(new TableBlock(tables.get(k), turned.get(k), options, files.get(0).drops()));
    }
    Accounts.requireMargins(blocks.get(blocks.size() - 1), options);
    suggestion = Accounts.suggestion(blocks, mustBeSquare);
    if (!options.keepTotals().orElse(false)) {
      Accounts.refuseTotals(blocks, suggestion);
    }
    List<String> taken = new ArrayList<>();
    for (int k = 0; k < blocks.size(); k++) {
      TableBlock block = blocks.get(k);
      TableBlock other = blocks.get(blocks.size() - 1 - k);
      DecimalMark mark =
          options.decimal().or(block::evidence).or(other::evidence).orElseGet(block::assumedMark);
      block.read(mark, draft.faults());
      block.addNotes(blocks.size() == 1 ? "" : k == 0 ? "Outputs from " : "Inputs from ", taken);
    }
    draft.notes().addAll(0, taken);
    StrayLines.refuseMisfits(blocks);
    draft.faults().check();
  }

  /** Declares the species, and returns the reactions, which have no terms yet. */
  List<DraftReaction> declare(
      PairedAxes species, PairedAxes reactions, IntFunction<FluxDirection> direction) {
    for (int k = 0; k < species.names().size(); k++) {
      draft.species(species.names().get(k)).describe(species.descriptions().get(k), "");
    }
    List<DraftReaction> declared = new ArrayList<>();
    FilePlace place = FilePlace.of(blocks.get(0).table.name());
    for (int i = 0; i < reactions.names().size(); i++) {
      declared.add(draft.reaction(place, reactions.names().get(i), direction.apply(i)));
      declared.get(i).describe(reactions.descriptions().get(i), false);
    }
    return declared;
  }
}
