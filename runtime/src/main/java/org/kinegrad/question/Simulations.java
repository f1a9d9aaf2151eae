package org.kinegrad.question;

import java.util.ArrayList;
import java.util.List;
import org.kinegrad.Algorithm;
import org.kinegrad.Mean;
import org.kinegrad.RefusedException;
import org.kinegrad.Simulation;
import org.kinegrad.SimulationResult;
import org.kinegrad.estimator.PlainPaths;
import org.kinegrad.estimator.Request;
import org.kinegrad.model.DependencyGraph;
import org.kinegrad.model.SimulationSpec;
import org.kinegrad.sampling.Estimand;
import org.kinegrad.sampling.Estimation;
import org.kinegrad.sampling.Estimator;
import org.kinegrad.sampling.Sampling;
import org.kinegrad.sampling.statistics.SampleStatistics;

/** Answers a {@link Simulation}. */
public final class Simulations {
  private Simulations() {}

  public static SimulationResult means(Request request, Algorithm algorithm) {
    request.requireFew(request.outputs().size());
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

  static Estimator estimator(Request request, Algorithm algorithm) {
    if (request.spec().structure().sde() && algorithm != Algorithm.AUTO) {
      throw new RefusedException(
          "--algorithm is for reaction networks; an sde has only Euler-Maruyama");
    }
    return new PlainPaths(request.spec(), algorithm);
  }
}
