package org.kinegrad.verification;

import static com.google.common.truth.Truth.assertThat;
import static org.kinegrad.verification.Agreement.assertAgrees;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kinegrad.Algorithm;
import org.kinegrad.Engine;
import org.kinegrad.Estimate;
import org.kinegrad.Functional;
import org.kinegrad.Method;
import org.kinegrad.Model;
import org.kinegrad.Parameter;
import org.kinegrad.RunSummary;
import org.kinegrad.Sensitivity;
import org.kinegrad.Simulation;
import org.kinegrad.Species;
import org.kinegrad.engine.process.JointProcess;

/** Networks with steps so fast that they waste trials, or that the time cannot resolve them. */
class StiffNetworkTest {
  /** Each A becomes a short-lived B, which has two fates. E, which one of them reads, is fixed. */
  private static final String BRANCH =
      """
      parameter k1 = 1, k2 = 1
      species A = 20, B = 0, C = 0, D = 0, E = 50
      A -> B @ 1
      B + E -> C + E @ k1 / 50
      B -> D @ k2
      E -> E + D @ 0.001
      E -> E + D @ 0.002
      E -> E + D @ 0.003
      observable flux = k1 * B
      """;

  /** Pairs that vanish at once: of one species, of two, and under a law that is not mass action. */
  private static final String PAIRING =
      """
      parameter g = 3, k = 1
      species A = 0, B = 0, C = 0, D = 0, P = 0
      0 -> B @ g
      0 -> C @ 3
      B + C -> P @ k
      0 -> A @ g
      2 A -> P @ k
      0 -> D @ g
      D -> P @= k * D / (1 + D)
      """;

  private static final double UNTIL = 2;

  /** How many A have been used up by then. */
  private static final double CONVERTED = 20 * (1 - Math.exp(-UNTIL));

  private static final Parameter K1 = new Parameter("k1");

  @ParameterizedTest
  @CsvSource({
    "false, 1e16, PPA, SCALAR",
    "false, 1e16, PPA, VECTOR",
    "true, 1e4, PPA, SCALAR",
    "true, 1e16, PPA, SCALAR",
    "true, 1e13, CLR, SCALAR",
    "true, 1e16, CLR, SCALAR"
  })
  void shortLivedStatesCount(boolean large, double rate, Method method, Engine engine) {
    Estimate estimate =
        byFirstFate(branch(large, rate))
            .method(method)
            .engine(engine)
            .samples(method == Method.PPA ? 500 : 5000)
            .run()
            .derivatives()
            .get(0)
            .estimate();
    assertAgrees(estimate, CONVERTED / 4 / rate, 0.05);
    assertThat(estimate.value() * rate).isWithin(0.4).of(CONVERTED / 4);
  }

  @Test
  void probesFindAShortLivedStateThatNoRateOfTheirOwnMarks() {
    Model model = branch(true, 1e9).with(K1, 0);
    Estimate estimate =
        byFirstFate(model).method(Method.PPA).samples(500).run().derivatives().get(0).estimate();
    assertThat(estimate.value() * 1e9).isWithin(1).of(CONVERTED);
  }

  @ParameterizedTest
  @EnumSource(names = {"DIRECT", "REJECTION", "NEXT_REACTION"})
  void shortLivedStatesAreIntegratedAndLeftFairly(Algorithm algorithm) {
    Model model = branch(true, 1e18);
    Simulation simulation =
        model.simulation().algorithm(algorithm).until(UNTIL).samples(1000).seed(1);
    assertAgrees(mean(simulation.of(model.output("C"))), CONVERTED / 2, 0.02);
    Simulation integral = simulation.functional(Functional.INTEGRAL);
    assertAgrees(mean(integral.of(model.output("flux"))), CONVERTED / 2, 0.02);
    assertThat(mean(integral.of(model.output("B"))).value() * 1e18).isWithin(0.3).of(CONVERTED / 2);
  }

  /** Coupled paths can hold one reactant each, so that no interval of counts bounds them well. */
  @ParameterizedTest
  @EnumSource(names = {"CRN", "CFD", "RFD", "CLR", "PPA"})
  void fastStepsCostNoMoreThanTheDirectMethod(Method method) {
    Model model = Compiled.model(PAIRING + Solved.bystanders());
    Sensitivity question =
        model
            .with(new Parameter("k"), 1e12)
            .sensitivity()
            .of(model.output("P"))
            .wrt(new Parameter("g"))
            .method(method)
            .relativeStep(0.5)
            .until(UNTIL)
            .seed(1);
    RunSummary run = question.samples(200).run().summary();
    double directStep = 2 * JointProcess.LARGE;
    assertThat(run.work() / run.events()).isLessThan(4 * directStep);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e3, 1e12})
  void tightenedBoundsKeepTheLaw(double rate) {
    Model model = Compiled.model(PAIRING + Solved.bystanders()).with(new Parameter("k"), rate);
    Estimate odd = mean(model.simulation().of(model.output("A")).until(0.2).samples(8000).seed(1));
    assertAgrees(odd, (1 - Math.exp(-2 * 3 * 0.2)) / 2, 0.04);
  }

  /** One molecule of a dimerizing species never fires, but draws trials until it is found out. */
  @Test
  void workCountsRejectedTrials() {
    Model model = Compiled.model(PAIRING + Solved.bystanders()).with(new Parameter("g"), 0);
    Model lone = model.with(new Species("A"), 1);
    assertThat(work(lone.with(new Parameter("k"), 1e12)) - work(lone.with(new Parameter("k"), 0)))
        .isGreaterThan(300.0);
  }

  private static double work(Model model) {
    return model.simulation().until(1e-6).samples(10).seed(1).run().summary().work() / 10;
  }

  private static Model branch(boolean large, double rate) {
    return Compiled.model(BRANCH + (large ? Solved.bystanders() : ""))
        .with(K1, rate)
        .with(new Parameter("k2"), rate);
  }

  private static Sensitivity byFirstFate(Model model) {
    return model.sensitivity().of(model.output("C")).wrt(K1).until(UNTIL).seed(1);
  }

  private static Estimate mean(Simulation simulation) {
    return simulation.run().means().get(0).estimate();
  }
}
