package org.kinegrad.engine.process;

/** Something that is added up along a sample, into {@link CoupledPaths#sums}. */
public interface Accumulator {
  /** Adds one step, while the sample still has the state in which the step was spent. */
  void add(Step step, CoupledPaths paths);

  /** The cost of {@link #add}, in the units of {@link JointProcess#stepCost}. */
  int cost();
}
