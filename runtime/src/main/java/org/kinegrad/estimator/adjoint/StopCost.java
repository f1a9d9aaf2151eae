package org.kinegrad.estimator.adjoint;

import org.kinegrad.engine.process.JointProcess;
import org.kinegrad.model.SimulationSpec;

/** What the stops of a controlled path cost, in the units of {@link JointProcess#stepCost}. */
record StopCost(SimulationSpec spec, int parameters) {
  /** Steps on lanes are about this much faster than their units of work say; stops are not. */
  private static final double ON_LANES = 5;

  /** How many intervals of one report and some outputs take as long as a plain path. */
  double intervalsForPath(double work, int outputs) {
    JointProcess process = new JointProcess(spec);
    boolean lanes =
        !process.followsTime()
            && !spec.structure().hasBursts()
            && !JointProcess.isLarge(spec.structure());
    return work / (lanes ? ON_LANES : 1) / (ofStop() + ofInterval(outputs));
  }

  /** Stopping, and reading the noise and the scores. */
  long ofStop() {
    return 200 + 16L * spec.structure().reactions().size();
  }

  /** Ending an interval of one report. */
  long ofInterval() {
    return ofInterval(spec.outputs());
  }

  /** The same for some of the outputs. */
  long ofInterval(int outputs) {
    return outputs * (10 + 4L * spec.structure().states() + 6L * parameters);
  }
}
