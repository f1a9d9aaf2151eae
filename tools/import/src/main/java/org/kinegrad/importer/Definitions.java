package org.kinegrad.importer;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.kinegrad.importer.Formula.Literal;
import org.kinegrad.importer.Formula.Name;
import org.kinegrad.importer.Formula.Time;
import org.kinegrad.importer.Quantity.Kind;

/** The quantities of a file in the order of their dependencies, evaluated at time 0. */
final class Definitions {
  private static final double LARGEST_COUNT = 0x1p53;

  /** How close to a whole number, relatively, an amount must be to count as that number. */
  static final double TOLERANCE = 1e-9;

  /**
   * A quantity with what follows from the others.
   *
   * @param formula for a rule its right-hand side, and otherwise the value at time 0, which reads
   *     neither the state nor time
   * @param initial the number at time 0; for a species, the whole count
   * @param varies whether the value follows the state or time
   */
  record Entry(Quantity quantity, Formula formula, double initial, boolean varies) {
    String name() {
      return quantity.name();
    }

    Kind kind() {
      return quantity.kind();
    }
  }

  private final Map<String, Quantity> declared = new LinkedHashMap<>();
  private final Map<String, Entry> entries = new LinkedHashMap<>();
  private final Map<String, Formula> rulesAtStart = new HashMap<>();
  private final Set<String> timed = new HashSet<>();
  private final Set<String> fixed = new HashSet<>();
  private final Findings findings;

  Definitions(List<Quantity> quantities, Findings findings) {
    this.findings = findings;
    quantities.forEach(quantity -> declared.put(quantity.name(), quantity));
    quantities.forEach(this::resolveWithInputs);
  }

  /** Adds a quantity that reads only those already here. */
  void add(Quantity quantity) {
    declared.put(quantity.name(), quantity);
    resolveWithInputs(quantity);
  }

  /** Every entry, in the order of the file. */
  List<Entry> declared() {
    return declared.keySet().stream().map(this::get).toList();
  }

  /** Every entry, after those that it reads. */
  Collection<Entry> inputsFirst() {
    return entries.values();
  }

  Entry get(String name) {
    Entry entry = entries.get(name);
    if (entry == null) {
      throw Namespace.undefined(name);
    }
    return entry;
  }

  double initial(Formula formula) {
    return formula.evaluate(name -> get(name).initial());
  }

  boolean varies(Formula formula) {
    return formula.readsTime() || formula.names().stream().anyMatch(name -> get(name).varies());
  }

  /** Whether the value is one that neither the run nor a parameter can change. */
  boolean isFixed(Formula formula) {
    return !formula.readsTime() && fixed.containsAll(formula.names());
  }

  /** Writes out the rules that read time, which no {@code let} may do. */
  Formula exposeTime(Formula formula) {
    return timed.isEmpty()
        ? formula
        : formula.mapLeaves(
            leaf ->
                leaf instanceof Name n && timed.contains(n.name())
                    ? get(n.name()).formula()
                    : leaf);
  }

  /** A formula that is about to be a rate, which must not follow time. */
  Formula rate(Formula formula) {
    if (formula.readsTime()) {
      throw new Refusal(
          "time in a rate is not supported; change a parameter with an event instead");
    }
    for (String name : formula.names()) {
      if (timed.contains(name)) {
        throw new Refusal("time in a rate is not supported, and '" + name + "' depends on time");
      }
    }
    return formula;
  }

  /** The given names and all that they read, but not what gave the state its initial values. */
  Set<String> closure(Collection<String> names) {
    Set<String> found = new LinkedHashSet<>(names);
    Deque<String> open = new ArrayDeque<>(found);
    while (!open.isEmpty()) {
      Entry entry = get(open.pop());
      if (!entry.kind().isState()) {
        entry.formula().names().stream().filter(found::add).forEach(open::add);
      }
    }
    return found;
  }

