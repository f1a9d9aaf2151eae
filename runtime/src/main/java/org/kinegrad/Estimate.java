package org.kinegrad;

/**
 * A number with its 95% interval.
 *
 * @param value NaN if the run ended before its first sample
 * @param halfWidth half the width of the interval; infinite with fewer than two samples
 * @param samples zero if the value is known exactly from the structure of the model
 */
public record Estimate(double value, double standardError, double halfWidth, long samples) {
  /** The lower end of the interval. */
  public double lower() {
    return value - halfWidth;
  }

  /** The upper end of the interval. */
  public double upper() {
    return value + halfWidth;
  }

  /** Whether the interval holds a value. */
  public boolean covers(double truth) {
    return Math.abs(value - truth) <= halfWidth;
  }
}
