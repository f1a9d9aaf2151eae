package org.kinegrad.estimator.adjoint;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.kinegrad.engine.process.JointProcess;
import org.kinegrad.engine.process.SlopeTerms;
import org.kinegrad.engine.process.Stoichiometry;
import org.kinegrad.kernel.Block;
import org.kinegrad.model.SimulationSpec;

/** The {@link SlopeOutputs} of a pilot, as outputs to fit weights to. */
final class SlopeTarget implements FitTarget {
  private final SlopePaths layout;
  private final SimulationSpec spec;
  private final ControlGrid intervals;
  private final AdjointEquation equation;
  private final MeanGradients gradients;
  private final SlopeTerms terms;
  private final Stoichiometry stoichiometry;
  private final List<double[]> paths;
  private final int[] starts;
  private final int count;
  private final Map<Integer, double[]> slopeGradients = new HashMap<>();

  /** Takes over the samples of {@link SlopePaths} for the same paths as a pilot. */
  SlopeTarget(Pilot pilot, SlopePaths layout, List<double[]> paths) {
    this.layout = layout;
    this.paths = paths;
    spec = layout.spec();
    count = layout.parameters().length;
    intervals = pilot.intervals();
    equation = new AdjointEquation(pilot);
    gradients = new MeanGradients(pilot);
    terms = new SlopeTerms(new JointProcess(spec), layout.parameters());
    stoichiometry = Stoichiometry.typical(spec.instance());
    int width = layout.slopeOutputs();
    starts = IntStream.rangeClosed(0, spec.grid().size()).map(layout::start).toArray();
    for (int report = 0; report < spec.grid().size(); report++) {

      for (double[] path : paths) {
        for (int at = starts[report + 1] - width - 1; at >= starts[report]; at--) {
          path[at] += path[at + width];
        }
      }
    }
  }

  @Override
  public double[] remaining(int report, int interval, int output) {
    int at = starts[report] + interval * layout.slopeOutputs() + output;
    double[] remaining = new double[paths.size()];
    for (int m = 0; m < remaining.length; m++) {
      remaining[m] = paths.get(m)[at];
    }
    return remaining;
  }

  @Override
  public double[][] atEnd(int report) {
    int[] ends = intervals.ends()[report];
    double[][] q = new double[layout.slopeOutputs()][spec.structure().states()];
    addOwn(q, ends[ends.length - 1], intervals.grid().reports().get(report).point() ? 1 : 0);
    return q;
  }

  @Override
  public double[][] stepBack(int report, int interval, double[][] q) {
    double[][] source = new double[q.length][spec.structure().states()];
    for (int end : new int[] {Math.max(0, interval - 1), interval}) {
      int stop = intervals.ends()[report][end];
      addOwn(source, stop, intervals.factor(report, interval) / 2);
      addDrift(source, stop, report, interval);
    }
    return equation.stepBack(report, interval, q, source);
  }

  /** Adds the gradient of each output's own derivatives at a stop, times a factor. */
  private void addOwn(double[][] sums, int stop, double factor) {
    for (int i = 0; factor != 0 && i < sums.length; i++) {
      int own = spec.quantities().partial(i / count, layout.parameters()[i % count]);
      double[] gradient = own < 0 ? new double[0] : gradients.of(spec.quantities(), own, stop);
      for (int s = 0; s < gradient.length; s++) {
        sums[i][s] += factor * gradient[s];
      }
    }
  }

  /** Adds half the gradient of the weighted derivatives of the drift at a stop. */
  private void addDrift(double[][] sums, int stop, int report, int interval) {
    int first = spec.kernel().first(Block.SLOPES);
    double[] slopes =
        slopeGradients.computeIfAbsent(
            stop, at -> gradients.ofFormulas(at, terms.reaction, i -> first + terms.slope[i]));
    double[] values = layout.weights().values()[report];
    for (int o = 0; o < spec.outputs(); o++) {
      int weights = layout.weights().ofNoise(interval, o);
      for (int term = 0, read = 0; term < terms.size(); term++) {
        int k = terms.reaction[term];
        double effect = stoichiometry.effect(k, values, weights);
        double[] sum = sums[o * count + terms.target[term]];
        for (int s : spec.structure().reactions().get(k).reads()) {
          sum[Math.min(s, sum.length - 1)] += effect * slopes[read++] / 2;
        }
      }
    }
  }
}
