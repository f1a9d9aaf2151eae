package org.kinegrad.engine.simulator;

import org.kinegrad.kernel.Clock;
import org.kinegrad.kernel.Variates;

/**
 * The coming trials of a sample.
 *
 * <p>Trials do not depend on the state while the bounds hold, so they are prepared several at a
 * time; when a bound changes, the unused variates are simply read again. Nor is the time of each
 * needed: their waits add up to minus the logarithm of a product of uniforms, which is taken only
 * on demand.
 *
 * <p>Time is counted from the last {@link #setOut}, so that it can resolve holding times that the
 * clock cannot.
 */
final class RejectionTrials {
  private static final int DRAWN = 64;
  private static final int CHOSEN = 4;

  /** The product is folded into the time before it can underflow. */
  private static final double SMALLEST = 1e-200;

  /** A stop further than this many waits cannot be reached before that. */
  private static final double LONGEST = 520;

  /** Within this many mean waits of the origin, a holding time is good to nine digits. */
  private static final double MOST_WAITS = 0x1p22;

  private final CompositionRejection candidates;
  private final double[] waits = new double[DRAWN];
  private final double[] picks = new double[DRAWN];
  private final int[] reactions = new int[DRAWN];
  private final double[] points = new double[DRAWN];
  private int next;
  private int chosen;

  /** How many trials the bounds have held for. */
  private int trialsSinceChange;

  private double total;

  /** The clock's time when the sample set out, and the time since then. */
  private double origin;

  private double elapsed;

  /** The elapsed time at which trials end. */
  private double span;

  /** The product of the uniforms of the trials since {@link #elapsed}. */
  private double product;

  /** The product at which the span would end, or zero if that is far. */
  private double last;

  RejectionTrials(CompositionRejection candidates) {
    this.candidates = candidates;
  }

  /** Forgets the variates of an earlier sample. */
  void reset() {
    next = DRAWN;
    chosen = DRAWN;
    product = 1;
  }

  /** Sets out from the clock's time for its stop. */
  void setOut(Clock clock) {
    origin = clock.time;
    elapsed = 0;
    span = clock.stop - origin;
    renew();
  }

  /** Ends the trials at an elapsed time, if that is before the stop. The time is up to date. */
  void endAt(Clock clock, double end) {
    span = Math.min(end, clock.stop - origin);
    findLast();
  }

  /** Whether the trials end before the clock's stop. */
  boolean endEarly(Clock clock) {
    return span < clock.stop - origin;
  }

  /** The time from setting out to the last {@link #updateTime}. */
  double elapsed() {
    return elapsed;
  }

  /** Whether the elapsed time, which is up to date, would round the next holding time much. */
  boolean isCoarse() {
    if (candidates.isStale()) {
      renew();
    }
    return total * elapsed > MOST_WAITS;
  }

  /** Returns the reaction of the next trial, or moves the clock to their end and returns -1. */
  int advance(Clock clock) {
    if (product < SMALLEST || candidates.isStale()) {
      updateTime(clock);
      renew();
    }
    if (next == chosen) {
      prepare(clock);
    }
    product *= waits[next];
    if (product >= last) {
      return reactions[next++];
    }
    waits[next] = Math.min(product / last, Variates.ALMOST_ONE);
    product = 1;
    elapsed = span;
    clock.time = endEarly(clock) ? Math.min(clock.stop, origin + span) : clock.stop;
    return -1;
  }

  /** Where the last trial fell within its reaction's bound. */
  double point() {
    return points[next - 1];
  }

  /** Moves the clock to the last trial. */
  void updateTime(Clock clock) {
    if (product < 1) {
      elapsed = Math.min(span, elapsed + Variates.minusLog(product) / total);
      clock.time = Math.min(clock.stop, origin + elapsed);
      product = 1;
      findLast();
    }
  }

  private void renew() {
    if (candidates.isStale()) {
      chosen = next;
      trialsSinceChange = 0;
    }
    total = candidates.total();
    findLast();
  }

  private void findLast() {
    double waitsLeft = total * (span - elapsed);
    last = waitsLeft < LONGEST ? StrictMath.exp(-waitsLeft) : 0;
  }

  private void prepare(Clock clock) {
    if (next == DRAWN) {
      for (int i = 0; i < DRAWN; i++) {
        waits[i] = Variates.uniform(clock.next());
        picks[i] = Variates.uniform(clock.next());
      }
      next = 0;
    }
    chosen = Math.min(DRAWN, next + Math.max(CHOSEN, trialsSinceChange));
    if (total > 0) {
      candidates.choose(picks, next, chosen, reactions, points);
    }
    trialsSinceChange = Math.min(DRAWN, trialsSinceChange + chosen - next);
  }
}
