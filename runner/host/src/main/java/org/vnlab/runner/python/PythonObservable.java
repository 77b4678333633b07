package org.vnlab.runner.python;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.vnlab.api.Observable;
import org.vnlab.api.Observation;
import org.vnlab.api.Solver;
import org.vnlab.api.TableRow;

/** A function marked {@code @vnlab.observable}. */
public abstract class PythonObservable extends PythonPlugin implements Observable {
  /** The message {@code measured}. */
  private record Measured(Map<String, Double> columns, List<Rows> tables) {}

  /** Rows of one table, column by column. */
  private record Rows(String table, int count, List<Key> keys, List<Measure> measures) {}

  /** A key has either texts or numbers. */
  private record Key(String column, List<String> texts, List<Double> numbers) {}

  private record Measure(
      String column, TableRow.Pooling pooling, List<Double> values, List<Long> trials) {}

  protected PythonObservable(Record options, PluginWorkers workers)
      throws ReflectiveOperationException {
    super(options, workers);
  }

  @Override
  public final boolean needsSolution() {
    return has("measure_answer");
  }

  @Override
  public final void measure(Observation observation) {
    Solver solver = observation.solver().orElse(null);
    Arguments arguments = new Arguments(Double.NaN, Map.of(), solver, null);
    if (needsSolution()) {
      Reply answer = AnswerMessage.reply(observation.network(), observation.verdict(), Double.NaN);
      arguments = new Arguments(Double.NaN, answer.arrays(), solver, answer.fields());
    }
    String task = needsSolution() ? "measure_answer" : "measure";
    Message result = call(task, observation.network(), arguments, observation.context()).message();
    try {
      Measured measured = result.as(Measured.class);
      measured.columns().forEach(observation::record);
      for (Rows rows : measured.tables()) {
        for (int k = 0; k < rows.count(); k++) {
          observation.record(row(rows, k));
        }
      }
    } catch (IOException | IllegalArgumentException malformed) {
      throw new UncheckedIOException(new IOException(malformed.getMessage(), malformed));
    }
  }

  private static TableRow row(Rows rows, int k) {
    TableRow row = TableRow.of(rows.table());
    for (Key key : rows.keys()) {
      row =
          key.texts().isEmpty()
              ? row.key(key.column(), key.numbers().get(k))
              : row.key(key.column(), key.texts().get(k));
    }
    for (Measure measure : rows.measures()) {
      double value = measure.values().get(k);
      row =
          switch (measure.pooling()) {
            case MEAN -> row.mean(measure.column(), value);
            case SUM -> row.sum(measure.column(), value);
            case MAX -> row.max(measure.column(), value);
            case PROPORTION ->
                row.proportion(measure.column(), (long) value, measure.trials().get(k));
          };
    }
    return row;
  }
}
