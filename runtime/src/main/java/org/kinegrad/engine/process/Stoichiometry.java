package org.kinegrad.engine.process;

import java.util.List;
import org.kinegrad.kernel.Structure;

/** The state changes of all reactions in flat arrays, with an empty last one for "none". */
public final class Stoichiometry {
  /** Reaction k owns the entries from {@code start[k]} up to {@code start[k + 1]}. */
  public final int[] start;

  public final int[] species;
  public final double[] change;

  public Stoichiometry(Structure structure) {
    List<Structure.Reaction> reactions = structure.reactions();
    start = new int[reactions.size() + 2];
    for (int k = 0; k < reactions.size(); k++) {
      start[k + 1] = start[k] + reactions.get(k).writes().length;
    }
    start[reactions.size() + 1] = start[reactions.size()];
    species = new int[start[reactions.size()]];
    change = new double[species.length];
    for (int k = 0; k < reactions.size(); k++) {
      Structure.Counts counts = reactions.get(k).change();
      for (int i = 0; i < counts.species().length; i++) {
        species[start[k] + i] = counts.species()[i];
        change[start[k] + i] = counts.counts()[i];
      }
    }
  }

  public void fire(int reaction, double[] x) {
    for (int i = start[reaction]; i < start[reaction + 1]; i++) {
      x[species[i]] += change[i];
    }
  }
}
