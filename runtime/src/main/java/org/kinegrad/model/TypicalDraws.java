package org.kinegrad.model;

import java.util.Arrays;
import java.util.List;
import org.kinegrad.kernel.Block;
import org.kinegrad.kernel.Kernel;
import org.kinegrad.kernel.Structure;

/** A model's draws as they would be in its initial state, with each earlier draw at its mean. */
public final class TypicalDraws {
  /** For each draw its mean, or NaN if its arguments are invalid. */
  private final double[] means;

  public TypicalDraws(ModelInstance instance) {
    Kernel kernel = instance.kernel();
    List<Structure.Draw> draws = instance.structure().draws();
    int first = instance.initial().length;
    double[] x = Arrays.copyOf(instance.initial(), first + draws.size());
    double[] c = draws.isEmpty() ? new double[0] : kernel.coefficients(instance.parameters());
    int id = kernel.first(Block.DRAWS);
    for (int d = 0; d < draws.size(); d++) {
      Structure.Draw draw = draws.get(d);
      double a = kernel.formula(id + 1, x, c);
      double b = kernel.formula(id + 2, x, c);
      boolean valid = DrawLaws.fault(draw.distribution(), a, b).isEmpty();
      x[first + d] = valid ? DrawLaws.mean(draw.distribution(), a, b) : Double.NaN;
      id += draw.formulas();
    }
    means = Arrays.copyOfRange(x, first, x.length);
  }

  /** The mean of a draw, or zero if it is invalid in that state. */
  public double mean(int draw) {
    return Double.isNaN(means[draw]) ? 0 : means[draw];
  }

  /** Whether every draw that is valid here is also valid with other parameters. */
  public boolean stayValidIn(TypicalDraws other) {
    for (int d = 0; d < means.length; d++) {
      if (!Double.isNaN(means[d]) && Double.isNaN(other.means[d])) {
        return false;
      }
    }
    return true;
  }
}
