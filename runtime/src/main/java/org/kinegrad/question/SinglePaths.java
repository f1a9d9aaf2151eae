package org.kinegrad.question;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.kinegrad.Algorithm;
import org.kinegrad.Estimate;
import org.kinegrad.Firing;
import org.kinegrad.Progress;
import org.kinegrad.RefusedException;
import org.kinegrad.RunSummary;
import org.kinegrad.Trajectory;
import org.kinegrad.engine.process.WorkCounter;
import org.kinegrad.estimator.MemoryLimit;
import org.kinegrad.estimator.Request;
import org.kinegrad.model.SimulationSpec;
import org.kinegrad.model.TimeGrid;
import org.kinegrad.sampling.Estimator;
import org.kinegrad.sampling.Sampling;

/** Hands over single paths in order, on the calling thread. */
public final class SinglePaths {
  private SinglePaths() {}

  /** Each path at the reported times. */
  public static RunSummary onGrid(
      Request request, Algorithm algorithm, Consumer<Trajectory> consumer) {
    MemoryLimit.requireForPaths(request);
    SimulationSpec spec = request.spec();
    List<Double> times = spec.grid().reports().stream().map(TimeGrid.Report::time).toList();
    int outputs = spec.outputs();
    return each(
        request,
        counter -> {
          Estimator.Sampler sampler = Simulations.estimator(request, algorithm).sampler(counter);
          return sample -> {
            List<Double> all =
                Arrays.stream(sampler.draw(sample, 1), 0, spec.readings()).boxed().toList();
            List<List<Double>> values =
                IntStream.range(0, times.size())
                    .mapToObj(t -> all.subList(t * outputs, (t + 1) * outputs))
                    .toList();
            consumer.accept(new Trajectory(sample, times, request.outputs(), values));
          };
        });
  }

  /** Each firing of each path. */
  public static RunSummary byFiring(
      Request request, Algorithm algorithm, Consumer<Firing> consumer) {
    SimulationSpec spec = request.spec();
    if (spec.structure().sde()) {
      throw new RefusedException(
          "--every-event is for reaction networks; for the course of an sde use --steps");
    }
    if (spec.grid().size() > 1) {
      throw new RefusedException(
          "--every-event has its own times; give --until, without --steps or --times");
    }
    if (spec.grid().integrated()) {
      throw new RefusedException("--every-event gives plain values; leave out --functional");
    }
    return each(request, counter -> new FiringLog(request, algorithm, counter, consumer)::draw);
  }

  /** The function makes what draws a path by its number. */
  private static RunSummary each(Request request, Function<WorkCounter, LongConsumer> drawing) {
    if (request.goal().hasPrecision()) {
      throw new RefusedException(
          "single paths have no precision; give their number with --samples");
    }
    try (Sampling sampling = request.start()) {
      WorkCounter counter = new WorkCounter(false, sampling::checkStopped);
      LongConsumer draw = drawing.apply(counter);
      try {
        for (long sample = 0; sample < request.goal().samples(); sample++) {
          draw.accept(sample);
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
}
