package org.kinegrad.language;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.kinegrad.language.Models.DECLARATIONS;
import static org.kinegrad.language.Models.read;
import static org.kinegrad.language.Models.show;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kinegrad.network.Event;
import org.kinegrad.network.Expr;
import org.kinegrad.network.Network;
import org.kinegrad.network.Reaction;

class ModelReaderTest {
  @Test
  void aModelsOwnFunctionHidesABuiltInOne() {
    Network network = read("function atan(x) = 7 * x; species A = atan(1), B = acos(1) + asin(0)");
    assertThat(network.species())
        .containsExactly(new Network.Value("A", 7), new Network.Value("B", 0));
  }

  @Test
  void readsEveryPartOfANetwork() {
    Network network =
        read(
            """
            observable total = P + 2 * D
            bind: 2 P <-> D @ kon, koff * dose
            -> P @= hill(D, K)
            at 2 * K: P = 50, dose = time
            when P   >  30: D = 0
            function hill(x, K) = 1 / (1 + x / K)
            variable dose = -0.5
            species P = 2 * half, D = 0
            parameter kon = 0.01, koff = 1 / half, K = 40
            constant half = 4
            network Dimers
            """);
    assertThat(network.name()).isEqualTo("Dimers");
    assertThat(network.parameters())
        .containsExactly(
            new Network.Value("kon", 0.01),
            new Network.Value("koff", 0.25),
            new Network.Value("K", 40))
        .inOrder();
    assertThat(network.species())
        .containsExactly(new Network.Value("P", 8), new Network.Value("D", 0))
        .inOrder();
    assertThat(network.variables()).containsExactly(new Network.Value("dose", -0.5));
    assertThat(
            network.reactions().stream()
                .map(r -> r.label() + "|" + r.text() + "|" + r.massAction() + "|" + show(r.rate()))
                .toList())
        .containsExactly(
            "bind|2 P -> D|true|p0",
            "bind (reverse)|D -> 2 P|true|PRODUCT(p1 x2)",
            "|0 -> P|false|DIVIDE(1.0 SUM(1.0 DIVIDE(x1 p2)))")
        .inOrder();
    assertThat(network.reactions().get(1).reactants()).containsExactly(new Reaction.Term(1, 1));
    assertThat(network.reactions().get(1).products()).containsExactly(new Reaction.Term(0, 2));
    assertThat(show(network.observables().get(0).value())).isEqualTo("SUM(x0 PRODUCT(2.0 x1))");
    Event timed = network.events().get(0);
    assertThat(timed.timed()).isTrue();
    assertThat(show(timed.trigger())).isEqualTo("PRODUCT(2.0 p2)");
    assertThat(timed.assignments())
        .containsExactly(
            new Event.Assignment(0, new Expr.Literal(50)), new Event.Assignment(2, new Expr.Time()))
        .inOrder();
    assertThat(network.events().get(1).text()).isEqualTo("when P > 30");
    assertThat(network.events().get(1).timed()).isFalse();
    assertThat(network.diffusions()).isEmpty();
  }

  @Test
  void anSdeHasOneDiffusionAVariableWithZeroForWhatIsLeftOut() {
    Network sde = read("sde S\nvariable X = 1, Y = 2\nnoise Y = X\ndrift X = Y");
    assertThat(sde.diffusions())
        .containsExactly(
            new Network.Diffusion(new Expr.State(1), new Expr.Literal(0)),
            new Network.Diffusion(new Expr.Literal(0), new Expr.State(0)))
        .inOrder();
  }

  @Test
  void theDefaultNameIsAnyText() {
    ModelSource source = new ModelSource("f", "species A = 0");
    assertThat(ModelReader.read(source, "my model (2)").name()).isEqualTo("my model (2)");
  }

