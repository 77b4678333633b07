package org.vnlab.plugins.lp;

import java.util.BitSet;
import java.util.List;
import org.vnlab.api.ColumnDeclaration;
import org.vnlab.api.Network;
import org.vnlab.api.Observation;
import org.vnlab.api.TableDeclaration;
import org.vnlab.api.TableRow;

/** Writes a set of species: their number and share as columns, and their names as a table. */
record SpeciesList(String name, String help) {
  void record(Observation observation, BitSet species, boolean withNames) {
    Network network = observation.network();
    observation.record(name, species.cardinality());
    observation.record(name + "_share", (double) species.cardinality() / network.species());
    if (withNames) {
      species.stream()
          .mapToObj(k -> TableRow.of(name).key("name", network.speciesName(k)).sum("networks", 1))
          .forEach(observation::record);
    }
  }

  List<ColumnDeclaration> columns() {
    return List.of(
        ColumnDeclaration.of(name, help),
        ColumnDeclaration.of(name + "_share", "Their share of all species."));
  }

  TableDeclaration table() {
    return TableDeclaration.of(name, TableDeclaration.Kind.LIST, help)
        .with("name", "The species.")
        .with(ColumnDeclaration.of("networks", "The samples that have this row.").minor());
  }
}
