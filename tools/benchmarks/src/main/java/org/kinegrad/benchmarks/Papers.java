package org.kinegrad.benchmarks;

import static org.kinegrad.Method.ADJOINT;
import static org.kinegrad.Method.AUTO;
import static org.kinegrad.Method.CFD;
import static org.kinegrad.Method.CLR;
import static org.kinegrad.Method.CRN;
import static org.kinegrad.Method.CRP;
import static org.kinegrad.Method.HYBRID;
import static org.kinegrad.Method.IRN;
import static org.kinegrad.Method.LR;
import static org.kinegrad.Method.PPA;
import static org.kinegrad.Method.RFD;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import org.kinegrad.Functional;
import org.kinegrad.HessianResult;
import org.kinegrad.Method;
import org.kinegrad.RefusedException;
import org.kinegrad.SecondDerivative;
import org.kinegrad.Sensitivity;

/** The papers' comparisons, as seconds on one thread to reach a precision once the JIT is warm. */
final class Papers {
  private static final Duration WARM_UP = Duration.ofMillis(1500);

  private final Duration cap;
  private final Set<String> warm = new HashSet<>();
  private List<Method> methods = List.of();

  private interface Attempt {
    Effort within(Method method, Duration time);
  }

  Papers(Duration cap) {
    this.cap = cap;
  }

  void print() {
    table("Anderson (2012), table 3: ± 6, step 1/40", LR, IRN, CRP, CFD, AUTO);
    row(Question.GENE, 6, m -> step(Question.GENE.sensitivity(m), m, 1.0 / 40));

    table(
        "Gupta and Khammash (2014), tables 5, 10 and 14: ± 5% of the true value",
        LR, CLR, PPA, AUTO);
    gupta(Question.slowGene(0.0693).until(20), 207.544);
    gupta(Question.slowGene(0.0693).until(100), 618.776);
    gupta(Question.slowGene(0.0023).until(20), 439.601);
    gupta(Question.slowGene(0.0023).until(100), 12213.9);
    gupta(Question.slowGene(0).until(20), 451.812);
    gupta(Question.slowGene(0).until(100), 14158.6);
    gupta(Question.CLOCK.wrt("k5"), 240.368);
    gupta(Question.CLOCK.wrt("k6"), 47.0746);
    gupta(Question.CLOCK.wrt("k8"), 127.629);
    gupta(Question.CLOCK.wrt("k12"), 1469.81);
    gupta(Question.CLOCK.wrt("k14"), 0.1424);
    gupta(Question.TOGGLE.wrt("alpha1"), 1.1897);
    gupta(Question.TOGGLE.wrt("alpha2"), 2.11212);
    gupta(Question.TOGGLE.wrt("beta"), 5.97155);
    gupta(Question.TOGGLE.wrt("gamma"), 54.5661);

    table(
        "Thanh et al. (2018), the Rho model: ± 2% of the true value, step 2%", CRN, CFD, RFD, AUTO);
    row(Question.RHO, 0.02 * 24.09, Question.RHO::sensitivity);

    table("Wolf (2014), table 3.7: ± 5% for the whole gradient", CLR, HYBRID, CFD, AUTO);
    for (Question dimer : List.of(Question.DIMER, Question.slowDimer())) {
      Question flux = dimer.reading(Functional.INTEGRAL, "flux");
      row(
          flux.wrt("all"),
          (m, time) ->
              Effort.of(
                  flux.gradient(m).precision(0.05).maxTime(time).run(), v -> 0.05 * Math.abs(v)));
    }

    table(
        "Wolf (2014), table 4.4: a second derivative, ± 120, step 1/20",
        LR,
        IRN,
        CRN,
        CRP,
        CFD,
        ADJOINT);
    row(
        Question.GENE,
        (m, time) -> {
          HessianResult result =
              Question.GENE.hessian(m).step(1.0 / 20).absolutePrecision(120).maxTime(time).run();
          return Effort.of(
              result.summary(),
              result.derivatives().stream().map(SecondDerivative::estimate),
              v -> 120);
        });
  }

  private static Sensitivity step(Sensitivity question, Method method, double step) {
    return method.unbiased() ? question : question.step(step);
  }

  private void table(String title, Method... columns) {
    methods = List.of(columns);
    System.out.printf("%n%s%n%n| Question |", title);
    methods.forEach(method -> System.out.print(" `" + method.id() + "` |"));
    System.out.printf("%n| --- |%s%n", " --: |".repeat(columns.length));
  }

  private void gupta(Question question, double size) {
    row(question, 0.05 * size, question::sensitivity);
  }

  private void row(Question question, double halfWidth, Function<Method, Sensitivity> ask) {
    row(
        question,
        (m, time) ->
            Effort.of(
                ask.apply(m).absolutePrecision(halfWidth).maxTime(time).run(), v -> halfWidth));
  }

  private void row(Question question, Attempt run) {
    StringJoiner line = new StringJoiner(" | ", "| ", " |").add(question.describe());
    for (Method method : methods) {
      try {
        if (warm.add(question.model().name() + question.functional() + method + methods)) {
          for (long end = System.nanoTime() + WARM_UP.toNanos(); System.nanoTime() < end; ) {
            run.within(method, WARM_UP);
          }
        }
        line.add(run.within(method, cap).show());
      } catch (RefusedException invalid) {
        line.add("refused");
      }
    }
    System.out.println(line);
  }
}
