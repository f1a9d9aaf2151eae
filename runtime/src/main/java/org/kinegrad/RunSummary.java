package org.kinegrad;

import java.util.List;

/**
 * What a run did.
 *
 * @param events simulation steps over all paths, pilot runs included
 * @param work the steps weighted by their cost; unlike the time, it is fixed by the seed
 * @param notices what a reader of the results should know
 */
public record RunSummary(
    String model,
    long seed,
    Ending ending,
    long events,
    double work,
    double seconds,
    List<String> notices) {
  /** Copies the list. */
  public RunSummary {
    notices = List.copyOf(notices);
  }

  /** Whether the run reached the sample count or the precision that was asked for. */
  public boolean converged() {
    return ending == Ending.CONVERGED;
  }

  /** Why a run ended. */
  public enum Ending {
    /** It did what was asked. */
    CONVERGED,
    /** It reached the sample count before the precision. */
    SAMPLE_LIMIT,
    /** It ran out of time. */
    TIME_LIMIT,
    /** It was cancelled, or its thread was interrupted. */
    CANCELLED,
    /** A check of the result failed, so its intervals cannot be trusted. A notice says why. */
    DOUBTFUL
  }
}
