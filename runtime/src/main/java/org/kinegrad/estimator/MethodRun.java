package org.kinegrad.estimator;

import java.util.List;
import org.kinegrad.Difference;
import org.kinegrad.Method;
import org.kinegrad.sampling.Estimation;

/**
 * One method's run for some of the targets. Its entries go by reading, then by those targets.
 *
 * @param differences for each of those targets its step, or empty if the method has none
 */
public record MethodRun(
    Method method, int[] targets, Estimation estimation, List<Difference> differences) {
  public int entry(int reading, int place) {
    return reading * targets.length + place;
  }
}
