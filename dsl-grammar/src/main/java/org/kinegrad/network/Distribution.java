package org.kinegrad.network;

import java.util.Locale;

/** The distributions that a model can draw from. */
public enum Distribution {
  /** By its mean. */
  POISSON,
  /** By its number of trials and the probability of each. */
  BINOMIAL,
  /** On 0, 1, 2 and so on, by its mean. */
  GEOMETRIC,
  /** By its two ends. */
  UNIFORM,
  /** By its mean and standard deviation. */
  NORMAL;

  /** The number of its arguments. */
  public int arity() {
    return this == POISSON || this == GEOMETRIC ? 1 : 2;
  }

  /** Whether it draws whole numbers from zero on. */
  public boolean isCount() {
    return this != UNIFORM && this != NORMAL;
  }

  /** The mean for known arguments. */
  public double mean(double... arguments) {
    return switch (this) {
      case BINOMIAL -> arguments[0] * arguments[1];
      case UNIFORM -> (arguments[0] + arguments[1]) / 2;
      default -> arguments[0];
    };
  }

  /** Its name in the language. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
