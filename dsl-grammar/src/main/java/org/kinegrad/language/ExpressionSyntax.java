package org.kinegrad.language;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.kinegrad.language.grammar.CrnParser;
import org.kinegrad.language.grammar.CrnParser.AtomContext;
import org.kinegrad.language.grammar.CrnParser.ExpressionContext;
import org.kinegrad.language.grammar.CrnParser.NameContext;
import org.kinegrad.network.Operator;

/** Turns the parse tree of an expression into the much smaller {@link Syntax}. */
final class ExpressionSyntax {
  private final List<Token> tokens;
  private final Problems problems;

  ExpressionSyntax(List<Token> tokens, Problems problems) {
    this.tokens = tokens;
    this.problems = problems;
  }

  static Syntax.Name name(Token token) {
    return new Syntax.Name(token.getStartIndex(), Names.composed(token.getText()));
  }

  Syntax of(ParseTree tree) {
    while (tree.getChildCount() == 1 && tree.getChild(0) instanceof ParserRuleContext only) {
      tree = only;
    }
    ParserRuleContext rule = (ParserRuleContext) tree;
    int offset = rule.start.getStartIndex();
    return switch (rule.getRuleIndex()) {
      case CrnParser.RULE_expression -> new Syntax.Operation(offset, Operator.OR, operands(rule));
      case CrnParser.RULE_conjunction -> new Syntax.Operation(offset, Operator.AND, operands(rule));
      case CrnParser.RULE_negation -> negation(rule, offset);
      case CrnParser.RULE_sum -> sum(rule, offset);
      case CrnParser.RULE_product -> product(rule, offset);
      case CrnParser.RULE_unary -> unary(rule, offset);
      case CrnParser.RULE_atom -> atom((AtomContext) rule, offset);
      default -> name(rule.start);
    };
  }

  /** Some tokens as messages show them, with one space wherever the text has any. */
  String text(Token first, Token last) {
    StringBuilder text = new StringBuilder(first.getText());
    for (int i = first.getTokenIndex() + 1; i <= last.getTokenIndex(); i++) {
      boolean gap = tokens.get(i).getStartIndex() > tokens.get(i - 1).getStopIndex() + 1;
      text.append(gap ? " " : "").append(tokens.get(i).getText());
    }
    return text.toString();
  }

  /** The suggestion for a list of expressions that a decimal comma may have made too long. */
  String decimalComma(List<ExpressionContext> list) {
    for (int i = 1; i < list.size(); i++) {
      int comma = list.get(i).start.getTokenIndex() - 1;
      String hint = Suggestions.decimalComma(tokens, comma, comma);
      if (!hint.isEmpty()) {
        return hint;
      }
    }
    return "";
  }

  private List<Syntax> operands(ParserRuleContext rule) {
    List<Syntax> operands = new ArrayList<>(rule.getChildCount() / 2 + 1);
    for (ParseTree child : rule.children) {
      if (child instanceof ParserRuleContext && !(child instanceof NameContext)) {
        operands.add(of(child));
      }
    }
    return operands;
  }

  /** The operator before an operand of a chain. */
  private static Token before(ParserRuleContext chain, int operand) {
    return ((TerminalNode) chain.getChild(2 * operand - 1)).getSymbol();
  }

  private Syntax negation(ParserRuleContext rule, int offset) {
    List<Syntax> operands = operands(rule);
    if (rule.start.getType() == CrnParser.NOT) {
      return new Syntax.Operation(offset, Operator.NOT, operands);
    } else if (operands.size() > 2) {
      problems.add(before(rule, 2).getStartIndex(), Message.CHAINED_COMPARISON.with());
      return new Syntax.Broken(offset);
    }
    Operator comparison =
        switch (before(rule, 1).getType()) {
          case CrnParser.LESS -> Operator.LESS;
          case CrnParser.LESS_OR_EQUAL -> Operator.LESS_OR_EQUAL;
          case CrnParser.GREATER -> Operator.GREATER;
          case CrnParser.GREATER_OR_EQUAL -> Operator.GREATER_OR_EQUAL;
          case CrnParser.EQUAL -> Operator.EQUAL;
          default -> Operator.NOT_EQUAL;
        };
    return new Syntax.Operation(offset, comparison, operands);
  }

  private Syntax sum(ParserRuleContext rule, int offset) {
    List<Syntax> terms = operands(rule);
    for (int i = 1; i < terms.size(); i++) {
      if (before(rule, i).getType() == CrnParser.MINUS) {
        Syntax term = terms.get(i);
        terms.set(i, new Syntax.Operation(term.offset(), Operator.NEGATE, List.of(term)));
      }
    }
    return new Syntax.Operation(offset, Operator.SUM, terms);
  }

  private Syntax product(ParserRuleContext rule, int offset) {
    List<Syntax> factors = operands(rule);
    boolean[] divides = new boolean[factors.size()];
    for (int i = 1; i < divides.length; i++) {
      divides[i] = before(rule, i).getType() == CrnParser.DIVIDE;
    }
    return new Syntax.Factors(offset, factors, divides);
  }

  private Syntax unary(ParserRuleContext rule, int offset) {
    List<Syntax> operands = operands(rule);
    return switch (rule.start.getType()) {
      case CrnParser.PLUS -> operands.get(0);
      case CrnParser.MINUS -> new Syntax.Operation(offset, Operator.NEGATE, operands);
      default -> new Syntax.Operation(offset, Operator.POWER, operands);
    };
  }

  private Syntax atom(AtomContext atom, int offset) {
    return switch (atom.start.getType()) {
      case CrnParser.NUMBER -> numeral(atom.start.getText(), offset);
      case CrnParser.OPEN -> of(atom.expression(0));
      default -> call(atom, atom.expression());
    };
  }

  /** A call, from a rule that starts with the function's name. */
  Syntax.Call call(ParserRuleContext rule, List<ExpressionContext> arguments) {
    int offset = rule.start.getStartIndex();
    String function = name(rule.start).text();
    String hint = decimalComma(arguments);
    // No count of arguments would catch the decimal comma of max(A, 0,5).
    if (!hint.isEmpty() && BuiltIns.takesAnyNumber(function) && hasSpacedComma(arguments)) {
      problems.add(offset, Message.UNEVEN_COMMA.with() + hint);
    }
    return new Syntax.Call(offset, function, operands(rule), hint);
  }

  private boolean hasSpacedComma(List<ExpressionContext> list) {
    for (ExpressionContext item : list.subList(1, list.size())) {
      Token comma = tokens.get(item.start.getTokenIndex() - 1);
      if (item.start.getStartIndex() > comma.getStopIndex() + 1) {
        return true;
      }
    }
    return false;
  }

  private Syntax numeral(String written, int offset) {
    String text = written.replace('\u2212', '-').replace('\u2013', '-');
    double value = Double.parseDouble(text);
    if (Double.isInfinite(value) || (value == 0 && hasNonzeroDigit(text))) {
      problems.add(offset, Message.NUMBER_RANGE.with(text));
      return new Syntax.Broken(offset);
    }
    return new Syntax.Numeral(offset, value, text);
  }

  private static boolean hasNonzeroDigit(String number) {
    for (int i = 0; i < number.length() && !Character.isLetter(number.charAt(i)); i++) {
      if (number.charAt(i) >= '1') {
        return true;
      }
    }
    return false;
  }
}
