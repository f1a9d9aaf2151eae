package org.kinegrad.engine.accumulator;

import org.kinegrad.engine.process.CoupledPaths;
import org.kinegrad.engine.process.JointProcess;
import org.kinegrad.engine.process.SlopeTerms;

/** The derivative of the log-likelihood of a sample with respect to some parameters. */
public interface Score {
  /** Adds the score of each parameter so far, times a factor, to consecutive entries. */
  void addTo(CoupledPaths paths, double factor, double[] out, int at);

  /** Adds the score of a process with one path to it. */
  static Score of(JointProcess process, int[] parameters) {
    SlopeTerms terms = new SlopeTerms(process, parameters);
    return process.structure().sde()
        ? new DiffusionScore(process, terms)
        : new JumpScore(process, terms);
  }
}
