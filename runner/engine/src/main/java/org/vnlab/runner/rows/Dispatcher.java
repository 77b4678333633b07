package org.vnlab.runner.rows;

import com.google.common.base.Suppliers;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.Network;
import org.vnlab.runner.plan.Memory;
import org.vnlab.runner.plan.Plan;
import org.vnlab.runner.plan.PlannedRow;

/**
 * Hands out rows in order, sharing each network among its rows and the processors among the rows.
 */
final class Dispatcher {
  private final Plan plan;
  private final BitSet pending;
  private final int threads;
  private final int total;
  private int cursor;
  private int instance = -1;
  private @Nullable Supplier<Network> network;

  Dispatcher(Plan plan, BitSet pending, int threads) {
    this.plan = plan;
    this.pending = pending;
    this.threads = threads;
    total = pending.cardinality();
  }

  static int megabytes(double bytes) {
    return (int) Math.min(Integer.MAX_VALUE, Math.ceil(bytes / 1e6));
  }

  synchronized Optional<Task> next() {
    int index = pending.nextSetBit(cursor);
    if (index < 0) {
      network = null;
      return Optional.empty();
    }
    PlannedRow slot = plan.slot(index);
    if (network == null || index / plan.rowsPerInstance() != instance) {
      network = Suppliers.memoize(() -> slot.point().network(slot.sample()));
      instance = index / plan.rowsPerInstance();
    }
    int budget = megabytes((double) Memory.budget());
    int needed =
        Math.max(
            1,
            Math.min(
                budget, megabytes(Memory.needed(slot.point().size(), slot.variant().solver()))));
    int together = Math.min(Math.min(threads, total), budget / needed);
    Optional<Task> task =
        Optional.of(new Task(slot, network, threads / together, needed, together > 1));
    // Last, so that running out of memory on the way loses no row.
    cursor = index + 1;
    return task;
  }
}
