package org.kinegrad.verification;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.kinegrad.verification.Agreement.assertAgrees;

import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.kinegrad.Analysis;
import org.kinegrad.Derivative;
import org.kinegrad.Engine;
import org.kinegrad.Hessian;
import org.kinegrad.HessianResult;
import org.kinegrad.Mean;
import org.kinegrad.Method;
import org.kinegrad.Model;
import org.kinegrad.Output;
import org.kinegrad.Parameter;
import org.kinegrad.RefusedException;
import org.kinegrad.ScreeningResult;
import org.kinegrad.SecondDerivative;
import org.kinegrad.Sensitivity;
import org.kinegrad.Simulation;
import org.kinegrad.SimulationException;
import org.kinegrad.SimulationResult;

/**
 * An Ornstein–Uhlenbeck process against the closed form of its Euler–Maruyama scheme. {@link
 * Agreement} gives the false-alarm rate.
 */
class DiffusionTest {
  static final String ORNSTEIN_UHLENBECK =
      """
      sde OrnsteinUhlenbeck
      parameter a = 1.5, m = 1, s = 0.8
      variable X = 3
      drift X = a * (m - X)
      noise X = s
      observable level = X
      observable energy = a * X^2
      """;

  private static final double DT = 0.125;
  private static final Parameter[] DRIFT = {new Parameter("a"), new Parameter("m")};

  private final Model model = Compiled.model(ORNSTEIN_UHLENBECK);
  private final double[] nominal = Calculus.values(model);

  @ParameterizedTest
  @EnumSource
  void means(Reading reading) {
    SimulationResult result = ask(model.simulation(), reading).run();

    assertAgrees(
        result.means(),
        Mean::estimate,
        m -> mean(reading, m.of(), m.time(), 0).applyAsDouble(nominal),
        0.01);
    assertThat(result.summary().notices().get(0)).contains("discretized equation");
  }

  @ParameterizedTest
  @EnumSource(names = {"IRN", "CRN", "LR", "CLR", "AUTO"})
  void firstDerivatives(Method method) {
    for (Reading reading : Reading.values()) {
      Sensitivity question = ask(model.sensitivity(), reading).method(method).relativeStep(0.5);
      boolean ratio = method == Method.LR || method == Method.CLR;

      assertAgrees(
          (ratio ? question.wrt(DRIFT) : question).run().derivatives(),
          Derivative::estimate,
          d -> Calculus.expected(model, d, mean(reading, d.of(), d.time(), 0)),
          0.08);
    }
  }

  @Test
  void theTruncatedRatioSeesOnlyItsWindow() {
    assertAgrees(
        ask(model.sensitivity(), Reading.FINAL)
            .wrt(DRIFT)
            .method(Method.TLR)
            .window(0.5)
            .run()
            .derivatives(),
        Derivative::estimate,
        d -> Calculus.expected(model, d, mean(Reading.FINAL, d.of(), d.time(), d.time() - 0.5)),
        0.04);
  }

  @ParameterizedTest
  @EnumSource(names = {"IRN", "CRN", "LR", "AUTO"})
  void secondDerivatives(Method method) {
    Hessian question = ask(model.hessian(), Reading.FINAL).method(method).relativeStep(0.6);
    HessianResult result = (method == Method.LR ? question.wrt(DRIFT) : question).run();

    assertAgrees(
        result.derivatives(),
        SecondDerivative::estimate,
        d -> Calculus.expected(model, d, mean(Reading.FINAL, d.of(), d.time(), 0)),
        0.2);
  }

  @Test
  void fisherInformation() {
    ScreeningResult result = ask(model.screening(), Reading.FINAL).wrt(DRIFT).run();
    double[] sums = new double[3];
    for (double t = 0; t < 2; t += DT) {
      double[] moments = moments(nominal, t, 0);
      double gap = nominal[1] - moments[0];
      double scale = DT / (nominal[2] * nominal[2]);
      sums[0] += scale * (gap * gap + moments[1]);
      sums[1] += scale * nominal[0] * gap;
      sums[2] += scale * nominal[0] * nominal[0];
    }

    assertAgrees(result.get(DRIFT[0], DRIFT[0]).estimate(), sums[0], 0.03);
    assertAgrees(result.get(DRIFT[0], DRIFT[1]).estimate(), sums[1], 0.03);
    assertAgrees(result.get(DRIFT[1], DRIFT[1]).estimate(), sums[2], 0.03);
  }

