package org.kinegrad.plan;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.kinegrad.algebra.Gradients;
import org.kinegrad.algebra.Reads;
import org.kinegrad.kernel.Block;
import org.kinegrad.network.Expr;
import org.kinegrad.network.Network;

/** The formulas, bounds and rows of a plan while its parts are being added. */
final class PlanBuilder {
  /** The limit on the operations in the derivatives of one formula. */
  static final long GRADIENT_BUDGET = 3_000_000;

  /** Limits on what is spelled out, which keep methods and constant pools small. */
  private static final int MAX_FORMULA = 250;

  private static final int MAX_SPELLED_OUT = 20_000;

  final Lowering lowering;
  final Table rows = new Table();
  final Map<Block, List<Formula>> blocks = new EnumMap<>(Block.class);
  final SortedMap<Integer, Node> bounds = new TreeMap<>();

  /** For some parameters, where paths depend on them in a way that has no score. */
  final Map<Integer, String> jumps = new HashMap<>();

  private final boolean small;
  private int spelledOut;
  private int nextBounds;

  PlanBuilder(Network network, boolean small) {
    this.small = small;
    lowering = new Lowering(network);
    nextBounds = network.reactions().size();
  }

  /** Adds bounds on an expression, and returns their number; those of reactions come first. */
  int addBounds(Expr expr) {
    bounds.put(nextBounds, lowering.lower(expr, false));
    return nextBounds++;
  }

  /** The derivatives of a formula. If they are too large, only finite differences are left. */
  SortedMap<Integer, Expr> gradient(Expr expr, String owner) {
    Optional<SortedMap<Integer, Expr>> gradient = Gradients.of(expr, GRADIENT_BUDGET);
    if (gradient.isEmpty()) {
      noteJumps(
          Reads.of(expr).parameters(),
          "a formula of " + owner + " that is too large to differentiate");
    }
    return gradient.orElseGet(TreeMap::new);
  }

  void noteJumps(Set<Integer> parameters, String where) {
    parameters.forEach(p -> jumps.putIfAbsent(p, where));
  }

  void add(Block block, String about, Expr expr) {
    add(block, about, tabled -> lowering.lower(expr, tabled));
  }

  /** Only a formula that is spelled out can use tables. */
  void add(Block block, String about, Function<Boolean, Node> lower) {
    Node node = lower.apply(small);
    boolean fits = fits(node);
    add(block, fits || !small ? node : lower.apply(false), about, fits);
  }

  void add(Block block, Node node, String about, boolean spelled) {
    spelledOut += spelled ? node.size() : 0;
    blocks.computeIfAbsent(block, b -> new ArrayList<>()).add(new Formula(node, about, spelled));
  }

  boolean fits(Node node) {
    return small && node.size() <= MAX_FORMULA && spelledOut + node.size() <= MAX_SPELLED_OUT;
  }
}
