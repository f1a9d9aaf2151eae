package org.kinegrad;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.kinegrad.delta.Formula;

/**
 * A mean, variance or covariance between paths, or an expression of them. A {@link Simulation} and
 * a {@link Sensitivity} take it like any other output. The Fano factor is {@code
 * variance(P).dividedBy(mean(P))}.
 *
 * <p>Where it has no value, as that factor has none while P is zero on every path, its estimate is
 * NaN.
 */
public final class Statistic implements Output {
  private static final long serialVersionUID = 1;

  private final String name;
  private final Formula formula;

  /** The smooth operations of the model language. */
  public enum Operation {
    /** Of two or more operands. */
    SUM,
    /** Of two or more operands. */
    PRODUCT,
    /** The first of two operands divided by the second. */
    DIVIDE,
    /** The first of two operands to the power of the second. */
    POWER,
    /** Of two or more operands. */
    MIN,
    /** Of two or more operands. */
    MAX,
    /** Of one operand, as are all that follow. */
    NEGATE,
    EXP,
    LN,
    LOG10,
    SQRT,
    ABS,
    SIN,
    COS,
    TANH,
    ASIN,
    ACOS,
    ATAN
  }

  private Statistic(String name, Formula formula) {
    this.name = name;
    this.formula = formula;
  }

  /** The mean of an output. */
  public static Statistic mean(Output of) {
    return new Statistic("mean(" + of.name() + ")", new Formula.Mean(onePath(of)));
  }

  /** The variance of an output. */
  public static Statistic variance(Output of) {
    return covariance(of, of).named("var(" + of.name() + ")");
  }

  /** The standard deviation of an output. */
  public static Statistic sd(Output of) {
    return apply(Operation.SQRT, variance(of)).named("sd(" + of.name() + ")");
  }

  /** The covariance of two outputs at the same time. */
  public static Statistic covariance(Output first, Output second) {
    return new Statistic(
        "cov(" + first.name() + ", " + second.name() + ")",
        new Formula.Covariance(onePath(first), onePath(second)));
  }

  /** A number. */
  public static Statistic constant(double value) {
    if (!Double.isFinite(value)) {
      throw new RefusedException("a constant must be a finite number, not " + value);
    }
    String text = Double.toString(value).replaceFirst("\\.0$", "");
    return new Statistic(text, new Formula.Literal(value));
  }

  /** The value of a parameter, which derivatives follow too. */
  public static Statistic parameter(Parameter parameter) {
    return new Statistic(parameter.name(), new Formula.ParameterValue(parameter.name()));
  }

  /** The reported time. */
  public static Statistic time() {
    return new Statistic("time", new Formula.Time());
  }

  /** An operation on some statistics. */
  public static Statistic apply(Operation operation, Statistic... operands) {
    String word = operation.name().toLowerCase(Locale.ROOT);
    boolean fits =
        switch (operation) {
          case SUM, PRODUCT, MIN, MAX -> operands.length >= 2;
          case DIVIDE, POWER -> operands.length == 2;
          default -> operands.length == 1;
        };
    if (!fits) {
      throw new RefusedException(word + " cannot take " + operands.length + " operands");
    }
    List<Statistic> all = Arrays.asList(operands);
    return new Statistic(
        all.stream().map(Statistic::name).collect(Collectors.joining(", ", word + "(", ")")),
        new Formula.Apply(operation, all.stream().map(Statistic::formula).toList()));
  }

  /** This plus another. */
  public Statistic plus(Statistic other) {
    return apply(Operation.SUM, this, other).named(between(" + ", other));
  }

  /** This less another. */
  public Statistic minus(Statistic other) {
    return plus(apply(Operation.NEGATE, other)).named(between(" - ", other));
  }

  /** This times another. */
  public Statistic times(Statistic other) {
    return apply(Operation.PRODUCT, this, other).named(between(" * ", other));
  }

  /** This divided by another. */
  public Statistic dividedBy(Statistic other) {
    return apply(Operation.DIVIDE, this, other).named(between(" / ", other));
  }

  /** This to a power. */
  public Statistic pow(double exponent) {
    Statistic power = constant(exponent);
    return apply(Operation.POWER, this, power).named(between(" ^ ", power));
  }

  /** The same statistic under another name in results. */
  public Statistic named(String name) {
    return new Statistic(name, formula);
  }

  @Override
  public String name() {
    return name;
  }

  /** The outputs whose means, variances and covariances it reads. */
  public List<Output> arguments() {
    return formula.arguments().toList();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Statistic that
        && name.equals(that.name)
        && formula.equals(that.formula);
  }

  @Override
  public int hashCode() {
    return Objects.hash(name, formula);
  }

  @Override
  public String toString() {
    return "Statistic[name=" + name + "]";
  }

  Formula formula() {
    return formula;
  }

  private String between(String symbol, Statistic other) {
    return bracketed() + symbol + other.bracketed();
  }

  /** A name needs brackets if it has a space outside its own. */
  private String bracketed() {
    int depth = 0;
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      depth += c == '(' ? 1 : c == ')' ? -1 : 0;
      if (c == ' ' && depth == 0) {
        return "(" + name + ")";
      }
    }
    return name;
  }

  private static Output onePath(Output output) {
    if (output instanceof Statistic) {
      throw new RefusedException(
          output.name() + " is a statistic of all paths, so it has no mean or variance of its own");
    }
    return output;
  }
}
