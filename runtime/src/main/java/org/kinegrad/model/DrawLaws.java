package org.kinegrad.model;

import org.kinegrad.kernel.Clock;
import org.kinegrad.kernel.Distribution;
import org.kinegrad.kernel.Variates;

/**
 * What each distribution allows as arguments, how it is drawn, and its score.
 *
 * <p>A draw is a monotone function of its random bits, so coupled paths with close arguments get
 * close values. Library samplers do not have that property, since they reject, and their use of
 * {@link Math} would let the bits differ between JVMs.
 */
public final class DrawLaws {
  /** Probabilities below this share of the largest are beyond the reach of a uniform variate. */
  private static final double NEGLIGIBLE = 1e-18;

  /**
   * Inversion costs in proportion to the deviation. Above this variance, the normal quantile with
   * its correction for skewness is within 1e-8 of the distribution function.
   */
  private static final double MAX_INVERTED_VARIANCE = 1e7;

  private DrawLaws() {}

  /** What is wrong with the arguments of a draw, or an empty text. */
  public static String fault(Distribution distribution, double a, double b) {
    if (!Double.isFinite(a) || !Double.isFinite(b)) {
      return "an argument that is not a finite number";
    }
    return switch (distribution) {
      case POISSON, GEOMETRIC -> a < 0 ? "a negative mean (" + Numbers.text(a) + ")" : "";
      case BINOMIAL -> {
        if (a < 0 || a > ModelInstance.MAX_COUNT) {
          yield badTrials(a);
        }
        yield b < 0 || b > 1 ? "a probability of " + b + ", which is not from 0 to 1," : "";
      }
      case UNIFORM -> b < a ? "an upper end (" + Numbers.text(b) + ") below its lower one" : "";
      case NORMAL -> b < 0 ? "a negative standard deviation (" + Numbers.text(b) + ")" : "";
    };
  }

  /** The fault of a binomial's number of trials. */
  public static String badTrials(double trials) {
    return trials + " trials, which is not a whole number from 0 to 2^53,";
  }

  public static double mean(Distribution distribution, double a, double b) {
    return switch (distribution) {
      case POISSON, GEOMETRIC, NORMAL -> a;
      case BINOMIAL -> a * b;
      case UNIFORM -> (a + b) / 2;
    };
  }

  /** The draw for valid arguments and the key of a stream. */
  public static double draw(Distribution distribution, double a, double b, long key) {
    long bits = Clock.key(key, 0);
    return switch (distribution) {
      case POISSON ->
          a > MAX_INVERTED_VARIANCE
              ? skewedNormal(a, a, 1, key)
              : invert(a, 0, Math.floor(a), Variates.uniform(bits));
      case BINOMIAL -> binomial(a, b, key);
      case GEOMETRIC -> Math.floor(Variates.exponential(bits) / StrictMath.log1p(1 / Math.abs(a)));
      case UNIFORM -> a + (b - a) * Variates.uniform(bits);
      case NORMAL -> a + b * normal(key);
    };
  }

  /**
   * The derivative of the logarithm of a value's probability or density, given those of the
   * arguments. It is NaN where a change of them makes new values possible.
   */
  public static double score(
      Distribution distribution, double a, double b, double value, double da, double db) {
    if (da == 0 && db == 0) {
      return 0;
    }
    return switch (distribution) {
      case POISSON -> da * (value - a) / a;
      case GEOMETRIC -> da * (value - a) / (a * (1 + a));
      case BINOMIAL -> a == 0 ? 0 : db * (value - a * b) / (b * (1 - b));
      case NORMAL -> {
        double z = (value - a) / b;
        yield (da * z + db * (z * z - 1)) / b;
      }
      case UNIFORM -> Double.NaN;
    };
  }

  private static double binomial(double trials, double p, long key) {
    double variance = trials * p * (1 - p);
    if (variance > MAX_INVERTED_VARIANCE) {
      return skewedNormal(trials * p, variance, 1 - 2 * p, key);
    }
    double uniform = Variates.uniform(Clock.key(key, 0));
    double rarer = Math.min(p, 1 - p);
    double odds = rarer / (1 - rarer);
    double mode = Math.floor((trials + 1) * rarer);
    return p > 0.5
        ? trials - invert(trials * odds, odds, mode, 1 - uniform)
        : invert(trials * odds, odds, mode, uniform);
  }

  /**
   * Inverts a distribution on the counts with P(k + 1) / P(k) = (top - fall * k) / (k + 1). The
   * weights are relative to that of the mode, so none overflows and no special function is needed.
   */
  private static double invert(double top, double fall, double mode, double uniform) {
    double total = 1;
    double weight = 1;
    for (double k = mode; weight > NEGLIGIBLE; k++) {
      weight *= Math.max(0, top - fall * k) / (k + 1);
      total += weight;
    }
    double k = mode;
    for (weight = 1; k > 0 && weight > NEGLIGIBLE; k--) {
      weight *= k / (top - fall * (k - 1));
      total += weight;
    }
    for (double left = uniform * total - weight; left > 0; left -= weight) {
      weight *= (top - fall * k) / (k + 1);
      if (!(weight > (k < mode ? 0 : NEGLIGIBLE))) {
        break;
      }
      k++;
    }
    return k;
  }

  /**
   * The expansion of Cornish and Fisher (1938); {@code skew} is the skewness times the deviation.
   */
  private static double skewedNormal(double mean, double variance, double skew, long key) {
    double z = normal(key);
    return Math.rint(mean + Math.sqrt(variance) * z + skew * (z * z - 1) / 6);
  }

  private static double normal(long key) {
    return Variates.normal(
        Variates.exponential(Clock.key(key, 0)), Variates.uniform(Clock.key(key, 1)));
  }
}
