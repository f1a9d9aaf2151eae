package org.kinegrad.verification;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.ToDoubleFunction;
import org.kinegrad.Derivative;
import org.kinegrad.Functional;
import org.kinegrad.Method;
import org.kinegrad.Model;
import org.kinegrad.Parameter;
import org.kinegrad.Sensitivity;
import org.kinegrad.SensitivityResult;

/** Asks random questions with the default goal, and holds the answers against exact values. */
final class Audit {
  static final int QUESTIONS_PER_MODEL = 4;

  /** A bound on the solver's own error, relative to the value and to the output's mean over θ. */
  private static final double SOLVER_ERROR = 1e-5;

  private final Method method;
  private final Duration limit;

  /** Each miss by more than five standard errors and each unconverged run, with its model. */
  final List<String> findings = new ArrayList<>();

  int questions;
  int converged;
  int intervals;
  int held;

  /** The largest miss in standard errors, taken as half-widths over 1.96. */
  double worst;

  /** An audit that gives each question some processor time, which other processes do not use up. */
  Audit(Method method, Duration limit) {
    this.method = method;
    this.limit = limit;
  }

  /**
   * Asks the questions about the model that a seed draws; those too costly to solve are redrawn.
   */
  void ask(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    AuditModel drawn;
    Optional<SensitivityEquation> solved;
    do {
      drawn = AuditModels.draw(random);
      solved = SensitivityEquation.solve(drawn);
    } while (solved.isEmpty());
    int s = drawn.output;
    int threshold = threshold(solved.get(), s, 0.5 * Math.pow(0.02, random.nextDouble()));
    String name = drawn.species.get(s);
    drawn.line(
        "observable count = %s, square = %s^2, high = %s > %d, none = %s == 0"
            .formatted(name, name, name, threshold, name));
    List<ToDoubleFunction<int[]>> outputs =
        List.of(x -> x[s], x -> x[s] * x[s], x -> x[s] > threshold ? 1 : 0, x -> x[s] == 0 ? 1 : 0);
    Model model = Compiled.model(drawn.text.toString());
    for (int i = 0; i < QUESTIONS_PER_MODEL; i++) {
      int output = Math.max(0, random.nextInt(7) - 3);
      boolean average = random.nextInt(3) == 0;
      Sensitivity question =
          model
              .sensitivity()
              .of(model.observables().get(output))
              .functional(average ? Functional.AVERAGE : Functional.FINAL)
              .until(drawn.until)
              .seed(random.nextLong(1 << 20));
      if (random.nextBoolean()) {
        question.wrt(new Parameter(drawn.parameters.get(random.nextInt(drawn.parameters.size()))));
      }
      if (question.verdicts().get(method.ordinal()).valid()) {
        SensitivityResult result =
            question.method(method).on(new CallingThread()).cancelWhen(afterLimit()).run();

        String label =
            "model %d, %s until %s".formatted(seed, average ? "average" : "final", drawn.until);
        judge(label, drawn, result, solved.get().expectation(outputs.get(output), average));
      }
    }
  }

  private BooleanSupplier afterLimit() {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    long end = threads.getCurrentThreadCpuTime() + limit.toNanos();
    return () -> threads.getCurrentThreadCpuTime() > end;
  }

  /** The smallest count that is passed with at most some probability. */
  private static int threshold(SensitivityEquation solved, int species, double probability) {
    for (int count = 0; ; count++) {
      int limit = count;
      if (solved.expectation(x -> x[species] > limit ? 1 : 0, false)[0] <= probability) {
        return count;
      }
    }
  }

  private void judge(String label, AuditModel drawn, SensitivityResult result, double[] exact) {
    questions++;
    boolean done = result.summary().converged();
    converged += done ? 1 : 0;
    boolean noted = !done;
    StringBuilder rows = new StringBuilder();
    for (Derivative d : result.derivatives()) {
      int parameter = drawn.parameters.indexOf(d.wrt().name());
      double truth = exact[1 + parameter];
      double slack =
          SOLVER_ERROR
              * (Math.abs(truth) + Math.abs(exact[0]) / Math.max(1, drawn.values.get(parameter)));
      double miss = Math.max(0, Math.abs(d.estimate().value() - truth) - slack);
      double errors = miss == 0 ? 0 : 1.96 * miss / d.estimate().halfWidth();
      // An exact zero from the model's structure is checked, but must not raise the share held.
      if (done && (d.estimate().samples() > 0 || miss > 0)) {
        intervals++;
        held += errors <= 1.96 ? 1 : 0;
        worst = Math.max(worst, errors);
        noted |= errors > 5;
      }
      rows.append(
          String.format(
              Locale.ROOT,
              "  %s by %s, %s: %.4g +/- %.2g from %d, true %.4g (mean %.3g), %.1f standard errors%n",
              d.of().name(),
              d.wrt().name(),
              d.method().id(),
              d.estimate().value(),
              d.estimate().halfWidth(),
              d.estimate().samples(),
              truth,
              exact[0],
              errors));
    }
    if (noted) {
      findings.add(
          "%s, seed %d: %s%n%s%s"
              .formatted(
                  label, result.summary().seed(), result.summary().ending(), rows, drawn.text));
    }
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%d questions, %.1f%% converged; %.1f%% of their %d intervals hold the truth; the worst misses by %.1f standard errors",
        questions,
        100.0 * converged / questions,
        100.0 * held / intervals,
        intervals,
        worst);
  }
}
