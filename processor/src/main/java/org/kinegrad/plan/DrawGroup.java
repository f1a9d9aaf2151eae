package org.kinegrad.plan;

import static org.kinegrad.algebra.Exprs.ONE;
import static org.kinegrad.algebra.Exprs.ZERO;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeSet;
import org.kinegrad.algebra.Exprs;
import org.kinegrad.algebra.Reads;
import org.kinegrad.kernel.Block;
import org.kinegrad.network.Distribution;
import org.kinegrad.network.Expr;
import org.kinegrad.network.Operator;

/**
 * The draws that are made together: those of one event, one reaction or the initial state. The
 * runtime makes them in order and puts their values after the time, where formulas read them.
 */
final class DrawGroup {
  /**
   * A draw whose arguments read earlier draws from the state.
   *
   * @param guard when it is needed; in a branch that is not taken its arguments may be invalid
   */
  private record Planned(
      Distribution distribution, List<Expr> arguments, Expr guard, String owner) {}

  private final int first;
  private final int firstEntry;
  private final List<Planned> draws = new ArrayList<>();
  private final Map<Integer, Integer> places = new HashMap<>();

  /**
   * A group that follows some draws of the model.
   *
   * @param states the number of entries of the state before the time
   */
  DrawGroup(int first, int states) {
    this.first = first;
    firstEntry = states + 1;
  }

  /** An expression with its draws taken out, whose numbers in the model are added to a set. */
  Expr extract(Expr expr, String owner, SortedSet<Integer> used) {
    return extract(expr, ONE, owner, used);
  }

  private Expr extract(Expr expr, Expr guard, String owner, SortedSet<Integer> used) {
    if (expr.operands().isEmpty()) {
      return expr;
    }
    List<Expr> operands = new ArrayList<>();
    Integer known = expr instanceof Expr.Draw draw ? places.get(draw.number()) : null;
    Expr own = known == null || draws.get(known).guard().equals(guard) ? guard : ONE;
    for (Expr operand : expr.operands()) {
      Expr needed = own;
      if (Exprs.is(expr, Operator.IF) && !operands.isEmpty()) {
        Expr condition = operands.get(0);
        Expr taken = operands.size() == 1 ? condition : Exprs.apply(Operator.NOT, condition);
        needed = Exprs.all(List.of(own, taken));
      }
      operands.add(extract(operand, needed, owner, used));
    }
    if (!(expr instanceof Expr.Draw draw)) {
      return new Expr.Apply(((Expr.Apply) expr).operator(), operands);
    }
    Planned planned = new Planned(draw.distribution(), operands, own, owner);
    int place = known == null ? draws.size() : known;
    if (known == null) {
      places.put(draw.number(), place);
      draws.add(planned);
    } else {
      draws.set(place, planned);
    }
    used.add(first + place);
    return new Expr.State(firstEntry + first + place);
  }

  /** Adds the rows and formulas of the draws, and returns how many there are. */
  int addTo(PlanBuilder builder) {
    draws.forEach(draw -> add(builder, draw));
    return draws.size();
  }

  private static void add(PlanBuilder builder, Planned draw) {
    Distribution distribution = draw.distribution();
    Expr a = draw.arguments().get(0);
    Expr b = distribution.arity() > 1 ? draw.arguments().get(1) : ZERO;
    String about = "the " + distribution.word() + " draw in " + draw.owner();
    boolean uniform = distribution == Distribution.UNIFORM;
    boolean binomial = distribution == Distribution.BINOMIAL;
    // A parameter that moves the set of possible values has no score.
    SortedSet<Integer> moveSupport =
        (uniform ? Reads.of(a, b) : Reads.of(binomial ? a : ZERO)).parameters();
    builder.noteJumps(moveSupport, (uniform ? "an end of " : "the number of trials of ") + about);
    builder.noteJumps(Reads.of(a, b).jumps(), "a comparison or a rounding in " + draw.owner());
    SortedMap<Integer, Expr> slopesOfA = builder.gradient(a, draw.owner());
    SortedMap<Integer, Expr> slopesOfB = builder.gradient(b, draw.owner());
    SortedSet<Integer> scored = new TreeSet<>(slopesOfA.keySet());
    scored.addAll(slopesOfB.keySet());
    scored.removeAll(moveSupport);
    builder.rows.row("draw", about, distribution, binomial && !moveSupport.isEmpty(), scored);
    List.of(draw.guard(), a, b).forEach(formula -> builder.add(Block.DRAWS, about, formula));
    for (int p : scored) {
      builder.add(Block.DRAWS, about, slopesOfA.getOrDefault(p, ZERO));
      builder.add(Block.DRAWS, about, slopesOfB.getOrDefault(p, ZERO));
    }
  }
}
