package org.kinegrad.engine.lanes;

import org.kinegrad.engine.process.Accumulator;

/** An accumulator that can also be kept on lanes, with the same bits. */
public interface LaneAccumulator extends Accumulator {
  /** Whether {@link #add(Lanes)} covers this accumulator as it is set up. */
  boolean fitsLanes();

  /** Adds one step of every lane. */
  void add(Lanes lanes);
}
