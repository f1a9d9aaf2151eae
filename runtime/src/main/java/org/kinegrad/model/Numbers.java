package org.kinegrad.model;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as messages show them. */
public final class Numbers {
  private Numbers() {}

  /** A whole number in full, and any other to six digits. */
  public static String text(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    if (value == Math.rint(value) && Math.abs(value) <= ModelInstance.MAX_COUNT) {
      return Long.toString((long) value);
    }
    return BigDecimal.valueOf(value).round(new MathContext(6)).stripTrailingZeros().toString();
  }
}
