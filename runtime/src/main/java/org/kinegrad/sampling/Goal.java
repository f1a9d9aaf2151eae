package org.kinegrad.sampling;

/**
 * When to stop. Zero means that a rule does not apply.
 *
 * @param relative a half-width as a fraction of the estimate
 * @param ofLargest a scaled half-width that is enough too, as a fraction of the largest scaled
 *     derivative of the same reading
 */
public record Goal(long samples, double relative, double absolute, double ofLargest) {
  public static final Goal NONE = new Goal(0, 0, 0, 0);

  /** The default for first derivatives, by which one that hardly matters does not hold up a run. */
  public static final Goal GRADIENT = new Goal(0, 0.05, 0, 0.02);

  public static Goal samples(long count) {
    return new Goal(count, 0, 0, 0);
  }

  public static Goal relative(double fraction) {
    return new Goal(0, fraction, 0, 0);
  }

  public boolean hasPrecision() {
    return relative > 0 || absolute > 0;
  }

  /** The half-width wanted for a value. */
  public double halfWidth(double value) {
    return absolute > 0 ? absolute : relative * Math.abs(value);
  }
}
