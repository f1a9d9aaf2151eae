package org.kinegrad.language;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.kinegrad.network.Event;
import org.kinegrad.network.Expr;

/** Checks {@code at}, {@code every} and {@code when} statements. */
final class EventChecker {
  private final Scope scope;
  private final ExpressionChecker expressions;
  private final Problems problems;

  EventChecker(Scope scope, ExpressionChecker expressions, Problems problems) {
    this.scope = scope;
    this.expressions = expressions;
    this.problems = problems;
  }

  List<Event> check(List<ModelSyntax.EventLine> lines) {
    List<Event> events = new ArrayList<>();
    for (ModelSyntax.EventLine line : lines) {
      Syntax period = line.period();
      Optional<Expr> gap = Optional.ofNullable(period).map(this::period);
      // Without 'from' the period is also the first time, and its errors are reported once.
      boolean implied = period != null && period.offset() == line.trigger().offset();
      Expr trigger = implied ? gap.orElseThrow() : trigger(line);
      events.add(new Event(line.text(), line.timed(), trigger, gap, assignments(line)));
    }
    return events;
  }

  private Expr trigger(ModelSyntax.EventLine line) {
    Place ofTime = line.period() == null ? Place.EVENT_TIME : Place.REPETITION;
    Expansion trigger =
        expressions.check(line.trigger(), line.timed() ? ofTime : Place.FUNCTION_OF_STATE);
    if (line.timed() && trigger.isConstant() && trigger.value() < 0) {
      problems.add(line.trigger().offset(), Message.NEGATIVE_TIME.with(trigger.value()));
    }
    return trigger.expr;
  }

  private Expr period(Syntax written) {
    Expansion period = expressions.check(written, Place.REPETITION);
    if (period.isConstant() && period.value() <= 0) {
      problems.add(written.offset(), Message.BAD_PERIOD.with(period.value()));
    }
    return period.expr;
  }

  private List<Event.Assignment> assignments(ModelSyntax.EventLine line) {
    List<Event.Assignment> assignments = new ArrayList<>();
    Set<Symbol> assigned = new HashSet<>();
    for (ModelSyntax.Binding binding : line.assignments()) {
      Syntax.Name name = binding.name();
      Expansion value = expressions.check(binding.value(), Place.JUMP);
      Symbol target = scope.find(name.text());
      if (target == null) {
        problems.add(
            name.offset(),
            Message.UNKNOWN_NAME.with(name.text())
                + Suggestions.nearest(name.text(), scope.names(Kind.SPECIES, Kind.VARIABLE)));
      } else if (target.kind() == Kind.SPECIES || target.kind() == Kind.VARIABLE) {
        if (!assigned.add(target)) {
          problems.add(name.offset(), Message.ASSIGNED_TWICE.with(name.text()));
        }
        if (target.kind() == Kind.SPECIES && value.isConstant()) {
          if (!ValueChecker.isCount(value.value())) {
            problems.add(
                binding.value().offset(),
                Message.BAD_ASSIGNED_COUNT.with(name.text(), value.value()));
          }
          value = Expansion.of(Math.abs(Math.rint(value.value())));
        }
        assignments.add(new Event.Assignment(target.state(), value.expr));
      } else if (target.kind() != Kind.UNKNOWN) {
        boolean number = target.kind() == Kind.PARAMETER || target.kind() == Kind.CONSTANT;
        problems.add(
            name.offset(),
            Message.NOT_ASSIGNABLE.with(name.text(), target.kind())
                + (number ? Message.MAKE_VARIABLE.with() : ""));
      }
    }
    return assignments;
  }
}
