package org.kinegrad.engine.process;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kinegrad.Algorithm;
import org.kinegrad.kernel.Block;
import org.kinegrad.kernel.Kernel;
import org.kinegrad.kernel.Structure;
import org.kinegrad.model.ModelInstance;
import org.kinegrad.model.SimulationSpec;

/**
 * The process that a simulator simulates: one or more coupled paths, and what to add up on them.
 */
public final class JointProcess {
  /** Beyond this many reactions, the rejection-based method is faster than the direct one. */
  public static final int LARGE = 96;

  private final SimulationSpec spec;
  private final double[][] coefficients;
  private final boolean[] floored;
  private final List<Accumulator> accumulators = new ArrayList<>();
  private Algorithm algorithm = Algorithm.AUTO;
  private @Nullable Coupling coupling;
  private @Nullable SlopeTerms probedSlopes;
  private boolean meets;
  private int sumCount;

  /** A process with one path for each model instance, which differ in their parameters only. */
  public JointProcess(SimulationSpec spec, List<ModelInstance> instances) {
    this.spec = spec;
    coefficients = instances.stream().map(ModelInstance::coefficients).toArray(double[][]::new);
    floored = new boolean[instances.size()];
  }

  /** A process with one path. */
  public JointProcess(SimulationSpec spec) {
    this(spec, List.of(spec.instance()));
  }

  /** Whether a network has more than {@link #LARGE} reactions. */
  public static boolean isLarge(Structure structure) {
    return structure.reactions().size() > LARGE;
  }

  /** Makes a path follow the hybrid method's approximate process. */
  public JointProcess floor(int path) {
    floored[path] = true;
    return by(Algorithm.DIRECT);
  }

  public JointProcess by(Algorithm wanted) {
    algorithm = wanted;
    return this;
  }

  /** Replaces the split coupling, which keeps the process off lanes. */
  public JointProcess coupledBy(Coupling wanted) {
    coupling = wanted;
    return by(Algorithm.DIRECT);
  }

  /** Makes a path stop for a probe whenever the integral of the sizes of some slopes is used up. */
  public JointProcess probedBy(SlopeTerms terms) {
    probedSlopes = terms;
    return by(Algorithm.DIRECT);
  }

  /** Makes a sample of two paths come back as soon as they are equal. */
  public JointProcess untilMeeting() {
    meets = true;
    return this;
  }

  /** Adds an accumulator, and returns the place of its first sum. */
  public int add(Accumulator accumulator, int sums) {
    accumulators.add(accumulator);
    sumCount += sums;
    return sumCount - sums;
  }

  public SimulationSpec spec() {
    return spec;
  }

  public Kernel kernel() {
    return spec.kernel();
  }

  public Structure structure() {
    return spec.structure();
  }

  public int pathCount() {
    return coefficients.length;
  }

  public double[] coefficients(int path) {
    return coefficients[path];
  }

  public boolean isFloored(int path) {
    return floored[path];
  }

  public List<Accumulator> accumulators() {
    return accumulators;
  }

  public int sumCount() {
    return sumCount;
  }

  public @Nullable Coupling coupling() {
    return coupling;
  }

  public @Nullable SlopeTerms probedSlopes() {
    return probedSlopes;
  }

  public boolean meets() {
    return meets;
  }

  /** The algorithm for a reaction network, which depends on the process and never on the engine. */
  public Algorithm algorithm() {
    if (algorithm != Algorithm.AUTO) {
      return algorithm;
    }
    return isLarge(structure())
            && accumulators.stream().allMatch(SparseAccumulator.class::isInstance)
        ? Algorithm.REJECTION
        : Algorithm.DIRECT;
  }

  /** The cost of a step, in units of about what one propensity costs. */
  public long stepCost() {
    if (algorithm() == Algorithm.REJECTION) {
      return 100 + 20L * (pathCount() + accumulators.size());
    }
    long cost =
        10 + (long) pathCount() * (structure().size(Block.RATES) + structure().states() / 2);
    for (Accumulator accumulator : accumulators) {
      cost += accumulator.cost();
    }
    return probedSlopes == null ? cost : cost + 4 + probedSlopes.cost();
  }
}
