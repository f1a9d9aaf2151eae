package org.kinegrad.estimator;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.kinegrad.kernel.Structure;
import org.kinegrad.model.DependencyGraph;
import org.kinegrad.model.Quantities;
import org.kinegrad.model.Quantity;

/** Which parameters can affect which outputs. Any other derivative is exactly zero. */
public final class ParameterInfluence {
  private final Targets targets;
  private final BitSet[] upstream;
  private final BitSet[] direct;
  private final BitSet any = new BitSet();

  public ParameterInfluence(Structure structure, Quantities quantities, Targets targets) {
    this.targets = targets;
    DependencyGraph graph = new DependencyGraph(structure);
    upstream = new BitSet[quantities.outputs()];
    direct = new BitSet[quantities.outputs()];
    for (int o = 0; o < upstream.length; o++) {
      Quantity quantity = quantities.all().get(o);
      upstream[o] = new BitSet();
      direct[o] = new BitSet();
      for (Quantity part : quantity.parts()) {
        upstream[o].or(graph.upstream(part));
        Structure.Reported observable = part.observable(structure);
        if (observable != null) {
          Arrays.stream(observable.parameters()).forEach(direct[o]::set);
        }
      }
      if (quantity.composite() != null) {
        Arrays.stream(quantity.composite().parameters()).forEach(direct[o]::set);
      }
      any.or(upstream[o]);
      any.or(direct[o]);
    }
  }

  /** Whether a target can affect any output. */
  public boolean matters(int target) {
    return any.get(targets.indices()[target]) && targets.factor(target) != 0;
  }

  public boolean matters(int output, int target) {
    return matters(target) && (isUpstream(output, target) || isDirect(output, target));
  }

  /** Whether a target can change the paths that an output reads. */
  public boolean isUpstream(int output, int target) {
    return upstream[output].get(targets.indices()[target]);
  }

  /** Whether an output's own formula reads a target. */
  public boolean isDirect(int output, int target) {
    return direct[output].get(targets.indices()[target]);
  }

  /** The targets that can affect any output. */
  public int[] active() {
    return IntStream.range(0, targets.size()).filter(this::matters).toArray();
  }
}
