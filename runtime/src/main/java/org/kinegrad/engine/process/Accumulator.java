package org.kinegrad.engine.process;

import java.util.Optional;

/** Something that is added up along a sample, into {@link CoupledPaths#sums}. */
public interface Accumulator {
  /** Adds one step, while the sample still has the state in which the step was spent. */
  void add(Step step, CoupledPaths paths);

  /** The cost of {@link #add}, in the units of {@link JointProcess#stepCost}. */
  int cost();

  /** Whether it reads the rates or the slopes of a step, on either engine. */
  default boolean readsRates() {
    return true;
  }

  /** The part of its work that generated code can do, if any. */
  default Optional<ReactionSums> reactionSums() {
    return Optional.empty();
  }
}
