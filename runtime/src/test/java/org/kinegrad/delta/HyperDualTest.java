package org.kinegrad.delta;

import static com.google.common.truth.Truth.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.kinegrad.Statistic.Operation;

class HyperDualTest {
  private static final double H = 1e-4;

  /** An operation on two functions of s and t that differ in every derivative. */
  private static HyperDual at(Operation operation, double s, double t) {
    HyperDual x = new HyperDual(0.3 + s + 2 * t + s * t, 1 + t, 2 + s, 1);
    HyperDual y = new HyperDual(0.8 - 3 * s + t, -3, 1, 0);
    return HyperDual.apply(operation, List.of(x, y));
  }

  @ParameterizedTest
  @EnumSource
  void derivativesAgreeWithDifferences(Operation operation) {
    HyperDual here = at(operation, 0, 0);
    assertThat(here.first())
        .isWithin(1e-4)
        .of((at(operation, H, 0).value() - at(operation, -H, 0).value()) / (2 * H));
    assertThat(here.second())
        .isWithin(1e-4)
        .of((at(operation, 0, H).value() - at(operation, 0, -H).value()) / (2 * H));
    assertThat(here.mixed())
        .isWithin(1e-4)
        .of((at(operation, 0, H).first() - at(operation, 0, -H).first()) / (2 * H));
  }
}
