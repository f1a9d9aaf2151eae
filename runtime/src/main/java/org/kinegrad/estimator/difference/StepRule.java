package org.kinegrad.estimator.difference;

import java.util.Arrays;
import java.util.function.Consumer;
import org.kinegrad.Difference;
import org.kinegrad.Method;
import org.kinegrad.RefusedException;
import org.kinegrad.kernel.Block;
import org.kinegrad.kernel.Kernel;
import org.kinegrad.kernel.Structure;
import org.kinegrad.model.ModelInstance;
import org.kinegrad.model.Numbers;
import org.kinegrad.model.SimulationSpec;

/**
 * How the step of a finite difference is chosen.
 *
 * @param size NaN for the default
 */
public record StepRule(double size, boolean relative, boolean forward) {
  public static final StepRule DEFAULT = new StepRule(Double.NaN, true, false);

  /**
   * The step for a parameter. A central one that would make a rate negative becomes one-sided.
   *
   * @param order 1 or 2; a second difference goes twice as far
   */
  public Difference choose(
      SimulationSpec spec, int parameter, int order, Consumer<String> notices) {
    ModelInstance instance = spec.instance();
    String name = instance.structure().parameters().get(parameter).name();
    double value = instance.parameters()[parameter];
    double given = Double.isNaN(size) ? (order == 1 ? 0.02 : 0.05) : size;
    double step = relative ? given * Math.abs(value) : given;
    if (relative && value == 0) {
      step = given / (2 * Math.max(1, spec.grid().end()));
      notices.accept(
          name
              + " is 0, so its step is the absolute "
              + Numbers.text(step)
              + "; set it with --step");
    }
    if (step < 1e-13 * Math.abs(value) || !Double.isFinite(value + order * step)) {
      throw new RefusedException("the step " + step + " is lost in the rounding of " + name);
    }
    double reach = order * step;
    if (!forward
        && allows(instance, parameter, value - reach / 2)
        && allows(instance, parameter, value + reach / 2)) {
      return new Difference(step, false);
    }
    boolean upwards = allows(instance, parameter, value + reach);
    if (!upwards && !allows(instance, parameter, value - reach)) {
      throw new RefusedException(
          "a step of "
              + Numbers.text(step)
              + " in "
              + name
              + " makes a rate negative; reduce --step");
    }
    if (!forward || !upwards) {
      notices.accept(
          "the step in "
              + name
              + " would make a rate negative, so the difference is a "
              + (upwards ? "forward" : "backward")
              + " one");
    }
    return new Difference(upwards ? step : -step, true);
  }

  /** Tells a user who set the step that a method took none. */
  public void noteUnused(Method method, Consumer<String> notices) {
    if (!equals(DEFAULT)) {
      notices.accept(
          (Double.isNaN(size) ? "--forward" : "--step")
              + " has no effect: "
              + method.id()
              + " took no finite difference");
    }
  }

  /** Whether the rates are valid at the start, and a rate's parameter has not turned negative. */
  private static boolean allows(ModelInstance instance, int parameter, double value) {
    Structure structure = instance.structure();
    if (structure.sde()) {
      return true;
    }
    boolean turnsNegative = instance.parameters()[parameter] >= 0 && value < 0;
    if (turnsNegative && structure.events().stream().anyMatch(e -> reads(e, parameter))) {
      return false;
    }
    Kernel kernel = instance.kernel();
    double[] c = kernel.coefficients(instance.withParameter(parameter, value).parameters());
    int first = kernel.first(Block.RATES);
    for (int k = 0; k < structure.reactions().size(); k++) {
      Structure.Reaction reaction = structure.reactions().get(k);
      if (reads(reaction, parameter)
          && (reaction.general()
              ? turnsNegative || !(kernel.formula(first + k, instance.initial(), c) >= 0)
              : !(c[reaction.scale()] >= 0))) {
        return false;
      }
    }
    return true;
  }

  private static boolean reads(Structure.Influence influence, int parameter) {
    return Arrays.binarySearch(influence.parameters(), parameter) >= 0;
  }
}
