package org.kinegrad;

import static com.google.common.truth.Truth.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptionNamesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (raise it with --max-events); it stopped   | (raise it with maxEvents()); it stopped
          --from must come before --until            | from() must come before until()
          --from needs --functional average or integral | from() needs functional(AVERAGE or INTEGRAL)
          use --method hybrid-rpd, or --method cfd.  | use method(HYBRID_RPD), or method(CFD).
          such as --step 2, or --step 5%             | such as step(2), or relativeStep(0.05)
          --precision 20% or --precision 0.5.        | precision(0.2) or absolutePrecision(0.5).
          change it with --set                       | change it with with()
          --add-modules jdk.incubator.vector         | --add-modules jdk.incubator.vector
          a--log and --logs cost $1                  | a--log and --logs cost $1
          """)
  void flagsBecomeMethods(String flags, String methods) {
    assertThat(new RefusedException(flags).getMessage()).isEqualTo(methods);
    assertThat(new SimulationException(flags).getMessage()).isEqualTo(methods);
    assertThat(new RefusedException(flags).commandLineMessage()).isEqualTo(flags);
  }
}
