package org.vnlab.api;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * N reactions among M species: outputs A, inputs B, and which reactions may run backwards.
 * Immutable, and dense or sparse as its {@link Amounts} are. Species and reactions count from 0.
 *
 * <p>Fluxes are plain arrays with an element for each reaction, negative for a reaction that runs
 * backwards. Their scale does not matter.
 */
public final class Network {
  private final int species;
  private final Amounts[] outputs;
  private final Amounts[] inputs;
  private final BitSet reversible;
  private final BitSet turnedRound;
  private final List<String> speciesNames;
  private final List<String> reactionNames;
  private final List<String> speciesDescriptions;
  private final List<String> reactionDescriptions;
  private final BitSet objective;
  private final List<String> notes;
  private final @Nullable Ensemble ensemble;
  private final boolean closed;
  private final NetworkSize size;
  private final double smallestAmount;

  /** Made when a name is first looked up. Two threads may each make one, which does no harm. */
  private volatile @Nullable NetworkNames names;

  Network(NetworkBuilder builder) {
    species = builder.species;
    outputs = builder.outputs.toArray(Amounts[]::new);
    inputs = builder.inputs.toArray(Amounts[]::new);
    reversible = (BitSet) builder.reversible.clone();
    turnedRound = (BitSet) builder.turnedRound.clone();
    speciesNames = builder.speciesNames;
    reactionNames = builder.reactionNames;
    speciesDescriptions = builder.speciesDescriptions;
    reactionDescriptions = builder.reactionDescriptions;
    objective = (BitSet) builder.objective.clone();
    notes = List.copyOf(builder.notes);
    ensemble = builder.ensemble;
    closed = builder.closed;
    long entries = 0;
    double smallest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < outputs.length; i++) {
      entries += (long) outputs[i].entries() + inputs[i].entries();
      smallest =
          Math.min(smallest, Math.min(outputs[i].smallestPositive(), inputs[i].smallestPositive()));
    }
    size = NetworkSize.of(outputs.length, species, reversible.cardinality(), entries);
    smallestAmount = smallest;
  }

  private Network(Network other, Ensemble source) {
    species = other.species;
    outputs = other.outputs;
    inputs = other.inputs;
    reversible = other.reversible;
    turnedRound = other.turnedRound;
    speciesNames = other.speciesNames;
    reactionNames = other.reactionNames;
    speciesDescriptions = other.speciesDescriptions;
    reactionDescriptions = other.reactionDescriptions;
    objective = other.objective;
    notes = other.notes;
    ensemble = source;
    closed = other.closed;
    size = other.size;
    smallestAmount = other.smallestAmount;
  }

  /** Starts a network with this many species. */
  public static NetworkBuilder builder(int species) {
    return new NetworkBuilder(species);
  }

  /**
   * Returns a dense network from matrices with a row for each species, and a reversibility flag for
   * each reaction. Without flags every reaction is irreversible.
   */
  public static Network of(double[][] outputs, double[][] inputs, boolean... reversible) {
    int reactions = outputs.length == 0 ? 0 : outputs[0].length;
    if (inputs.length != outputs.length
        || Stream.concat(Arrays.stream(outputs), Arrays.stream(inputs))
            .anyMatch(row -> row.length != reactions)
        || (reversible.length != 0 && reversible.length != reactions)) {
      throw new IllegalArgumentException(
          "expected two matrices of one shape, and a flag for each column or none");
    }
    NetworkBuilder builder = builder(outputs.length);
    for (int i = 0; i < reactions; i++) {
      builder.add(column(outputs, i), column(inputs, i), reversible.length > 0 && reversible[i]);
    }
    return builder.build();
  }

  private static Amounts column(double[][] matrix, int reaction) {
    return Amounts.dense(Arrays.stream(matrix).mapToDouble(row -> row[reaction]).toArray());
  }

  /** Returns N, the number of reactions. */
  public int reactions() {
    return outputs.length;
  }

  /** Returns M, the number of species. */
  public int species() {
    return species;
  }

  /** Returns the counts of reactions, species and stored entries. */
  public NetworkSize size() {
    return size;
  }

  /** Returns what a reaction makes when it runs forwards: a column of A. */
  public Amounts outputs(int reaction) {
    return outputs[reaction];
  }

  /** Returns what a reaction uses when it runs forwards: a column of B. */
  public Amounts inputs(int reaction) {
    return inputs[reaction];
  }

  /** Returns whether a reaction may have a negative flux. */
  public boolean isReversible(int reaction) {
    return reversible.get(reaction);
  }

  /** Returns whether a reaction has neither inputs nor outputs; the model ignores it. */
  public boolean isEmpty(int reaction) {
    return outputs[reaction].isEmpty() && inputs[reaction].isEmpty();
  }

  /**
   * Returns whether the source wrote this reaction the other way round, as it does for one that can
   * only run backwards. Solvers need not care: only the printed flux changes sign.
   */
  public boolean isTurnedRound(int reaction) {
    return turnedRound.get(reaction);
  }

  /** Returns whether exchanges were left out and nothing is supplied, so growth creates mass. */
  public boolean isClosed() {
    return closed;
  }

  /** Returns a species' name; without names they are S1, S2 and so on. */
  public String speciesName(int index) {
    return speciesNames.isEmpty() ? "S" + (index + 1) : speciesNames.get(index);
  }

  /** Returns a reaction's name; without names they are R1, R2 and so on. */
  public String reactionName(int reaction) {
    return reactionNames.isEmpty() ? "R" + (reaction + 1) : reactionNames.get(reaction);
  }

  /** Returns what the source calls a species in words, such as "D-Glucose"; else empty. */
  public String speciesDescription(int index) {
    return speciesDescriptions.isEmpty() ? "" : speciesDescriptions.get(index);
  }

  /** Returns what the source calls a reaction in words, such as "Enolase"; else empty. */
  public String reactionDescription(int reaction) {
    return reactionDescriptions.isEmpty() ? "" : reactionDescriptions.get(reaction);
  }

  /**
   * Returns whether the source marks a reaction as its objective, as metabolic models do with their
   * biomass reaction. It plays no part in the growth factor.
   */
  public boolean isObjective(int reaction) {
    return objective.get(reaction);
  }

  /**
   * Returns the species that a user means by a name, in rising order; none if it is unknown.
   *
   * <p>A whole name means that species. SBML's prefix {@code M_} may be left off, escapes such as
   * {@code __45__} may be written as the character, and {@code glc[e]} is {@code glc_e}. A name
   * without a compartment, such as {@code h2o}, means that species in every compartment. Failing
   * those, the name is compared with the {@linkplain #speciesDescription descriptions}.
   */
  public int[] speciesCalled(String name) {
    NetworkNames known = names;
    if (known == null) {
      known = new NetworkNames(this);
      names = known;
    }
    return known.speciesCalled(name);
  }

  /** Returns sentences for the user on how the network was read: what was left out, and why. */
  public List<String> notes() {
    return notes;
  }

  /** Returns the fully connected ensemble that this network was drawn from, if it was. */
  public Optional<Ensemble> ensemble() {
    return Optional.ofNullable(ensemble);
  }

  /** Returns this network as one drawn from an ensemble. It shares its amounts with this one. */
  public Network withEnsemble(Ensemble source) {
    return new Network(this, source);
  }

  /** Returns how much of each species these fluxes make and use. */
  public Balance balance(double[] fluxes) {
    return new Balance(this, fluxes);
  }

  /** Returns the growth factor that these fluxes achieve; see {@link Balance#growth}. */
  public double growth(double[] fluxes) {
    return balance(fluxes).growth();
  }

  /**
   * Returns the irreversible network whose k-th reaction is {@code reactions[k]}, reversed where
   * {@code backwards[k]}. It shares its amounts with this one, so it costs little.
   */
  public Network directed(int[] reactions, boolean[] backwards) {
    NetworkBuilder builder = builder(species);
    for (int k = 0; k < reactions.length; k++) {
      int i = reactions[k];
      builder.add(
          backwards[k] ? inputs[i] : outputs[i], backwards[k] ? outputs[i] : inputs[i], false);
    }
    return builder.build();
  }

  /** Below this, a flux or price times an amount could round to zero and prove too much. */
  double underflowLimit() {
    return 1e-300 / Math.min(1, smallestAmount);
  }
}
