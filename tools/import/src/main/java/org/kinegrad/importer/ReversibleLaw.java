package org.kinegrad.importer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.kinegrad.importer.Formula.Literal;
import org.kinegrad.importer.Formula.Name;
import org.kinegrad.importer.Signs.Signed;
import org.kinegrad.network.Operator;

/**
 * Finds the forward and the backward term in the net rate of a reversible reaction.
 *
 * <p>Level 2 marks a reaction reversible unless told otherwise, so most subtractions are not a
 * backward rate, and splitting them would invent a reaction. A backward term needs what the
 * reaction makes and does not need what it consumes, where a term needs a species if it is zero
 * without it. Where the law reads nothing that is consumed, the second test says nothing, and only
 * a difference at the top of the law counts.
 */
final class ReversibleLaw {
  /** A law as {@code forward - backward}. */
  record Terms(Formula forward, Formula backward) {}

  /**
   * The species of a reaction.
   *
   * @param reactants the stoichiometry of each, with those that reactions never change
   * @param products likewise
   * @param unchanging the boundary and constant species among them
   */
  record Equation(
      Map<String, Double> reactants, Map<String, Double> products, Set<String> unchanging) {}

  /**
   * Where a part of the law stands.
   *
   * @param factors multiplies the part by all that surrounds it, apart from the sign
   * @param top whether only compartment sizes surround it
   */
  private record Place(UnaryOperator<Formula> factors, boolean negative, boolean top) {
    Place within(UnaryOperator<Formula> inner, boolean onlySizes) {
      return new Place(part -> factors.apply(inner.apply(part)), negative, top && onlySizes);
    }

    Place signed(Signed part) {
      return new Place(factors, negative != part.negative(), top);
    }
  }

  private static final int MOST_WORK = 10 * Formula.LARGEST;

  private final Definitions definitions;
  private final Predicate<String> isSize;
  private final Equation equation;
  private final Set<String> consumed;
  private final Set<String> made;
  private final Map<String, Set<String>> neededByRule = new HashMap<>();
  private boolean readsConsumed;
  private int depth;
  private long work;

  ReversibleLaw(Definitions definitions, Predicate<String> isSize, Equation equation) {
    this.definitions = definitions;
    this.isSize = isSize;
    this.equation = equation;
    consumed = surplus(equation.reactants(), equation.products());
    made = surplus(equation.products(), equation.reactants());
  }

  private static Set<String> surplus(Map<String, Double> side, Map<String, Double> other) {
    return side.keySet().stream()
        .filter(name -> side.getOrDefault(name, 0.0) > other.getOrDefault(name, 0.0))
        .collect(Collectors.toSet());
  }

  /** The two terms, each kept whole, or null if the law is not forward minus backward. */
  @Nullable Terms split(Formula law) {
    readsConsumed = !Collections.disjoint(definitions.closure(law.names()), consumed);
    return split(law, new Place(UnaryOperator.identity(), false, true));
  }

  private @Nullable Terms split(Formula part, Place outer) {
    if (!outer.top() && !readsConsumed) {
      return null;
    }
    enter(part.size());
    Signed signed = Signed.of(part);
    Formula formula = signed.magnitude();
    Place place = outer.signed(signed);
    List<Formula> operands = formula.operands();
    Formula rule = rule(formula);
    Terms terms = null;
    if (rule != null) {
      terms = split(rule, place);
    } else if (formula.is(Operator.SUM)) {
      terms = sum(operands, place);
    } else if (formula.is(Operator.PRODUCT)) {
      terms = product(operands, place);
    } else if (formula.is(Operator.DIVIDE)) {
      Formula divisor = operands.get(1);
      terms = split(operands.get(0), place.within(p -> p.over(divisor), onlySizes(divisor)));
    } else if (formula.is(Operator.IF)) {
      terms = piecewise(operands, place);
    }
    depth--;
    return terms;
  }

  private @Nullable Terms sum(List<Formula> terms, Place place) {
    List<Formula> added = new ArrayList<>();
    List<Formula> subtracted = new ArrayList<>();
    for (Formula term : terms) {
      Signed signed = Signed.of(term);
      if (!signed.magnitude().equals(Literal.ZERO)) {
        (place.signed(signed).negative() ? subtracted : added).add(signed.magnitude());
      }
    }
    if (added.isEmpty() || subtracted.isEmpty()) {
      return parallel(terms, place);
    }
    Terms candidate =
        new Terms(
            placed(Formula.of(Operator.SUM, added), place),
            placed(Formula.of(Operator.SUM, subtracted), place));
    return isNetRate(candidate, place) ? candidate : null;
  }

  /** A sum of net rates, as when an enzyme speeds up a reaction that also runs without it. */
  private @Nullable Terms parallel(List<Formula> routes, Place place) {
    List<Formula> forward = new ArrayList<>();
    List<Formula> backward = new ArrayList<>();
    for (Formula route : routes) {
      Terms terms = split(route, place);
      forward.add(terms == null ? whole(route, place).forward() : terms.forward());
      if (terms != null) {
        backward.add(terms.backward());
      }
    }
    return backward.isEmpty()
        ? null
        : new Terms(Formula.of(Operator.SUM, forward), Formula.of(Operator.SUM, backward));
  }

