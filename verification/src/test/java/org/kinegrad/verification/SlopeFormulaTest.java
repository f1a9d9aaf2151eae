package org.kinegrad.verification;

import static com.google.common.truth.Truth.assertWithMessage;

import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.kinegrad.kernel.Block;
import org.kinegrad.kernel.Kernel;
import org.kinegrad.kernel.Structure;

/** Derivatives of single formulas, against values worked out by hand. */
class SlopeFormulaTest {
  /** A rate with its derivatives by a, b and c where all three are 2. */
  private record Case(String rate, double a, double b, double c) {}

  @Test
  void atATieEachDerivativeIsTheMeanOfItsTwoSides() {
    assertSlopes(
        new Case("min(a, b)", 0.5, 0.5, 0),
        new Case("min(a, b, c)", 0.5, 0.5, 0.5),
        new Case("max(a, b, c, 2, 1)", 0.5, 0.5, 0.5),
        new Case("min(a, a, b)", 0.5, 0.5, 0),
        new Case("min(a, 2 * min(b, c) - 2)", 0.5, 1, 1),
        new Case("max(a, min(b, c))", 0.5, 0, 0),
        new Case("max(abs(a - 2), b - 2, 2 - c)", 0, 0.5, -0.5),
        new Case("min(a, 3 * a - 4, 6 - 2 * a, b + 1)", 0.5, 0, 0));
  }

  @Test
  void inverseTrigonometricFunctionsHaveTheirDerivatives() {
    double root = Math.sqrt(0.75);
    assertSlopes(new Case("asin(a / 4) + acos(b / 4) + atan(c)", 0.25 / root, -0.25 / root, 0.2));
  }

  private static void assertSlopes(Case... all) {
    List<Case> cases = List.of(all);
    String reactions =
        cases.stream().map(c -> "0 -> X @ " + c.rate()).collect(Collectors.joining("\n"));
    Kernel kernel =
        Compiled.of("parameter a = 2, b = 2, c = 2; species X = 0\n" + reactions).kernel();
    double[] coefficients = kernel.coefficients(new double[] {2, 2, 2});
    double[][] found = new double[cases.size()][3];
    List<Structure.Slope> slopes = kernel.structure().slopes();
    for (int i = 0; i < slopes.size(); i++) {
      found[slopes.get(i).reaction()][slopes.get(i).parameter()] =
          kernel.formula(kernel.first(Block.SLOPES) + i, new double[2], coefficients);
    }
    for (int k = 0; k < found.length; k++) {
      Case expected = cases.get(k);
      assertWithMessage(expected.rate())
          .that(found[k])
          .usingTolerance(1e-14)
          .containsExactly(new double[] {expected.a(), expected.b(), expected.c()})
          .inOrder();
    }
  }
}
