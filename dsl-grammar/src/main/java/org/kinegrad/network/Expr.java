package org.kinegrad.network;

import java.util.List;

/**
 * A real-valued expression in which every constant, {@code let} and {@code function} is expanded.
 *
 * <p>Sums and products take any number of operands, so depth follows nesting and not length. As a
 * condition, zero is false and anything else is true.
 */
public sealed interface Expr {
  /** The direct subexpressions, in order. */
  default List<Expr> operands() {
    return List.of();
  }

  /** A number. */
  record Literal(double value) implements Expr {}

  /** An entry of {@link Network#parameters()}. */
  record Parameter(int index) implements Expr {}

  /** An entry of the state: the species in order, then the variables. */
  record State(int index) implements Expr {}

  /** The current time. */
  record Time() implements Expr {}

  /**
   * A random draw. Within one firing of an event or reaction, and within the initial state, draws
   * with the same number are one draw: they come from one {@code let}.
   */
  record Draw(int number, Distribution distribution, List<Expr> operands) implements Expr {
    public Draw {
      operands = List.copyOf(operands);
    }
  }

  /** An operator or built-in function applied to its operands. */
  record Apply(Operator operator, List<Expr> operands) implements Expr {
    public Apply {
      operands = List.copyOf(operands);
    }

    public Apply(Operator operator, Expr... operands) {
      this(operator, List.of(operands));
    }
  }
}
