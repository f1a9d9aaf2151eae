package org.kinegrad.cli.output;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.kinegrad.Derivative;
import org.kinegrad.Estimate;
import org.kinegrad.Mean;
import org.kinegrad.Method;

/**
 * The mean that the sensitivities of one output are divided by. They share it, so that its error
 * cannot change their order.
 *
 * @param mean NaN if it is unknown or cannot be told from zero
 */
public record Scaling(double mean) {
  /** A difference of fewer standard errors may be chance. */
  private static final double ERRORS = 4;

  /**
   * Takes the mean from the run's own paths. Those of a finite difference or a hybrid method only
   * approximate the model, so a plain simulation overrules a mean that it contradicts.
   *
   * @param derivatives those of one output at one time
   */
  static Scaling of(List<Derivative> derivatives, Optional<Mean> plain) {
    Optional<Derivative> best =
        derivatives.stream()
            .filter(d -> Double.isFinite(d.outputMean()))
            .max(
                Comparator.comparing(Scaling::hasExactPaths)
                    .thenComparingLong(d -> d.estimate().samples()));
    double mean = best.map(Derivative::outputMean).orElse(Double.NaN);
    double error = 0;
    if (plain.isPresent()) {
      long samples = best.map(d -> d.estimate().samples()).orElse(0L);
      double plainMean = plain.get().estimate().value();
      double plainError = plain.get().estimate().standardError();
      error = plainError * Math.sqrt((double) plain.get().estimate().samples() / samples);
      boolean exact = best.filter(Scaling::hasExactPaths).isPresent();
      if (samples == 0 || (!exact && Math.abs(mean - plainMean) > ERRORS * plainError)) {
        mean = plainMean;
        error = plainError;
      }
    }
    return new Scaling(Math.abs(mean) > ERRORS * error ? mean : Double.NaN);
  }

  static boolean hasExactPaths(Derivative derivative) {
    return derivative.method().unbiased() && derivative.method() != Method.HYBRID;
  }

  /** Whether there is a mean to divide by. */
  public boolean isKnown() {
    return !Double.isNaN(mean);
  }

  /** What scales a derivative by the logarithm of a parameter; 1 if the mean is not known. */
  public double factor() {
    return isKnown() ? 1 / mean : 1;
  }

  /** An estimate and its interval in other units. */
  public static Estimate times(Estimate estimate, double factor) {
    double size = Math.abs(factor);
    return new Estimate(
        estimate.value() * factor + 0.0,
        estimate.standardError() * size,
        estimate.halfWidth() * size,
        estimate.samples());
  }
}
