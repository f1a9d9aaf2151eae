package org.kinegrad.engine.accumulator;

import java.util.Arrays;
import org.kinegrad.engine.process.Stoichiometry;
import org.kinegrad.kernel.Structure;

/**
 * The integral of every count, at a cost only when it changes: by parts, it is the count times the
 * time less the sum of each change times its time.
 */
final class CountIntegrals {
  private final Stoichiometry stoichiometry;
  private final double[] moments;
  private double origin;

  CountIntegrals(Structure structure) {
    stoichiometry = new Stoichiometry(structure);
    moments = new double[structure.states()];
  }

  void restart(double time) {
    origin = time;
    Arrays.fill(moments, 0);
  }

  void fire(int reaction, double time) {
    for (int i = stoichiometry.start[reaction]; i < stoichiometry.start[reaction + 1]; i++) {
      moments[stoichiometry.species[i]] += stoichiometry.change[i] * (time - origin);
    }
  }

  /** The integral of an entry of the state since the restart, or of 1 for the entry -1. */
  double of(int state, double[] x, double time) {
    return state < 0 ? time - origin : x[state] * (time - origin) - moments[state];
  }
}
