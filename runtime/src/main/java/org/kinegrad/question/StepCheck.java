package org.kinegrad.question;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.kinegrad.Difference;
import org.kinegrad.Estimate;
import org.kinegrad.estimator.DerivativeProblem;
import org.kinegrad.estimator.MethodRun;
import org.kinegrad.estimator.difference.DifferenceMethod;
import org.kinegrad.estimator.difference.StepRule;
import org.kinegrad.model.SimulationSpec;
import org.kinegrad.sampling.Sampling;
import org.kinegrad.sampling.statistics.SampleStatistics;

/**
 * Shrinks each step that {@code auto} chose for a finite difference until a smaller one agrees.
 *
 * <p>Two steps can also agree because both reach past what matters, or span many stairs of a mean
 * that rises in jumps. So each is held against paths with a step of almost nothing, too: those give
 * the mean at the parameter's own value, and they differ only if the mean jumps there.
 */
final class StepCheck {
  private static final long STREAM = -9;
  private static final double SHRINK = 4;
  private static final int MAX_SHRINKS = 10;
  private static final double TINY = 1e-9;
  private static final int TINY_SAMPLES = 1024;

  /** Three and a half standard errors, in half-widths, and a bias that is small beside any goal. */
  private static final double NOISE = 1.8;

  private static final double BIAS = 0.005;

  private final DerivativeProblem problem;
  private final StepRule rule;
  private final List<MethodRun> runs;
  private final Sampling sampling;
  private final SimulationSpec spec;
  private final BooleanSupplier round;

  /** A check that replaces runs in a list, which have had the first of their rounds. */
  StepCheck(DerivativeProblem problem, StepRule rule, List<MethodRun> runs, BooleanSupplier round) {
    this.problem = problem;
    this.rule = rule;
    this.runs = runs;
    sampling = problem.sampling();
    spec = problem.request().spec();
    this.round = round;
  }

  void shrinkSteps() {
    for (int i = 0; i < runs.size() && !sampling.isStopped(); i++) {
      if (!runs.get(i).differences().isEmpty() && !shrink(i)) {
        sampling.doubt(
            "the mean has no derivative with respect to "
                + problem.targets().name(runs.get(i).targets()[0])
                + " at this value, since the finite difference keeps changing as its step shrinks."
                + " For the effect of a real change, give a whole step such as --step 2");
      }
    }
  }

  /** Whether the run at a place in the list ends up with a step that can be trusted. */
  private boolean shrink(int place) {
    MethodRun tiny = withStep(runs.get(place), TINY, 0);
    sampling.draw(tiny.estimation(), Math.min(TINY_SAMPLES, runs.get(place).estimation().count()));
    if (anyReading(
        r -> jumps(tiny.estimation().estimate(r), runs.get(place).estimation().estimate(r)))) {
      return false;
    }
    boolean comparable = finish(runs.get(place), tiny);
    for (int shrinks = 1; shrinks <= MAX_SHRINKS; shrinks++) {
      MethodRun coarse = runs.get(place);
      MethodRun fine = withStep(coarse, 1 / SHRINK, shrinks);
      runs.set(place, fine);
      boolean finished = finish(fine, tiny);
      if (sampling.isStopped()) {
        runs.set(place, coarse);
        return true;
      }
      if (comparable
          && finished
          && !anyReading(
              r -> differ(coarse.estimation().estimate(r), fine.estimation().estimate(r)))) {
        return true;
      }
      comparable = finished;
    }
    return false;
  }

  /** Takes a run to its goal, unless it shows on the way that its step reaches too far. */
  private boolean finish(MethodRun run, MethodRun tiny) {
    long drawn;
    do {
      drawn = run.estimation().count();
      if (anyReading(r -> straddles(run, tiny, r))) {
        return false;
      }
    } while (round.getAsBoolean() && run.estimation().count() > drawn);
    return true;
  }

  private MethodRun withStep(MethodRun run, double factor, int stream) {
    Difference step = run.differences().get(0);
    double least = 1e-12 * Math.abs(problem.targets().values()[run.targets()[0]]);
    StepRule smaller =
        new StepRule(Math.max(least, Math.abs(step.step()) * factor), false, rule.forward());
    return new DifferenceMethod(run.method(), smaller)
        .setUp(problem, run.targets(), spec.stream(STREAM).stream(stream))
        .get(0);
  }

  private boolean anyReading(IntPredicate test) {
    return IntStream.range(0, spec.readings()).anyMatch(test);
  }

  private static boolean jumps(Estimate tiny, Estimate usual) {
    return Math.abs(tiny.value())
        > Math.max(tiny.standardError(), 1e3 * (Math.abs(usual.value()) + usual.halfWidth()));
  }

  private static boolean differ(Estimate coarse, Estimate fine) {
    return Math.abs(coarse.value() - fine.value())
        > NOISE * StrictMath.hypot(coarse.halfWidth(), fine.halfWidth())
            + BIAS * Math.abs(fine.value());
  }

  /** Whether the mean is far from straight between the two ends of a step. */
  private boolean straddles(MethodRun run, MethodRun tiny, int reading) {
    SampleStatistics ends = run.estimation().series().get(0).summary(reading);
    SampleStatistics middle = tiny.estimation().series().get(0).summary(reading);
    double sd = Math.max(ends.jump(), middle.jump());
    double noise = 5 * sd * Math.sqrt(1.0 / ends.count() + 1.0 / middle.count());
    double rise = Math.abs(ends.mean() * run.differences().get(0).step());
    return Math.abs(ends.outputMean() - middle.outputMean())
        > noise + rise + 1e-4 * Math.abs(middle.outputMean());
  }
}
