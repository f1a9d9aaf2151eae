package org.kinegrad.estimator.adjoint;

import org.kinegrad.engine.accumulator.ScoreDerivatives;
import org.kinegrad.engine.process.CoupledPaths;
import org.kinegrad.engine.process.JointProcess;
import org.kinegrad.engine.process.WorkCounter;
import org.kinegrad.estimator.likelihood.SecondOrderRatio;
import org.kinegrad.model.SimulationSpec;
import org.kinegrad.sampling.Estimator;
import org.kinegrad.sampling.statistics.SampleLayout;

/**
 * The {@link SecondOrderRatio} of the controlled outputs, with the same entries.
 *
 * <p>The control has a mean of zero at any parameters, so an output less its control has the
 * derivatives of the output. It reads the parameters through the integrated rates. A pair (a, b)
 * therefore sums each surprise of the output times W_a W_b + W_ab so far, the {@link
 * AdjointEstimator} by b of the slope output of a, the same with a and b exchanged, and the second
 * derivative with the path held fixed.
 *
 * @param spec on the grid of the weights, and with the outputs' own first and second derivatives
 * @param gradientWeights for each parameter, how much of its first derivative is added to its
 *     second
 * @param slopeWeights those of the {@link SlopeOutputs}, by output and then by parameter
 */
public record SecondOrderAdjoint(
    @Override SimulationSpec spec,
    int[] parameters,
    double[] gradientWeights,
    Weights weights,
    Weights slopeWeights)
    implements Estimator {

  /** Entries are stored less value times weight, as in {@link AdjointEstimator#layout}. */
  @Override
  public SampleLayout layout() {
    return SecondOrderRatio.layout(spec, parameters.length, false);
  }

  @Override
  public Sampler sampler(WorkCounter counter) {
    JointProcess process = new JointProcess(spec);
    SlopeOutputs.Readers readers = SlopeOutputs.Readers.of(process, parameters);
    SecondOrderScore score = new SecondOrderScore(process, readers.terms(), readers.noise().score);
    return new Recorder(readers, counter, score)::draw;
  }

  private final class Recorder extends SlopeOutputs {
    private final WorkCounter counter;
    private final SecondOrderScore score;
    private final int count = parameters.length;
    private final int pairs = count * (count + 1) / 2;
    private final int entries = pairs + count;
    private final int reportWidth = layout().width();
    private final long workAtStops = HessianControl.workAtStops(spec, count, ends);
    private final double[] noiseSoFar = new double[weights.states()];
    private final double[] now = new double[weights.states()];
    private final double[] next = new double[weights.states()];
    private final double[] change = new double[weights.states()];
    private double[] samples = {};

    /**
     * For each sample, reading, and the output and its slopes, what a surprise is measured from.
     */
    private double[] expected = {};

    Recorder(Readers readers, WorkCounter counter, SecondOrderScore score) {
      super(readers, counter, weights);
      this.counter = counter;
      this.score = score;
    }

    double[] draw(long first, int size) {
      samples = cleared(samples, size * ends.length * reportWidth);
      expected = cleared(expected, size * spec.readings() * (count + 1));
      run(first, size);
      counter.countOverhead(size * workAtStops);
      return samples;
    }

    @Override
    void read(CoupledPaths paths) {
      noise.read(paths, noiseSoFar, 0);
      score.read(paths);
    }

    @Override
    void endInterval(CoupledPaths paths, int report, int interval, int output) {
      int row = paths.index * ends.length + report;
      int at = row * reportWidth + entries + output * (entries + 1) + 1;
      int place = (row * spec.outputs() + output) * (count + 1);
      double value = soFar(paths, report, interval, output);
      double surprise = surprise(paths, weights, report, interval, output, place, value);
      score.addCurvatures(paths, change, samples, at);
      for (int pair = 0; pair < pairs; pair++) {
        samples[at + pair] += surprise * score.second[pair];
      }
      noiseWeights(weights, report, interval, output, now);
      noiseWeights(weights, report, interval + 1, output, next);
      for (int a = 0; a < count; a++) {
        double ending = drift.weighted(a, now);
        double starting = drift.weighted(a, next);
        samples[at + pairs + a] += surprise * score.first[a] + (ending - starting);
        double slope = ownSlope(paths, report, interval, output, a) + ending;
        double own =
            surprise(
                paths, slopeWeights, report, interval, output * count + a, place + 1 + a, slope);
        expected[place + 1 + a] += starting - ending;
        for (int b = 0; b < count; b++) {
          double term = own * score.first[b] + drift.weighted(b, change);
          samples[at + ScoreDerivatives.pair(a, b, count)] += a == b ? 2 * term : term;
        }
      }
      if (interval == ends[report].length - 1) {
        endReport(paths, report, output, at);
      }
    }

    /**
     * The surprise of an output that has reached a value at the end of an interval. Sums over
     * intervals are taken by parts, so it leaves in {@link #change} by how much the weights of the
     * noise fall there.
     */
    private double surprise(
        CoupledPaths paths,
        Weights of,
        int report,
        int interval,
        int output,
        int place,
        double value) {
      double[] w = of.values()[report];
      int own = of.ofNoise(interval, output);
      double before = interval == 0 ? w[of.ofConstant(0, output)] : expected[place];
      double controlled = value - of.dot(w, own, noiseSoFar, 0);
      if (interval == ends[report].length - 1) {
        System.arraycopy(w, own, change, 0, change.length);
        return controlled - before;
      }
      int coming = of.ofNoise(interval + 1, output);
      for (int s = 0; s < change.length; s++) {
        change[s] = w[own + s] - w[coming + s];
      }
      double predicted =
          controlled
              + of.dot(w, of.ofState(interval + 1, output), paths.x[0], 0)
              + w[of.ofConstant(interval + 1, output)];
      expected[place] = predicted + of.dot(change, 0, noiseSoFar, 0);
      return predicted - before;
    }

    private void endReport(CoupledPaths paths, int report, int output, int at) {
      int last = ends[report].length - 1;
      double value = soFar(paths, report, last, output);
      samples[at - 1] = value;
      for (int a = 0, pair = 0; a < count; a++) {
        samples[at + pairs + a] += ownSlope(paths, report, last, output, a);
        samples[at + pair] += gradientWeights[a] * samples[at + pairs + a];
        samples[at + pairs + a] -= value * score.first[a];
        for (int b = a; b < count; b++, pair++) {
          int own = spec.quantities().partial(output, parameters[a], parameters[b]);
          samples[at + pair] += soFar(paths, report, last, own) - value * score.second[pair];
        }
      }
      int start = (paths.index * ends.length + report) * reportWidth;
      System.arraycopy(score.second, 0, samples, start, pairs);
      System.arraycopy(score.first, 0, samples, start + pairs, count);
    }
  }
}
