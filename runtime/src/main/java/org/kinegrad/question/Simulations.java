package org.kinegrad.question;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.kinegrad.Algorithm;
import org.kinegrad.Estimate;
import org.kinegrad.Mean;
import org.kinegrad.Progress;
import org.kinegrad.RefusedException;
import org.kinegrad.RunSummary;
import org.kinegrad.Simulation;
import org.kinegrad.SimulationResult;
import org.kinegrad.Trajectory;
import org.kinegrad.engine.process.WorkCounter;
import org.kinegrad.estimator.PlainPaths;
import org.kinegrad.estimator.Request;
import org.kinegrad.model.DependencyGraph;
import org.kinegrad.model.SimulationSpec;
import org.kinegrad.model.TimeGrid;
import org.kinegrad.sampling.Estimand;
import org.kinegrad.sampling.Estimation;
import org.kinegrad.sampling.Estimator;
import org.kinegrad.sampling.Sampling;
import org.kinegrad.sampling.statistics.SampleStatistics;

/** Answers a {@link Simulation}. */
public final class Simulations {
  private Simulations() {}

  public static SimulationResult means(Request request, Algorithm algorithm) {
    SimulationSpec spec = request.spec();
    DependencyGraph graph = new DependencyGraph(spec.structure());
    List<Boolean> constant = spec.quantities().all().stream().map(graph::isConstant).toList();
    Estimation estimation =
        new Estimation(
            List.of(estimator(request, algorithm)),
            reading -> {
              boolean certain =
                  request.isCertain(reading) || constant.get(reading % constant.size());
              return new Estimand(
                  () -> request.output(reading).name() + request.when(reading),
                  certain ? Estimand.Kind.CERTAIN : Estimand.Kind.RANDOM,
                  1,
                  1,
                  1);
            });
    try (Sampling sampling = request.start()) {
      sampling.sampleUntil(List.of(estimation), request.goal());
      List<Mean> means = new ArrayList<>();
      for (int r = 0; r < spec.readings(); r++) {
        SampleStatistics summary = estimation.series().get(0).summary(r);
        double sd = summary.count() < 2 ? Double.NaN : summary.outputSd();
        means.add(
            new Mean(request.report(r).time(), request.output(r), estimation.estimate(r), sd));
      }
      return new SimulationResult(request.summary(sampling), means);
    }
  }

  public static RunSummary paths(
      Request request, Algorithm algorithm, Consumer<Trajectory> consumer) {
    if (request.goal().hasPrecision()) {
      throw new RefusedException(
          "single paths have no precision; give their number with --samples");
    }
    SimulationSpec spec = request.spec();
    List<Double> times = spec.grid().reports().stream().map(TimeGrid.Report::time).toList();
    try (Sampling sampling = request.start()) {
      WorkCounter counter = new WorkCounter(false, sampling::checkStopped);
      Estimator.Sampler sampler = estimator(request, algorithm).sampler(counter);
      try {
        for (long sample = 0; sample < request.goal().samples(); sample++) {
          List<Double> all =
              Arrays.stream(sampler.draw(sample, 1), 0, spec.readings()).boxed().toList();
          int outputs = spec.outputs();
          List<List<Double>> values =
              IntStream.range(0, times.size())
                  .mapToObj(t -> all.subList(t * outputs, (t + 1) * outputs))
                  .toList();
          consumer.accept(new Trajectory(sample, times, request.outputs(), values));
          Estimate none =
              new Estimate(Double.NaN, Double.NaN, Double.POSITIVE_INFINITY, sample + 1);
          double fraction = (double) none.samples() / request.goal().samples();
          sampling.report(seconds -> new Progress(seconds, fraction, "paths", none));
        }
      } catch (WorkCounter.Abandoned stopped) {
        // The summary says why.
      }
      sampling.count(counter.events(), (double) counter.work());
      return request.summary(sampling);
    }
  }

  private static Estimator estimator(Request request, Algorithm algorithm) {
    request.requireFew(request.outputs().size());
    if (request.spec().structure().sde() && algorithm != Algorithm.AUTO) {
      throw new RefusedException(
          "--algorithm is for reaction networks; an sde has only Euler-Maruyama");
    }
    return new PlainPaths(request.spec(), algorithm);
  }
}
