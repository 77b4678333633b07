package org.vnlab.plugins.autocatalysis;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.vnlab.api.Context;
import org.vnlab.toolkit.convex.SparseMatrix;

/**
 * Finds the minimal cores of one size whose first species is a given root; see {@link
 * CoreEnumeration}. Species are met as outputs of the uses chosen so far. Each in turn takes a use
 * or stays outside, so no choice is made twice. A branch is cut where the way back to the root is
 * too long for the size, and the least size that would have let it pass is the next one worth a
 * walk. A step costs O(entries).
 */
final class CoreWalk {
  /** A size or a distance that is never reached. */
  static final int NEVER = Integer.MAX_VALUE;

  /** A loop that conserves something has radius 1 up to rounding, far below this. */
  private static final double GROWING = 1 + 1e-9;

  private static final int UNDECIDED = -1;
  private static final int OUTSIDE = -2;

  /**
   * What the walks from all roots share.
   *
   * @param species those that may be inside
   * @param smaller the parts of all smaller cores
   * @param most a walk stops at this many cores
   */
  record Task(
      Stoichiometry net,
      BitSet species,
      int size,
      IntUnaryOperator partOfUse,
      SubsetIndex smaller,
      int most) {}

  /**
   * What a walk found.
   *
   * @param cores the uses of each
   * @param nextSize no larger core with this root has fewer reactions; {@link #NEVER} if none is
   *     left
   * @param stopped whether time or room ran out
   */
  record Result(List<int[]> cores, int nextSize, boolean stopped) {}

  private final Task task;
  private final Stoichiometry net;
  private final int root;
  private final List<int[]> cores = new ArrayList<>();

  /** The uses chosen and their parts, of which the first {@link #size} count. */
  private final int[] chosen;

  private final int[] parts;
  private final boolean[] hasPart;

  /** For each species its chosen use, {@link #UNDECIDED} or {@link #OUTSIDE}. */
  private final int[] state;

  private final int[] eaten;
  private final int[] takenInputs;
  private final int[] met;
  private final boolean[] isMet;

  /**
   * A choice for each use that is chosen, and one for the next. A core may be too long to recurse.
   */
  private final Deque<Choice> choices = new ArrayDeque<>();

  private int size;
  private int metCount;
  private int nextSize = NEVER;

  private CoreWalk(int root, Task task) {
    this.task = task;
    this.root = root;
    net = task.net();
    chosen = new int[task.size()];
    parts = new int[task.size()];
    hasPart = new boolean[task.smaller().parts()];
    state = new int[net.species()];
    Arrays.setAll(state, k -> k >= root && task.species().get(k) ? UNDECIDED : OUTSIDE);
    eaten = new int[net.species()];
    takenInputs = new int[net.directions()];
    met = new int[net.species()];
    isMet = new boolean[net.species()];
  }

  /** Walks from one root. */
  static Result from(int root, Task task, Context context) {
    return context.shouldStop()
        ? new Result(List.of(), NEVER, true)
        : new CoreWalk(root, task).run(context);
  }

  private Result run(Context context) {
    met[metCount++] = root;
    isMet[root] = true;
    choices.push(new Choice(0, new int[] {1}));
    while (!choices.isEmpty() && cores.size() < task.most() && !context.shouldStop()) {
      Choice choice = choices.element();
      if (size == choices.size()) {
        giveBack(choice);
      }
      int use = choice.nextUse();
      if (use == SearchNode.NONE) {
        choices.pop();
      } else {
        take(use);
        if (!task.smaller().hasSubsetOf(parts, size, hasPart)) {
          extend(choice.place + 1);
        }
      }
    }
    return new Result(cores, nextSize, !choices.isEmpty());
  }

  /** Which of the species met so far is the next one inside, and with which use. */
  private final class Choice {
    final int first;
    final int metBefore = metCount;

    /** How far each of those species is from the root, from the first on. */
    private final int[] distances;

    int place;
    private int tried;