  /** The formula's value at time 0, in terms of quantities that never change. */
  Formula atStart(Formula formula) {
    return formula.mapLeaves(
        leaf -> {
          if (leaf instanceof Name name && get(name.name()).varies()) {
            Formula rule = rulesAtStart.get(name.name());
            return rule != null ? rule : new Literal(get(name.name()).initial());
          }
          return leaf instanceof Time ? Literal.ZERO : leaf;
        });
  }

  static boolean isWhole(double amount) {
    return Math.abs(amount - Math.rint(amount)) <= TOLERANCE * Math.abs(Math.rint(amount));
  }

  /** The nearest count, with halves rounded up. */
  static double count(double amount) {
    if (amount < -0.5 || amount > LARGEST_COUNT) {
      throw new Refusal(notACount(amount));
    }
    return Double.isNaN(amount) ? amount : (double) Math.round(amount);
  }

  static String notACount(double amount) {
    return "the amount " + FormulaText.of(amount) + " is not a count between 0 and 2^53";
  }

  /** Depth first without recursion, since a chain of definitions may be as long as the file. */
  private void resolveWithInputs(Quantity root) {
    record Visit(Quantity quantity, Iterator<String> inputs) {
      Visit(Quantity quantity) {
        this(quantity, given(quantity).names().iterator());
      }
    }
    Deque<Visit> path = new ArrayDeque<>();
    Set<String> entered = new HashSet<>(Set.of(root.name()));
    path.push(new Visit(root));
    while (!path.isEmpty() && !entries.containsKey(root.name())) {
      Visit visit = path.element();
      Quantity quantity = visit.quantity();
      if (!visit.inputs().hasNext()) {
        resolve(path.pop().quantity(), given(quantity));
        continue;
      }
      String name = visit.inputs().next();
      Quantity input = declared.get(name);
      if (input == null || entries.containsKey(name)) {
        continue;
      }
      if (entered.add(name)) {
        path.push(new Visit(input));
      } else {
        findings.error(quantity.origin(), "it is defined in terms of itself, through " + name);
        resolve(path.pop().quantity(), Literal.UNDEFINED);
      }
    }
  }

  private static Formula given(Quantity quantity) {
    return Objects.requireNonNullElse(quantity.value(), Literal.UNDEFINED);
  }

  private void resolve(Quantity quantity, Formula value) {
    entries.put(
        quantity.name(),
        new Entry(quantity, Literal.UNDEFINED, Double.NaN, quantity.kind().isState()));
    findings.attempt(
        quantity.origin(), () -> entries.put(quantity.name(), evaluate(quantity, value)));
    Entry entry = get(quantity.name());
    if (!entry.varies()
        && isFixed(entry.formula())
        && (quantity.fixed() || !entry.formula().names().isEmpty())) {
      fixed.add(entry.name());
    }
  }

  private Entry evaluate(Quantity quantity, Formula value) {
    double initial = initial(value);
    return switch (quantity.kind()) {
      case RULE, OBSERVABLE -> {
        Formula formula = exposeTime(value);
        if (formula.readsTime()) {
          timed.add(quantity.name());
        }
        rulesAtStart.put(quantity.name(), ruleAtStart(formula, initial));
        yield new Entry(quantity, formula, initial, varies(formula));
      }
      case VALUE, VARIABLE -> {
        if (value.names().stream().anyMatch(name -> get(name).varies())) {
          findings.notice(
              quantity.origin(),
              "its value comes from the initial state, and --set does not move it");
        }
        yield new Entry(quantity, atStart(value), initial, quantity.kind().isState());
      }
      case SPECIES -> new Entry(quantity, atStart(value), count(initial), true);
    };
  }

  /** A rule over the state alone is a number at time 0, which keeps chains of rules small. */
  private Formula ruleAtStart(Formula formula, double initial) {
    Formula start = atStart(formula);
    return start.names().isEmpty() ? new Literal(initial) : start;
  }
}
