package org.kinegrad.estimator;

import org.kinegrad.Algorithm;
import org.kinegrad.engine.OutputReader;
import org.kinegrad.engine.PathRecorder;
import org.kinegrad.engine.process.JointProcess;
import org.kinegrad.engine.process.WorkCounter;
import org.kinegrad.model.SimulationSpec;
import org.kinegrad.sampling.Estimator;
import org.kinegrad.sampling.statistics.SampleLayout;

/** The outputs of independent paths. */
public record PlainPaths(@Override SimulationSpec spec, Algorithm algorithm) implements Estimator {
  @Override
  public SampleLayout layout() {
    return SampleLayout.means(spec.grid().size(), spec.outputs());
  }

  @Override
  public Sampler sampler(WorkCounter counter) {
    JointProcess process = new JointProcess(spec).by(algorithm);
    return new PathRecorder(process, counter, new OutputReader(process))::run;
  }

  @Override
  public String variant() {
    return "simulate " + algorithm;
  }
}
