package org.kinegrad.engine.accumulator;

import java.util.Arrays;
import org.kinegrad.engine.process.Stoichiometry;
import org.kinegrad.kernel.Structure;

/**
 * The integral of every count, at a cost only when it changes. Nothing cancels, so the integral of
 * a count that is nearly always zero keeps its digits.
 */
final class CountIntegrals {
  private final Stoichiometry stoichiometry;

  /** For each count, its integral up to its last change, and the time of that. */
  private final double[] records;

  CountIntegrals(Structure structure) {
    stoichiometry = new Stoichiometry(structure);
    records = new double[2 * structure.states()];
  }

  /** Starts again from the time zero. */
  void restart() {
    Arrays.fill(records, 0);
  }

  void beforeFiring(int reaction, double[] x, double time) {
    for (int i = stoichiometry.start[reaction]; i < stoichiometry.start[reaction + 1]; i++) {
      int s = stoichiometry.species[i];
      records[2 * s] += x[s] * (time - records[2 * s + 1]);
      records[2 * s + 1] = time;
    }
  }

  /** The integral of an entry of the state since the restart, or of 1 for the entry -1. */
  double of(int state, double[] x, double time) {
    return state < 0 ? time : records[2 * state] + x[state] * (time - records[2 * state + 1]);
  }
}
