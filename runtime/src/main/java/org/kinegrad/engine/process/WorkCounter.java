package org.kinegrad.engine.process;

import java.util.function.BooleanSupplier;

/** Counts what a batch of samples costs, and lets it be abandoned. */
public final class WorkCounter {
  private final boolean lanes;
  private final BooleanSupplier abandoned;
  private long events;
  private long work;
  private long laneEvents;
  private boolean usedLanes;

  /** Thrown out of a simulator whose batch is no longer wanted. */
  public static final class Abandoned extends RuntimeException {
    private static final long serialVersionUID = 1;

    Abandoned() {
      super(null, null, false, false);
    }
  }

  public WorkCounter(boolean lanes, BooleanSupplier abandoned) {
    this.lanes = lanes;
    this.abandoned = abandoned;
  }

  /** Whether simulators should use lanes where they can. */
  public boolean lanes() {
    return lanes;
  }

  public void noteLanes() {
    usedLanes = true;
  }

  /** Whether any simulator was given lanes. */
  public boolean usedLanes() {
    return usedLanes;
  }

  public void poll() {
    if (abandoned.getAsBoolean()) {
      throw new Abandoned();
    }
  }

  /** Counts a finished sample. Starting it and reading it cost about as much as ten events. */
  public void count(JointProcess process, CoupledPaths paths) {
    events += paths.events;
    work += (paths.events + 10) * process.stepCost();
  }

  /** Counts work that fired no reaction, in the units of {@link JointProcess#stepCost}. */
  public void countOverhead(long cost) {
    work += cost;
  }

  public void countOnLanes(int steps) {
    laneEvents += steps;
  }

  public long events() {
    return events;
  }

  public long work() {
    return work;
  }

  /** The steps that lanes took, finished or not. */
  public long laneEvents() {
    return laneEvents;
  }
}
