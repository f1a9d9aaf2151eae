package org.kinegrad.language;

import java.util.List;
import org.kinegrad.network.Operator;

/** An expression as written, with its names not yet looked up. */
sealed interface Syntax {
  /** Where it starts in the text. */
  int offset();

  default List<Syntax> operands() {
    return List.of();
  }

  /** A number, with its digits in ASCII. */
  record Numeral(int offset, double value, String text) implements Syntax {}

  /** A name, where it is used or where it is declared. */
  record Name(int offset, String text) implements Syntax {}

  /** A call; the hint explains a wrong number of arguments, and is mostly empty. */
  record Call(int offset, String function, List<Syntax> operands, String hint) implements Syntax {}

  /** An operator written as a symbol or a word. */
  record Operation(int offset, Operator operator, List<Syntax> operands) implements Syntax {}

  /** A chain of {@code *} and {@code /}, with whether each operand is a divisor. */
  record Factors(int offset, List<Syntax> operands, boolean[] divides) implements Syntax {}

  /** What stands for an expression that is expanded already. */
  record Known(int offset, Expansion meaning) implements Syntax {}

  /** What stands for an expression whose error is already reported. */
  record Broken(int offset) implements Syntax {}
}
