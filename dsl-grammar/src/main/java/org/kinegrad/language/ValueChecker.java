package org.kinegrad.language;

import java.util.ArrayList;
import java.util.List;
import org.kinegrad.network.Event;
import org.kinegrad.network.Expr;
import org.kinegrad.network.Network;

/** Checks the defaults of parameters and the initial values of the state. */
final class ValueChecker {
  private static final long LARGEST_COUNT = 1L << 53;

  private final Scope scope;
  private final ExpressionChecker expressions;
  private final Problems problems;
  private final List<Event.Assignment> initialValues = new ArrayList<>();
  private List<Network.Value> parameters = List.of();

  ValueChecker(Scope scope, ExpressionChecker expressions, Problems problems) {
    this.scope = scope;
    this.expressions = expressions;
    this.problems = problems;
  }

  /** The values of one kind. Parameters come first, since initial values may read them. */
  List<Network.Value> check(Kind kind) {
    Place place = kind == Kind.PARAMETER ? Place.PARAMETER_DEFAULT : Place.INITIAL_VALUE;
    List<Network.Value> values = new ArrayList<>();
    for (Symbol symbol : scope.all(kind)) {
      Expansion value = expressions.check(symbol.declaration.value(), place);
      if (value.isConstant()) {
        values.add(
            new Network.Value(
                symbol.name(),
                kind == Kind.SPECIES ? count(symbol, value.value()) : value.value()));
      } else if (value.isBroken()) {
        values.add(new Network.Value(symbol.name(), Double.NaN));
      } else {
        double typical = typical(value.expr);
        values.add(
            new Network.Value(
                symbol.name(), kind == Kind.SPECIES ? Math.floor(typical + 0.5) : typical));
        initialValues.add(new Event.Assignment(symbol.state(), value.expr));
      }
    }
    parameters = kind == Kind.PARAMETER ? values : parameters;
    return values;
  }

  /** The initial values checked so far that are not constant. */
  List<Event.Assignment> initialValues() {
    return initialValues;
  }

  /** The value at the parameters' defaults, with each draw at its mean. */
  private double typical(Expr expr) {
    double[] operands = new double[expr.operands().size()];
    for (int i = 0; i < operands.length; i++) {
      operands[i] = typical(expr.operands().get(i));
    }
    if (expr instanceof Expr.Apply apply) {
      return apply.operator().apply(operands);
    } else if (expr instanceof Expr.Draw draw) {
      return draw.distribution().mean(operands);
    }
    return expr instanceof Expr.Parameter parameter
        ? parameters.get(parameter.index()).value()
        : ((Expr.Literal) expr).value();
  }

  /** A computed count such as {@code 0.07 * 100} may miss a whole number by its rounding. */
  static boolean isCount(double value) {
    return value >= 0
        && value <= LARGEST_COUNT
        && Math.abs(value - Math.rint(value)) <= Math.min(4 * Math.ulp(value), 1e-3);
  }

  private double count(Symbol species, double value) {
    Syntax written = species.declaration.value();
    double whole = Math.rint(value);
    if (value < 0) {
      problems.add(written.offset(), Message.NEGATIVE_INITIAL_COUNT.with(species.name(), value));
    } else if (!isCount(value) || (whole == LARGEST_COUNT && isRounded(written))) {
      Object shown = written instanceof Syntax.Numeral numeral ? numeral.text() : value;
      problems.add(written.offset(), Message.BAD_INITIAL_COUNT.with(species.name(), shown));
    }
    return Math.abs(whole);
  }

  /** Whether this is a number just above the largest count, which a double rounds down to it. */
  private static boolean isRounded(Syntax written) {
    return written instanceof Syntax.Numeral numeral
        && numeral.text().replace(".", "").contains(Long.toString(LARGEST_COUNT + 1));
  }
}
