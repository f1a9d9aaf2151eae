package org.kinegrad.plan;

import static org.kinegrad.algebra.Exprs.ONE;
import static org.kinegrad.algebra.Exprs.ZERO;
import static org.kinegrad.algebra.Exprs.apply;
import static org.kinegrad.algebra.Exprs.choose;
import static org.kinegrad.algebra.Exprs.number;
import static org.kinegrad.algebra.Exprs.product;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.kinegrad.algebra.Exprs;
import org.kinegrad.algebra.Reads;
import org.kinegrad.network.Expr;
import org.kinegrad.network.Operator;
import org.kinegrad.network.Reaction;

/**
 * A propensity as a scale that reads parameters only, times falling factorials of counts, times a
 * remainder. Mass action has no remainder, also when it is written out after {@code @=}.
 *
 * @param factors the order of the falling factorial of each species
 * @param needs the count of each species below which the propensity is zero
 */
record RateLaw(
    SortedMap<Integer, Integer> change,
    Expr scale,
    SortedMap<Integer, Integer> factors,
    SortedMap<Integer, Integer> needs,
    Expr remainder) {

  /** Beyond this order no nonzero propensity fits a {@code double}, whatever its rate constant. */
  private static final int MAX_ORDER = 400;

  static RateLaw of(Reaction reaction, int speciesCount) {
    SortedMap<Integer, Integer> change = reaction.change();
    Parts parts = new Parts();
    parts.add(reaction.rate(), false);
    SortedMap<Integer, Integer> factors = new TreeMap<>();
    SortedMap<Integer, Integer> needs = new TreeMap<>();
    if (reaction.massAction()) {
      reaction.reactants().forEach(term -> factors.put(term.species(), term.count()));
    } else {
      change.forEach((species, count) -> needs.put(species, -count));
      needs.values().removeIf(count -> count < 0);
      parts.takeFactorials(factors, needs, speciesCount);
    }
    if (factors.values().stream().anyMatch(order -> order > MAX_ORDER)) {
      throw new IllegalArgumentException(
          "the mass-action rate of "
              + reaction.text()
              + " overflows whenever it is not zero; give the whole propensity with @=");
    }
    factors.forEach((species, order) -> needs.merge(species, order, Math::max));
    return new RateLaw(change, parts.scale(), factors, needs, parts.remainder());
  }

  /** The factors of a quotient, sorted by whether they read the state. */
  private static final class Parts {
    private final List<Expr> scaleAbove = new ArrayList<>();
    private final List<Expr> scaleBelow = new ArrayList<>();
    private List<Expr> above = new ArrayList<>();
    private final List<Expr> below = new ArrayList<>();

    void add(Expr expr, boolean inverted) {
      if (!Reads.anyState(expr)) {
        (inverted ? scaleBelow : scaleAbove).add(expr);
      } else if (Exprs.is(expr, Operator.PRODUCT)) {
        expr.operands().forEach(factor -> add(factor, inverted));
      } else if (Exprs.is(expr, Operator.DIVIDE)) {
        add(expr.operands().get(0), inverted);
        add(expr.operands().get(1), !inverted);
      } else {
        (inverted ? below : above).add(expr);
      }
    }

    /**
     * Moves x (x - 1) ... out of the remainder. If a remainder is left, only guarded orders move,
     * since elsewhere zero times an undefined remainder has to stay undefined.
     */
    void takeFactorials(
        Map<Integer, Integer> factors, Map<Integer, Integer> guards, int speciesCount) {
      List<Expr> original = List.copyOf(above);
      take(factors, speciesCount, species -> MAX_ORDER);
      if (!above.isEmpty() || !below.isEmpty()) {
        above = new ArrayList<>(original);
        factors.clear();
        take(
            factors, speciesCount, species -> Math.min(MAX_ORDER, guards.getOrDefault(species, 0)));
      }
    }

    private void take(Map<Integer, Integer> factors, int speciesCount, IntFunction<Integer> limit) {
      for (Expr candidate : List.copyOf(above)) {
        if (candidate instanceof Expr.State state
            && state.index() < speciesCount
            && !factors.containsKey(state.index())) {
          for (int order = 0; order < limit.apply(state.index()) && remove(state, order); order++) {
            factors.put(state.index(), order + 1);
          }
        }
      }
    }

    private boolean remove(Expr count, int less) {
      return above.remove(less(count, less))
          || above.remove(
              new Expr.Apply(Operator.SUM, count, new Expr.Apply(Operator.NEGATE, number(less))));
    }

    Expr scale() {
      return Exprs.divide(product(scaleAbove), product(scaleBelow));
    }

    Expr remainder() {
      return Exprs.divide(product(above), product(below));
    }
  }

  private static Expr less(Expr count, int less) {
    return Exprs.sum(count, number(-less));
  }

  /** Whether it is anything but plain mass action. */
  boolean general() {
    return !Exprs.is(remainder, 1) || !needs.equals(factors);
  }

  /** The propensity where {@link #guard} holds. */
  Expr value() {
    return times(scale, species -> false, remainder);
  }

  /** Whether the reaction has the molecules that it needs, unless its factors see to that. */
  Expr guard() {
    return guard(species -> false);
  }

  private Expr guard(IntPredicate waived) {
    List<Expr> conditions = new ArrayList<>();
    needs.forEach(
        (species, count) -> {
          if (general() && !waived.test(species)) {
            conditions.add(
                apply(Operator.GREATER_OR_EQUAL, new Expr.State(species), number(count)));
          }
        });
    return Exprs.all(conditions);
  }

  /**
   * The propensity of the hybrid method's approximate process, which no other reaction can switch
   * off. It generalizes equation 3.15 of Wolf (2014): counts that other reactions lower are clamped
   * from below, and a remainder that other reactions can change falls back on a positive value. A
   * reaction that cannot be interrupted keeps its rate (remark 3.1).
   *
   * @param lowered the species that another reaction lowers
   * @param changed the species that another reaction changes
   * @param floor the share of its initial value below which such a remainder does not fall
   */
  Expr floored(IntPredicate lowered, IntPredicate changed, Expr floor, IntFunction<Expr> initial) {
    if (!general()) {
      return times(scale, lowered, ONE);
    }
    Expr clamped = product(scale, clamp(lowered, 0));
    Expr rate = positiveOr(clamped, ZERO);
    if (Reads.of(remainder).states().stream().anyMatch(changed::test)) {
      Expr fallback = positiveOr(product(scale, clamp(lowered, 1)), apply(Operator.ABS, scale));
      Expr least = positiveOr(product(floor, Exprs.substitute(clamped, initial)), ZERO);
      rate = choose(apply(Operator.GREATER, clamped, least), clamped, positiveOr(least, fallback));
    }
    return choose(guard(lowered), times(ONE, lowered, rate), ZERO);
  }

  private Expr clamp(IntPredicate lowered, int least) {
    return Exprs.substitute(
        remainder,
        s ->
            lowered.test(s)
                ? apply(
                    Operator.MAX,
                    new Expr.State(s),
                    number(Math.max(least, needs.getOrDefault(s, 0))))
                : new Expr.State(s));
  }

  private static Expr positiveOr(Expr value, Expr otherwise) {
    return choose(apply(Operator.GREATER, value, ZERO), value, otherwise);
  }

  /** Each factorial starts at its smallest factor, so that a zero comes before any overflow. */
  private Expr times(Expr first, IntPredicate floored, Expr last) {
    List<Expr> all = new ArrayList<>(List.of(first));
    factors.forEach(
        (species, order) -> {
          for (int i = order - 1; i >= 0; i--) {
            Expr factor = less(new Expr.State(species), i);
            all.add(floored.test(species) ? apply(Operator.MAX, factor, ONE) : factor);
          }
        });
    all.add(last);
    return product(all);
  }
}
