package org.kinegrad.engine.simulator;

import org.kinegrad.SimulationException;
import org.kinegrad.engine.process.CoupledPaths;
import org.kinegrad.engine.process.JointProcess;
import org.kinegrad.engine.process.SparseAccumulator;
import org.kinegrad.engine.process.WorkCounter;
import org.kinegrad.kernel.Block;
import org.kinegrad.kernel.Structure;
import org.kinegrad.model.DependencyGraph;

/**
 * The rejection-based simulation of any number of coupled paths (Thanh et al. 2018, algorithm 3).
 *
 * <p>Counts are kept within intervals that hold for all paths, and candidates come at rates that
 * bound the propensities on those intervals. Each path accepts a candidate if its own propensity
 * covers the same random point, so any two paths follow the split coupling. Bounds are recomputed
 * only when a count leaves its interval.
 */
public final class RejectionMethod extends ScalarSimulator {
  /** Leaves room for the sum of the bounds. */
  private static final double MAX_BOUND = 1e290;

  private final SparseAccumulator[] sparse;
  private final SimpleReactions simple;
  private final PropensityBounds bounds;
  private final CompositionRejection candidates;
  private final RejectionTrials trials;
  private final int[][] readers;
  private final int firstRate;

  /** Whether there is a single path, and nothing to add up or to watch along it. */
  private final boolean alone;

  public RejectionMethod(JointProcess process, WorkCounter counter) {
    super(process, counter);
    Structure structure = process.structure();
    sparse =
        process.accumulators().stream()
            .map(SparseAccumulator.class::cast)
            .toArray(SparseAccumulator[]::new);
    simple = new SimpleReactions(structure);
    bounds = new PropensityBounds(process, simple);
    candidates = new CompositionRejection(structure.reactions().size());
    trials = new RejectionTrials(candidates);
    readers = DependencyGraph.readers(structure);
    firstRate = process.kernel().first(Block.RATES);
    alone = process.pathCount() == 1 && sparse.length == 0 && !Events.hasConditions(structure);
  }

  @Override
  protected void prepare(CoupledPaths paths) {
    candidates.clear();
    trials.reset();
    for (int s = 0; s < readers.length; s++) {
      bounds.enclose(paths.x, s);
    }
    for (int k = 0; k < process.structure().reactions().size(); k++) {
      bound(paths, k);
    }
  }

  @Override
  protected void advance(CoupledPaths paths) {
    for (double[] x : paths.x) {
      x[readers.length] = 1;
      for (int s = 0; s < readers.length; s++) {
        follow(paths, x, s);
      }
    }
    for (SparseAccumulator accumulator : sparse) {
      accumulator.resume(paths);
    }
    trials.restart(paths);
    while (alone ? runAlone(paths) : run(paths)) {
      trials.updateTime(paths);
      checkLimits(paths);
    }
    trials.updateTime(paths);
    for (SparseAccumulator accumulator : sparse) {
      accumulator.flush(paths);
    }
  }

  /** Runs a number of trials, and says whether the sample goes on. */
  private boolean run(CoupledPaths paths) {
    for (int trial = 0; trial < POLL; trial++) {
      int k = trials.advance(paths);
      if (k < 0) {
        return false;
      }
      int fired = offer(paths, k, trials.point());
      if (fired > 0 && interrupted(paths, fired < paths.x.length)) {
        return false;
      }
    }
    return true;
  }

  /** The same, without a branch on acceptance, which no processor can predict. */
  private boolean runAlone(CoupledPaths paths) {
    double[] x = paths.x[0];
    double[] c = process.coefficients(0);
    for (int trial = 0; trial < POLL; trial++) {
      int k = trials.advance(paths);
      if (k < 0) {
        return false;
      }
      if (simple.has(k)) {
        long accepted = Double.doubleToRawLongBits(trials.point() - simple.rate(k, x, c)) >> 63;
        paths.events -= accepted;
        if (simple.fire(k, accepted, x, bounds.intervals)) {
          followChanges(paths, k);
        }
      } else {
        paths.events += offer(paths, k, trials.point());
      }
    }
    return true;
  }

  /** Fires a candidate on each path whose rate covers a point, and returns how many did. */
  private int offer(CoupledPaths paths, int k, double point) {
    int fired = 0;
    boolean surely = paths.x.length > 2 && simple.has(k) && point < bounds.least(k);
    for (int path = 0; path < paths.x.length; path++) {
      if (surely || point < rate(paths, path, k)) {
        for (SparseAccumulator accumulator : sparse) {
          trials.updateTime(paths);
          accumulator.beforeFiring(paths, path, k);
        }
        stoichiometry.fire(k, paths.x[path]);
        for (SparseAccumulator accumulator : sparse) {
          accumulator.afterFiring(paths, path, k);
        }
        fired++;
      }
    }
    if (fired > 0) {
      followChanges(paths, k);
    }
    return fired;
  }

  private double rate(CoupledPaths paths, int path, int k) {
    double[] x = paths.x[path];
    double[] c = process.coefficients(path);
    double rate =
        simple.has(k) ? simple.rate(k, x, c) : process.kernel().formula(firstRate + k, x, c);
    if (!(rate < Double.POSITIVE_INFINITY)) {
      trials.updateTime(paths);
      throw invalidRate(paths, path, k);
    }
    return rate;
  }

  private void followChanges(CoupledPaths paths, int k) {
    for (int i = stoichiometry.start[k]; i < stoichiometry.start[k + 1]; i++) {
      for (double[] x : paths.x) {
        follow(paths, x, stoichiometry.species[i]);
      }
    }
  }

  /** Renews the interval of a count that has left it, and the bounds that depend on it. */
  private void follow(CoupledPaths paths, double[] x, int s) {
    if (bounds.hasLeft(x, s)) {
      bounds.enclose(paths.x, s);
      for (int k : readers[s]) {
        bound(paths, k);
      }
    }
  }

  private void bound(CoupledPaths paths, int k) {
    double top = simple.has(k) ? bounds.most(k) : bounds.most(k, largestRate(paths, k));
    if (!(top < MAX_BOUND)) {
      trials.updateTime(paths);
      throw new SimulationException(
          "the rate of "
              + process.structure().reactions().get(k).name()
              + " is too large to simulate"
              + where(paths, 0, new int[0]));
    }
    candidates.set(k, top);
  }

  private double largestRate(CoupledPaths paths, int k) {
    double largest = 0;
    for (int path = 0; path < paths.x.length; path++) {
      largest = Math.max(largest, rate(paths, path, k));
    }
    return largest;
  }
}
