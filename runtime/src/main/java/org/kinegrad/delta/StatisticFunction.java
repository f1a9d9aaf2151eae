package org.kinegrad.delta;

import java.util.Objects;
import java.util.stream.IntStream;
import org.kinegrad.model.Composite;
import org.kinegrad.model.SimulationSpec;

/**
 * One statistic at one time, as a function of the means of its bases and of one parameter.
 *
 * @param parameter the index of that parameter, or -1
 * @param samples how many the means rest on, which makes a covariance unbiased
 */
record StatisticFunction(
    StatisticPlan plan, SimulationSpec spec, int output, double time, int parameter, long samples) {
  /** A difference below this share of its terms is rounding error. */
  private static final double ROUNDING = 1e-13;

  /**
   * The statistic at a point.
   *
   * @param slope its derivative in a direction
   * @param gradient its derivative by each mean
   * @param slopeGradient the derivative of {@code slope} by each mean
   */
  record Tangent(double value, double slope, double[] gradient, double[] slopeGradient) {}

  /**
   * The tangent at some means, in a direction in which they and the parameter move.
   *
   * @param offset what is added to the parameter
   * @param rate how fast the parameter moves in that direction
   */
  Tangent at(double[] means, double[] direction, double offset, double rate) {
    Formula formula = Objects.requireNonNull(plan.formula(output));
    HyperDual change = new HyperDual(offset, rate, 0, 0);
    double[] gradient = new double[means.length];
    double[] slopeGradient = new double[means.length];
    HyperDual[] point = new HyperDual[means.length];
    for (int i = 0; i < means.length; i++) {
      point[i] = new HyperDual(means[i], direction[i], 0, 0);
    }
    HyperDual here = value(formula, point, change);
    for (int i = 0; i < means.length; i++) {
      HyperDual unmoved = point[i];
      point[i] = new HyperDual(means[i], direction[i], 1, 0);
      HyperDual moved = value(formula, point, change);
      gradient[i] = moved.second();
      slopeGradient[i] = moved.mixed();
      point[i] = unmoved;
    }
    return new Tangent(here.value(), here.first(), gradient, slopeGradient);
  }

  private HyperDual value(Formula formula, HyperDual[] means, HyperDual change) {
    if (formula instanceof Formula.Apply apply) {
      return HyperDual.apply(
          apply.operation(), apply.operands().stream().map(f -> value(f, means, change)).toList());
    } else if (formula instanceof Formula.Mean mean) {
      return means[base(plan.place(mean.of()))];
    } else if (formula instanceof Formula.Covariance both) {
      return covariance(both, means);
    } else if (formula instanceof Formula.ParameterValue named) {
      int index = spec.structure().requireParameter(named.name());
      HyperDual value = HyperDual.of(spec.instance().parameters()[index]);
      return index == parameter ? value.plus(change) : value;
    }
    return HyperDual.of(formula instanceof Formula.Literal literal ? literal.value() : time);
  }

  /** The mean product of the distances from the centres, less the product of their means. */
  private HyperDual covariance(Formula.Covariance both, HyperDual[] means) {
    int place = plan.place(both);
    Composite.Product product =
        Objects.requireNonNull(spec.quantities().all().get(place).composite()).products().get(0);
    HyperDual first =
        means[base(plan.place(both.first()))].plus(HyperDual.of(-product.first().centre(time)));
    HyperDual second =
        means[base(plan.place(both.second()))].plus(HyperDual.of(-product.second().centre(time)));
    HyperDual raw = means[base(place)];
    HyperDual central = raw.plus(first.times(second).times(-1));
    double size = both.first().equals(both.second()) ? central.value() : Math.abs(central.value());
    return (size <= ROUNDING * Math.abs(raw.value()) ? central.withValue(0) : central)
        .times(samples / (samples - 1.0));
  }

  private int base(int place) {
    int[] bases = plan.bases(output);
    return IntStream.range(0, bases.length).filter(i -> bases[i] == place).findAny().orElseThrow();
  }
}
