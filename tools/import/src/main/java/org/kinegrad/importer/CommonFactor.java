package org.kinegrad.importer;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.kinegrad.importer.Formula.Literal;
import org.kinegrad.network.Operator;

/** Cancels a count that both multiplies and divides a term, as in V A B / (A Keq). */
final class CommonFactor {
  private final Formula factor;
  private final Function<Formula, @Nullable Formula> rules;

  /** The factor's exponent, as a multiple of each formula; a plain number is a multiple of one. */
  private final Map<Formula, Double> exponents = new LinkedHashMap<>();

  private boolean multiplies;
  private boolean divides;
  private int found;
  private int visited;

  private CommonFactor(Formula factor, Function<Formula, @Nullable Formula> rules) {
    this.factor = factor;
    this.rules = rules;
  }

  /**
   * The term with the factor cancelled, or the term itself if there is nothing to cancel.
   *
   * @param rules gives the definition of a name that may hide the factor, and null for the rest
   */
  static Formula cancel(Formula term, Formula factor, Function<Formula, @Nullable Formula> rules) {
    CommonFactor common = new CommonFactor(factor, rules);
    Formula rest = common.without(term, Literal.ONE, 1, 0);
    if (!common.multiplies || !common.divides) {
      return term;
    }
    List<Formula> above = new ArrayList<>(List.of(rest));
    List<Formula> below = new ArrayList<>();
    common.exponents.forEach(
        (unit, multiple) -> {
          Formula exponent = new Literal(Math.abs(multiple)).times(unit);
          if (multiple != 0) {
            (multiple > 0 ? above : below)
                .add(
                    exponent.equals(Literal.ONE)
                        ? factor
                        : Formula.of(Operator.POWER, factor, exponent));
          }
        });
    return Formula.product(above).over(Formula.product(below));
  }

  /** The formula, which the term raises to {@code multiple * unit}, with one for the factor. */
  private Formula without(Formula formula, Formula unit, double multiple, int depth) {
    if (formula.equals(factor)) {
      exponents.merge(unit, multiple, Double::sum);
      multiplies |= multiple > 0;
      divides |= multiple < 0;
      found++;
      return Literal.ONE;
    }
    if (depth > Formula.DEEPEST || ++visited > Formula.LARGEST) {
      return formula;
    }
    int before = found;
    List<Formula> operands = formula.operands();
    Formula rule = rules.apply(formula);
    Formula rest = formula;
    if (rule != null) {
      rest = without(rule, unit, multiple, depth + 1);
    } else if (formula.is(Operator.PRODUCT)) {
      rest =
          Formula.product(
              operands.stream().map(part -> without(part, unit, multiple, depth + 1)).toList());
    } else if (formula.is(Operator.DIVIDE)) {
      rest =
          without(operands.get(0), unit, multiple, depth + 1)
              .over(without(operands.get(1), unit, -multiple, depth + 1));
    } else if (formula.is(Operator.POWER)) {
      Formula exponent = operands.get(1);
      Formula base =
          exponent instanceof Literal number
              ? without(operands.get(0), unit, multiple * number.value(), depth + 1)
              : without(operands.get(0), unit.times(exponent), multiple, depth + 1);
      rest = base.equals(Literal.ONE) ? base : Formula.of(Operator.POWER, base, exponent);
    }
    return found > before ? rest : formula;
  }
}
