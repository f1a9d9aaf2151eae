package org.kinegrad.estimator.pathwise;

import org.kinegrad.engine.OutputReader;
import org.kinegrad.engine.OwnDerivatives;
import org.kinegrad.engine.PathReader;
import org.kinegrad.engine.PathRecorder;
import org.kinegrad.engine.accumulator.JumpTimeDerivatives;
import org.kinegrad.engine.process.CoupledPaths;
import org.kinegrad.engine.process.JointProcess;
import org.kinegrad.engine.process.WorkCounter;
import org.kinegrad.model.SimulationSpec;
import org.kinegrad.model.TimeGrid;
import org.kinegrad.sampling.Estimator;
import org.kinegrad.sampling.statistics.SampleLayout;

/**
 * The derivative of an integral along a path whose Poisson processes are held fixed (Wolf 2014,
 * section 3.2). A final value is first written as an integral by Dynkin's formula; the regularized
 * form is this estimator on a {@link TimeGrid#smoothed} time grid.
 *
 * @param floored whether the path is that of the approximate process, which has no interruptions
 */
public record PathwiseDerivative(@Override SimulationSpec spec, int[] parameters, boolean floored)
    implements Estimator {

  @Override
  public SampleLayout layout() {
    return SampleLayout.plain(spec.grid().size(), spec.outputs(), parameters.length);
  }

  @Override
  public Sampler sampler(WorkCounter counter) {
    JointProcess process = floored ? new JointProcess(spec).floor(0) : new JointProcess(spec);
    OutputReader values = new OutputReader(process);
    JumpTimeDerivatives shifts = new JumpTimeDerivatives(process, parameters, values.evaluator(0));
    PathRecorder recorder = new PathRecorder(process, counter, values, new ThroughPath(shifts));
    OwnDerivatives direct = new OwnDerivatives(spec, parameters);
    int outputs = spec.outputs();
    return (first, count) -> {
      double[] record = recorder.run(first, count);
      double[] samples = direct.samples(record, recorder.width(), count);
      int at = 0;
      for (int report = 0; report < count * spec.grid().size(); report++) {
        int from = report * recorder.width() + values.width();
        for (int o = 0; o < outputs; o++) {
          at++;
          for (int p = 0; p < parameters.length; p++) {
            samples[at++] += record[from++];
          }
        }
      }
      return samples;
    };
  }

  private final class ThroughPath implements PathReader {
    private final JumpTimeDerivatives shifts;

    ThroughPath(JumpTimeDerivatives shifts) {
      this.shifts = shifts;
    }

    @Override
    public int width() {
      return spec.outputs() * parameters.length;
    }

    @Override
    public void open(CoupledPaths paths, TimeGrid.Report report, double[] out, int at) {
      for (int i = 0; i < width() && !report.point(); i++) {
        out[at + i] = read(paths, i);
      }
    }

    @Override
    public void close(CoupledPaths paths, TimeGrid.Report report, double[] out, int at) {
      for (int i = 0; i < width(); i++) {
        out[at + i] = (read(paths, i) - out[at + i]) * report.factor();
      }
    }

    private double read(CoupledPaths paths, int i) {
      return shifts.of(paths, i % parameters.length, i / parameters.length);
    }
  }
}
