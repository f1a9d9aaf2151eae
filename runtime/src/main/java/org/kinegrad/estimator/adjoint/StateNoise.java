package org.kinegrad.estimator.adjoint;

import java.util.Arrays;
import java.util.List;
import org.kinegrad.engine.accumulator.JumpScore;
import org.kinegrad.engine.process.CoupledPaths;
import org.kinegrad.engine.process.DrawSum;
import org.kinegrad.engine.process.JointProcess;
import org.kinegrad.engine.process.SlopeTerms;
import org.kinegrad.engine.process.Stoichiometry;

/**
 * How far chance has moved each count: each reaction's change times its firings less its integrated
 * rate, plus the effect of each draw less its mean. It is a martingale whatever sizes stand for
 * bursts and effects, and the predictable jumps of events are no part of it.
 */
final class StateNoise {
  final JumpScore score;
  private final Stoichiometry stoichiometry;
  private final List<DrawSum> draws;
  private final int reactions;
  private final int states;

  /** Adds what it needs to a process of one path. */
  StateNoise(JointProcess process, SlopeTerms terms) {
    score = JumpScore.ofEveryReaction(process, terms);
    process.sumDraws(terms.parameters);
    draws = process.drawSums();
    stoichiometry = Stoichiometry.typical(process.spec().instance());
    reactions = process.structure().reactions().size();
    states = process.structure().states();
  }

  /** Writes the noise since time zero in each entry of the state. */
  void read(CoupledPaths paths, double[] out, int at) {
    Arrays.fill(out, at, at + states, 0);
    for (DrawSum sum : draws) {
      out[at + sum.species()] += sum.slope() < 0 ? paths.sums[sum.place()] : 0;
    }
    for (int k = 0; k < reactions; k++) {
      double excess = score.firings(paths, k) - score.rateIntegral(paths, k);
      for (int i = stoichiometry.start[k]; i < stoichiometry.start[k + 1]; i++) {
        out[at + stoichiometry.species[i]] += stoichiometry.change[i] * excess;
      }
    }
  }
}
