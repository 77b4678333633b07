package org.vnlab.runner;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.vnlab.api.Amounts;
import org.vnlab.api.Context;
import org.vnlab.api.Generator;
import org.vnlab.api.Job;
import org.vnlab.api.JobExecutor;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkBuilder;
import org.vnlab.api.NetworkSize;
import org.vnlab.api.Observable;
import org.vnlab.api.Observation;
import org.vnlab.api.Param;
import org.vnlab.api.Plugin;
import org.vnlab.api.PluginModule;
import org.vnlab.api.Prices;
import org.vnlab.api.Solution;
import org.vnlab.api.Solver;
import org.vnlab.api.TableRow;
import org.vnlab.runner.catalog.Catalog;
import org.vnlab.runner.catalog.PluginSource;
import org.vnlab.runner.config.ConfigSource;
import org.vnlab.runner.experiment.Run;
import org.vnlab.runner.plan.Plan;
import org.vnlab.runner.plan.Planner;
import org.vnlab.runner.rows.Listener;
import org.vnlab.runner.store.RunFile;

/** Plugins small enough to know every answer by hand. */
public final class Toys extends PluginModule {
  public static Catalog catalog() {
    return Catalog.load(List.of(new PluginSource(new Toys(), "toys", "1")));
  }

  public static Plan plan(String yaml, String... overrides) {
    return Planner.plan(new ConfigSource("test.yaml", ".", yaml, List.of(overrides)), catalog());
  }

  public static RunFile run(String yaml, Path folder, int threads) throws Exception {
    return new Run(plan(yaml), folder, threads, Listener.SILENT)
        .execute(List.of(), false, List.of())
        .orElseThrow();
  }

  @Override
  public List<Class<?>> plugins() {
    return List.of(Loops.class, Pick.class, Faulty.class, Growth.class, Coins.class, Here.class);
  }

  /** Each reaction turns one unit of the only species into a random amount from 1 to 2. */
  @Plugin(id = "loops", doc = "")
  public record Loops(Options options) implements Generator {
    public record Options(
        @Param(doc = "", min = 1) int reactions,
        @Param(doc = "", orElse = "0", min = 0, max = 1) double phi,
        @Param(doc = "", oneOf = "shape") Optional<Double> n,
        @Param(doc = "", oneOf = "shape") Optional<Double> nEf,
        @Param(doc = "", keywords = "model") List<String> medium,
        @Param(doc = "") Optional<Path> path) {}

    @Override
    public Network generate(Context context) {
      NetworkBuilder builder = Network.builder(1);
      for (int i = 0; i < options.reactions(); i++) {
        builder.add(Amounts.dense(1 + context.random().nextDouble()), Amounts.dense(1), false);
      }
      return builder.build();
    }

    @Override
    public NetworkSize size() {
      return NetworkSize.dense(options.reactions(), options.reactions(), 0);
    }
  }

  /** Runs the best of some reactions drawn at random. */
  @Plugin(id = "pick", doc = "")
  public record Pick(Options options) implements Solver {
    public record Options(@Param(doc = "", orElse = "1000", min = 1) int maxSteps) {}

    @Override
    public Solution maximise(Network network, Context context) {
      int best =
          context
              .random()
              .ints(options.maxSteps(), 0, network.reactions())
              .boxed()
              .max(Comparator.comparingDouble(i -> network.outputs(i).of(0)))
              .orElseThrow();
      double[] fluxes = new double[network.reactions()];
      fluxes[best] = 1;
      context.report(fluxes);
      return Solution.of(fluxes).withPrices(Prices.of(1)).withSteps(options.maxSteps());
    }
  }

  @Plugin(id = "faulty", doc = "")
  public record Faulty(Options options) implements Solver {
    public enum Fault {
      THROWS,
      NAN,
      NEGATIVE,
      BOASTS,
      NULL,
      DECLINES
    }

    public record Options(@Param(doc = "") Fault fault) {}

    @Override
    public Solution maximise(Network network, Context context) {
      double[] fluxes = new double[network.reactions()];
      Arrays.fill(
          fluxes,
          options.fault() == Fault.NAN ? Double.NaN : options.fault() == Fault.NEGATIVE ? -1 : 1);
      return switch (options.fault()) {
        case THROWS -> throw new IllegalStateException("=broken, \"badly\"");
        case NULL -> null;
        case DECLINES -> Solution.skipped("not for me");
        default -> Solution.of(fluxes).withClaim(3);
      };
    }
  }

  @Plugin(id = "growth", doc = "")
  public record Growth(Options options) implements Observable {
    public record Options(@Param(doc = "", orElse = "1") double factor) {}

    @Override
    public void measure(Observation observation) {
      observation.record("g", options.factor() * (observation.verdict().rho() - 1));
    }
  }

  @Plugin(id = "coins", doc = "")
  public record Coins(Options options) implements Observable {
    public record Options(
        @Param(doc = "", orElse = "0.5") List<Double> odds,
        @Param(doc = "") Optional<Solver> solver) {}

    @Override
    public void measure(Observation observation) {
      for (double odds : options.odds()) {
        long heads = observation.context().random().doubles(10).filter(draw -> draw < odds).count();
        observation.record(
            TableRow.of("coins")
                .key("odds", odds)
                .proportion("share", heads, 10)
                .sum("heads", heads)
                .mean("each", heads)
                .max("most", heads));
      }
    }

    @Override
    public boolean needsSolution() {
      return false;
    }
  }

  @Plugin(id = "local", doc = "")
  public record Here() implements JobExecutor {
    @Override
    public boolean execute(Job job) throws IOException, InterruptedException {
      job.runHere();
      return true;
    }
  }
}
