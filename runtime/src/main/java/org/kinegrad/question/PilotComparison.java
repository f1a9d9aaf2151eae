package org.kinegrad.question;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.kinegrad.Method;
import org.kinegrad.estimator.MethodRun;
import org.kinegrad.estimator.Request;
import org.kinegrad.sampling.Estimation;
import org.kinegrad.sampling.Goal;

/**
 * The pilots of {@link AutoMethod}, and the work that they foresee for each method and parameter.
 */
final class PilotComparison {
  /** The thresholds tried for each method that serves many parameters at once. */
  private static final int THRESHOLDS = 64;

  private final Request request;
  private final Goal goal;
  private final List<MethodRun> pilots = new ArrayList<>();

  /** For each target, the work that each of its pilots needs, as of the last plan. */
  private final Map<Integer, List<ForeseenWork>> needs = new TreeMap<>();

  private record ForeseenWork(MethodRun run, int place, double work) {}

  /** A method for each target, and the work of the whole run. */
  record Plan(Map<Integer, Method> methods, double work) {}

  PilotComparison(Request request) {
    this.request = request;
    goal = request.goal().hasPrecision() ? request.goal() : Goal.relative(0.01);
  }

  void add(MethodRun run) {
    pilots.add(run);
  }

  List<MethodRun> pilots() {
    return pilots;
  }

  void remove(Method method) {
    pilots.removeIf(run -> run.method() == method);
  }

  /** The least work that any pilot needs for a target. */
  double need(int target) {
    return needs.getOrDefault(target, List.of()).stream()
        .mapToDouble(ForeseenWork::work)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /**
   * The cheapest assignment. A run that serves several targets costs what its hardest one needs, so
   * each such method is given a threshold, takes the targets below it, and leaves the rest to the
   * method that runs for each target alone.
   */
  Plan plan() {
    forecast();
    Plan best = new Plan(Map.of(), needs.isEmpty() ? 0 : Double.POSITIVE_INFINITY);
    for (double ratio : thresholds(true)) {
      for (double pathwise : thresholds(false)) {
        Plan plan = plan(ratio, pathwise);
        best = plan.work() < best.work() ? plan : best;
      }
    }
    if (request.goal().samples() == 0) {
      return best;
    }
    double limit = 0;
    for (MethodRun run : pilots) {
      Method method = run.method();
      if (Arrays.stream(run.targets()).mapToObj(best.methods()::get).anyMatch(m -> m == method)) {
        limit += request.goal().samples() * run.estimation().work() / run.estimation().count();
      }
    }
    return new Plan(best.methods(), Math.min(best.work(), limit));
  }

  private Plan plan(double ratio, double pathwise) {
    Map<Integer, Method> methods = new HashMap<>();
    double work = ratio + pathwise;
    for (Map.Entry<Integer, List<ForeseenWork>> entry : needs.entrySet()) {
      double least = Double.POSITIVE_INFINITY;
      for (ForeseenWork need : entry.getValue()) {
        Method method = need.run().method();
        double threshold = method == Method.CLR ? ratio : pathwise;
        double extra =
            method == Method.PPA
                ? need.work()
                : need.work() <= threshold ? 0 : Double.POSITIVE_INFINITY;
        if (extra < least) {
          least = extra;
          methods.put(entry.getKey(), method);
        }
      }
      work += least;
    }
    return new Plan(methods, work);
  }

  private double[] thresholds(boolean ratio) {
    double[] all =
        needs.values().stream()
            .flatMap(List::stream)
            .filter(
                n -> n.run().method() != Method.PPA && (n.run().method() == Method.CLR) == ratio)
            .mapToDouble(ForeseenWork::work)
            .sorted()
            .toArray();
    int stride = all.length / THRESHOLDS + 1;
    return DoubleStream.concat(
            DoubleStream.of(0),
            IntStream.range(0, all.length)
                .filter(i -> (all.length - 1 - i) % stride == 0)
                .mapToDouble(i -> all[i]))
        .toArray();
  }

  /** The pilots whose pilots are too small to tell them from a rival, as of the last plan. */
  List<MethodRun> undecided(int limit) {
    List<MethodRun> close = new ArrayList<>();
    for (Map.Entry<Integer, List<ForeseenWork>> entry : needs.entrySet()) {
      double best = need(entry.getKey());
      List<MethodRun> rivals =
          entry.getValue().stream()
              .filter(
                  need -> need.work() <= best * (1 + 48 / Math.sqrt((double) count(need.run()))))
              .map(ForeseenWork::run)
              .toList();
      for (MethodRun run : rivals) {
        if (rivals.size() > 1 && count(run) < limit && !close.contains(run)) {
          close.add(run);
        }
      }
    }
    return close;
  }

  private static long count(MethodRun run) {
    return run.estimation().series().get(0).count();
  }

  private void forecast() {
    needs.clear();
    for (MethodRun run : pilots) {
      double least = Estimation.MIN_SAMPLES * run.estimation().work() / run.estimation().count();
      for (int place = 0; place < run.targets().length; place++) {
        needs
            .computeIfAbsent(run.targets()[place], t -> new ArrayList<>())
            .add(new ForeseenWork(run, place, least));
      }
    }
    for (List<ForeseenWork> rivals : needs.values()) {
      for (int reading = 0; reading < request.spec().readings(); reading++) {
        raise(rivals, reading);
      }
    }
  }

  /** Raises each need to what one reading takes, at the value that the best pilot gives it. */
  private void raise(List<ForeseenWork> rivals, int reading) {
    List<Estimation.Entry> entries =
        rivals.stream()
            .map(n -> n.run().estimation().entry(n.run().entry(reading, n.place())))
            .toList();
    Estimation.Entry best =
        Collections.min(entries, Comparator.comparingDouble(Estimation.Entry::halfWidth));
    if (!best.needsPrecision()) {
      return;
    }
    double size = Math.abs(best.value());
    double wanted =
        goal.halfWidth(
            size > best.halfWidth()
                ? size
                : Math.max(best.halfWidth(), best.proportionalSize() / 2));
    for (int i = 0; i < rivals.size(); i++) {
      ForeseenWork need = rivals.get(i);
      double work = entries.get(i).workForUnitWidth() / (wanted * wanted);
      if (work > need.work()) {
        rivals.set(i, new ForeseenWork(need.run(), need.place(), work));
      }
    }
  }
}
