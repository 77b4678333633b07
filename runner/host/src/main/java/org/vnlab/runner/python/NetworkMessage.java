package org.vnlab.runner.python;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.Amounts;
import org.vnlab.api.InputException;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkBuilder;
import org.vnlab.api.Text;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.python.Wire.Doubles;

/**
 * A network on the wire. Each matrix goes column by column; a sparse one has two more arrays, the
 * species of each entry and where each column starts, as in SciPy's compressed sparse columns.
 */
public record NetworkMessage(int species, int reactions, @Nullable NetworkLabels labels) {
  static void send(Wire wire, Network network) throws IOException {
    int count = network.reactions();
    List<Amounts> outputs = IntStream.range(0, count).mapToObj(network::outputs).toList();
    List<Amounts> inputs = IntStream.range(0, count).mapToObj(network::inputs).toList();
    boolean dense =
        outputs.stream().allMatch(Amounts::isDense) && inputs.stream().allMatch(Amounts::isDense);
    double[] reversible = new double[count];
    Arrays.setAll(reversible, i -> network.isReversible(i) ? 1 : 0);
    Map<String, Doubles> arrays = new HashMap<>(Map.of("reversible", Doubles.of(reversible)));
    put(arrays, "outputs", outputs, dense);
    put(arrays, "inputs", inputs, dense);
    wire.send(
        "network", new NetworkMessage(network.species(), count, NetworkLabels.of(network)), arrays);
  }

  private static void put(
      Map<String, Doubles> arrays, String side, List<Amounts> columns, boolean dense) {
    int count = columns.size();
    double[] starts = new double[count + 1];
    for (int i = 0; i < count; i++) {
      starts[i + 1] = starts[i] + columns.get(i).entries();
    }
    long entries = (long) starts[count];
    arrays.put(side, new Doubles(entries, count, i -> amounts(columns.get(i))));
    if (!dense) {
      arrays.put(side + "_species", new Doubles(entries, count, i -> speciesOf(columns.get(i))));
      arrays.put(side + "_starts", Doubles.of(starts));
    }
  }

  private static double[] amounts(Amounts column) {
    double[] values = new double[column.entries()];
    if (column.isDense()) {
      column.copyTo(values, 0);
    } else {
      Arrays.setAll(values, column::amount);
    }
    return values;
  }

  private static double[] speciesOf(Amounts column) {
    double[] values = new double[column.entries()];
    Arrays.setAll(values, column::species);
    return values;
  }

  /**
   * Returns the network in a message.
   *
   * @throws InputException if an entry cannot be an amount; its place counts from 0, as in Python
   */
  public static Network read(Message message) throws IOException {
    NetworkMessage shape = message.as(NetworkMessage.class);
    IntFunction<Amounts> outputs = shape.columns(message, "outputs");
    IntFunction<Amounts> inputs = shape.columns(message, "inputs");
    double[] reversible = required(message, "reversible");
    NetworkBuilder builder = Network.builder(shape.species);
    NetworkLabels labels = Objects.requireNonNullElse(shape.labels, NetworkLabels.NONE);
    Set<Integer> turnedRound = Set.copyOf(NetworkLabels.orEmpty(labels.turnedRound()));
    for (int i = 0; i < shape.reactions; i++) {
      if (reversible[i] == 0 && turnedRound.contains(i)) {
        builder.addBackwardOnly(inputs.apply(i), outputs.apply(i));
      } else {
        builder.add(outputs.apply(i), inputs.apply(i), reversible[i] != 0);
      }
    }
    return labels.build(builder);
  }

  private IntFunction<Amounts> columns(Message message, String side) throws IOException {
    double[] values = required(message, side);
    Optional<double[]> starts = message.array(side + "_starts");
    if (starts.isEmpty()) {
      return i -> {
        double[] column = Arrays.copyOfRange(values, i * species, (i + 1) * species);
        for (int row = 0; row < species; row++) {
          check(column[row], side, row, i);
        }
        return Amounts.dense(column);
      };
    }
    double[] allRows = required(message, side + "_species");
    return i -> {
      int from = (int) starts.get()[i];
      int to = (int) starts.get()[i + 1];
      int[] rows = new int[to - from];
      for (int entry = from; entry < to; entry++) {
        rows[entry - from] = (int) allRows[entry];
        check(values[entry], side, rows[entry - from], i);
      }
      return Amounts.sparse(species, rows, Arrays.copyOfRange(values, from, to));
    };
  }

  private void check(double amount, String side, int row, int column) {
    if (!Amounts.isLegal(amount)) {
      String named = labels == null ? "" : labels.place(row, column);
      throw new InputException(
          Words.format(
              "%s[%d, %d]%s is %s; expected 0, or a number from 1e-100 to 1e100",
              side, row, column, named, Double.isNaN(amount) ? "NaN" : Text.number(amount)));
    }
  }

  private static double[] required(Message message, String name) throws IOException {
    return message.array(name).orElseThrow(() -> new IOException("the network lacks " + name));
  }
}
