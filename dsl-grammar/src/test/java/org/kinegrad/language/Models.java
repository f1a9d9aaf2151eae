package org.kinegrad.language;

import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.stream.Collectors;
import org.kinegrad.network.Expr;
import org.kinegrad.network.Network;

/** Short ways to read a text and to show what came of it. */
final class Models {
  static final String DECLARATIONS =
      "parameter k = 2, g = 3; species A = 5, B = 7; variable v = 1\n";

  private Models() {}

  static Network read(String text, String... outputs) {
    return ModelReader.read(new ModelSource("m.crn", text), "M", List.of(outputs)).network();
  }

  /** An expression in the names of {@link #DECLARATIONS}. */
  static Expr expression(String text) {
    return read(DECLARATIONS + "observable o = " + text).observables().get(0).value();
  }

  /** Each error as {@code line:column message}. */
  static List<String> errors(String text, String... outputs) {
    return assertThrows(ModelException.class, () -> read(text, outputs)).diagnostics().stream()
        .map(d -> d.line() + ":" + d.column() + " " + d.message())
        .toList();
  }

  /** Prefix form, with p0 for the first parameter and x0 for the first entry of the state. */
  static String show(Expr expr) {
    if (expr instanceof Expr.Apply apply) {
      return apply.operands().stream()
          .map(Models::show)
          .collect(Collectors.joining(" ", apply.operator() + "(", ")"));
    } else if (expr instanceof Expr.Parameter parameter) {
      return "p" + parameter.index();
    } else if (expr instanceof Expr.State state) {
      return "x" + state.index();
    }
    return expr instanceof Expr.Literal literal ? String.valueOf(literal.value()) : "time";
  }

  /** The value at the defaults and initial values of {@link #DECLARATIONS}. */
  static double value(Expr expr) {
    if (expr instanceof Expr.Apply apply) {
      return apply.operator().apply(apply.operands().stream().mapToDouble(Models::value).toArray());
    } else if (expr instanceof Expr.Parameter parameter) {
      return new double[] {2, 3}[parameter.index()];
    } else if (expr instanceof Expr.State state) {
      return new double[] {5, 7, 1}[state.index()];
    }
    return ((Expr.Literal) expr).value();
  }

  static int depth(Expr expr) {
    int depth = 0;
    for (Expr operand : expr.operands()) {
      depth = Math.max(depth, 1 + depth(operand));
    }
    return depth;
  }
}
