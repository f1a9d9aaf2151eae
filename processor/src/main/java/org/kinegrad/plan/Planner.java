package org.kinegrad.plan;

import static org.kinegrad.algebra.Exprs.ZERO;
import static org.kinegrad.algebra.Exprs.choose;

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
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.kinegrad.algebra.Exprs;
import org.kinegrad.algebra.Gradients;
import org.kinegrad.algebra.LinearForm;
import org.kinegrad.algebra.Reads;
import org.kinegrad.engine.process.JointProcess;
import org.kinegrad.kernel.Block;
import org.kinegrad.kernel.StructureReader;
import org.kinegrad.network.Event;
import org.kinegrad.network.Expr;
import org.kinegrad.network.Network;
import org.kinegrad.network.Operator;
import org.kinegrad.network.Reaction;

/** Derives a network's formulas and the table of its structure. */
public final class Planner {
  /** Models up to this size get unrolled code; the runtime treats larger ones as sparse. */
  private static final int MAX_RATES = JointProcess.LARGE;

  private static final int MAX_STATES = 400;
  private static final int MAX_PARAMETERS = 1000;

  /** Limits on what is spelled out, which keep methods and constant pools small. */
  private static final int MAX_FORMULA = 250;

  private static final int MAX_SPELLED_OUT = 20_000;

  /** Limits on the operations in the derivatives of one formula, and in all second derivatives. */
  private static final long GRADIENT_BUDGET = 3_000_000;

  private static final long CURVATURE_BUDGET = 300_000;

  private final Network network;
  private final Lowering lowering;
  private final boolean small;
  private final Table rows = new Table();
  private final Map<Block, List<Formula>> blocks = new EnumMap<>(Block.class);
  private final SortedMap<Integer, Node> remainders = new TreeMap<>();
  private final Map<Integer, String> jumps = new HashMap<>();
  private final Map<Integer, String> kinks = new HashMap<>();
  private final List<RateLaw> laws;
  private int spelledOut;
  private long curvatureLeft;

  private Planner(Network network) {
    this.network = network;
    lowering = new Lowering(network);
    laws = network.reactions().stream().map(r -> RateLaw.of(r, network.species().size())).toList();
    small =
        laws.size() + network.diffusions().size() <= MAX_RATES
            && network.species().size() + network.variables().size() <= MAX_STATES
            && network.parameters().size() <= MAX_PARAMETERS;
    curvatureLeft = crossesKinks(network) ? -1 : CURVATURE_BUDGET + 20L * laws.size();
  }

  /**
   * The state of an sde is continuous, so a kink that moves with a parameter adds to a second
   * derivative although no path ever lands on it.
   */
  private static boolean crossesKinks(Network network) {
    return !network.diffusions().isEmpty()
        && Stream.concat(
                network.diffusions().stream().map(Network.Diffusion::drift),
                network.observables().stream().map(Network.Observable::value))
            .anyMatch(Reads::anyMovingKink);
  }

  public static Plan plan(Network network) {
    Stream<Expr> formulas =
        Stream.of(
                network.reactions().stream().map(Reaction::rate),
                network.observables().stream().map(Network.Observable::value),
                network.diffusions().stream().flatMap(d -> Stream.of(d.drift(), d.noise())),
                network.events().stream().map(Event::trigger))
            .flatMap(s -> s);
    if (!network.initialValues().isEmpty()
        || formulas.anyMatch(e -> has(e, Expr.Time.class))
        || network.reactions().stream().anyMatch(r -> !r.bursts().isEmpty())
        || network.events().stream()
            .anyMatch(
                e ->
                    e.period().isPresent()
                        || (e.timed() && Reads.anyState(e.trigger()))
                        || e.assignments().stream()
                            .anyMatch(a -> has(a.value(), Expr.Draw.class)))) {
      throw new IllegalArgumentException(
          "time in formulas, computed initial values, draws and repeated events cannot run yet");
    }
    return new Planner(network).plan();
  }

  private static boolean has(Expr expr, Class<? extends Expr> kind) {
    return kind.isInstance(expr) || expr.operands().stream().anyMatch(e -> has(e, kind));
  }

  private Plan plan() {
    addReactions();
    for (int v = 0; v < network.diffusions().size(); v++) {
      addDiffusion(v, network.diffusions().get(v));
    }
    addObservables();
    network.events().forEach(this::addEvent);
    List<Node> derived = lowering.derived();
    for (Node node : derived) {
      add(Block.COEFFICIENTS, node, "", fits(node));
    }
    Table head = new Table();
    head.row(
        StructureReader.CONTRACT,
        network.name(),
        derived.size(),
        lowering.tables().size(),
        curvatureLeft >= 0);
    network.species().forEach(s -> head.row("species", s.name(), s.value()));
    network.variables().forEach(v -> head.row("variable", v.name(), v.value()));
    for (int p = 0; p < network.parameters().size(); p++) {
      Network.Value parameter = network.parameters().get(p);
      head.row(
          "parameter",
          parameter.name(),
          parameter.value(),
          jumps.getOrDefault(p, ""),
          kinks.getOrDefault(p, ""));
    }
    List<SortedMap<Integer, Integer>> changes = laws.stream().map(RateLaw::change).toList();
    return new Plan(
        network, head + rows.toString(), blocks, lowering.tables(), remainders, changes, small);
  }

