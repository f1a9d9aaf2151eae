package org.kinegrad.engine.process;

/** An accumulator that can also follow a large network, at a cost that does not grow with it. */
public interface SparseAccumulator extends Accumulator {
  /** The sample sets out for a stop; its state may have been changed since the last call. */
  void resume(CoupledPaths paths);

  /** A reaction is about to fire on a path, at the sample's time. */
  void beforeFiring(CoupledPaths paths, int path, int reaction);

  /** The reaction has fired. */
  void afterFiring(CoupledPaths paths, int path, int reaction);

  /** The sample has stopped, and its sums are about to be read. */
  void flush(CoupledPaths paths);
}
