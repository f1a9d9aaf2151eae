package org.kinegrad.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.IntFunction;
import org.kinegrad.kernel.Structure;

/** The dependency graph of a model, from what each reaction, event or equation reads and writes. */
public final class DependencyGraph {
  private final Structure structure;
  private final List<Structure.Influence> influences = new ArrayList<>();
  private final int[][] writers;

  public DependencyGraph(Structure structure) {
    this.structure = structure;
    influences.addAll(structure.reactions());
    influences.addAll(structure.diffusions());
    influences.addAll(structure.events());
    influences.addAll(structure.initialValues());
    writers = invert(influences.size(), i -> influences.get(i).writes(), structure.states());
  }

  /** For each entry of the state, the reactions whose propensity reads it. */
  public static int[][] readers(Structure structure) {
    List<Structure.Reaction> reactions = structure.reactions();
    return invert(reactions.size(), k -> reactions.get(k).reads(), structure.states());
  }

  /** For each of {@code targets} numbers, which of {@code count} lists hold it, in order. */
  public static int[][] invert(int count, IntFunction<int[]> lists, int targets) {
    int[] sizes = new int[targets];
    for (int i = 0; i < count; i++) {
      for (int target : lists.apply(i)) {
        sizes[target]++;
      }
    }
    int[][] inverse = new int[targets][];
    Arrays.setAll(inverse, target -> new int[sizes[target]]);
    for (int i = count - 1; i >= 0; i--) {
      for (int target : lists.apply(i)) {
        inverse[target][--sizes[target]] = i;
      }
    }
    return inverse;
  }

  /** What changes an entry of the state; reactions come first and keep their numbers. */
  public int[] writers(int state) {
    return writers[state];
  }

  /** Whether a quantity has the same value at all times on all paths. */
  public boolean isConstant(Quantity quantity) {
    return quantity.parts().stream()
        .allMatch(part -> !part.isTimed(structure) && readsConstants(part));
  }

  private boolean readsConstants(Quantity quantity) {
    Quantity.Weights weights = quantity.weights(structure);
    for (int state : quantity.reads(structure)) {
      for (int i : writers[state]) {
        boolean conserved =
            influences.get(i) instanceof Structure.InitialValue initial
                ? initial.draws().length == 0
                : weights != null
                    && influences.get(i) instanceof Structure.Reaction reaction
                    && weights.isConservedBy(reaction);
        if (!conserved) {
          return false;
        }
      }
    }
    return true;
  }

  /** The parameters that can change the distribution of what a quantity reads. */
  public BitSet upstream(Quantity quantity) {
    BitSet parameters = new BitSet();
    upstreamInfluences(quantity).stream()
        .flatMap(i -> Arrays.stream(influences.get(i).parameters()))
        .forEach(parameters::set);
    return parameters;
  }

  /** What can change that distribution, numbered as in {@link #writers}. */
  public BitSet upstreamInfluences(Quantity quantity) {
    BitSet found = new BitSet();
    if (readsConstants(quantity)) {
      Arrays.stream(quantity.reads(structure))
          .flatMap(state -> Arrays.stream(writers[state]))
          .filter(i -> influences.get(i) instanceof Structure.InitialValue)
          .forEach(found::set);
      return found;
    }
    boolean[] seenState = new boolean[structure.states()];

    Deque<int[]> pending = new ArrayDeque<>();
    pending.add(quantity.reads(structure));
    while (!pending.isEmpty()) {
      for (int state : pending.remove()) {
        if (seenState[state]) {
          continue;
        }
        seenState[state] = true;
        for (int i : writers[state]) {
          if (!found.get(i)) {
            found.set(i);
            pending.add(influences.get(i).reads());
          }
        }
      }
    }
    return found;
  }
}
