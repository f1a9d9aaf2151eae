package org.kinegrad.question;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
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
import org.kinegrad.sampling.Estimation;
import org.kinegrad.sampling.Sampling;

/**
 * Guards the methods whose samples can have heavy tails. Their variance looks smallest just when
 * the tail has not been seen, so their estimates are held against those of the adjoint method.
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
                  * control.rareReactions().unseen(reading, samples, targets.indices()[target])
                  * methods.get(run.method()).relativeEffect(targets, target));
    }
  }

  /** Checks the finished runs of one method against a short adjoint run of their own. */
  void verify(Method method, List<MethodRun> runs) {
    Sampling sampling = problem.sampling();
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
    Estimation check = adjoint.estimation();
    double budget = BUDGET * runs.stream().mapToDouble(run -> run.estimation().work()).sum();
    try {
      sampling.draw(check, Math.min(Estimation.MIN_SAMPLES, runs.get(0).estimation().count()));
      while (2 * check.work() < budget
          && !sampling.isStopped()
          && runs.stream().anyMatch(run -> isCoarser(adjoint, run))) {
        sampling.draw(check, 2 * check.series().get(0).count());
      }
    } catch (RefusedException | SimulationException noScore) {
      // The likelihood ratio does not exist in some state, so there is nothing to compare with.
      return;
    }
    runs.forEach(run -> compare(run, adjoint));
  }

  /** Marks the result as doubtful if two runs disagree on an entry that both have. */
  void compare(MethodRun run, MethodRun adjoint) {
    shared(run, adjoint)
        .filter(
            both ->
                Math.abs(both.own().value() - both.other().value())
                    > DISAGREEMENT
                        * StrictMath.hypot(both.own().halfWidth(), both.other().halfWidth()))
        .findFirst()
        .ifPresent(
            both ->
                problem
                    .sampling()
                    .doubt(
                        run.method().id()
                            + " gives "
                            + text(both.own())
                            + " for "
                            + run.estimation().label(both.entry())
                            + ", but adjoint gives "
                            + text(both.other())
                            + ". Rare events that its samples missed are the likely cause; use --method adjoint"));
  }

  private boolean isCoarser(MethodRun adjoint, MethodRun run) {
    return shared(run, adjoint).anyMatch(both -> both.other().halfWidth() > both.own().halfWidth());
  }

  private record Both(int entry, Estimate own, Estimate other) {}

  /** The entries that both runs sample. Targets are in rising order. */
  private Stream<Both> shared(MethodRun run, MethodRun adjoint) {
    int count = run.targets().length;
    return IntStream.range(0, problem.request().spec().readings() * count)
        .filter(entry -> run.estimation().entry(entry).needsPrecision())
        .boxed()
        .flatMap(
            entry ->
                IntStream.of(Arrays.binarySearch(adjoint.targets(), run.targets()[entry % count]))
                    .filter(place -> place >= 0)
                    .mapToObj(
                        place ->
                            new Both(
                                entry,
                                run.estimation().estimate(entry),
                                adjoint
                                    .estimation()
                                    .estimate(adjoint.entry(entry / count, place)))));
  }

  /** A method with a window reads its outputs on a grid of its own. */
  private static TimeGrid grid(MethodRun run) {
    return run.estimation().series().get(0).estimator().spec().grid();
  }

  private static String text(Estimate estimate) {
    return Numbers.text(estimate.value()) + " +/- " + Numbers.text(estimate.halfWidth());
  }
}