  @Test
  void combinationsDivideMassActionByTheFactorials() {
    Network network =
        read(DECLARATIONS + "3 A + 2 B <-> A + B @ k, g\n2 A -> 0 @= k\nkinetics combinations");
    assertThat(network.reactions().stream().map(r -> show(r.rate())).toList())
        .containsExactly("DIVIDE(p0 12.0)", "p1", "p0")
        .inOrder();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          A - B - k | SUM(x0 NEGATE(x1) NEGATE(p0))
          A * B / k * g | PRODUCT(DIVIDE(PRODUCT(x0 x1) p0) p1)
          -A^2 | NEGATE(POWER(x0 2.0))
          A^B^k | POWER(x0 POWER(x1 p0))
          A^-B * k | PRODUCT(POWER(x0 NEGATE(x1)) p0)
          +A | x0
          not A < B and k or g | OR(AND(NOT(LESS(x0 x1)) p0) p1)
          A + 1 == B | EQUAL(SUM(x0 1.0) x1)
          2 * 3 * A * 4 | PRODUCT(6.0 x0 4.0)
          A * (2^3^2 - -2^2) | PRODUCT(x0 516.0)
          if(1 > 2, A / 0, B) | x1
          if(A, B, v) | IF(x0 x1 x2)
          MIN(A, B, 3) | MIN(x0 x1 3.0)
          max(1,2,3) | 3.0
          Cos(PI) | -1.0
          """)
  void expressionsFollowPrecedenceAndFoldConstants(String text, String tree) {
    assertThat(show(Models.expression(text))).isEqualTo(tree);
  }

  @Test
  void argumentsHideNamesOnlyInsideTheirOwnFunction() {
    String definitions =
        """
        f(B, A)
        function f(A, k) = h(k) - A + outer
        function h(x) = x * k
        let outer = A
        """;
    assertThat(show(Models.expression(definitions))).isEqualTo("SUM(PRODUCT(x0 p0) NEGATE(x1) x0)");
  }

  @Test
  void aFunctionOfConstantsIsAConstant() {
    Network network = read("function sq(x) = x * x\nlet n = sq(sq(3))\nspecies A = n");
    assertThat(network.species()).containsExactly(new Network.Value("A", 81));
  }

  @Test
  void aDeclaredFunctionHidesTheBuiltInOfItsSpelling() {
    assertThat(show(Models.expression("min(A) + MIN(A, B)\nfunction min(x) = x")))
        .isEqualTo("SUM(x0 MIN(x0 x1))");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "E",
        "e1",
        "At",
        "at",
        "when",
        "IF",
        "if",
        "Time",
        "time",
        "noise",
        "pi",
        "Pi",
        "min",
        "OR",
        "and",
        "species",
        "network",
        "function",
        "class",
        "int",
        "αβ",
        "_",
        "𝛼",
        "蛋白"
      })
  void almostAnyWordIsAName(String name) {
    String model =
        """
        species # = 1,
          Z = 2
        #: # + 2# <-> # @= min(#, 2) * #, if(# and #, #, 1)
        # -> 0 @ 1
        when # > 1 or #: # = # + 1
        observable o = # or
          #
        """;
    Network named = read(model.replace("#", name));
    Network plain = read(model.replace("#", "X"));
    assertThat(Names.isValid(name)).isTrue();
    assertThat(named.species().get(0).name()).isEqualTo(name);
    assertThat(named.observables()).isEqualTo(plain.observables());
    assertThat(named.events().get(0).assignments()).isEqualTo(plain.events().get(0).assignments());
    assertThat(named.reactions().stream().map(r -> List.of(r.reactants(), r.rate())).toList())
        .isEqualTo(plain.reactions().stream().map(r -> List.of(r.reactants(), r.rate())).toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "not", "NOT", "2a", "a b", "a.b", "a$", "e\u0301", "\u0301", "a\n"})
  void otherTextsAreNotNames(String text) {
    assertThat(Names.isValid(text)).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"2^53, 9007199254740992", "0.07 * 100, 7", "1e3, 1000", "-0, 0"})
  void initialCountsAreWhole(String text, double count) {
    assertThat(read("species A = " + text).species())
        .containsExactly(new Network.Value("A", count));
  }

  @Test
  void outputsThatAreNotYetReportedAreAppendedOnce() {
    Network network =
        read(
            DECLARATIONS + "observable o = B; let u = 2 * A; function f(x) = x^2",
            "A",
            "v",
            "o",
            "u",
            "f(o) * k",
            "u",
            " A");
    assertThat(network.observables().stream().map(o -> o.name() + "|" + show(o.value())).toList())
        .containsExactly("o|x1", "u|PRODUCT(2.0 x0)", "f(o) * k|PRODUCT(POWER(x1 2.0) p0)", " A|x0")
        .inOrder();
  }

  @Test
  void errorsOfAllOutputsAreReportedAgainstTheOption() {
    ModelException error =
        assertThrows(
            ModelException.class, () -> read(DECLARATIONS, "A + b", "", "A; B", "poisson(1)"));
    assertThat(error.getMessage().lines().toList())
        .containsExactly(
            "--of:1:5: error: unknown name 'b'; did you mean 'B'?",
            "A + b",
            "    ^",
            "--of:1:1: error: expected a species, an observable or an expression",
            "--of:1:2: error: expected the end of the statement, but found ';'",
            "A; B",
            " ^",
            "--of:1:1: error: the random draw 'poisson' is allowed only in an initial value, in an"
                + " event's assignment or as a product's count",
            "poisson(1)",
            "^")
        .inOrder();
  }
}
