package org.vnlab.runner.analyse;

import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.vnlab.runner.plan.Columns;
import org.vnlab.runner.plan.Probe;

/** The observables' columns, in the config's order, with a name each that no other column has. */
final class MeasuredColumns {
  private final Set<String> taken;
  private final Map<Probe, Map<String, String>> names = new IdentityHashMap<>();
  private final List<Probe> probes;

  MeasuredColumns(List<Probe> probes, List<String> networkColumns) {
    this.probes = probes;
    taken = new HashSet<>(networkColumns);
  }

  /** Returns the column for something that an observable recorded. */
  String of(Probe probe, String recorded) {
    return names
        .computeIfAbsent(probe, first -> new LinkedHashMap<>())
        .computeIfAbsent(
            recorded,
            first -> {
              String name = recorded + probe.suffix();
              return !Columns.isReserved(name) && taken.add(name)
                  ? name
                  : probe.id().replace('-', '_') + "_" + name;
            });
  }

  List<String> all() {
    return probes.stream()
        .flatMap(probe -> names.getOrDefault(probe, Map.of()).values().stream())
        .toList();
  }
}
