package org.kinegrad.cli.output;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.OptionalDouble;
import org.kinegrad.Progress;

/** The time that a run still needs, once its forecasts agree with one another. */
final class TimeLeft {
  /**
   * The factor within which recent forecasts must lie. It is wider for staying than for starting.
   */
  private static final double STEADY = 1.3;

  private static final double STILL_STEADY = 2;
  private static final double LEAST_WINDOW = 1;

  /** A goal that is relative to an estimate near zero may be any distance away. */
  private static final double LEAST_FRACTION_NEAR_ZERO = 0.02;

  private final boolean relativeGoal;
  private final Deque<Forecast> recent = new ArrayDeque<>();
  private double began;
  private boolean steady;

  private record Forecast(double at, double total) {}

  TimeLeft(boolean relativeGoal) {
    this.relativeGoal = relativeGoal;
  }

  /** Takes in the next report, and gives the seconds left if they mean something. */
  OptionalDouble after(Progress progress) {
    if (progress.phase() == Progress.Phase.PILOT) {
      began = progress.seconds();
    }
    double elapsed = progress.seconds() - began;
    double fraction = Math.min(1, progress.fraction());
    boolean vague =
        relativeGoal
            && fraction < LEAST_FRACTION_NEAR_ZERO
            && !(Math.abs(progress.estimate().value()) > 2 * progress.estimate().halfWidth());
    if (!(fraction > 0) || elapsed <= 0 || vague) {
      recent.clear();
      steady = false;
      return OptionalDouble.empty();
    }
    recent.add(new Forecast(elapsed, elapsed / fraction));
    double windowStart = elapsed - Math.max(LEAST_WINDOW, elapsed / 4);
    Forecast oldest = recent.remove();
    while (!recent.isEmpty() && recent.element().at() <= windowStart) {
      oldest = recent.remove();
    }
    recent.addFirst(oldest);
    DoubleSummaryStatistics totals =
        recent.stream().mapToDouble(Forecast::total).summaryStatistics();
    steady =
        oldest.at() <= windowStart
            && totals.getMax() <= (steady ? STILL_STEADY : STEADY) * totals.getMin();
    return steady ? OptionalDouble.of(elapsed / fraction - elapsed) : OptionalDouble.empty();
  }
}
