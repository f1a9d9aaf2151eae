package org.kinegrad.estimator;

import java.util.List;
import org.kinegrad.Difference;
import org.kinegrad.Method;
import org.kinegrad.sampling.Estimation;
import org.kinegrad.sampling.statistics.SampleStatistics;

/**
 * One method's run for some of the targets. Its entries go by reading, then by those targets.
 *
 * @param differences for each of those targets its step, or empty if the method has none
 */
public record MethodRun(
    Method method, int[] targets, Estimation estimation, List<Difference> differences) {
  /** A half-width for what some samples may lack, before any factor for logarithms. */
  public interface Unseen {
    double halfWidth(int reading, int target, SampleStatistics samples);
  }

  public static List<Estimation> estimations(List<MethodRun> runs) {
    return runs.stream().map(MethodRun::estimation).toList();
  }

  /** Widens the intervals. */
  public void allowFor(Unseen unseen) {
    int count = targets.length;
    estimation.allowFor(
        (entry, samples) -> unseen.halfWidth(entry / count, targets[entry % count], samples));
  }

  public int entry(int reading, int place) {
    return reading * targets.length + place;
  }
}
