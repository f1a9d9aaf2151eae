package org.kinegrad.verification;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.kinegrad.verification.Agreement.assertAgrees;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.kinegrad.Derivative;
import org.kinegrad.Difference;
import org.kinegrad.Engine;
import org.kinegrad.Method;
import org.kinegrad.Model;
import org.kinegrad.Parameter;
import org.kinegrad.RefusedException;
import org.kinegrad.Sensitivity;
import org.kinegrad.SensitivityResult;
import org.kinegrad.Species;
import org.kinegrad.Verdict;

/** A method that would be wrong refuses, names the cause, and suggests one that works. */
class RefusalTest {
  private static final String THRESHOLDS =
      """
      parameter k = 2, limit = 2.5, level = 1.5, extra = 0
      species A = 0, B = 0
      filling: 0 -> A @= if(A < limit, k, 0.5)
      leaking: 0 -> B @= A + extra
      observable high = A > level
      """;

  private static final String UNBIASED = "ADJOINT LR CLR TLR PPA PATHWISE RPD HYBRID HYBRID_RPD";

  static Stream<Arguments> questions() {
    Model thresholds = Compiled.model(THRESHOLDS);
    return Stream.of(
        Arguments.of(Solved.NON_MONOTONE.model().sensitivity(), "", ""),
        Arguments.of(
            Compiled.example("switch").sensitivity(),
            "PATHWISE RPD",
            "A -> B can switch off A -> 0"),
        Arguments.of(Solved.HILL.model().sensitivity(), "PATHWISE RPD", "can switch off 0 -> A"),
        Arguments.of(
            Compiled.example("birth-death", "death=0").sensitivity(),
            "LR CLR TLR PATHWISE RPD HYBRID HYBRID_RPD ADJOINT",
            "S -> 0 is zero but its derivative with respect to death"),
        Arguments.of(
            thresholds.sensitivity().wrt(new Parameter("limit")),
            UNBIASED,
            "limit appears in a comparison|can switch off"),
        Arguments.of(
            thresholds.sensitivity().wrt(new Parameter("level")),
            UNBIASED,
            "level appears in a comparison|can switch off"),
        Arguments.of(
            Compiled.model(EventTest.CYCLING).sensitivity(),
            "PPA PATHWISE RPD HYBRID HYBRID_RPD",
            "when A >= 3"),
        Arguments.of(Compiled.model(EventTest.DOSED).sensitivity(), UNBIASED, "'at "));
  }

  @ParameterizedTest
  @MethodSource("questions")
  void verdictsAgreeWithWhatRuns(Sensitivity question, String refused, String cause) {
    question.until(1).samples(20).seed(1);
    for (Verdict verdict : question.verdicts()) {
      question.method(verdict.method());

      assertWithMessage("%s", verdict)
          .that(verdict.valid())
          .isEqualTo(!List.of(refused.split(" ")).contains(verdict.method().name()));
      if (verdict.valid()) {
        assertThat(question.run().summary().converged()).isTrue();
      } else {
        String message = assertThrows(RefusedException.class, question::run).getMessage();
        String advice = message.substring(message.lastIndexOf("use ") + 4);

        assertThat(message).containsMatch(cause);
        assertThat(message).endsWith(verdict.reason());
        assertThat(
                question
                    .method(Method.valueOf(advice.toUpperCase(Locale.ROOT).replace('-', '_')))
                    .run()
                    .summary()
                    .converged())
            .isTrue();
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"LR", "CLR", "TLR", "HYBRID"})
  void aRateThatIsZeroOnlyInSomeStatesIsFoundOnTheWay(Method method) {
    Sensitivity question = leak().method(method);

    for (Engine engine : Engine.values()) {
      assertThat(assertThrows(RefusedException.class, question.engine(engine)::run))
          .hasMessageThat()
          .containsMatch("leaking.* is zero at A = 0.*extra.*use ppa");
    }
  }

  @Test
  void autoGoesRoundSuchARate() {
    Derivative derivative = leak().run().derivatives().get(0);

    assertThat(derivative.method()).isEqualTo(Method.PPA);
    assertAgrees(derivative.estimate(), 3, 0.05);
  }

  @Test
  void autoFallsBackOnADifferenceAndSaysSo() {
    SensitivityResult result =
        Compiled.model(THRESHOLDS)
            .sensitivity()
            .wrt(new Parameter("limit"))
            .until(1)
            .samples(100)
            .seed(3)
            .run();

    assertThat(result.derivatives().get(0).method()).isEqualTo(Method.CFD);
    assertThat(result.summary().notices().get(0)).contains("no unbiased method is valid for limit");
  }

  @Test
  void aCentralStepThatWouldMakeARateNegativeGoesForward() {
    SensitivityResult result =
        Compiled.example("birth-death")
            .sensitivity()
            .method(Method.CFD)
            .step(0.5)
            .until(1)
            .samples(100)
            .seed(4)
            .run();

    assertThat(result.derivatives().get(0).difference()).hasValue(new Difference(0.5, true));
    assertThat(result.summary().notices().get(0)).contains("forward");
  }

  private static Sensitivity leak() {
    return Compiled.model(THRESHOLDS)
        .sensitivity()
        .of(new Species("B"))
        .wrt(new Parameter("extra"))
        .until(3)
        .seed(2);
  }
}