  private void addReactions() {
    int[] lowering = new int[network.species().size() + network.variables().size()];
    int[] changing = new int[lowering.length];
    for (RateLaw law : laws) {
      law.change()
          .forEach(
              (species, count) -> {
                lowering[species] += count < 0 ? 1 : 0;
                changing[species]++;
              });
    }
    for (int k = 0; k < laws.size(); k++) {
      Map<Integer, Integer> own = laws.get(k).change();
      addReaction(
          k,
          laws.get(k)
              .floored(
                  s -> lowering[s] > (own.getOrDefault(s, 0) < 0 ? 1 : 0),
                  s -> changing[s] > (own.containsKey(s) ? 1 : 0),
                  new Expr.Parameter(network.parameters().size()),
                  this::initial));
    }
  }

  private Expr initial(int state) {
    int species = network.species().size();
    return Exprs.number(
        (state < species ? network.species().get(state) : network.variables().get(state - species))
            .value());
  }

  private void addReaction(int k, Expr floored) {
    RateLaw law = laws.get(k);
    Reaction reaction = network.reactions().get(k);
    String name =
        reaction.label().isEmpty()
            ? reaction.text()
            : reaction.label() + " (" + reaction.text() + ")";
    Expr value = law.value();
    Expr guard = law.guard();
    Reads reads = Reads.of(law.scale(), value, law.remainder(), guard);
    reads.states().addAll(law.needs().keySet());
    Reads remainder = Reads.of(law.remainder());
    rows.row(
        "reaction",
        name,
        law.change(),
        lowering.coefficient(law.scale()),
        law.factors(),
        law.needs(),
        law.general(),
        remainder.states(),
        reads.states(),
        reads.parameters());
    noteJumps(reads.jumps(), "a comparison or a rounding in the rate of " + name);
    reads.kinks().forEach(p -> kinks.putIfAbsent(p, name));
    add(Block.RATES, name, tabled -> rate(law, tabled));
    add(Block.FLOORED_RATES, name, floored);
    if (law.general()) {
      remainders.put(k, lowering.lower(law.remainder(), false));
    }
    SortedMap<Integer, Expr> scaleSlopes = gradient(law.scale(), name);
    SortedMap<Integer, Expr> flooredSlopes = gradient(floored, name);
    SortedMap<Integer, Expr> slopes = gradient(value, name);
    Map<Integer, Expr> offKinks = offKinks(value, slopes);
    slopes.forEach(
        (p, slope) -> {
          boolean scaleOnly = !remainder.parameters().contains(p);
          rows.row(
              "slope",
              k,
              p,
              scaleOnly ? lowering.coefficient(scaleSlopes.getOrDefault(p, ZERO)) : -1);
          add(Block.SLOPES, by(name, p), choose(guard, slope, ZERO));
          add(Block.FLOORED_SLOPES, by(name, p), flooredSlopes.getOrDefault(p, ZERO));
          addCurvatures(
              k, p, offKinks.getOrDefault(p, ZERO), second -> choose(guard, second, ZERO));
        });
  }

  private Node rate(RateLaw law, boolean tabled) {
    if (!law.general()) {
      return lowering.lower(law.value(), tabled);
    }
    Node valid = lowering.lowerValid(law.value(), tabled);
    return Exprs.is(law.guard(), 1)
        ? valid
        : new Node.Op(
            Operator.IF, List.of(lowering.lower(law.guard(), false), valid, new Node.Literal(0)));
  }

  private void addDiffusion(int v, Network.Diffusion diffusion) {
    String name = network.variables().get(v).name();
    Expr noise = diffusion.noise();
    Reads reads = Reads.of(diffusion.drift(), noise);
    rows.row(
        "diffusion",
        v,
        Exprs.is(noise, 0),
        !Reads.anyBreak(diffusion.drift()) && !Reads.anyBreak(noise),
        Reads.of(noise).parameters(),
        reads.states(),
        reads.parameters());
    noteJumps(reads.jumps(), "a comparison or a rounding in the equation of " + name);
    add(Block.RATES, "drift of " + name, diffusion.drift());
    add(Block.RATES, "noise of " + name, noise);
    UnaryOperator<Expr> overNoise =
        e -> choose(Exprs.apply(Operator.EQUAL, e, ZERO), ZERO, Exprs.divide(e, noise));
    SortedMap<Integer, Expr> slopes = gradient(diffusion.drift(), name);
    Map<Integer, Expr> offKinks = offKinks(diffusion.drift(), slopes);
    slopes.forEach(
        (p, slope) -> {
          rows.row("slope", v, p, -1);
          add(Block.SLOPES, by("drift of " + name, p) + ", over the noise", overNoise.apply(slope));
          addCurvatures(v, p, offKinks.getOrDefault(p, ZERO), overNoise);
        });
  }

