package org.kinegrad.delta;

import org.kinegrad.engine.process.WorkCounter;
import org.kinegrad.model.SimulationSpec;
import org.kinegrad.sampling.Estimator;
import org.kinegrad.sampling.statistics.SampleLayout;

/** Another estimator's samples, of which the covariances within some groups of entries are kept. */
record GroupedEstimator(Estimator inner, int[][] groups) implements Estimator {
  @Override
  public SampleLayout layout() {
    return inner.layout().withGroups(groups);
  }

  @Override
  public long footprint() {
    return inner.footprint();
  }

  @Override
  public double jumpSize(int entry, double ofMethod) {
    return inner.jumpSize(entry, ofMethod);
  }

  @Override
  public Sampler sampler(WorkCounter counter) {
    return inner.sampler(counter);
  }

  @Override
  public SimulationSpec spec() {
    return inner.spec();
  }

  @Override
  public String variant() {
    return inner.variant();
  }
}