  /** Among several differences, the net rate is the one whose forward term needs a reactant. */
  private @Nullable Terms product(List<Formula> factors, Place place) {
    boolean onlySizes = factors.stream().filter(factor -> !onlySizes(factor)).count() == 1;
    Terms found = null;
    for (int i = 0; i < factors.size(); i++) {
      int index = i;
      Terms terms = split(factors.get(i), place.within(p -> with(factors, index, p), onlySizes));
      if (terms != null && needsConsumed(terms.forward())) {
        return terms;
      }
      found = found == null ? terms : found;
    }
    return found;
  }

  private @Nullable Terms piecewise(List<Formula> operands, Place place) {
    Terms then = split(operands.get(1), place);
    Terms otherwise = split(operands.get(2), place);
    if (then == null && otherwise == null) {
      return null;
    }
    then = then == null ? whole(operands.get(1), place) : then;
    otherwise = otherwise == null ? whole(operands.get(2), place) : otherwise;
    return new Terms(
        Formula.of(Operator.IF, operands.get(0), then.forward(), otherwise.forward()),
        Formula.of(Operator.IF, operands.get(0), then.backward(), otherwise.backward()));
  }

  private Terms whole(Formula part, Place place) {
    if (part.equals(Literal.ZERO)) {
      return new Terms(part, part);
    }
    Formula term = placed(part, place);
    return new Terms(place.negative() ? term.negated() : term, Literal.ZERO);
  }

  private boolean isNetRate(Terms terms, Place place) {
    Set<String> needed = needs(terms.backward());
    for (String name : consumed) {
      // In 2 A <-> A the backward term needs A as a product, unlike the -1 of k A (A - 1).
      if (needed.contains(name) && !(place.top() && equation.products().containsKey(name))) {
        return false;
      }
    }
    // A term that did not need some product would be cut off, unlike the law, when that runs out.
    if (!made.stream().allMatch(n -> needed.contains(n) || equation.unchanging().contains(n))) {
      return false;
    }
    return !Collections.disjoint(needed, made) || needsConsumed(terms.forward());
  }

  private boolean needsConsumed(Formula formula) {
    return !Collections.disjoint(needs(formula), consumed);
  }

  /** The reaction's species without which the formula is zero. */
  private Set<String> needs(Formula formula) {
    if (formula instanceof Name name) {
      Formula rule = rule(name);
      if (rule == null) {
        return takesPart(name.name()) ? Set.of(name.name()) : Set.of();
      }
      Set<String> known = neededByRule.get(name.name());
      if (known == null) {
        known = neededBy(List.of(rule), true);
        neededByRule.put(name.name(), known);
      }
      return known;
    }
    if (!(formula instanceof Formula.Apply apply)) {
      return Set.of();
    }
    List<Formula> operands = apply.operands();
    return switch (apply.operator()) {
      case PRODUCT, MIN -> neededBy(operands, false);
      case SUM, MAX -> neededBy(operands, true);
      case IF -> neededBy(operands.subList(1, 3), true);
      case POWER ->
          definitions.initial(operands.get(1)) > 0
              ? neededBy(operands.subList(0, 1), true)
              : Set.of();
      case DIVIDE, NEGATE, SQRT, ABS, TANH, FLOOR, CEIL -> neededBy(operands.subList(0, 1), true);
      default -> Set.of();
    };
  }

  /** What every one of the parts needs if {@code all}, and otherwise what any of them needs. */
  private Set<String> neededBy(List<Formula> parts, boolean all) {
    enter(parts.size());
    Set<String> found = null;
    for (Formula part : parts) {
      if (part.equals(Literal.ZERO)) {
        continue;
      }
      if (found == null) {
        found = new HashSet<>(needs(part));
      } else if (all) {
        found.retainAll(needs(part));
      } else {
        found.addAll(needs(part));
      }
    }
    depth--;
    return found == null ? Set.of() : found;
  }

  /** The part with its factors. A reactant cancels, or A (B / A) would be undefined at A = 0. */
  private Formula placed(Formula part, Place place) {
    Formula term = place.factors().apply(part);
    for (String name : consumed.stream().sorted().toList()) {
      work += term.size();
      term = CommonFactor.cancel(term, new Name(name), this::rule);
    }
    return term;
  }

  /** The definition of a name that follows the state, as when a file names each net flux. */
  private @Nullable Formula rule(Formula formula) {
    if (!(formula instanceof Name name) || takesPart(name.name())) {
      return null;
    }
    Definitions.Entry entry = definitions.get(name.name());
    return entry.varies() && !entry.kind().isState() ? entry.formula() : null;
  }

  private boolean takesPart(String name) {
    return equation.reactants().containsKey(name) || equation.products().containsKey(name);
  }

  private boolean onlySizes(Formula formula) {
    if (formula.is(Operator.PRODUCT) || formula.is(Operator.DIVIDE)) {
      return formula.operands().stream().allMatch(this::onlySizes);
    }
    return formula instanceof Name name ? isSize.test(name.name()) : formula.equals(Literal.ONE);
  }

  private void enter(int cost) {
    work += cost;
    if (++depth > 2 * Formula.DEEPEST || work > MOST_WORK) {
      throw new Refusal("the kinetic law expands too far to find its backward part");
    }
  }

  private static Formula with(List<Formula> factors, int index, Formula factor) {
    List<Formula> changed = new ArrayList<>(factors);
    changed.set(index, factor);
    return Formula.product(changed);
  }
}
