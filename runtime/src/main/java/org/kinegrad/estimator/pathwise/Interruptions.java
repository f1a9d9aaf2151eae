package org.kinegrad.estimator.pathwise;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.kinegrad.engine.process.Propensities;
import org.kinegrad.kernel.Box;
import org.kinegrad.kernel.Interval;
import org.kinegrad.kernel.Structure;
import org.kinegrad.model.DependencyGraph;
import org.kinegrad.model.ModelInstance;

/**
 * Decides whether one reaction can switch another off (Wolf 2014, condition 3.8). When it cannot be
 * shown impossible, it counts as possible.
 */
public final class Interruptions {
  /** More of a species than any path can reach. */
  private static final double UNREACHABLE_COUNT = 0x1p54;

  /** A rate that can fall below this share of its usual value is as good as switched off. */
  private static final double NEARLY_OFF = 0.01;

  private Interruptions() {}

  /** One way in which a reaction may be interrupted, as text. */
  public static Optional<String> find(ModelInstance instance) {
    return find(instance, 0, " can switch off ");
  }

  /** The same, but it also counts bringing a rate close to zero. */
  public static Optional<String> findNear(ModelInstance instance) {
    return find(instance, NEARLY_OFF, " can all but switch off ");
  }

  private static Optional<String> find(ModelInstance instance, double share, String verb) {
    Structure structure = instance.structure();
    DependencyGraph graph = new DependencyGraph(structure);
    double[] c = instance.coefficients();
    List<Structure.Reaction> reactions = structure.reactions();
    for (int k = 0; k < reactions.size(); k++) {
      Structure.Reaction reaction = reactions.get(k);
      if (c[reaction.scale()] == 0) {
        continue;
      }
      for (int s : reaction.reads()) {
        for (int other : graph.writers(s)) {
          if (other != k
              && other < reactions.size()
              && interrupts(instance, c, other, k, s, share)) {
            return Optional.of(reactions.get(other).name() + verb + reaction.name());
          }
        }
      }
    }
    return Optional.empty();
  }

  private static boolean interrupts(
      ModelInstance instance, double[] c, int other, int k, int species, double share) {
    Structure.Reaction by = instance.structure().reactions().get(other);
    Structure.Reaction reaction = instance.structure().reactions().get(k);
    if (c[by.scale()] == 0) {
      return false;
    }
    return (by.change().of(species) < 0 && reaction.needs().of(species) > 0)
        || (Arrays.binarySearch(reaction.remainderReads(), species) >= 0
            && !staysAbove(instance, c, k, share));
  }

  /** Whether a rate is above a share of its usual value wherever its reaction has the molecules. */
  private static boolean staysAbove(ModelInstance instance, double[] c, int k, double share) {
    Structure structure = instance.structure();
    Structure.Reaction reaction = structure.reactions().get(k);
    double[] low = instance.initial().clone();
    double[] high = instance.initial().clone();
    for (int s : reaction.reads()) {
      if (s < structure.species().size()) {
        low[s] = reaction.needs().of(s);
        high[s] = UNREACHABLE_COUNT;
      }
    }
    Interval range = Propensities.range(instance.kernel(), k, new Box(low, high, c, c));
    double[] x = instance.initial();
    double initial = Propensities.range(instance.kernel(), k, new Box(x, x, c, c)).high();
    // A rate that grows with a count has no largest value, so its first value stands in for that.
    boolean saturates =
        range.high() < Math.sqrt(UNREACHABLE_COUNT) * Math.max(initial, c[reaction.scale()]);
    return range.low() > 0 && range.low() >= share * (saturates ? range.high() : initial);
  }
}
