package org.kinegrad.engine.simulator;

import org.kinegrad.kernel.Structure;

/**
 * The reactions of mass action up to second order that change at most four species, which are most
 * of any large network, as fixed-size records that need no branches.
 *
 * <p>A missing species is the entry after the state, which the simulator keeps at 1.
 */
final class SimpleReactions {
  private static final int CHANGES = 4;
  private static final int SIZE = 4 + 2 * CHANGES;

  /**
   * For each reaction: its scale's place, or -1 if it is not simple; its two reactants; 1 if they
   * are the same; and each species that it changes, with the upper half of the change's bits.
   */
  private final int[] records;

  SimpleReactions(Structure structure) {
    int one = structure.states();
    records = new int[SIZE * structure.reactions().size()];
    int at = 0;
    for (Structure.Reaction reaction : structure.reactions()) {
      int[] reactants = reaction.factors().species();
      int order = 0;
      for (int count : reaction.factors().counts()) {
        order += count;
      }
      Structure.Counts change = reaction.change();
      boolean simple = !reaction.general() && order <= 2 && change.species().length <= CHANGES;
      for (int i = 0; i < CHANGES; i++) {
        boolean real = i < change.species().length;
        long bits = Double.doubleToRawLongBits(real ? change.counts()[i] : 0);
        simple &= (int) bits == 0;
        records[at + 4 + 2 * i] = real ? change.species()[i] : one;
        records[at + 5 + 2 * i] = (int) (bits >>> 32);
      }
      records[at] = simple ? reaction.scale() : -1;
      records[at + 1] = order > 0 ? reactants[0] : one;
      records[at + 2] = order > 1 ? reactants[reactants.length - 1] : one;
      records[at + 3] = order - reactants.length;
      at += SIZE;
    }
  }

  boolean has(int reaction) {
    return records[SIZE * reaction] >= 0;
  }

  double rate(int reaction, double[] x, double[] c) {
    int at = SIZE * reaction;
    return c[records[at]] * x[records[at + 1]] * (x[records[at + 2]] - records[at + 3]);
  }

  /**
   * Fires a reaction if a mask is all ones, and does nothing if it is zero.
   *
   * @param intervals the least and the most that each count may be
   * @return whether a count that the reaction changes is outside its intervals
   */
  boolean fire(int reaction, long mask, double[] x, double[] intervals) {
    long outside = 0;
    for (int i = 0; i < CHANGES; i++) {
      int at = SIZE * reaction + 4 + 2 * i;
      int s = records[at];
      double count = x[s] + Double.longBitsToDouble((long) records[at + 1] << 32 & mask);
      x[s] = count;
      outside |=
          Double.doubleToRawLongBits(
              (count - intervals[2 * s]) * (intervals[2 * s + 1] - count) + 0.0);
    }
    return outside < 0;
  }
}
