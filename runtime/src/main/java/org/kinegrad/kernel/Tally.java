package org.kinegrad.kernel;

/** What {@link Kernel#advanceScored} adds up along a path. */
public abstract class Tally {
  /**
   * The integral of each reaction's rate, and then the firings of each. A rate is taken as the
   * difference of two running sums.
   */
  public final double[] sums;

  /** Whether {@link #onStep} is wanted. */
  public final boolean listens;

  /** A tally for a number of reactions. */
  protected Tally(int reactions, boolean listens) {
    sums = new double[2 * reactions];
    this.listens = listens;
  }

  /** Hears of a step, while the array of the state still holds that in which it was spent. */
  public abstract void onStep(int reaction, double dt);
}
