package org.kinegrad.question;

import java.util.List;
import org.kinegrad.estimator.DerivativeProblem;
import org.kinegrad.estimator.MethodRun;
import org.kinegrad.sampling.Estimation;

/**
 * Guards against a draw such as {@code poisson(1e-7)}, which gives the same value on every path.
 * Nothing in the samples then shows what another value would do, but their score is off its mean of
 * zero.
 */
final class RareDraws {
  private RareDraws() {}

  /** Marks the result as doubtful if that has happened to a parameter of a draw. */
  static void check(DerivativeProblem problem, List<MethodRun> runs) {
    for (MethodRun run : runs) {
      for (int place = 0; place < run.targets().length; place++) {
        int target = run.targets()[place];
        if (problem.model().movesDraws(new int[] {target}) && isOffCenter(problem, run, place)) {
          problem
              .sampling()
              .doubt(
                  "the paths lack the rare outcomes that "
                      + problem.targets().name(target)
                      + " governs, so its derivative may be far off; use --method "
                      + problem.model().fallback().id()
                      + " --forward with a --step that makes them common");
        }
      }
    }
  }

  private static boolean isOffCenter(DerivativeProblem problem, MethodRun run, int place) {
    Estimation estimation = run.estimation();
    for (int reading = 0; reading < problem.request().spec().readings(); reading++) {
      int entry = run.entry(reading, place);
      if (estimation.entry(entry).needsPrecision()
          && estimation.series().get(0).summary(entry).weightOffCenter()) {
        return true;
      }
    }
    return false;
  }
}
