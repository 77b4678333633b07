package org.vnlab.plugins.generators;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.vnlab.api.Amounts;
import org.vnlab.api.Context;
import org.vnlab.api.Generator;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkBuilder;
import org.vnlab.api.NetworkSize;
import org.vnlab.api.Param;
import org.vnlab.api.ParameterException;
import org.vnlab.api.Plugin;
import org.vnlab.api.Text;

/** Random networks in which a species takes part in K reactions on average. */
@Plugin(
    id = "sparse",
    doc =
        "Random sparse networks. A species takes part in mean-degree reactions on average, as an input in half of"
            + " them. Every reaction has an input and an output, and the coefficients are 1 + sigma times the noise.")
public final class SparseEnsemble implements Generator {
  /** How the links are spread over the species. */
  public enum Degrees {
    POISSON,
    REGULAR,
    POWER_LAW
  }

  /** The parameters. */
  public record Options(
      @Param(doc = "N, the number of reactions.", min = 4) int reactions,
      @Param(doc = "M, the number of species.", min = 2, oneOf = "shape") Optional<Integer> species,
      @Param(doc = "N/M; M is rounded.", positive = true, oneOf = "shape") Optional<Double> n,
      @Param(doc = "n (1 + phi); M is rounded.", positive = true, oneOf = "shape")
          Optional<Double> nEf,
      @Param(
              doc = "The share of reversible reactions; the first round(phi N) are.",
              orElse = "0",
              min = 0,
              max = 1)
          double phi,
      @Param(
              doc = "K, the mean number of reactions of a species; from 2 N/M to N/2.",
              positive = true)
          double meanDegree,
      @Param(
              doc = "The species' degrees. With regular ones, the reactions have equal sizes too.",
              orElse = "poisson")
          Degrees degrees,
      @Param(
              doc = "For power-law degrees, the exponent of their tail.",
              orElse = "3",
              min = 2.1,
              max = 10)
          double exponent,
      @Param(doc = "The distribution of the noise.", orElse = "normal") Noise noise,
      @Param(
              doc = "The size of the noise; with 0 every coefficient is 1.",
              orElse = "0.3",
              min = 0,
              max = 0.99)
          double sigma) {}

  private static final double MOST_LINKS = 1e9;

  private final Options options;
  private final EnsembleSize shape;
  private final int links;

  /** Makes the generator. */
  public SparseEnsemble(Options options) {
    this.options = options;
    shape =
        EnsembleSize.of(
            options.reactions(), options.phi(), options.species(), options.n(), options.nEf());
    double wanted = Math.rint(options.meanDegree() * shape.species());
    double most = Math.min(shape.reactions() / 2.0, MOST_LINKS / shape.species());
    if (wanted < 2.0 * shape.reactions() || options.meanDegree() > most) {
      throw new ParameterException(
          "mean-degree",
          String.format(
              Locale.ROOT,
              "with %d reactions and %d species, expected a mean-degree from %.4g (two species for each reaction) to %.4g, got %s",
              shape.reactions(),
              shape.species(),
              2 * shape.n(),
              most,
              Text.number(options.meanDegree())));
    }
    links = (int) wanted;
  }

  @Override
  public Network generate(Context context) {
    Links wiring = new Links(shape, links, options, context.random());
    DoubleSupplier noise = options.noise().source(context.random());
    NetworkBuilder builder = Network.builder(shape.species());
    for (int i = 0; i < shape.reactions(); i++) {
      builder.add(
          side(wiring.outputs(i), noise), side(wiring.inputs(i), noise), i < shape.reversible());
    }
    return builder.build();
  }

  private Amounts side(int[] species, DoubleSupplier noise) {
    double[] amounts = new double[species.length];
    Arrays.setAll(amounts, k -> Noise.coefficient(1, options.sigma(), noise));
    return Amounts.sparse(shape.species(), species, amounts);
  }

  @Override
  public NetworkSize size() {
    return NetworkSize.of(shape.reactions(), shape.species(), shape.reversible(), links);
  }

  @Override
  public Map<String, Double> derivedColumns() {
    return shape.columns();
  }
}
