package org.kinegrad.importer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.kinegrad.importer.Formula.Apply;
import org.kinegrad.importer.Formula.Literal;
import org.kinegrad.importer.Formula.Name;
import org.kinegrad.importer.Formula.Time;
import org.kinegrad.importer.Quantity.Kind;
import org.kinegrad.network.Operator;

/**
 * Writes an SBML trigger as an {@code at} or a {@code when}.
 *
 * <p>A trigger that is only {@code time >= c} or {@code time > c} becomes {@code at c}, which costs
 * least to simulate. It stays a {@code when} if {@code at} would put it out of order with another
 * trigger of the same instant.
 */
final class Clock {
  /** What follows {@code at} if {@code timed}, or else {@code when}. */
  record Trigger(boolean timed, Formula formula) {}

  /** The comparison {@code time relation moment}. */
  private record Threshold(Operator relation, Formula moment) {
    boolean opens() {
      return isStrict() || relation == Operator.GREATER_OR_EQUAL || relation == Operator.EQUAL;
    }

    Formula comparison() {
      return Formula.of(relation, new Time(), moment);
    }

    boolean isStrict() {
      return relation == Operator.GREATER;
    }
  }

  private static final Map<Operator, Operator> MIRRORED =
      Map.of(
          Operator.LESS, Operator.GREATER,
          Operator.LESS_OR_EQUAL, Operator.GREATER_OR_EQUAL,
          Operator.GREATER, Operator.LESS,
          Operator.GREATER_OR_EQUAL, Operator.LESS_OR_EQUAL,
          Operator.EQUAL, Operator.EQUAL,
          Operator.NOT_EQUAL, Operator.NOT_EQUAL);

  private final Draft draft;
  private final Definitions definitions;
  private final Namespace names;

  /** The times at which the order of triggers needs care. */
  private final Set<Double> shared = new HashSet<>();

  private final Map<Double, Boolean> strictness = new HashMap<>();
  private @Nullable Formula started;

  Clock(Draft draft, Namespace names) {
    this.draft = draft;
    this.names = names;
    definitions = draft.definitions;
  }

  /** Notes which times are shared. Every trigger is announced before any is translated. */
  void announce(Formula condition, boolean mayFireAtStart) {
    Threshold plain = plain(condition);
    if (plain == null) {
      mapThresholds(
          condition,
          threshold -> {
            shared.add(value(threshold));
            return Literal.ONE;
          });
      if (mayFireAtStart) {
        shared.add(0.0);
      }
    } else if (strictness.computeIfAbsent(value(plain), t -> plain.isStrict())
        != plain.isStrict()) {
      shared.add(value(plain));
    }
  }

  /** False if the triggers are known to turn true at different times. */
  boolean mayCoincide(Formula one, Formula other) {
    Threshold a = plain(one);
    Threshold b = plain(other);
    return a == null || b == null || Math.max(0, value(a)) == Math.max(0, value(b));
  }

  /** The trigger in the language, or null if it can never fire. */
  @Nullable Trigger trigger(Formula condition, boolean mayFireAtStart, Origin origin) {
    Threshold plain = plain(condition);
    boolean holdsAtStart = definitions.initial(condition) != 0;
    if (plain != null) {
      if (holdsAtStart ? !mayFireAtStart : value(plain) < 0) {
        return null;
      }
      boolean onTime = !plain.isStrict() && value(plain) > 0;
      if (onTime || !shared.contains(Math.max(0, value(plain)))) {
        return new Trigger(true, value(plain) < 0 ? Literal.ZERO : plain.moment());
      }
    }
    Formula formula = mapThresholds(condition, Threshold::comparison);
    if (mayFireAtStart && (plain == null || holdsAtStart)) {
      formula = Formula.of(Operator.AND, started(origin), formula);
    }
    return new Trigger(false, formula);
  }

  private double value(Threshold threshold) {
    return definitions.initial(threshold.moment()) + 0.0;
  }

  /** The threshold, if the whole condition is one that turns true at its moment. */
  private @Nullable Threshold plain(Formula condition) {
    Threshold threshold = threshold(condition);
    return threshold != null && threshold.opens() ? threshold : null;
  }

  private @Nullable Threshold threshold(Formula formula) {
    if (!(formula instanceof Apply comparison)) {
      return null;
    }
    Operator mirrored = MIRRORED.get(comparison.operator());
    if (mirrored == null) {
      return null;
    }
    Formula left = formula.operands().get(0);
    Formula right = formula.operands().get(1);
    return left.readsTime()
        ? solve(left, comparison.operator(), right)
        : solve(right, mirrored, left);
  }

  /** Isolates time where it is shifted, negated or scaled. */
  private @Nullable Threshold solve(Formula side, Operator relation, Formula bound) {
    if (!side.readsTime() || definitions.varies(bound)) {
      return null;
    }
    if (side instanceof Time) {
      return new Threshold(relation, bound);
    }
    List<Formula> rest = new ArrayList<>(side.operands());
    Formula inner = rest.stream().filter(Formula::readsTime).findFirst().orElseThrow();
    boolean isFirst = rest.get(0).readsTime();
    rest.remove(inner);
    if (rest.stream().anyMatch(definitions::varies)) {
      return null;
    }
    Operator mirrored = MIRRORED.getOrDefault(relation, relation);
    if (side.is(Operator.NEGATE)) {
      return solve(inner, mirrored, bound.negated());
    }
    if (side.is(Operator.SUM) && inner.is(Operator.NEGATE)) {
      Formula total = Formula.of(Operator.SUM, rest);
      return solve(
          inner.operands().get(0),
          mirrored,
          bound.equals(Literal.ZERO) ? total : total.minus(bound));
    }
    if (side.is(Operator.SUM)) {
      return solve(inner, relation, bound.minus(Formula.of(Operator.SUM, rest)));
    }
    Formula factor = Formula.product(rest);
    double scale = definitions.initial(factor);
    if (scale == 0 || Double.isNaN(scale)) {
      return null;
    }
    Operator scaled = scale > 0 ? relation : mirrored;
    if (side.is(Operator.PRODUCT)) {
      return solve(inner, scaled, bound.over(factor));
    }
    return side.is(Operator.DIVIDE) && isFirst ? solve(inner, scaled, bound.times(factor)) : null;
  }

  private Formula mapThresholds(Formula formula, Function<Threshold, Formula> replacement) {
    Threshold threshold = threshold(formula);
    return threshold != null
        ? replacement.apply(threshold)
        : formula.mapOperands(operand -> mapThresholds(operand, replacement));
  }

  /** A variable that turns true at time 0, since a {@code when} that starts true does not fire. */
  private Formula started(Origin origin) {
    if (started == null) {
      String name = names.fresh("started");
      String note = "lets a trigger with initialValue=\"false\" fire at time 0";
      definitions.add(new Quantity(name, Kind.VARIABLE, Literal.ZERO, true, note, origin));
      draft.jumps.add(new Draft.Jump(true, Literal.ZERO, Map.of(name, Literal.ONE), "", origin));
      started = new Name(name);
    }
    return started;
  }
}
