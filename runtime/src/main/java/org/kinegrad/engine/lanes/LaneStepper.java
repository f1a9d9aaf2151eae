package org.kinegrad.engine.lanes;

/** One step of every lane, in two halves so that samples can leave in between. */
interface LaneStepper {
  /** Looks ahead, and returns the set of lanes whose step is not an ordinary one. */
  long plan();

  /** Takes the step, and returns the set of lanes whose two paths have met. */
  long take();
}
