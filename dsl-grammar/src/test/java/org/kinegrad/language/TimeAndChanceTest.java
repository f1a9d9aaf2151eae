package org.kinegrad.language;

import static com.google.common.truth.Truth.assertThat;
import static org.kinegrad.language.Models.DECLARATIONS;
import static org.kinegrad.language.Models.read;
import static org.kinegrad.language.Models.show;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.kinegrad.network.Distribution;
import org.kinegrad.network.Event;
import org.kinegrad.network.Expr;
import org.kinegrad.network.Network;
import org.kinegrad.network.Reaction;

/** How time, computed initial values, draws and repeated events are read. */
class TimeAndChanceTest {
  @Test
  void ratesConditionsAndOutputsReadTheTime() {
    Network network = read(DECLARATIONS + "A -> B @ k * time; when time > A: B = 0", "A / time");

    assertThat(show(network.reactions().get(0).rate())).isEqualTo("PRODUCT(p0 time)");
    assertThat(show(network.events().get(0).trigger())).isEqualTo("GREATER(time x0)");
    assertThat(show(network.observables().get(0).value())).isEqualTo("DIVIDE(x0 time)");
  }

  @Test
  void aComputedInitialValueKeepsItsFormulaAndItsTypicalValue() {
    Network network =
        read("parameter n = 9; species A = 1, B = binomial(n, 0.3); variable v = n / 2");

    assertThat(network.species().get(1).value()).isEqualTo(3);
    assertThat(network.variables().get(0).value()).isEqualTo(4.5);
    assertThat(network.initialValues().stream().map(Event.Assignment::state).toList())
        .containsExactly(1, 2);
    assertThat(show(network.initialValues().get(1).value())).isEqualTo("DIVIDE(p0 2.0)");
  }

  @Test
  void aRepeatedEventStartsAfterOnePeriodUnlessItSaysWhen() {
    List<Event> events = read(DECLARATIONS + "every 12: A = 0; EVERY k From 2e0: A = 1").events();

    assertThat(
            events.stream()
                .map(e -> show(e.period().orElseThrow()) + " " + show(e.trigger()))
                .toList())
        .containsExactly("12.0 12.0", "p0 2.0")
        .inOrder();
    assertThat(events.get(1).text()).isEqualTo("every k From 2e0");
  }

  @Test
  void aProductsCountCanBeDrawn() {
    Reaction reaction =
        read(DECLARATIONS + "A -> A + binomial(B, 5e-1) * B @ k").reactions().get(0);
    Expr.Draw count = reaction.bursts().get(0).count();

    assertThat(reaction.text()).isEqualTo("A -> A + binomial(B, 5e-1) B");
    assertThat(reaction.products()).containsExactly(new Reaction.Term(0, 1));
    assertThat(count.distribution()).isEqualTo(Distribution.BINOMIAL);
    assertThat(count.operands()).containsExactly(new Expr.State(1), new Expr.Literal(0.5));
  }

  @Test
  void aLetIsOneDrawAndEachCallOfAFunctionIsANewOne() {
    List<Event.Assignment> values =
        read("""
                let n = poisson(3)
                function square(x) = x * x
                function fresh() = square(poisson(3))
                species A = n, B = n, C = fresh(), D = fresh()
                """)
            .initialValues();
    List<Expr> factors = values.get(2).value().operands();

    assertThat(values.get(0).value()).isEqualTo(values.get(1).value());
    assertThat(factors.get(0)).isEqualTo(factors.get(1));
    assertThat(values.get(2).value()).isNotEqualTo(values.get(3).value());
  }

  @Test
  void theNewWordsRemainNames() {
    Network network =
        read(
            """
            species every = 1, poisson = poisson(2), A = normal(3)
            parameter from = 2
            function normal(x) = 2 * x
            every -> poisson @ from
            every: every + A -> 2 every @ 1
            every
              -> poisson(from) poisson @ 1
            every from from from: every = from
            """);

    assertThat(network.species().get(2).value()).isEqualTo(6);
    assertThat(network.reactions().stream().map(Reaction::text).toList())
        .containsExactly(
            "every -> poisson", "every + A -> 2 every", "every -> poisson(from) poisson");
    assertThat(network.events().get(0).trigger()).isEqualTo(new Expr.Parameter(0));
  }
}
