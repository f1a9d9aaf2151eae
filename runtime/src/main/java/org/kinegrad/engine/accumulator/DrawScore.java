package org.kinegrad.engine.accumulator;

import org.kinegrad.engine.process.CoupledPaths;
import org.kinegrad.engine.process.JointProcess;

/** The score of a path's random draws, which the simulator adds up as it makes them. */
final class DrawScore implements Score {
  private final int first;
  private final int count;

  /** Has a process keep that score for some parameters. */
  DrawScore(JointProcess process, int[] parameters) {
    count = process.structure().draws().isEmpty() ? 0 : parameters.length;
    first = count == 0 ? 0 : process.scoreDraws(parameters);
  }

  @Override
  public void addTo(CoupledPaths paths, double factor, double[] out, int at) {
    for (int p = 0; p < count; p++) {
      out[at + p] += factor * paths.sums[first + p];
    }
  }
}
