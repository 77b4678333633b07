package org.vnlab.runner.python;

import com.google.common.base.Suppliers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.vnlab.api.Context;
import org.vnlab.api.Ensemble;
import org.vnlab.api.Generator;
import org.vnlab.api.InputException;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkSize;

/**
 * A function marked {@code @vnlab.generator}. What a Java generator states about its networks, such
 * as their size and their ensemble, is read here from one network that is made before the run.
 */
public abstract class PythonGenerator extends PythonPlugin implements Generator {
  /** The seeds that are tried for that network, since a generator may fail for some. */
  private static final int TRIES = 3;

  /** The message {@code generated}. */
  private record Generated(Map<String, Double> derived) {}

  private record Typical(
      NetworkSize size,
      Optional<Ensemble> ensemble,
      List<String> notes,
      Map<String, Double> derived) {}

  private final Supplier<Typical> typical = Suppliers.memoize(this::findTypical);

  protected PythonGenerator(Record options, PluginWorkers workers)
      throws ReflectiveOperationException {
    super(options, workers);
  }

  @Override
  public final Network generate(Context context) {
    try {
      return networkOf(call("generate", null, Arguments.NONE, context));
    } catch (IOException malformed) {
      throw new UncheckedIOException(malformed);
    }
  }

  private static Network networkOf(WorkerCall.Outcome outcome) throws IOException {
    if (outcome.network() == null) {
      throw new IOException("Python sent no network");
    }
    try {
      return NetworkMessage.read(outcome.network());
    } catch (InputException illegal) {
      throw new IOException(illegal.getMessage(), illegal);
    }
  }

  /** Only a refusal stops the experiment here. Any other failure is left to cost its own rows. */
  private Typical findTypical() {
    for (int seed = 0; seed < TRIES; seed++) {
      try {
        WorkerCall.Outcome outcome = call("generate", null, Arguments.NONE, Context.seeded(seed));
        Network network = networkOf(outcome);
        Map<String, Double> derived = new HashMap<>();
        network
            .ensemble()
            .ifPresent(
                of -> derived.putAll(Map.of("n", of.n(), "n_ef", of.nEf(), "phi", of.phi())));
        derived.putAll(outcome.message().as(Generated.class).derived());
        return new Typical(network.size(), network.ensemble(), network.notes(), derived);
      } catch (IOException | UncheckedIOException failed) {
        if (failed.getCause() instanceof WorkerCall.Overdue) {
          break;
        }
      }
    }
    Map<String, Double> unknown = Map.of("reactions", Double.NaN, "species", Double.NaN);
    return new Typical(NetworkSize.dense(1, 1, 0), Optional.empty(), List.of(), unknown);
  }

  @Override
  public final NetworkSize size() {
    return typical.get().size();
  }

  @Override
  public final Optional<Ensemble> ensemble() {
    return typical.get().ensemble();
  }

  @Override
  public final List<String> notes() {
    return typical.get().notes();
  }

  @Override
  public final Map<String, Double> derivedColumns() {
    return typical.get().derived();
  }
}
