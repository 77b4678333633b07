package org.vnlab.runner.python;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.Ensemble;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkBuilder;

/**
 * All that a network has beside its amounts and directions. What it lacks is not sent.
 *
 * @param turnedRound the reactions that their source wrote the other way round
 * @param objective the reactions that their source marks as its objective
 */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record NetworkLabels(
    @Nullable List<String> speciesNames,
    @Nullable List<String> reactionNames,
    @Nullable List<String> speciesDescriptions,
    @Nullable List<String> reactionDescriptions,
    @Nullable List<Integer> turnedRound,
    @Nullable List<Integer> objective,
    @Nullable List<String> notes,
    boolean closed,
    @Nullable EnsembleValues ensemble) {

  /** An {@link Ensemble}. Where n, φ or σ is left out, it follows from the network. */
  public record EnsembleValues(
      @Nullable Double n,
      @Nullable Double phi,
      double meanOutput,
      double meanInput,
      @Nullable Double sigma,
      double k) {
    static EnsembleValues of(Ensemble source) {
      return new EnsembleValues(
          source.n(),
          source.phi(),
          source.meanOutput(),
          source.meanInput(),
          source.sigma(),
          source.k());
    }

    Ensemble of(Network network) {
      double reactions = network.reactions();
      Ensemble plain =
          Ensemble.of(
              network.reactions(),
              Objects.requireNonNullElse(n, reactions / network.species()),
              Objects.requireNonNullElse(phi, network.size().reversible() / reactions));
      return plain
          .withMeans(meanOutput, meanInput)
          .withNoise(Objects.requireNonNullElse(sigma, plain.sigma()), k);
    }
  }

  static final NetworkLabels NONE =
      new NetworkLabels(null, null, null, null, null, null, null, false, null);

  static NetworkLabels of(Network network) {
    int species = network.species();
    int reactions = network.reactions();
    return new NetworkLabels(
        unlessDefault(species, network::speciesName, k -> "S" + (k + 1)),
        unlessDefault(reactions, network::reactionName, i -> "R" + (i + 1)),
        unlessDefault(species, network::speciesDescription, k -> ""),
        unlessDefault(reactions, network::reactionDescription, i -> ""),
        where(reactions, network::isTurnedRound),
        where(reactions, network::isObjective),
        network.notes(),
        network.isClosed(),
        network.ensemble().map(EnsembleValues::of).orElse(null));
  }

  private static List<String> unlessDefault(
      int count, IntFunction<String> text, IntFunction<String> byDefault) {
    return IntStream.range(0, count).allMatch(k -> text.apply(k).equals(byDefault.apply(k)))
        ? List.of()
        : IntStream.range(0, count).mapToObj(text).toList();
  }

  private static List<Integer> where(int count, IntPredicate holds) {
    return IntStream.range(0, count).filter(holds).boxed().toList();
  }

  static <T> List<T> orEmpty(@Nullable List<T> items) {
    return items == null ? List.of() : items;
  }

  /** Returns a place in a matrix by name, for a message; nothing if there are no names. */
  String place(int species, int reaction) {
    return speciesNames == null || reactionNames == null
        ? ""
        : " (" + speciesNames.get(species) + " in " + reactionNames.get(reaction) + ")";
  }

  /** Returns the network of a builder that has all its reactions, with these labels. */
  Network build(NetworkBuilder builder) {
    orEmpty(objective).forEach(builder::objective);
    orEmpty(notes).forEach(builder::note);
    Network network =
        builder
            .speciesNames(orEmpty(speciesNames))
            .reactionNames(orEmpty(reactionNames))
            .speciesDescriptions(orEmpty(speciesDescriptions))
            .reactionDescriptions(orEmpty(reactionDescriptions))
            .closed(closed)
            .build();
    return ensemble == null ? network : network.withEnsemble(ensemble.of(network));
  }
}
