package org.kinegrad.benchmarks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.kinegrad.Derivative;
import org.kinegrad.Estimate;
import org.kinegrad.RunSummary;
import org.kinegrad.SensitivityResult;

/**
 * What it took, or would take, to reach a precision.
 *
 * @param extrapolated whether the run was cut short, and scaled by the square of its shortfall
 */
record Effort(double seconds, boolean extrapolated) {
  /**
   * The effort of a run.
   *
   * @param target the half-width wanted for a value
   */
  static Effort of(RunSummary run, Stream<Estimate> estimates, DoubleUnaryOperator target) {
    double shortfall =
        estimates
            .filter(estimate -> estimate.halfWidth() > 0)
            .mapToDouble(estimate -> estimate.halfWidth() / target.applyAsDouble(estimate.value()))
            .reduce(1, Math::max);
    double factor = shortfall * shortfall;
    return new Effort(run.seconds() * factor, factor > 1 || !run.converged());
  }

  static Effort of(SensitivityResult result, DoubleUnaryOperator target) {
    return of(result.summary(), result.derivatives().stream().map(Derivative::estimate), target);
  }

  /** The seconds, marked with a tilde if they are extrapolated. */
  String show() {
    return (extrapolated ? "~" : "") + digits(seconds);
  }

  /** A figure to two digits. */
  static String digits(double figure) {
    return Double.isFinite(figure)
        ? BigDecimal.valueOf(figure).round(new MathContext(2)).toPlainString()
        : "?";
  }
}
