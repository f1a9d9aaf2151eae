package org.kinegrad.engine.accumulator;

import java.util.Arrays;
import org.kinegrad.engine.process.Accumulator;
import org.kinegrad.engine.process.CoupledPaths;
import org.kinegrad.engine.process.Coupling;
import org.kinegrad.engine.process.JointProcess;
import org.kinegrad.engine.process.SlopeTerms;
import org.kinegrad.engine.process.SplitCoupling;
import org.kinegrad.engine.process.Step;

/**
 * The score of a split pair with any rate laws (Wolf 2014, section 3.3.1), and its coupling.
 *
 * <p>The shared channel's rate is a minimum, which has no derivative where two rates tie but their
 * slopes differ, and a nearly unbounded score close to there. In such states the reaction shares
 * nothing and runs as two independent channels, which keeps Wolf's condition 3.20 for any model.
 */
public final class CoupledScore implements Score, Accumulator, Coupling {
  /** Rates count as tied if this relative change of a parameter could make them cross. */
  private static final double NEAR = 1e-3;

  /** Slopes that differ by less than this share of the rate differ by rounding alone. */
  private static final double ROUNDING = 1e-11;

  private final SlopeTerms terms;
  private final int first;
  private final int reactions;
  private final double[] sizes;
  private final boolean[] apart;

  /** For each path, the rates of the channels: the reactions, then those that run apart. */
  private final double[][] channels;

  private final SplitCoupling split;

  /** Adds the accumulator to a process of two paths, and becomes its coupling. */
  public CoupledScore(JointProcess process, SlopeTerms terms, int[] parameters) {
    this.terms = terms;
    first = process.add(this, parameters.length);
    reactions = process.structure().reactions().size();
    double[] values = process.spec().instance().parameters();
    sizes =
        Arrays.stream(parameters)
            .mapToDouble(p -> values[p] == 0 ? 1 : Math.abs(values[p]))
            .toArray();
    apart = new boolean[reactions];
    channels = new double[2][2 * reactions];
    split = new SplitCoupling(2 * reactions);
    process.coupledBy(this);
  }

  @Override
  public double total(Step step, CoupledPaths paths) {
    double[] a = step.rates[0];
    double[] b = step.rates[1];
    Arrays.fill(apart, false);
    for (int i = 0; i < terms.size(); i++) {
      int k = terms.reaction[i];
      double gap = terms.value(i, step, paths, 0) - terms.value(i, step, paths, 1);
      double drift = Math.abs(gap) * sizes[terms.target[i]];
      apart[k] |= drift * NEAR > Math.abs(a[k] - b[k]) && drift > ROUNDING * a[k];
    }
    for (int k = 0; k < reactions; k++) {
      channels[0][k] = a[k];
      channels[1][k] = apart[k] ? 0 : b[k];
      channels[1][reactions + k] = apart[k] ? b[k] : 0;
    }
    return split.total(channels[0], channels[1]);
  }

  @Override
  public void select(double point, Step step) {
    int channel = split.channel(point);
    for (int path = 0; path < 2; path++) {
      int fired = split.fired(point, channel, channels[path]);
      step.fired[path] = fired < reactions ? fired : fired - reactions;
    }
  }

  @Override
  public void add(Step step, CoupledPaths paths) {
    terms.requireSupport(step, paths, 0);
    terms.requireSupport(step, paths, 1);
    for (int i = 0; i < terms.size(); i++) {
      int k = terms.reaction[i];
      double a = step.rates[0][k];
      double b = step.rates[1][k];
      double slopeA = terms.value(i, step, paths, 0);
      double slopeB = terms.value(i, step, paths, 1);
      double shared = apart[k] ? 0 : Math.min(a, b);
      double slopeShared = apart[k] ? 0 : a < b ? slopeA : slopeB;
      double jump = 0;
      if (step.fired[0] == k) {
        jump = step.fired[1] == k ? slopeShared / shared : (slopeA - slopeShared) / (a - shared);
      } else if (step.fired[1] == k) {
        jump = (slopeB - slopeShared) / (b - shared);
      }
      paths.sums[first + terms.target[i]] += jump - (slopeA + slopeB - slopeShared) * step.dt;
    }
  }

  @Override
  public void addTo(CoupledPaths paths, double factor, double[] out, int at) {
    for (int p = 0; p < sizes.length; p++) {
      out[at + p] += factor * paths.sums[first + p];
    }
  }

  @Override
  public int cost() {
    return 6 * terms.cost() + 2 * reactions;
  }
}