  private void addCurvatures(int k, int p, Expr slope, UnaryOperator<Expr> finish) {
    seconds(slope, p)
        .forEach(
            (q, second) -> {
              rows.row("curvature", k, p, q);
              add(Block.CURVATURES, lowering.lower(finish.apply(second), false), "", false);
            });
  }

  private void addObservables() {
    List<Network.Observable> observables = network.observables();
    observables.forEach(observable -> add(Block.OUTPUTS, observable.name(), observable.value()));
    for (int i = 0; i < observables.size(); i++) {
      int o = i;
      String name = observables.get(o).name();
      Expr value = observables.get(o).value();
      Reads reads = Reads.of(value);
      Optional<SortedMap<Integer, Expr>> gradient = Gradients.of(value, GRADIENT_BUDGET);
      rows.row(
          "observable",
          name,
          !Reads.anyBreak(value),
          reads.states(),
          LinearForm.of(value).values(),
          reads.parameters(),
          gradient.isPresent() ? reads.jumps() : reads.parameters(),
          reads.kinks());
      SortedMap<Integer, Expr> slopes = gradient.orElseGet(TreeMap::new);
      Map<Integer, Expr> offKinks = offKinks(value, slopes);
      slopes.forEach(
          (p, slope) -> {
            addPartial(o, p, -1, by(name, p), slope);
            seconds(offKinks.getOrDefault(p, ZERO), p)
                .forEach((q, second) -> addPartial(o, p, q, by(by(name, p), q), second));
          });
    }
  }

  private void addPartial(int observable, int p, int q, String about, Expr value) {
    rows.row("partial", observable, p, q);
    add(Block.OUTPUTS, about, value);
  }

  private void addEvent(Event event) {
    List<Expr> formulas = new ArrayList<>(List.of(event.trigger()));
    event.assignments().forEach(assignment -> formulas.add(assignment.value()));
    Reads reads = Reads.of(formulas.toArray(new Expr[0]));
    List<Integer> writes = event.assignments().stream().map(Event.Assignment::state).toList();
    rows.row("event", event.text(), event.timed(), writes, reads.states(), reads.parameters());
    noteJumps(reads.parameters(), "the event '" + event.text() + "'");
    formulas.forEach(formula -> add(Block.EVENTS, event.text(), formula));
  }

  private SortedMap<Integer, Expr> gradient(Expr expr, String owner) {
    Optional<SortedMap<Integer, Expr>> gradient = Gradients.of(expr, GRADIENT_BUDGET);
    if (gradient.isEmpty()) {
      noteJumps(
          Reads.of(expr).parameters(),
          "a formula of " + owner + " that is too large to differentiate");
    }
    return gradient.orElseGet(TreeMap::new);
  }

  /** The form of an expression's gradient that is differentiated again. */
  private static Map<Integer, Expr> offKinks(Expr expr, SortedMap<Integer, Expr> gradient) {
    return Gradients.nestsKinks(expr)
        ? Gradients.offKinks(expr, GRADIENT_BUDGET).orElse(gradient)
        : gradient;
  }

  /** The derivatives of a first derivative with respect to its parameter and later ones. */
  private SortedMap<Integer, Expr> seconds(Expr slope, int p) {
    Optional<SortedMap<Integer, Expr>> gradient =
        curvatureLeft < 0 ? Optional.empty() : Gradients.offKinks(slope, curvatureLeft);
    if (gradient.isEmpty()) {
      curvatureLeft = -1;
      return new TreeMap<>();
    }
    SortedMap<Integer, Expr> seconds = gradient.get().tailMap(p);
    seconds.values().forEach(second -> curvatureLeft -= size(second));
    return seconds;
  }

  private static long size(Expr expr) {
    return 1 + expr.operands().stream().mapToLong(Planner::size).sum();
  }

  private void noteJumps(Set<Integer> parameters, String where) {
    parameters.forEach(p -> jumps.putIfAbsent(p, where));
  }

  private String by(String what, int parameter) {
    return small ? what + ", by " + network.parameters().get(parameter).name() : "";
  }

  private void add(Block block, String about, Expr expr) {
    add(block, about, tabled -> lowering.lower(expr, tabled));
  }

  /** Only a formula that is spelled out can use tables. */
  private void add(Block block, String about, Function<Boolean, Node> lower) {
    Node node = lower.apply(small);
    boolean fits = fits(node);
    add(block, fits || !small ? node : lower.apply(false), about, fits);
  }

  private boolean fits(Node node) {
    return small && node.size() <= MAX_FORMULA && spelledOut + node.size() <= MAX_SPELLED_OUT;
  }

  private void add(Block block, Node node, String about, boolean spelled) {
    spelledOut += spelled ? node.size() : 0;
    blocks.computeIfAbsent(block, b -> new ArrayList<>()).add(new Formula(node, about, spelled));
  }
}
