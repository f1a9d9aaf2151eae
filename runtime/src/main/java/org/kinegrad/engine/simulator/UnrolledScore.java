package org.kinegrad.engine.simulator;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kinegrad.engine.process.Accumulator;
import org.kinegrad.engine.process.CoupledPaths;
import org.kinegrad.engine.process.JointProcess;
import org.kinegrad.engine.process.ReactionSums;
import org.kinegrad.engine.process.Step;
import org.kinegrad.kernel.Kernel;
import org.kinegrad.kernel.Tally;

/**
 * Takes the ordinary steps of a scored path in {@link Kernel#advanceScored}, with the same bits as
 * {@link DirectMethod} gives. The other accumulators hear of each step from there.
 */
final class UnrolledScore extends Tally {
  private final JointProcess process;
  private final ReactionSums places;
  private final Accumulator[] others;
  private final boolean needsRates;
  private final Step step;
  private CoupledPaths paths;

  /** When the current step began. The generated code has moved the clock on when it calls. */
  private double began;

  private UnrolledScore(JointProcess process, ReactionSums places, List<Accumulator> others) {
    super(process.structure().reactions().size(), !others.isEmpty());
    this.process = process;
    this.places = places;
    this.others = others.toArray(new Accumulator[0]);
    needsRates = others.stream().anyMatch(Accumulator::readsRates);
    step = new Step(process);
    paths = new CoupledPaths(process);
  }

  /** Returns null unless an accumulator of the process has sums that generated code can keep. */
  static @Nullable UnrolledScore of(JointProcess process) {
    ReactionSums found = null;
    List<Accumulator> others = new ArrayList<>();
    for (Accumulator accumulator : process.accumulators()) {
      ReactionSums own = found == null ? accumulator.reactionSums().orElse(null) : null;
      if (own == null) {
        others.add(accumulator);
      } else {
        found = own;
        own.rest().ifPresent(others::add);
      }
    }
    return found == null ? null : new UnrolledScore(process, found, others);
  }

  /** Fires at most some reactions, and returns how many. */
  int advance(CoupledPaths sample, int limit) {
    paths = sample;
    began = sample.time;
    int integrals = places.firstReaction();
    int firings = sums.length / 2 + integrals;
    System.arraycopy(sample.sums, places.integrals(), sums, integrals, places.count());
    System.arraycopy(sample.sums, places.firings(), sums, firings, places.count());
    int fired =
        process.kernel().advanceScored(sample.x[0], process.coefficients(0), this, sample, limit);
    System.arraycopy(sums, integrals, sample.sums, places.integrals(), places.count());
    System.arraycopy(sums, firings, sample.sums, places.firings(), places.count());
    return fired;
  }

  @Override
  public void onStep(int reaction, double dt) {
    double ended = paths.time;
    paths.time = began;
    if (needsRates) {
      step.evaluate(paths);
    }
    step.dt = dt;
    step.fired[0] = reaction;
    for (Accumulator accumulator : others) {
      accumulator.add(step, paths);
    }
    paths.time = ended;
    began = ended;
  }
}
