package org.kinegrad.estimator.likelihood;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.kinegrad.engine.OutputReader;
import org.kinegrad.engine.PathReader;
import org.kinegrad.engine.PathRecorder;
import org.kinegrad.engine.accumulator.Score;
import org.kinegrad.engine.accumulator.ScoreDerivatives;
import org.kinegrad.engine.process.CoupledPaths;
import org.kinegrad.engine.process.JointProcess;
import org.kinegrad.engine.process.WorkCounter;
import org.kinegrad.model.SimulationSpec;
import org.kinegrad.model.TimeGrid;
import org.kinegrad.sampling.Estimator;
import org.kinegrad.sampling.statistics.SampleLayout;

/**
 * The centered second-order likelihood ratio (Wolf 2014, section 4.1). With scores W, the weight of
 * a pair is W_i W_j + ∂W_i/∂θ_j, and an output that reads parameters adds f_i W_j + f_j W_i + f_ij.
 *
 * <p>Each output has an entry for each pair, then one for each first derivative.
 *
 * @param gradientWeights for each parameter, how much of its first derivative is added to its
 *     second
 */
public record SecondOrderRatio(
    @Override SimulationSpec spec, int[] parameters, double[] gradientWeights)
    implements Estimator {

  private int weights() {
    return parameters.length * (parameters.length + 3) / 2;
  }

  @Override
  public SampleLayout layout() {
    return layout(spec, parameters.length, true);
  }

  /**
   * A sample holds the weights, then for each output its value and the term added to each entry.
   */
  public static SampleLayout layout(SimulationSpec spec, int parameters, boolean centered) {
    int weights = parameters * (parameters + 3) / 2;
    SampleLayout plain = SampleLayout.plain(spec.grid().size(), spec.outputs(), weights);
    return new SampleLayout(
        plain.times(),
        weights + plain.width(),
        Arrays.stream(plain.f()).map(column -> weights + column).toArray(),
        IntStream.range(0, plain.f().length).map(e -> e % weights).toArray(),
        Arrays.stream(plain.g()).map(column -> weights + column).toArray(),
        centered);
  }

  @Override
  public Sampler sampler(WorkCounter counter) {
    JointProcess process = new JointProcess(spec);
    return new PathRecorder(process, counter, new Weights(process))::run;
  }

  private final class Weights implements PathReader {
    private final int count = parameters.length;
    private final int pairs = count * (count + 1) / 2;
    private final OutputReader values;
    private final Score score;
    private final ScoreDerivatives slopes;
    private final double[] read;

    Weights(JointProcess process) {
      values = new OutputReader(process);
      score = Score.of(process, parameters);
      slopes = new ScoreDerivatives(process, parameters);
      read = new double[values.width()];
    }

    @Override
    public int width() {
      return weights() + spec.outputs() * (weights() + 1);
    }

    /** There are never more quantities than columns, so the columns keep them until the end. */
    @Override
    public void open(CoupledPaths paths, TimeGrid.Report report, double[] out, int at) {
      values.open(paths, report, out, at);
    }

    @Override
    public void close(CoupledPaths paths, TimeGrid.Report report, double[] out, int at) {
      System.arraycopy(out, at, read, 0, read.length);
      Arrays.fill(out, at, at + width(), 0);
      values.close(paths, report, read, 0);
      int scores = at + pairs;
      score.addTo(paths, 1, out, scores);
      for (int p = 0, pair = 0; p < count; p++) {
        for (int q = p; q < count; q++, pair++) {
          double extra = p == q ? gradientWeights[p] : 0;
          out[at + pair] = out[scores + p] * (out[scores + q] + extra) + slopes.of(paths, pair);
          for (int o = 0; o < spec.outputs(); o++) {
            out[column(at, o) + 1 + pair] =
                partial(o, p) * (out[scores + q] + extra)
                    + partial(o, q) * out[scores + p]
                    + value(spec.quantities().partial(o, parameters[p], parameters[q]));
          }
        }
      }
      for (int o = 0; o < spec.outputs(); o++) {
        out[column(at, o)] = read[o];
        for (int p = 0; p < count; p++) {
          out[column(at, o) + 1 + pairs + p] = partial(o, p);
        }
      }
    }

    private int column(int at, int output) {
      return at + weights() + output * (weights() + 1);
    }

    private double partial(int output, int p) {
      return value(spec.quantities().partial(output, parameters[p]));
    }

    private double value(int quantity) {
      return quantity < 0 ? 0 : read[quantity];
    }
  }
}
