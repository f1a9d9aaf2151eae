package org.kinegrad.engine.process;

/**
 * The split coupling of two paths (Anderson 2012, equation 7) on one clock: a channel is chosen at
 * the larger of its two rates, and each path fires if its own rate covers the point.
 */
public final class SplitCoupling implements Coupling {
  private final double[] starts;

  public SplitCoupling(int channels) {
    starts = new double[channels + 1];
  }

  @Override
  public double total(Step step, CoupledPaths paths) {
    return total(step.rates[0], step.rates[1]);
  }

  /** The joint rate of two lists of channels. */
  public double total(double[] first, double[] second) {
    double sum = 0;
    for (int k = 0; k < first.length; k++) {
      sum += larger(first[k], second[k]);
      starts[k + 1] = sum;
    }
    return sum;
  }

  /** The larger of two rates, or NaN. Their bits are in the same order, and cheaper to compare. */
  public static double larger(double a, double b) {
    return Double.longBitsToDouble(
        Math.max(Double.doubleToRawLongBits(a), Double.doubleToRawLongBits(b)));
  }

  @Override
  public void select(double point, Step step) {
    int k = channel(point);
    step.fired[0] = fired(point, k, step.rates[0]);
    step.fired[1] = fired(point, k, step.rates[1]);
  }

  /** The channel at a point, or the number of channels if rounding put it beyond them. */
  public int channel(double point) {
    int k = 0;
    while (k < starts.length - 1 && point >= starts[k + 1]) {
      k++;
    }
    return k;
  }

  /** The channel if the rates of one side cover the point, else the number of channels. */
  public int fired(double point, int channel, double[] rates) {
    return channel < rates.length && point < starts[channel] + rates[channel]
        ? channel
        : rates.length;
  }
}
