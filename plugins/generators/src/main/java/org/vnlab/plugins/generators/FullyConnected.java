package org.vnlab.plugins.generators;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.vnlab.api.Amounts;
import org.vnlab.api.Context;
import org.vnlab.api.Ensemble;
import org.vnlab.api.Generator;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkBuilder;
import org.vnlab.api.NetworkSize;
import org.vnlab.api.Param;
import org.vnlab.api.Plugin;

/** The paper's ensemble, in which every reaction makes and uses every species. */
@Plugin(
    id = "fully-connected",
    doc =
        "The paper's ensemble: a = mean-output (1 + sigma alpha), b = mean-input (1 + sigma beta),"
            + " with independent noise of mean 0 and variance 1. A negative coefficient is drawn again.")
public final class FullyConnected implements Generator {

  /** The parameters. */
  public record Options(
      @Param(doc = "N, the number of reactions.", min = 1) int reactions,
      @Param(doc = "M, the number of species.", min = 1, oneOf = "shape") Optional<Integer> species,
      @Param(doc = "N/M; M is rounded.", positive = true, oneOf = "shape") Optional<Double> n,
      @Param(doc = "n (1 + phi); M is rounded.", positive = true, oneOf = "shape")
          Optional<Double> nEf,
      @Param(
              doc = "The share of reversible reactions; the first round(phi N) are.",
              orElse = "0",
              min = 0,
              max = 1)
          double phi,
      @Param(doc = "The distribution of alpha and beta.", orElse = "normal") Noise noise,
      @Param(doc = "The mean output coefficient.", orElse = "1", min = 1e-30, max = 1e30)
          double meanOutput,
      @Param(doc = "The mean input coefficient.", orElse = "1", min = 1e-30, max = 1e30)
          double meanInput,
      @Param(doc = "The size of the noise; by default 1/sqrt(N).", positive = true, max = 1)
          Optional<Double> sigma) {}

  private static final double NOISE_K = 2;

  private final Options options;
  private final EnsembleSize shape;
  private final Ensemble ensemble;

  /** Makes the generator. */
  public FullyConnected(Options options) {
    this.options = options;
    shape =
        EnsembleSize.of(
            options.reactions(), options.phi(), options.species(), options.n(), options.nEf());
    ensemble =
        Ensemble.of(shape.reactions(), shape.n(), shape.phi())
            .withMeans(options.meanOutput(), options.meanInput())
            .withNoise(options.sigma().orElse(1 / Math.sqrt(shape.reactions())), NOISE_K);
  }

  @Override
  public Network generate(Context context) {
    DoubleSupplier noise = options.noise().source(context.random());
    double[] column = new double[shape.species()];
    NetworkBuilder builder = Network.builder(shape.species()).ensemble(ensemble);
    for (int i = 0; i < shape.reactions(); i++) {
      Amounts outputs = draw(column, options.meanOutput(), noise);
      builder.add(outputs, draw(column, options.meanInput(), noise), i < shape.reversible());
    }
    return builder.build();
  }

  private Amounts draw(double[] column, double mean, DoubleSupplier noise) {
    double sigma = ensemble.sigma();
    for (int species = 0; species < column.length; species++) {
      column[species] = Noise.coefficient(mean, sigma, noise);
    }
    return Amounts.dense(column);
  }

  @Override
  public NetworkSize size() {
    return NetworkSize.dense(shape.reactions(), shape.species(), shape.reversible());
  }

  @Override
  public Map<String, Double> derivedColumns() {
    Map<String, Double> columns = new HashMap<>(shape.columns());
    columns.put("sigma", ensemble.sigma());
    return columns;
  }

  @Override
  public Optional<Ensemble> ensemble() {
    return Optional.of(ensemble);
  }
}
