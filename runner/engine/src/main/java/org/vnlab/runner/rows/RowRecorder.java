package org.vnlab.runner.rows;

import java.io.IOException;
import java.util.BitSet;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.vnlab.runner.plan.ObservableVariant;
import org.vnlab.runner.plan.Plan;
import org.vnlab.runner.plan.PlannedRow;
import org.vnlab.runner.store.Measurement;
import org.vnlab.runner.store.Store;
import org.vnlab.runner.store.StoredRow;

/** Stores finished rows, counts them, and tells the user what went wrong in them. */
final class RowRecorder {
  private static final int MOST_MESSAGES = 10;

  private final Plan plan;
  private final Store store;
  private final Listener listener;
  private final AtomicLong finished = new AtomicLong();
  private final Set<String> said = ConcurrentHashMap.newKeySet();
  private final BitSet failedOtherwise = new BitSet();
  private volatile boolean heapWasFull;

  RowRecorder(Plan plan, Store store, Listener listener) {
    this.plan = plan;
    this.store = store;
    this.listener = listener;
  }

  /** Keeps a row; it is late if it failed because a solver overran its time limit. */
  void keep(PlannedRow slot, StoredRow row, boolean late) throws IOException {
    if (!late && row.hasFailure() && !row.ranOutOfMemory()) {
      synchronized (failedOtherwise) {
        failedOtherwise.set(slot.index());
      }
    }
    if (!row.solve().temporaryFault().isEmpty()) {
      sayOnce(
          slot.variant().label()
              + ": "
              + row.solve().temporaryFault()
              + "; the next run tries these rows again");
    } else if (row.solve().isFailed()) {
      sayOnce(slot.variant().label() + " failed: " + row.solve().message());
    }
    row.solve().warnings().forEach(warning -> warn(slot, warning));
    // The row also holds the measurements of earlier configs, which have had their say.
    for (ObservableVariant observable : plan.observables()) {
      Measurement measurement = row.measured().get(observable.digest());
      if (measurement != null) {
        measurement.warnings().forEach(warning -> warn(slot, warning));
        if (!measurement.error().isEmpty()) {
          sayOnce("an observable failed: " + measurement.error());
        }
      }
    }
    // Last, so that a call which runs out of memory can be repeated.
    store.append(row);
    finished.incrementAndGet();
  }

  private void warn(PlannedRow slot, String warning) {
    if (said.size() < MOST_MESSAGES && said.add(warning)) {
      listener.message(
          "warning: " + warning + " (first for " + slot.network(plan.sweptColumns()) + ")");
    }
  }

  private void sayOnce(String sentence) {
    if (said.size() < MOST_MESSAGES && said.add(sentence)) {
      listener.message(sentence);
    }
  }

  long finished() {
    return finished.get();
  }

  void noteFullHeap() {
    heapWasFull = true;
  }

  /** If the heap was ever full, returns the rows that failed for neither memory nor time. */
  BitSet maybeSpoilt() {
    return heapWasFull ? failedOtherwise : new BitSet();
  }
}
