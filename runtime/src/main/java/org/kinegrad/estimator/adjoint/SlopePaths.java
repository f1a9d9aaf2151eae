package org.kinegrad.estimator.adjoint;

import java.util.Arrays;
import org.kinegrad.engine.process.CoupledPaths;
import org.kinegrad.engine.process.JointProcess;
import org.kinegrad.engine.process.WorkCounter;
import org.kinegrad.model.SimulationSpec;
import org.kinegrad.sampling.Estimator;
import org.kinegrad.sampling.statistics.SampleLayout;

/**
 * The paths of a pilot once more, now that the outputs have weights. A sample is kept whole, and
 * holds what each of the {@link SlopeOutputs} gains on each interval of each report.
 */
record SlopePaths(@Override SimulationSpec spec, int[] parameters, Weights weights)
    implements Estimator {
  @Override
  public SampleLayout layout() {
    return SampleLayout.whole(start(spec.grid().size()));
  }

  /** The slope outputs go by output, and then by parameter. */
  int slopeOutputs() {
    return spec.outputs() * parameters.length;
  }

  /** Where a sample has the gains of a report, by interval and then by slope output. */
  int start(int report) {
    return slopeOutputs()
        * Arrays.stream(weights.intervals().ends(), 0, report).mapToInt(ends -> ends.length).sum();
  }

  @Override
  public String variant() {
    return AdjointEstimator.class.getName();
  }

  @Override
  public Sampler sampler(WorkCounter counter) {
    return new Recorder(SlopeOutputs.Readers.of(new JointProcess(spec), parameters), counter)::draw;
  }

  private final class Recorder extends SlopeOutputs {
    private final int size = layout().sampleSize();
    private final int[] starts = new int[ends.length];
    private final double[] now = new double[weights.states()];
    private final double[] next = new double[weights.states()];
    private double[] samples = {};

    Recorder(Readers readers, WorkCounter counter) {
      super(readers, counter, weights);
      Arrays.setAll(starts, SlopePaths.this::start);
    }

    double[] draw(long first, int count) {
      samples = cleared(samples, count * size);
      run(first, count);
      return samples;
    }

    @Override
    void endInterval(CoupledPaths paths, int report, int interval, int output) {
      noiseWeights(weights, report, interval, output, now);
      noiseWeights(weights, report, interval + 1, output, next);
      int at =
          paths.index * size
              + starts[report]
              + interval * slopeOutputs()
              + output * parameters.length;
      for (int p = 0; p < parameters.length; p++) {
        double own = ownSlope(paths, report, interval, output, p);
        samples[at + p] += own + drift.weighted(p, now);
        if (interval + 1 < ends[report].length) {
          samples[at + slopeOutputs() + p] = -own - drift.weighted(p, next);
        }
      }
    }
  }
}
