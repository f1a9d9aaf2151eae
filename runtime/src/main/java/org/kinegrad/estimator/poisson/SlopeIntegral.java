package org.kinegrad.estimator.poisson;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.kinegrad.Functional;
import org.kinegrad.engine.PathReader;
import org.kinegrad.engine.PathRecorder;
import org.kinegrad.engine.process.CoupledPaths;
import org.kinegrad.engine.process.JointProcess;
import org.kinegrad.engine.process.LazySlopeSizes;
import org.kinegrad.engine.process.SlopeTerms;
import org.kinegrad.engine.process.SparseAccumulator;
import org.kinegrad.engine.process.Step;
import org.kinegrad.engine.process.WorkCounter;
import org.kinegrad.estimator.DerivativeProblem;
import org.kinegrad.model.SimulationSpec;
import org.kinegrad.model.TimeGrid;
import org.kinegrad.sampling.Estimator;
import org.kinegrad.sampling.SampleSeries;
import org.kinegrad.sampling.statistics.SampleLayout;

/**
 * For each parameter, the integral along a path of the summed sizes of its slopes (Gupta and
 * Khammash 2014, equation 2.27). Its mean sets the spacing of {@link PoissonPath}.
 */
public record SlopeIntegral(@Override SimulationSpec spec, int[] parameters) implements Estimator {
  /** The paper's N0: the paths that estimate the mean. */
  public static final int PATHS = 100;

  private static final int STREAM = -2;

  /** Estimates it for the targets that are not yet known, in one pilot. */
  public static void measure(
      DerivativeProblem problem, int[] wanted, int paths, Map<Integer, Double> known) {
    int[] missing = Arrays.stream(wanted).filter(t -> !known.containsKey(t)).toArray();
    if (missing.length == 0) {
      return;
    }
    SimulationSpec spec = problem.request().spec().stream(STREAM);
    TimeGrid end = TimeGrid.of(spec.grid().end(), 0, Functional.FINAL, 0);
    SampleSeries pilot =
        new SampleSeries(new SlopeIntegral(spec.with(end), problem.targets().indices(missing)));
    pilot.want(paths);
    problem.sampling().draw(List.of(pilot));
    for (int i = 0; i < missing.length; i++) {
      known.put(missing[i], pilot.summary(i).mean());
    }
  }

  @Override
  public SampleLayout layout() {
    return SampleLayout.means(1, parameters.length);
  }

  @Override
  public Sampler sampler(WorkCounter counter) {
    JointProcess process = new JointProcess(spec);
    return new PathRecorder(process, counter, new Sums(process, parameters))::run;
  }

  private static final class Sums implements SparseAccumulator, PathReader {
    private final SlopeTerms terms;
    private final int count;
    private final int first;
    private final LazySlopeSizes sizes;

    Sums(JointProcess process, int[] parameters) {
      terms = new SlopeTerms(process, parameters);
      count = parameters.length;
      first = process.add(this, count);
      sizes = new LazySlopeSizes(process, terms, count);
    }

    @Override
    public void add(Step step, CoupledPaths paths) {
      for (int i = 0; i < terms.size(); i++) {
        paths.sums[first + terms.target[i]] += Math.abs(terms.value(i, step, paths, 0)) * step.dt;
      }
    }

    @Override
    public void resume(CoupledPaths paths) {
      sizes.restart(paths.x[0]);
    }

    @Override
    public void beforeFiring(CoupledPaths paths, int path, int reaction, double elapsed) {}

    @Override
    public void afterFiring(CoupledPaths paths, int path, int reaction, double elapsed) {
      sizes.afterFiring(reaction, paths.x[0], elapsed);
    }

    @Override
    public void flush(CoupledPaths paths, double elapsed) {
      for (int target = 0; target < count; target++) {
        paths.sums[first + target] += sizes.integral(target, elapsed);
      }
    }

    @Override
    public int cost() {
      return terms.cost();
    }

    @Override
    public int width() {
      return count;
    }

    @Override
    public void close(CoupledPaths paths, TimeGrid.Report report, double[] out, int at) {
      System.arraycopy(paths.sums, first, out, at, count);
    }
  }
}