  @Test
  void eachVariableHasItsOwnNoise() {
    Model pair =
        Compiled.model(
            "sde Pair; parameter u = 1; variable X = 0, Y = 0; drift X = u; noise X = 1; drift Y = u^2; noise Y = 2; observable product = X * Y");

    assertAgrees(
        pair.simulation()
            .until(1)
            .dt(0.3)
            .samples(50_000)
            .engine(Engine.SCALAR)
            .seed(2)
            .run()
            .means()
            .get(0)
            .estimate(),
        1,
        0.04);
    assertAgrees(
        pair.hessian()
            .method(Method.LR)
            .until(1)
            .dt(0.3)
            .samples(100_000)
            .engine(Engine.SCALAR)
            .seed(2)
            .run()
            .derivatives()
            .get(0)
            .estimate(),
        6,
        0.05);
  }

  @ParameterizedTest
  @EnumSource(names = {"LR", "CLR", "TLR"})
  void aRatioForTheNoiseIsRefused(Method method) {
    Sensitivity question = model.sensitivity().until(1).method(method);

    assertThat(assertThrows(RefusedException.class, question::run))
        .hasMessageThat()
        .containsMatch("s appears in the noise of X.*use crn");
  }

  @ParameterizedTest
  @EnumSource(names = {"CRP", "CFD", "RFD", "PPA", "PATHWISE", "RPD", "HYBRID", "HYBRID_RPD"})
  void methodsForReactionsAreRefused(Method method) {
    Sensitivity question = model.sensitivity().until(1).method(method);

    assertThat(assertThrows(RefusedException.class, question::run))
        .hasMessageThat()
        .contains("is an sde");
  }

  /** The second derivative is the density at the kink, which no sampled path shows. */
  @Test
  void theSecondOrderRatioRefusesAKinkThatMoves() {
    Model payoff =
        Compiled.model(
            "sde Payoff; parameter K = 0; variable X = 0; noise X = 1; observable excess = max(0, X - K)");
    Hessian question =
        payoff.hessian().until(1).dt(1).step(0.1).samples(100_000).engine(Engine.SCALAR).seed(3);

    assertAgrees(question.run().derivatives().get(0).estimate(), 1 / Math.sqrt(2 * Math.PI), 0.04);
    assertThat(assertThrows(RefusedException.class, question.method(Method.LR)::run))
        .hasMessageThat()
        .containsMatch("kink.*use crn");
  }

  @ParameterizedTest
  @EnumSource
  void aPathThatIsNoLongerANumberPointsToTheStep(Engine engine) {
    Simulation question =
        Compiled.example("logistic", "nu=50").simulation().until(15).dt(0.5).seed(4).engine(engine);

    assertThat(assertThrows(SimulationException.class, question::run))
        .hasMessageThat()
        .containsMatch("X stopped being a finite number.*dt\\(\\)");
  }

  private static <A extends Analysis<A>> A ask(A question, Reading reading) {
    return question
        .until(2)
        .steps(2)
        .dt(DT)
        .functional(reading.functional)
        .from(reading.from)
        .samples(40_000)
        .seed(1)
        .engine(Engine.SCALAR);
  }

  /** An output's expectation, if the parameters have their nominal values before some time. */
  private ToDoubleFunction<double[]> mean(
      Reading reading, Output output, double time, double change) {
    return p -> {
      DoubleUnaryOperator at =
          t -> {
            double[] moments = moments(p, t, change);
            return output.name().equals("level")
                ? moments[0]
                : p[0] * (moments[0] * moments[0] + moments[1]);
          };
      if (reading == Reading.FINAL || time == 0) {
        return at.applyAsDouble(time);
      }
      double integral =
          DT * DoubleStream.iterate(reading.from, t -> t < time, t -> t + DT).map(at).sum();
      return reading == Reading.AVERAGE ? integral / time : integral;
    };
  }

  /** The mean and the variance. */
  private double[] moments(double[] changed, double time, double change) {
    double mean = 3;
    double variance = 0;
    for (double t = 0; t < time; t += DT) {
      double[] p = t < change ? nominal : changed;
      mean += p[0] * (p[1] - mean) * DT;
      variance = Math.pow(1 - p[0] * DT, 2) * variance + p[2] * p[2] * DT;
    }
    return new double[] {mean, variance};
  }
}
