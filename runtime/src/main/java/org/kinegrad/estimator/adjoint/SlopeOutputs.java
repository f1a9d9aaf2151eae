package org.kinegrad.estimator.adjoint;

import java.util.Arrays;
import org.kinegrad.engine.OutputReader;
import org.kinegrad.engine.PathRecorder;
import org.kinegrad.engine.process.CoupledPaths;
import org.kinegrad.engine.process.JointProcess;
import org.kinegrad.engine.process.SlopeTerms;
import org.kinegrad.engine.process.WorkCounter;
import org.kinegrad.model.DependencyGraph;

/**
 * Follows the derivative of each controlled output by each parameter, with the path held fixed: the
 * weighted integral of the drift's derivative, plus the output's own derivative. A second
 * derivative needs the derivative of its mean, so it is treated as an output itself.
 */
abstract class SlopeOutputs extends PathRecorder {
  final int[] parameters;
  final StateNoise noise;
  final DriftSlopes drift;
  final int[][] ends;
  private final OutputReader outputs;
  private final Weights weights;
  private final int[][] reportsAt;

  SlopeOutputs(Readers readers, WorkCounter counter, Weights weights) {
    super(readers.process, counter, readers.outputs);
    this.weights = weights;
    parameters = readers.terms.parameters;
    outputs = readers.outputs;
    noise = readers.noise;
    drift = new DriftSlopes(readers.process, readers.terms, parameters.length);
    int[][] all = weights.intervals().ends();
    ends = all;
    reportsAt = DependencyGraph.invert(all.length, r -> all[r], spec.grid().stops().length);
  }

  /** What must be added to a process before it is recorded. */
  record Readers(JointProcess process, SlopeTerms terms, StateNoise noise, OutputReader outputs) {
    static Readers of(JointProcess process, int[] parameters) {
      SlopeTerms terms = new SlopeTerms(process, parameters);
      return new Readers(process, terms, new StateNoise(process, terms), new OutputReader(process));
    }
  }

  @Override
  public final boolean atStop(CoupledPaths paths) {
    int stop = paths.stopIndex;
    boolean more = super.atStop(paths);
    drift.read(noise.score, paths);
    read(paths);
    for (int report : reportsAt[stop]) {
      int interval = Arrays.binarySearch(ends[report], stop);
      for (int o = 0; o < spec.outputs(); o++) {
        endInterval(paths, report, interval, o);
      }
    }
    return more;
  }

  /** Reads what all outputs share at a stop. */
  void read(CoupledPaths paths) {}

  abstract void endInterval(CoupledPaths paths, int report, int interval, int output);

  /** What a quantity has added to a report by the end of an interval; zero for the quantity -1. */
  final double soFar(CoupledPaths paths, int report, int interval, int quantity) {
    if (quantity < 0) {
      return 0;
    }
    double value = recorded(paths, report, quantity);
    if (interval == ends[report].length - 1) {
      return value;
    }
    // Until its end, the record of an integral holds its value at the report's start.
    double factor = weights.intervals().factor(report, interval);
    return factor == 0 ? 0 : factor * (outputs.integral(paths, quantity) - value);
  }

  /** The same for an output's own derivative by a parameter. */
  final double ownSlope(CoupledPaths paths, int report, int interval, int output, int p) {
    return soFar(paths, report, interval, spec.quantities().partial(output, parameters[p]));
  }

  /** Copies the weights of the noise on an interval, which are zero after the last one. */
  final void noiseWeights(Weights of, int report, int interval, int output, double[] into) {
    if (interval == ends[report].length) {
      Arrays.fill(into, 0);
    } else {
      System.arraycopy(of.values()[report], of.ofNoise(interval, output), into, 0, into.length);
    }
  }
}
