package org.vnlab.api;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What an {@link Observable} sees of one row of an experiment, and where it records. */
public final class Observation {
  private final Network network;
  private final Context context;
  private final @Nullable Solver solver;
  private final @Nullable Verdict verdict;
  private final Map<String, Double> values = new LinkedHashMap<>();
  private final List<TableRow> rows = new ArrayList<>();

  private Observation(
      Network network, Context context, @Nullable Solver solver, @Nullable Verdict verdict) {
    this.network = network;
    this.context = context;
    this.solver = solver;
    this.verdict = verdict;
  }

  /** Returns an observation of a network that nothing has solved. */
  public static Observation of(Network network, Context context) {
    return new Observation(network, context, null, null);
  }

  /** Returns an observation of what a solver found. */
  public static Observation of(Network network, Context context, Solver solver, Verdict verdict) {
    return new Observation(network, context, solver, verdict);
  }

  /** Returns the network. */
  public Network network() {
    return network;
  }

  /** Returns the randomness and budget of this measurement. */
  public Context context() {
    return context;
  }

  /** Returns the row's solver, if the experiment has solvers. */
  public Optional<Solver> solver() {
    return Optional.ofNullable(solver);
  }

  /** Returns the row's checked solution; see {@link Observable#needsSolution}. */
  public Verdict verdict() {
    if (verdict == null) {
      throw new IllegalStateException("this row has no solution");
    }
    return verdict;
  }

  /** Records a number for a column of {@code results.csv}; NaN leaves the cell empty. */
  public void record(String column, double value) {
    values.put(TableRow.checkedName(column), value);
  }

  /** Records a row of a table of its own, such as a bin of a histogram. */
  public void record(TableRow row) {
    rows.add(row);
  }

  /** Returns the numbers recorded so far, by column. */
  public Map<String, Double> values() {
    return Collections.unmodifiableMap(values);
  }

  /** Returns the table rows recorded so far. */
  public List<TableRow> rows() {
    return Collections.unmodifiableList(rows);
  }
}