    Choice(int first, int[] distances) {
      this.first = first;
      this.distances = distances;
      place = first;
    }

    /** Returns the next use to try; at the end it frees the species, and returns none. */
    int nextUse() {
      for (; place < metBefore; place++, tried = 0) {
        int[] uses = net.uses(met[place]);
        while (tried < uses.length && fits(distances[place - first])) {
          int use = uses[tried++];
          if (takenInputs[net.direction(use)] == 0) {
            return use;
          }
        }
        state[met[place]] = OUTSIDE;
      }
      for (int k = first; k < metBefore; k++) {
        state[met[k]] = UNDECIDED;
      }
      return SearchNode.NONE;
    }
  }

  private void take(int use) {
    chosen[size] = use;
    parts[size] = task.partOfUse().applyAsInt(use);
    hasPart[parts[size++]] = true;
    count(use, 1);
    int direction = net.direction(use);
    for (int entry = net.outputs.start(direction); entry < net.outputs.end(direction); entry++) {
      int species = net.outputs.row(entry);
      if (!isMet[species] && state[species] == UNDECIDED) {
        isMet[species] = true;
        met[metCount++] = species;
      }
    }
  }

  private void giveBack(Choice choice) {
    hasPart[parts[--size]] = false;
    count(chosen[size], -1);
    while (metCount > choice.metBefore) {
      isMet[met[--metCount]] = false;
    }
  }

  private void count(int use, int change) {
    int species = net.inputs.row(use);
    state[species] = change > 0 ? use : UNDECIDED;
    net.countUsers(species, takenInputs, change);
    net.countInputs(use, eaten, change);
  }

  /**
   * Lists the uses chosen if they are a core, or opens a choice among the species from a place on.
   */
  private void extend(int first) {
    // A distance that would not lower the next size need not be known.
    int[] distances = distancesToRoot(nextSize - size - 1);
    int needed = 0;
    for (int k = 1; k < size; k++) {
      needed = Math.max(needed, distances[net.inputs.row(chosen[k])]);
    }
    if (!fits(needed)) {
      return;
    }
    if (size == chosen.length && GainMatrix.of(net, chosen).reaches(GROWING)) {
      cores.add(chosen.clone());
      return;
    }
    int[] open = new int[metCount - first];
    Arrays.setAll(open, k -> distances[met[first + k]]);
    choices.push(new Choice(first, open));
  }

  /** Returns whether there is room for so many more species, and else notes the size needed. */
  private boolean fits(int distance) {
    boolean fits = distance <= chosen.length - size;
    if (!fits && distance != NEVER) {
      nextSize = Math.min(nextSize, size + distance);
    }
    return fits;
  }

  /**
   * Returns for each species the fewest undecided ones, itself included, on a way back to the root
   * by uses that are chosen or still possible. Distances above {@code farthest} are not sought.
   */
  private int[] distancesToRoot(int farthest) {
    int[] distances = new int[state.length];
    Arrays.fill(distances, NEVER);
    // A chosen species costs nothing, so it goes to the front of the queue.
    int[] queue = new int[state.length + size];
    int head = size;
    int tail = size;
    queue[tail++] = root;
    distances[root] = 0;
    SparseMatrix makers = net.makers;
    while (head < tail) {
      int made = queue[head++];
      for (int entry = makers.start(made); entry < makers.end(made); entry++) {
        int direction = makers.row(entry);
        for (int use = net.inputs.start(direction); use < net.inputs.end(direction); use++) {
          int species = net.inputs.row(use);
          if (distances[species] != NEVER) {
            continue;
          }
          if (state[species] == use) {
            distances[species] = distances[made];
            queue[--head] = species;
          } else if (distances[made] < farthest
              && state[species] == UNDECIDED
              && eaten[species] == 0
              && takenInputs[direction] == 0) {
            distances[species] = distances[made] + 1;
            queue[tail++] = species;
          }
        }
      }
    }
    return distances;
  }
}
