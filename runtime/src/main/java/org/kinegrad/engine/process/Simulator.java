package org.kinegrad.engine.process;

/** Runs the samples of one process, for one thread. */
public interface Simulator {
  void run(StopHandler handler);
}
