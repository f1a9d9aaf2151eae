package org.kinegrad.question;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kinegrad.Method;
import org.kinegrad.RefusedException;
import org.kinegrad.SimulationException;
import org.kinegrad.engine.process.JointProcess;
import org.kinegrad.estimator.DerivativeProblem;
import org.kinegrad.estimator.MethodRun;
import org.kinegrad.estimator.Request;
import org.kinegrad.model.SimulationSpec;
import org.kinegrad.sampling.Sampling;

/**
 * Chooses for each parameter the valid unbiased method that needs the least work.
 *
 * <p>Candidates race in pilots of doubling size, on random numbers of their own, until one is
 * clearly ahead or the pilots have cost a fair share of the run that they foresee. Cost is counted
 * in work and not in time, so the seed fixes the choice.
 */
final class AutoMethod {
  private static final long PILOT_STREAM = -3;
  private static final int FIRST_SAMPLES = 64;
  private static final int FIRST_POISSON_SAMPLES = 24;
  private static final int LAST_SAMPLES = 4096;

  /** The share of the foreseen work that pilots may take. */
  private static final double BUDGET = 0.12;

  /** A first pilot of the Poisson path algorithm costs about this many likelihood-ratio samples. */
  private static final double POISSON_PILOT = 250;

  private final Request request;
  private final DerivativeProblem problem;
  private final Methods methods;
  private final Sampling sampling;
  private final Method pathwise;
  private final SimulationSpec pilot;
  private final PilotComparison comparison;

  /** Methods that turned out to be invalid in a state that a path reached. */
  private final Set<Method> failed = EnumSet.noneOf(Method.class);

  AutoMethod(DerivativeProblem problem, Methods methods) {
    this.problem = problem;
    this.methods = methods;
    request = problem.request();
    sampling = problem.sampling();
    pathwise = methods.allows(Method.PATHWISE) ? Method.PATHWISE : Method.HYBRID;
    pilot = request.spec().stream(PILOT_STREAM);
    comparison = new PilotComparison(request);
  }

  /** Chooses, and runs what it chose. Of two runs with the same target, the later counts. */
  List<MethodRun> run() {
    int[] contested =
        Arrays.stream(problem.model().influence().active())
            .filter(t -> candidates(t).size() > 1)
            .toArray();
    if (contested.length > 0) {
      runPilots(contested);
    }
    while (true) {
      List<MethodRun> chosen = assign();
      try {
        sampling.sampleUntil(chosen.stream().map(MethodRun::estimation).toList(), request.goal());
        return orPilots(chosen);
      } catch (RefusedException | SimulationException failure) {
        // A state that the pilot did not reach may rule out a method, but not the question.
        boolean hybrid = chosen.stream().anyMatch(run -> run.method() == Method.HYBRID);
        if (!(failure instanceof RefusedException ? dropRatios() : hybrid && drop(Method.HYBRID))) {
          throw failure;
        }
      }
    }
  }

  /** On a large network, where pilots are dear, the first valid method is the only candidate. */
  private List<Method> candidates(int target) {
    Predicate<Method> valid = m -> !failed.contains(m) && methods.allows(m, target);
    return JointProcess.isLarge(request.spec().structure())
        ? Stream.of(Method.CLR, Method.PPA).filter(valid).limit(1).toList()
        : Stream.of(Method.CLR, Method.PPA, pathwise).filter(valid).toList();
  }

  private int[] candidatesFor(Method method, int[] contested) {
    return Arrays.stream(contested).filter(t -> candidates(t).contains(method)).toArray();
  }

  private void runPilots(int[] contested) {
    enter(Method.CLR, candidatesFor(Method.CLR, contested), pilot, FIRST_SAMPLES);
    double cost = sampling.work() / FIRST_SAMPLES;
    // The approximate process may explode where the model does not, and must fail quickly then.
    long events = Math.min(pilot.maxEvents(), 10_000 + 50 * sampling.events() / FIRST_SAMPLES);
    enter(
        pathwise,
        candidatesFor(pathwise, contested),
        pilot.withMaxEvents(events).stream(-1),
        FIRST_SAMPLES / 2);
    int[] waiting = candidatesFor(Method.PPA, contested);
    while (!sampling.isStopped()) {
      PilotComparison.Plan plan = comparison.plan();
      int[] costly =
          Arrays.stream(waiting)
              .filter(t -> comparison.need(t) * 2 * BUDGET > POISSON_PILOT * cost)
              .toArray();
      if (costly.length > 0) {
        enter(Method.PPA, costly, pilot, FIRST_POISSON_SAMPLES);
        waiting = Arrays.stream(waiting).filter(t -> Arrays.binarySearch(costly, t) < 0).toArray();
        continue;
      }
      List<MethodRun> close = comparison.undecided(LAST_SAMPLES);
      double next = close.stream().mapToDouble(run -> run.estimation().work()).sum();
      if (close.isEmpty() || sampling.work() + next > BUDGET * plan.work()) {
        return;
      }
      close.forEach(run -> draw(run, 2 * run.estimation().series().get(0).count()));
    }
  }

  private void enter(Method method, int[] wanted, SimulationSpec spec, int samples) {
    for (MethodRun run : methods.setUp(method, problem, wanted, spec)) {
      comparison.add(run);
      draw(run, samples);
    }
  }

  /** If the run was stopped, pilots stand in for the runs that got fewer samples than they did. */
  private List<MethodRun> orPilots(List<MethodRun> chosen) {
    List<MethodRun> all = new ArrayList<>(chosen);
    if (sampling.isStopped()) {
      Set<Method> used = chosen.stream().map(MethodRun::method).collect(Collectors.toSet());
      comparison.pilots().stream().filter(run -> used.contains(run.method())).forEach(all::add);
      all.sort(Comparator.comparingLong(run -> run.estimation().count()));
    }
    return all;
  }

  private void draw(MethodRun run, long samples) {
    if (failed.contains(run.method())) {
      return;
    }
    run.estimation().series().forEach(series -> series.want(samples));
    try {
      sampling.draw(run.estimation());
    } catch (RefusedException unsupported) {
      if (!dropRatios()) {
        throw unsupported;
      }
    } catch (SimulationException failure) {
      if (run.method() != Method.HYBRID && run.method() != Method.PATHWISE) {
        throw failure;
      }
      drop(run.method());
    }
  }

  private boolean dropRatios() {
    drop(Method.PATHWISE);
    drop(Method.HYBRID);
    return drop(Method.CLR);
  }

  private boolean drop(Method method) {
    comparison.remove(method);
    return failed.add(method);
  }

  private List<MethodRun> assign() {
    Map<Integer, Method> winners = sampling.isStopped() ? Map.of() : comparison.plan().methods();
    Map<Method, List<Integer>> groups = new EnumMap<>(Method.class);
    for (int target : problem.model().influence().active()) {
      List<Method> valid = candidates(target);
      if (valid.isEmpty()) {
        sampling.notice(
            "no unbiased method is valid for "
                + problem.targets().name(target)
                + ", so auto uses "
                + problem.model().fallback().id()
                + "; check says why");
      }
      Method method =
          winners.getOrDefault(target, valid.isEmpty() ? problem.model().fallback() : valid.get(0));
      groups.computeIfAbsent(method, m -> new ArrayList<>()).add(target);
    }
    List<MethodRun> chosen = new ArrayList<>();
    groups.forEach(
        (method, group) ->
            chosen.addAll(
                methods.setUp(
                    method, problem, group.stream().mapToInt(t -> t).toArray(), request.spec())));
    return chosen;
  }
}
