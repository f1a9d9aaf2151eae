package org.kinegrad.sampling;

import java.util.List;
import org.kinegrad.Estimate;
import org.kinegrad.Progress;

/** Foresees how much of a run is left. */
final class ProgressForecast {
  private ProgressForecast() {}

  static Progress of(
      List<Estimation> estimations, Goal goal, double seconds, Progress.Phase phase) {
    double done = 0;
    double total = 0;
    double furthest = -1;
    String estimand = "pilot run";
    Estimate estimate = new Estimate(Double.NaN, Double.NaN, Double.POSITIVE_INFINITY, 0);
    for (Estimation estimation : estimations) {
      int worst = estimation.furthest(goal.hasPrecision() ? goal : Goal.relative(1));
      if (worst < 0) {
        continue;
      }
      double growth =
          goal.hasPrecision() ? estimation.growth(worst, goal) : Double.POSITIVE_INFINITY;
      if (goal.samples() > 0) {
        growth = Math.min(growth, (double) goal.samples() / Math.max(1, estimation.count()));
      }
      double work = estimation.work();
      done += work;
      total += work * Math.max(1, Math.min(growth, 1e9));
      if (growth > furthest) {
        furthest = growth;
        estimand = estimation.label(worst);
        estimate = estimation.estimate(worst);
      }
    }
    boolean foreseen = total > 0 && phase == Progress.Phase.SAMPLING;
    return new Progress(seconds, foreseen ? done / total : 0, estimand, estimate, phase);
  }
}
