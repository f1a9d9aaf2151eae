package org.kinegrad.model;

import static com.google.common.truth.Truth.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kinegrad.kernel.Clock;
import org.kinegrad.kernel.Distribution;

/** Each comparison allows five standard errors. */
class DrawLawsTest {
  private static final int COUNT = 20_000;

  /** The last two columns are the derivatives of the mean by the two arguments. */
  @ParameterizedTest
  @CsvSource({
    "POISSON, 0.05, 0, 0.05, 0.05, 1, 0",
    "POISSON, 7, 0, 7, 7, 1, 0",
    "POISSON, 2000.5, 0, 2000.5, 2000.5, 1, 0",
    "POISSON, 1e12, 0, 1e12, 1e12, 1, 0",
    "BINOMIAL, 1, 0.5, 0.5, 0.25, 0, 1",
    "BINOMIAL, 12, 0.9, 10.8, 1.08, 0, 12",
    "BINOMIAL, 1e15, 1e-14, 10, 10, 0, 1e15",
    "BINOMIAL, 1e10, 0.75, 7.5e9, 1.875e9, 0, 1e10",
    "GEOMETRIC, 0.3, 0, 0.3, 0.39, 1, 0",
    "GEOMETRIC, 40, 0, 40, 1640, 1, 0",
    "NORMAL, -3, 2, -3, 4, 1, 0"
  })
  void momentsAndScoresAreRight(
      Distribution law, double a, double b, double mean, double variance, double byA, double byB) {
    double[] offsets = new double[COUNT];
    double[] squares = new double[COUNT];
    double[] products = new double[COUNT];
    for (int i = 0; i < COUNT; i++) {
      double value = DrawLaws.draw(law, a, b, Clock.key(1, i));
      offsets[i] = value - mean;
      squares[i] = offsets[i] * offsets[i];
      products[i] = offsets[i] * DrawLaws.score(law, a, b, value, byA, byB > 0 ? 1 : 0);
    }

    assertMean(offsets, 0);
    assertMean(squares, variance);
    assertMean(products, byA + byB);
  }

  @ParameterizedTest
  @CsvSource({
    "POISSON, 2.9, 0, 3.1, 0",
    "GEOMETRIC, 2.9, 0, 3.1, 0",
    "BINOMIAL, 20, 0.49, 20, 0.51",
    "BINOMIAL, 20, 0.8, 21, 0.8",
    "UNIFORM, 0, 1, 0, 1.1"
  })
  void theSameBitsGiveNoLessForALargerMean(
      Distribution law, double a, double b, double a2, double b2) {
    for (int i = 0; i < 2000; i++) {
      assertThat(DrawLaws.draw(law, a2, b2, i)).isAtLeast(DrawLaws.draw(law, a, b, i));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "POISSON, 0, 0, 0",
    "GEOMETRIC, 0, 0, 0",
    "BINOMIAL, 0, 0.5, 0",
    "BINOMIAL, 9, 0, 0",
    "BINOMIAL, 9, 1, 9",
    "UNIFORM, 2, 2, 2",
    "NORMAL, 2, 0, 2"
  })
  void theEdgeOfARangeGivesOneValue(Distribution law, double a, double b, double value) {
    for (int i = 0; i < 100; i++) {
      assertThat(DrawLaws.draw(law, a, b, i)).isEqualTo(value);
    }
  }

  private static void assertMean(double[] values, double expected) {
    double sum = 0;
    double squares = 0;
    for (double value : values) {
      sum += value - expected;
      squares += (value - expected) * (value - expected);
    }
    assertThat(Math.abs(sum)).isAtMost(5 * Math.sqrt(squares));
  }
}
