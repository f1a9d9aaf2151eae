package org.kinegrad.estimator.adjoint;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.kinegrad.model.Composite;
import org.kinegrad.model.Quantity;

/**
 * The control of a reading that is a product of two others about their centres, as a variance is.
 *
 * <p>One more molecule raises such a product on some paths and lowers it on others, so fixed
 * weights do little. But the weights of the factors predict each of them from the state, and the
 * product rule then gives weights for the path at hand. They depend only on its past, which keeps
 * the estimate unbiased.
 *
 * @param first the output that is the first factor
 * @param covariances for each interval, the mean of what the product of the predictions misses
 */
public record ProductControl(
    int report,
    int first,
    int second,
    double firstCentre,
    double secondCentre,
    double[] covariances)
    implements Serializable {

  /**
   * The controls that leave less than the fixed weights do, by reading.
   *
   * @param unexplained for each reading, the standard deviation that is left, which this lowers
   */
  static Map<Integer, ProductControl> fit(Pilot pilot, Weights weights, double[] unexplained) {
    Map<Integer, ProductControl> found = new HashMap<>();
    List<Quantity> outputs = pilot.spec().quantities().all();
    for (int reading = 0; reading < unexplained.length; reading++) {
      int report = reading / weights.outputs();
      Composite composite = outputs.get(reading % weights.outputs()).composite();
      if (composite != null && composite.products().size() == 1) {
        Composite.Product product = composite.products().get(0);
        double time = pilot.spec().grid().reports().get(report).time();
        ProductControl control =
            new ProductControl(
                report,
                outputs.indexOf(product.first().quantity()),
                outputs.indexOf(product.second().quantity()),
                product.first().centre(time),
                product.second().centre(time),
                new double[weights.intervals().ends()[report].length]);
        double left = control.fitCovariances(pilot, weights, pilot.column(reading));
        if (left < unexplained[reading]) {
          unexplained[reading] = left;
          found.put(reading, control);
        }
      }
    }
    return found;
  }

  /** Goes back from the end, and returns the standard deviation that is left of the product. */
  private double fitCovariances(Pilot pilot, Weights weights, double[] rest) {
    int states = weights.states();
    double[] own = new double[2 * states + 1];
    double[] missed = new double[rest.length];
    for (int i = covariances.length - 1; i >= 0; i--) {
      double[][] state = pilot.state(report, i);
      double[][] noise = pilot.noise(report, i, i + 1);
      for (int m = 0; m < rest.length; m++) {
        write(weights, i, state[m], own, 0);
        rest[m] -= weights.dot(own, 0, noise[m], 0);
        missed[m] = rest[m] - own[2 * states];
      }
      covariances[i] = Regression.mean(missed);
    }
    return Math.sqrt(Regression.variance(rest));
  }

  /**
   * Writes the weights of an interval that starts in a state, laid out as those of one output. The
   * whole prediction is in the constant, and the first interval ignores the state.
   */
  void write(Weights weights, int interval, double[] x, double[] out, int at) {
    double[] w = weights.values()[report];
    double a = predicted(weights, interval, first, x) - firstCentre;
    double b = predicted(weights, interval, second, x) - secondCentre;
    int ofFirst = weights.ofNoise(interval, first);
    int ofSecond = weights.ofNoise(interval, second);
    for (int s = 0; s < weights.states(); s++) {
      out[at + s] = b * w[ofFirst + s] + a * w[ofSecond + s];
    }
    out[at + 2 * weights.states()] = a * b + covariances[interval];
  }

  private double predicted(Weights weights, int interval, int output, double[] x) {
    double[] w = weights.values()[report];
    return w[weights.ofConstant(interval, output)]
        + (interval == 0 ? 0 : weights.dot(w, weights.ofState(interval, output), x, 0));
  }
}
