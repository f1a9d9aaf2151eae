package org.kinegrad.estimator.adjoint;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ejml.dense.row.linsol.chol.LinearSolverChol_DDRM;

/**
 * A ridge regression on pilot paths, which is believed only if it predicts each path better when
 * that path is left out of the fit.
 */
final class Regression {
  /** A fit must remove at least as much squared error as this many paths have. */
  private static final double GAIN_IN_PATHS = 2;

  private final int paths;
  private final int size;
  private final double[][] centered;

  /** For each path, the coefficients that a response of one on that path gives. */
  private final double[][] influence;

  private final double[] leverage;

  /**
   * Prepares for any response.
   *
   * @param features a row for each path
   * @param ridge what is added to each feature's sum of squares
   */
  Regression(double[][] features, double ridge) {
    paths = features.length;
    size = features[0].length;
    double[] mean = new double[size];
    for (double[] row : features) {
      for (int i = 0; i < size; i++) {
        mean[i] += row[i] / paths;
      }
    }
    centered = new double[paths][size];
    DMatrixRMaj gram = new DMatrixRMaj(size, size);
    for (int m = 0; m < paths; m++) {
      double[] row = centered[m];
      for (int i = 0; i < size; i++) {
        row[i] = features[m][i] - mean[i];
        for (int j = 0; j <= i; j++) {
          gram.data[j * size + i] += row[i] * row[j];
        }
      }
    }
    for (int i = 0; i < size; i++) {
      // The relative part keeps conserved totals from making the matrix singular.
      gram.data[i * size + i] += ridge + 1e-9 * gram.data[i * size + i];
    }
    DMatrixRMaj inverse = new DMatrixRMaj(size, size);
    LinearSolverChol_DDRM solver =
        new LinearSolverChol_DDRM(new CholeskyDecompositionInner_DDRM(true));
    if (solver.setA(gram)) {
      solver.invert(inverse);
    }
    influence = new double[paths][size];
    leverage = new double[paths];
    for (int m = 0; m < paths; m++) {
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) {
          influence[m][i] += inverse.data[i * size + j] * centered[m][j];
        }
        leverage[m] += influence[m][i] * centered[m][i];
      }
    }
  }

  /** The coefficients for a response, or zeros unless they remove some share of its variance. */
  double[] fit(double[] response, double gain) {
    double mean = mean(response);
    double[] coefficients = new double[size];
    for (int m = 0; m < paths; m++) {
      for (int i = 0; i < size; i++) {
        coefficients[i] += influence[m][i] * (response[m] - mean);
      }
    }
    double with = 0;
    double without = 0;
    for (int m = 0; m < paths; m++) {
      double error = response[m] - mean;
      without += square(error / (1 - 1.0 / paths));
      for (int i = 0; i < size; i++) {
        error -= coefficients[i] * centered[m][i];
      }
      with += square(error / (1 - 1.0 / paths - leverage[m]));
    }
    boolean better = with < (1 - Math.max(gain, GAIN_IN_PATHS / paths)) * without;
    return better ? coefficients : new double[size];
  }

  static double mean(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value - values[0];
    }
    return values[0] + sum / values.length;
  }

  static double variance(double[] values) {
    double mean = mean(values);
    double sum = 0;
    for (double value : values) {
      sum += square(value - mean);
    }
    return sum / values.length;
  }

  private static double square(double value) {
    return value * value;
  }
}
