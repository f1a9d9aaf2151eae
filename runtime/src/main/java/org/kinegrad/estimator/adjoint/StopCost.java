package org.kinegrad.estimator.adjoint;

import org.kinegrad.engine.process.JointProcess;
import org.kinegrad.model.SimulationSpec;

/** What the stops of a controlled path cost, in the units of {@link JointProcess#stepCost}. */
record StopCost(SimulationSpec spec, int parameters) {
  /** Stopping, and reading the noise and the scores. */
  long ofStop() {
    return 200 + 16L * spec.structure().reactions().size();
  }

  /** Ending an interval of one report. */
  long ofInterval() {
    return spec.outputs() * (10 + 4L * spec.structure().states() + 6L * parameters);
  }
}
