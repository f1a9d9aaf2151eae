package org.kinegrad.importer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.kinegrad.importer.Formula.Literal;
import org.kinegrad.importer.Formula.Name;
import org.kinegrad.importer.Quantity.Kind;
import org.kinegrad.network.Operator;
import org.sbml.jsbml.Event;
import org.sbml.jsbml.EventAssignment;
import org.sbml.jsbml.SBase;
import org.sbml.jsbml.Species;

/**
 * Adds the events of an SBML model to a draft.
 *
 * <p>The language runs simultaneous events as SBML does persistent ones that use their values from
 * trigger time. The other kinds differ only when events interfere, and are refused only then.
 */
final class SbmlEvents {
  private record Parsed(
      Event event, Formula condition, Map<String, Formula> assignments, Origin origin) {}

  private final SbmlFile file;
  private final SbmlSymbols symbols;
  private final SbmlUnits units;
  private final Draft draft;
  private final Definitions definitions;
  private final Findings findings;
  private final Clock clock;
  private final List<Parsed> events = new ArrayList<>();

  SbmlEvents(SbmlFile file, SbmlSymbols symbols, SbmlUnits units, Draft draft, Findings findings) {
    this.file = file;
    this.symbols = symbols;
    this.units = units;
    this.draft = draft;
    this.findings = findings;
    definitions = draft.definitions;
    clock = new Clock(draft, symbols.names);
  }

  void read() {
    for (Event event : file.model().getListOfEvents()) {
      findings.attempt(file.origin(event), () -> parse(event));
    }
    for (Parsed parsed : events) {
      findings.attempt(parsed.origin(), () -> checkInterference(parsed));
      findings.attempt(parsed.origin(), () -> add(parsed));
    }
  }

  private void parse(Event event) {
    Origin origin = file.origin(event);
    if (event.isSetDelay()) {
      Formula delay = findings.formula(origin, () -> symbols.math(event.getDelay()));
      if (!delay.names().isEmpty() || delay.readsTime() || definitions.initial(delay) != 0) {
        findings.error(origin, "a delay other than 0 is not supported");
      }
    }
    Map<String, Formula> assignments = new LinkedHashMap<>();
    for (EventAssignment assignment : event.getListOfEventAssignments()) {
      Origin place = file.origin(assignment);
      findings.attempt(
          place.named(place.element() + " in " + origin.element()),
          () -> {
            Formula value = value(assignment, origin);
            if (assignments.put(symbols.names.of(assignment.getVariable()), value) != null) {
              throw new Refusal("the event assigns it twice");
            }
          });
    }
    if (!event.isSetTrigger()) {
      throw new Refusal("it has no trigger");
    }
    Formula condition = symbols.cancel(definitions.exposeTime(symbols.math(event.getTrigger())));
    if (assignments.isEmpty()) {
      findings.notice(origin, "left out, since it assigns nothing");
      return;
    }
    clock.announce(condition, mayFireAtStart(event));
    events.add(new Parsed(event, condition, assignments, origin));
  }

  private Formula value(EventAssignment assignment, Origin event) {
    SBase target = symbols.target(assignment.getVariable());
    if (definitions.get(symbols.names.of(target.getId())).kind() == Kind.RULE) {
      throw new Refusal("a rule already sets it at all times");
    }
    Formula value = symbols.stored(target, symbols.math(assignment));
    if (!(target instanceof Species)) {
      return value;
    }
    double amount = definitions.initial(value);
    if (symbols.unit instanceof Name
        && !definitions.varies(value)
        && amount > 0
        && InitialAmounts.movesMuch(amount)) {
      String what =
          "the %s that it gives to %s".formatted(InitialAmounts.brief(amount), target.getId());
      findings.notice(event, InitialAmounts.muchMoved(what, SbmlUnits.FINER));
    }
    return count(value);
  }

  /** An amount as a count, which the run requires to be whole. */
  private Formula count(Formula amount) {
    boolean scaled = symbols.unit instanceof Name;
    Set<String> names = amount.names();
    double value = definitions.initial(amount);
    if (definitions.isFixed(amount) && !Double.isNaN(value)) {
      if (!scaled && !Definitions.isWhole(value)) {
        throw new Refusal(units.notWhole("the amount " + FormulaText.of(value)));
      }
      return new Literal(Definitions.count(value));
    }
    if (scaled) {
      return amount.rounded();
    }
    if (definitions.closure(names).stream()
        .noneMatch(name -> symbols.isScale(name) && definitions.get(name).initial() != 1)) {
      return amount;
    }
    // Going through a concentration can leave a whole number a rounding error away from whole.
    Formula distance = Formula.of(Operator.ABS, amount.minus(amount.rounded()));
    Formula allowed = new Literal(Definitions.TOLERANCE).times(amount.rounded());
    return Formula.of(
        Operator.IF,
        Formula.of(Operator.LESS_OR_EQUAL, distance, allowed),
        amount.rounded(),
        amount);
  }

  private static boolean mayFireAtStart(Event event) {
    return event.getTrigger().isSetInitialValue() && !event.getTrigger().getInitialValue();
  }

  private void checkInterference(Parsed parsed) {
    Event event = parsed.event();
    boolean lateValues =
        event.isSetUseValuesFromTriggerTime() && !event.getUseValuesFromTriggerTime();
    boolean revocable = event.getTrigger().isSetPersistent() && !event.getTrigger().getPersistent();
    if (!event.isSetPriority() && !lateValues && !revocable) {
      return;
    }
    Set<String> inValues =
        definitions.closure(
            parsed.assignments().values().stream().flatMap(v -> v.names().stream()).toList());
    Set<String> inTrigger = definitions.closure(parsed.condition().names());
    for (Parsed other : events) {
      if (other.equals(parsed) || !clock.mayCoincide(parsed.condition(), other.condition())) {
        continue;
      }
      Set<String> assigned = other.assignments().keySet();
      String feature = "";
      if (event.isSetPriority()) {
        feature = "a priority";
      } else if (lateValues && !Collections.disjoint(assigned, inValues)) {
        feature = "useValuesFromTriggerTime=\"false\"";
      } else if (revocable && !Collections.disjoint(assigned, inTrigger)) {
        feature = "persistent=\"false\"";
      }
      if (!feature.isEmpty()) {
        throw new Refusal(
            feature
                + " is not supported, since it matters when %s on line %s fires at the same time"
                    .formatted(other.origin().element(), other.origin().line()));
      }
    }
  }

  private void add(Parsed parsed) {
    Event event = parsed.event();
    Clock.Trigger trigger =
        clock.trigger(parsed.condition(), mayFireAtStart(event), parsed.origin());
    if (trigger == null) {
      findings.notice(parsed.origin(), "left out, since its trigger never turns true after time 0");
      draft.frozen.addAll(parsed.condition().names());
      return;
    }
    String note = event.getId() + " " + file.title(event);
    draft.jumps.add(
        new Draft.Jump(
            trigger.timed(), trigger.formula(), parsed.assignments(), note, parsed.origin()));
  }
}
