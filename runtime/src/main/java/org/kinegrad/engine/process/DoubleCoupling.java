package org.kinegrad.engine.process;

/**
 * The nine-way coupling of four paths, built as in Wolf 2014, section 4.2.2: each pair is split
 * into the channels "both", "first only" and "second only", and the two pairs are split in turn.
 */
public final class DoubleCoupling implements Coupling {
  private final int reactions;
  private final double[][] channels;
  private final SplitCoupling pairs;

  DoubleCoupling(int reactions) {
    this.reactions = reactions;
    channels = new double[2][3 * reactions];
    pairs = new SplitCoupling(3 * reactions);
  }

  /** The reaction that a channel of a pair fires on its member 0 or 1, or {@code reactions}. */
  public static int reaction(int channel, int member, int reactions) {
    int offset = channel < reactions ? channel : channel - (member + 1) * reactions;
    return offset >= 0 && offset < reactions ? offset : reactions;
  }

  /**
   * The paths, as bits, that fire at a point among the channels of one reaction. The channels take
   * up at most twice the largest of its four rates, less the smallest.
   */
  public static int firingAt(double point, double a, double b, double c, double d) {
    double first = Math.min(a, b);
    double second = Math.min(c, d);
    double left = point - Math.max(first, second);
    if (left < 0) {
      return (point < first ? 0b0011 : 0) | (point < second ? 0b1100 : 0);
    }
    double last = left - Math.max(a - first, c - second);
    return last < 0
        ? (left < a - first ? 0b0001 : 0) | (left < c - second ? 0b0100 : 0)
        : (last < b - first ? 0b0010 : 0) | (last < d - second ? 0b1000 : 0);
  }

  @Override
  public double total(Step step, CoupledPaths paths) {
    for (int pair = 0; pair < 2; pair++) {
      double[] first = step.rates[2 * pair];
      double[] second = step.rates[2 * pair + 1];
      for (int k = 0; k < reactions; k++) {
        double shared = Math.min(first[k], second[k]);
        channels[pair][k] = shared;
        channels[pair][reactions + k] = first[k] - shared;
        channels[pair][2 * reactions + k] = second[k] - shared;
      }
    }
    return pairs.total(channels[0], channels[1]);
  }

  @Override
  public void select(double point, Step step) {
    int channel = pairs.channel(point);
    for (int pair = 0; pair < 2; pair++) {
      int fired = pairs.fired(point, channel, channels[pair]);
      step.fired[2 * pair] = reaction(fired, 0, reactions);
      step.fired[2 * pair + 1] = reaction(fired, 1, reactions);
    }
  }
}
