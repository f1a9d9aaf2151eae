package org.kinegrad.cli.output;

import static com.google.common.truth.Truth.assertThat;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kinegrad.Derivative;
import org.kinegrad.Estimate;
import org.kinegrad.Mean;
import org.kinegrad.Method;
import org.kinegrad.Parameter;
import org.kinegrad.Species;

class ScalingTest {
  private static final Species X = new Species("X");

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "the run's mean is the more precise,     CFD, 8.05,  8,    1, 8.05",
    "a negative mean keeps its sign,         CFD, -8,    -8.1, 1, -8",
    "approximate paths are overruled,        CFD, 12,    8,    1, 8",
    "the run has no mean,                    CFD, NaN,   8,    1, 8",
    "noise around zero,                      CLR, 0.01,  0.1,  1, NaN",
    "exactly zero,                           CFD, 0,     0,    0, NaN",
    "too rare for the plain simulation,      CLR, 0.001, 0,    0, 0.001",
    "a forward step away from zero,          CFD, 0.001, 0,    0, NaN",
    "no plain simulation,                    CFD, 8,     ,      , 8",
    "no mean at all,                         CFD, NaN,   ,      , NaN"
  })
  void choosesTheMean(
      String why, Method method, double ofRun, Double ofPlain, Double sd, double expected) {
    Derivative derivative =
        new Derivative(
            1,
            X,
            new Parameter("k"),
            method,
            new Estimate(1, 0.1, 0.2, 10_000),
            Optional.empty(),
            ofRun);
    Optional<Mean> plain =
        Optional.ofNullable(ofPlain)
            .map(mean -> new Mean(1, X, new Estimate(mean, sd / 10, sd / 5, 100), sd));
    Scaling scaling = Scaling.of(List.of(derivative), plain);
    assertThat(scaling.mean()).isEqualTo(expected);
    assertThat(scaling.factor()).isFinite();
  }
}
