package org.kinegrad.benchmarks;

import java.time.Duration;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kinegrad.Estimate;
import org.kinegrad.Method;
import org.kinegrad.Sensitivity;
import org.kinegrad.SensitivityResult;
import org.kinegrad.sampling.Estimation;
import org.kinegrad.sampling.Goal;

/**
 * Seconds on one thread, once the JIT is warm, until a whole gradient meets the default goal. The
 * papers' methods get a fixed time, from which their variances give the time that they would need.
 */
record Gradients(Duration time) {
  private static final List<Method> RIVALS =
      List.of(Method.CLR, Method.CFD, Method.PPA, Method.HYBRID);
  private static final Set<Method> RUN_FOR_EACH = Set.of(Method.CFD, Method.PPA);
  private static final Duration WARM_UP = Duration.ofSeconds(2);
  private static final int SEEDS = 5;

  /**
   * A share of the goal so small that every method is measured by its variance, not by its fewest
   * samples.
   */
  private static final double FINE = 0.1;

  void print() {
    System.out.print("| Question | `auto` |");
    RIVALS.forEach(method -> System.out.print(" `" + method.id() + "` |"));
    System.out.printf(
        " Gain | Gain at a tenth of the width |%n| --- |%s%n", " --: |".repeat(RIVALS.size() + 3));
    Stream.of(
            Question.GENE,
            Question.DIMER,
            Question.CLOCK,
            Question.RHO,
            Question.EGFR,
            Question.P53,
            Question.TOGGLE)
        .forEach(this::row);
  }

  private void row(Question question) {
    Sensitivity auto = question.gradient(Method.AUTO).log();
    SensitivityResult reference = timed(question, Method.ADJOINT);
    double[] goals = goals(reference);
    double seconds =
        IntStream.rangeClosed(1, SEEDS)
            .mapToDouble(seed -> auto.seed(seed).run().summary().seconds())
            .sorted()
            .toArray()[SEEDS / 2];
    StringJoiner line = new StringJoiner(" | ", "| ", " |");
    line.add(question.wrt("all " + goals.length).describe()).add(Effort.digits(seconds));
    double best = Double.POSITIVE_INFINITY;
    double bestFine = Double.POSITIVE_INFINITY;
    for (Method method : RIVALS) {
      SensitivityResult result = timed(question, method);
      double needed = needed(result, method, goals, 1);
      best = Math.min(best, needed);
      bestFine = Math.min(bestFine, needed(result, method, goals, FINE));
      line.add(Effort.digits(needed));
    }
    line.add(Effort.digits(best / seconds));
    line.add(Effort.digits(bestFine / needed(reference, Method.ADJOINT, goals, FINE)));
    System.out.println(line);
  }

  /** A run to a precision that is out of reach. */
  private SensitivityResult timed(Question question, Method method) {
    Sensitivity endless = question.gradient(method).log().absolutePrecision(Double.MIN_NORMAL);
    endless.maxTime(WARM_UP).run();
    return endless.maxTime(time).run();
  }

  private static double[] goals(SensitivityResult reference) {
    double[] sizes =
        reference.derivatives().stream().mapToDouble(d -> Math.abs(d.estimate().value())).toArray();
    double largest = Arrays.stream(sizes).max().orElseThrow();
    return Arrays.stream(sizes)
        .map(size -> Math.max(Goal.GRADIENT.halfWidth(size), Goal.GRADIENT.ofLargest() * largest))
        .toArray();
  }

  /** Runs for single parameters have had equal shares of the time, and each stops by itself. */
  private static double needed(
      SensitivityResult result, Method method, double[] goals, double factor) {
    DoubleSummaryStatistics growth = new DoubleSummaryStatistics();
    for (int p = 0; p < goals.length; p++) {
      Estimate estimate = result.derivatives().get(p).estimate();
      if (estimate.samples() > 1) {
        double shortfall = 1.96 * estimate.standardError() / (factor * goals[p]);
        growth.accept(
            Math.max(shortfall * shortfall, (double) Estimation.MIN_SAMPLES / estimate.samples()));
      }
    }
    return result.summary().seconds()
        * (RUN_FOR_EACH.contains(method) ? growth.getAverage() : growth.getMax());
  }
}
