package org.kinegrad.question;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.kinegrad.Estimate;
import org.kinegrad.Method;
import org.kinegrad.RefusedException;
import org.kinegrad.SimulationException;
import org.kinegrad.estimator.DerivativeProblem;
import org.kinegrad.estimator.MethodRun;
import org.kinegrad.estimator.Targets;
import org.kinegrad.estimator.adjoint.MartingaleControl;
import org.kinegrad.model.Numbers;
import org.kinegrad.model.SimulationSpec;
import org.kinegrad.model.TimeGrid;
import org.kinegrad.sampling.Goal;
import org.kinegrad.sampling.SampleSeries;
import org.kinegrad.sampling.Sampling;

/**
 * Guards the methods whose samples can have heavy tails. Their variance looks smallest just when
 * the tail has not been seen, so the adjoint method shows them how far the output can jump, and
 * their estimates are held against its own.
 */
record CrossCheck(DerivativeProblem problem, Methods methods) {
  private static final long STREAM = -8;

  /** The share of a method's work that its check may add. */
  private static final double BUDGET = 0.25;

  /** Five standard errors, in half-widths: chance does that in under one of a million entries. */
  private static final double DISAGREEMENT = 5 / 1.96;

  /** Widens a run's intervals by what reactions that its paths seldom fire could add. */
  void allowForRareReactions(MethodRun run) {
    if (methods.get(run.method()).heavyTailed()) {
      MartingaleControl control = methods.adjoint().control(problem, grid(run));
      Targets targets = problem.targets();
      run.estimation().requireSamples(control.fewestSamples() / 4);
      run.allowFor(
          (reading, target, samples) ->
              2
                  * control
                      .rareReactions()
                      .unseen(reading, samples.count(), targets.indices()[target])
                  * methods.get(run.method()).relativeEffect(targets, target));
    }
  }

  /** Widens a run's intervals by a jump as large as any that the paths of an adjoint run made. */
  void allowForJumps(MethodRun run, MethodRun adjoint) {
    SampleSeries paths = adjoint.estimation().series().get(0);
    run.estimation()
        .allowForJumps(
            entry ->
                paths.count() < 2
                    ? 0
                    : paths.summary(adjoint.entry(entry / run.targets().length, 0)).jump());
  }

  /** Samples the runs of a method that was asked for by name, with a check if it needs one. */
  void sample(Method method, List<MethodRun> runs) {
    Sampling sampling = problem.sampling();
    Goal goal = problem.request().goal();
    runs.forEach(this::allowForRareReactions);
    sampling.sampleUntil(MethodRun.estimations(runs), goal);
    int[] scored =
        runs.stream()
            .flatMapToInt(run -> Arrays.stream(run.targets()))
            .filter(target -> methods.allows(Method.ADJOINT, target))
            .toArray();
    if (!methods.get(method).heavyTailed() || scored.length == 0 || sampling.isStopped()) {
      return;
    }
    SimulationSpec spec = problem.request().spec().with(grid(runs.get(0))).stream(STREAM);
    MethodRun adjoint = methods.setUp(Method.ADJOINT, problem, scored, spec).get(0);
    long fewest = methods.adjoint().control(problem, spec.grid()).fewestSamples();
    long samples = goal.samples() > 0 ? Math.min(fewest, goal.samples()) : fewest;
    do {
      try {
        sampling.draw(adjoint.estimation(), samples);
      } catch (RefusedException | SimulationException noScore) {
        // The likelihood ratio does not exist in some state, so there is nothing to compare with.
        runs.forEach(run -> run.estimation().allowForJumps(entry -> 0));
        return;
      }
      runs.forEach(run -> allowForJumps(run, adjoint));
      sampling.sampleUntil(MethodRun.estimations(runs), goal);
      samples *= 2;
    } while (!sampling.isStopped()
        && 2 * adjoint.estimation().work()
            < BUDGET * runs.stream().mapToDouble(run -> run.estimation().work()).sum()
        && runs.stream().anyMatch(run -> isCoarser(adjoint, run)));
    runs.forEach(run -> compare(run, adjoint));
  }

  /** Marks the result as doubtful if two runs disagree on an entry that both have. */
  void compare(MethodRun run, MethodRun adjoint) {
    Optional<Both> conflict = shared(run, adjoint).filter(Both::disagree).findFirst();
    if (conflict.isPresent()) {
      Both both = conflict.get();
      String message =
          "%s gives %s for %s, but adjoint gives %s. Rare events that its samples missed are the"
              + " likely cause; use --method adjoint";
      String label = run.estimation().label(both.entry());
      problem
          .sampling()
          .doubt(message.formatted(run.method().id(), text(both.own()), label, text(both.other())));
    }
  }

  private boolean isCoarser(MethodRun adjoint, MethodRun run) {
    return shared(run, adjoint).anyMatch(both -> both.other().halfWidth() > both.own().halfWidth());
  }

  private record Both(int entry, Estimate own, Estimate other) {
    boolean disagree() {
      return Math.abs(own.value() - other.value())
          > DISAGREEMENT * StrictMath.hypot(own.halfWidth(), other.halfWidth());
    }
  }

  /** The entries that both runs sample. Targets are in rising order. */
  private Stream<Both> shared(MethodRun run, MethodRun adjoint) {
    List<Both> shared = new ArrayList<>();
    for (int place = 0; place < run.targets().length; place++) {
      int other = Arrays.binarySearch(adjoint.targets(), run.targets()[place]);
      for (int r = 0; other >= 0 && r < problem.request().spec().readings(); r++) {
        int entry = run.entry(r, place);
        if (run.estimation().entry(entry).needsPrecision()) {
          shared.add(
              new Both(
                  entry,
                  run.estimation().estimate(entry),
                  adjoint.estimation().estimate(adjoint.entry(r, other))));
        }
      }
    }
    return shared.stream();
  }

  /** A method with a window reads its outputs on a grid of its own. */
  private static TimeGrid grid(MethodRun run) {
    return run.estimation().series().get(0).estimator().spec().grid();
  }

  private static String text(Estimate estimate) {
    return Numbers.text(estimate.value()) + " +/- " + Numbers.text(estimate.halfWidth());
  }
}
