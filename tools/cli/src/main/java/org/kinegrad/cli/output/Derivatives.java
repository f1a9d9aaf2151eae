package org.kinegrad.cli.output;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.kinegrad.Derivative;
import org.kinegrad.Difference;
import org.kinegrad.Estimate;
import org.kinegrad.Method;

/** First derivatives, which three commands report. */
public final class Derivatives {
  private Derivatives() {}

  static Rows<Derivative> rows(List<Derivative> derivatives) {
    return withStep(rows(derivatives, d -> d), "", Derivative::difference);
  }

  static <T> Rows<T> rows(List<T> entries, Function<T, Derivative> derivative) {
    return new Rows<>(entries)
        .with("time", entry -> derivative.apply(entry).time())
        .with("of", entry -> derivative.apply(entry).of().name())
        .with("wrt", entry -> derivative.apply(entry).wrt().name())
        .with("method", entry -> derivative.apply(entry).method().id())
        .with("unbiased", entry -> derivative.apply(entry).method().unbiased())
        .withEstimate("estimate", entry -> derivative.apply(entry).estimate());
  }

  static <T> Rows<T> withStep(Rows<T> rows, String suffix, Function<T, Optional<Difference>> step) {
    return rows.with("step" + suffix, row -> step.apply(row).map(Difference::step).orElse(null))
        .with("forward" + suffix, row -> step.apply(row).map(Difference::forward).orElse(null));
  }

  /** How a derivative was found; "exact" if it follows from the structure of the model. */
  public static String method(Derivative derivative, boolean withStep) {
    Estimate estimate = derivative.estimate();
    return estimate.samples() == 0 && estimate.halfWidth() == 0
        ? "exact"
        : method(
            derivative.method(),
            derivative.difference().filter(d -> withStep).map(Derivatives::step));
  }

  /** A method with its bias, such as "cfd (biased, step 0.005)". */
  static String method(Method method, Optional<String> step) {
    return method.unbiased()
        ? method.id()
        : method.id() + " (biased" + step.map(text -> ", " + text).orElse("") + ")";
  }

  static String step(Difference difference) {
    String side = difference.step() < 0 ? "backward " : difference.forward() ? "forward " : "";
    return side + "step " + Digits.significant(Math.abs(difference.step()), 4);
  }
}
