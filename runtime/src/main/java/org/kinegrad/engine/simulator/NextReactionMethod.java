package org.kinegrad.engine.simulator;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.kinegrad.engine.process.Accumulator;
import org.kinegrad.engine.process.CoupledPaths;
import org.kinegrad.engine.process.JointProcess;
import org.kinegrad.engine.process.Step;
import org.kinegrad.engine.process.WorkCounter;
import org.kinegrad.kernel.Block;
import org.kinegrad.kernel.Variates;
import org.kinegrad.model.DependencyGraph;

/**
 * The next-reaction method for one path. Each reaction draws from a stream of its own, so two
 * samples with the same key share their Poisson processes: the common reaction path (Anderson 2012,
 * equation 8).
 */
public final class NextReactionMethod extends ScalarSimulator {
  private final Step step;
  private final int[][] readers;
  private final int firstRate;
  private final UniformRandomProvider[] streams;

  /** For each reaction, the integral of its rate that is left before it fires. */
  private final double[] left;

  public NextReactionMethod(JointProcess process, WorkCounter counter) {
    super(process, counter);
    step = new Step(process);
    readers = DependencyGraph.readers(process.structure());
    firstRate = process.kernel().first(Block.RATES);
    left = new double[process.structure().reactions().size()];
    streams = new UniformRandomProvider[left.length];
  }

  @Override
  protected void prepare(CoupledPaths paths) {
    for (int k = 0; k < left.length; k++) {
      streams[k] = new XoShiRo256PlusPlus(paths.next(), paths.next(), paths.next(), paths.next());
      left[k] = Variates.exponential(streams[k].nextLong());
    }
  }

  @Override
  protected void advance(CoupledPaths paths) {
    step.evaluate(paths);
    double[] rates = step.rates[0];
    do {
      double dt = paths.stop - paths.time;
      int next = left.length;
      double total = 0;
      for (int k = 0; k < left.length; k++) {
        total += rates[k];
        if (left[k] < dt * rates[k]) {
          dt = left[k] / rates[k];
          next = k;
        }
      }
      requireValid(step, paths, total);
      step.dt = dt;
      step.fired[0] = next;
      for (Accumulator accumulator : accumulators) {
        accumulator.add(step, paths);
      }
      for (int k = 0; k < left.length; k++) {
        left[k] = Math.abs(left[k] - rates[k] * dt);
      }
      if (next == left.length) {
        paths.time = paths.stop;
        return;
      }
      paths.time = Math.min(paths.time + dt, paths.stop);
      left[next] = Variates.exponential(streams[next].nextLong());
      fire(next, paths.x[0], rates);
    } while (!interrupted(paths, false));
  }

  private void fire(int reaction, double[] x, double[] rates) {
    stoichiometry.fire(reaction, x);
    for (int i = stoichiometry.start[reaction]; i < stoichiometry.start[reaction + 1]; i++) {
      for (int k : readers[stoichiometry.species[i]]) {
        rates[k] = process.kernel().formula(firstRate + k, x, process.coefficients(0));
      }
    }
    step.forgetSlopes();
  }
}
