package org.kinegrad.plan;

import static org.kinegrad.algebra.Exprs.ONE;
import static org.kinegrad.algebra.Exprs.ZERO;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.kinegrad.algebra.Exprs;
import org.kinegrad.algebra.Gradients;
import org.kinegrad.algebra.Reads;
import org.kinegrad.kernel.Block;
import org.kinegrad.kernel.Structure.Event.Kind;
import org.kinegrad.network.Distribution;
import org.kinegrad.network.Event;
import org.kinegrad.network.Expr;
import org.kinegrad.network.Network;
import org.kinegrad.network.Operator;
import org.kinegrad.network.Reaction;

/** Plans what sets the state by a formula: events, switches, bursts and initial values. */
final class JumpPlanner {
  private final Network network;
  private final PlanBuilder builder;
  private final int states;
  private int draws;

  /** The draws of a text are numbered from 0 up, so those made here go from -1 down. */
  private int addedDraws;

  /** The species of a reaction's bursts, the draw of each count, and all draws that they need. */
  record Bursts(List<Integer> species, List<Integer> counts, SortedSet<Integer> draws) {}

  JumpPlanner(Network network, PlanBuilder builder) {
    this.network = network;
    this.builder = builder;
    states = network.species().size() + network.variables().size();
  }

  Bursts addBursts(Reaction reaction, String name) {
    Bursts bursts = new Bursts(new ArrayList<>(), new ArrayList<>(), new TreeSet<>());
    DrawGroup group = new DrawGroup(draws, states);
    for (Reaction.Burst burst : reaction.bursts()) {
      Expr.State count = (Expr.State) group.extract(burst.count(), name, bursts.draws());
      bursts.species().add(burst.species());
      bursts.counts().add(count.index() - states - 1);
    }
    draws += group.addTo(builder);
    return bursts;
  }

  void addSwitch(int state, Expr formula) {
    String name = "a switch in time";
    Reads reads = Reads.of(formula);
    builder.rows.row(
        "event",
        name,
        true,
        List.of(state),
        reads.states(),
        reads.parameters(),
        Kind.SWITCH,
        builder.addBounds(formula),
        List.of());
    builder.noteJumps(reads.parameters(), "a comparison or a rounding of the time");
    builder.add(Block.EVENTS, name, formula);
  }

  void addEvent(Event event) {
    String owner = "the event '" + event.text() + "'";
    List<Expr> written = new ArrayList<>(List.of(event.trigger()));
    event.assignments().forEach(assignment -> written.add(assignment.value()));
    event.period().ifPresent(written::add);
    DrawGroup group = new DrawGroup(draws, states);
    SortedSet<Integer> used = new TreeSet<>();
    Expr[] formulas = written.stream().map(e -> group.extract(e, owner, used)).toArray(Expr[]::new);
    Reads reads = Reads.of(written.toArray(new Expr[0]));
    builder.rows.row(
        "event",
        event.text(),
        event.timed(),
        event.assignments().stream().map(Event.Assignment::state).toList(),
        reads.states(),
        reads.parameters(),
        kind(event),
        Reads.anyTime(event.trigger())
            ? builder.addBounds(Exprs.apply(Operator.NOT_EQUAL, event.trigger(), ZERO))
            : -1,
        used);
    builder.noteJumps(Reads.of(formulas).parameters(), owner);
    List.of(formulas).forEach(formula -> builder.add(Block.EVENTS, event.text(), formula));
    draws += group.addTo(builder);
  }

  private static Kind kind(Event event) {
    if (!event.timed()) {
      return Kind.WHEN;
    }
    if (event.period().isPresent()) {
      return Kind.EVERY;
    }
    return Reads.anyState(event.trigger()) ? Kind.AT_VARIABLE : Kind.AT;
  }

  void addInitialValues() {
    DrawGroup group = new DrawGroup(draws, states);
    int species = network.species().size();
    for (Event.Assignment initial : network.initialValues()) {
      int state = initial.state();
      boolean count = state < species;
      String name =
          (count ? network.species().get(state) : network.variables().get(state - species)).name();
      String owner = "the initial value of " + name;
      SortedSet<Integer> used = new TreeSet<>();
      Expr value = group.extract(count ? drawTests(initial.value()) : initial.value(), owner, used);
      SortedMap<Integer, Expr> slopes = count ? countSlopes(value, owner) : new TreeMap<>();
      if (!count) {
        builder.noteJumps(Reads.of(value).parameters(), owner);
      }
      builder.rows.row(
          "initial", state, used, Reads.of(initial.value()).parameters(), slopes.keySet());
      builder.add(Block.INITIAL_VALUES, owner, value);
      slopes.values().forEach(slope -> builder.add(Block.INITIAL_VALUES, owner, slope));
    }
    draws += group.addTo(builder);
  }

  /** A count is rounded anyway, so its derivative passes through a rounding that is spelled out. */
  private static SortedMap<Integer, Expr> countSlopes(Expr value, String owner) {
    return Gradients.of(unrounded(value), PlanBuilder.GRADIENT_BUDGET)
        .orElseThrow(() -> new IllegalArgumentException(owner + " is too large to differentiate"));
  }

  private static Expr unrounded(Expr expr) {
    if (!(expr instanceof Expr.Apply apply) || apply.operator().isTest()) {
      return expr;
    }
    List<Expr> operands = apply.operands().stream().map(JumpPlanner::unrounded).toList();
    return apply.operator() == Operator.FLOOR || apply.operator() == Operator.CEIL
        ? operands.get(0)
        : new Expr.Apply(apply.operator(), operands);
  }

  /**
   * Makes each test of a draw a draw itself, of one trial. A finite difference holds a count's
   * formula fixed and moves only its draws, and it must see the p in {@code uniform(0, 1) < p}.
   */
  private Expr drawTests(Expr expr) {
    if (!(expr instanceof Expr.Apply apply) || !Reads.anyDraw(expr)) {
      return expr;
    }
    return apply.operator().isTest()
        ? new Expr.Draw(--addedDraws, Distribution.BINOMIAL, List.of(ONE, expr))
        : new Expr.Apply(apply.operator(), apply.operands().stream().map(this::drawTests).toList());
  }
}
