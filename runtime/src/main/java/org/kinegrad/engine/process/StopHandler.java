package org.kinegrad.engine.process;

/**
 * Numbered samples, and what to do at their stops. They may run interleaved and end in any order.
 */
public interface StopHandler {
  int size();

  /** Calls {@link CoupledPaths#begin} and sets the first stop, for the sample with that index. */
  void start(CoupledPaths paths);

  /** Handles a stop, and says whether the sample goes on to the stop that it has then. */
  boolean atStop(CoupledPaths paths);
}
