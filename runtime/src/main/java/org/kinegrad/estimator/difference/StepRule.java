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
import org.kinegrad.model.TypicalDraws;

/**
 * How the step of a finite difference is chosen.
 *
 * @param size NaN for the default
 */
public record StepRule(double size, boolean relative, boolean forward) {
  public static final StepRule DEFAULT = new StepRule(Double.NaN, true, false);

  /** A prime, so that the times at which a rate is checked keep in step with no period. */
  private static final int TIMES = 1021;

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
        && allows(spec, parameter, value - reach / 2)
        && allows(spec, parameter, value + reach / 2)) {
      return new Difference(step, false);
    }
    boolean upwards = allows(spec, parameter, value + reach);
    if (!upwards && !allows(spec, parameter, value - reach)) {
      throw new RefusedException(
          "a step of "
              + Numbers.text(step)
              + " in "
              + name
              + " makes a rate negative"
              + orDraw(spec)
              + "; reduce --step");
    }
    if (!forward || !upwards) {
      notices.accept(
          "the step in "
              + name
              + " would make a rate negative"
              + orDraw(spec)
              + ", so the difference is a "
              + (upwards ? "forward" : "backward")
              + " one");
    }
    return new Difference(upwards ? step : -step, true);
  }

  private static String orDraw(SimulationSpec spec) {
    return spec.structure().draws().isEmpty() ? "" : " or a draw invalid";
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

  /**
   * Whether rates and draws are valid at the start, and a rate's parameter has not turned negative.
   */
  private static boolean allows(SimulationSpec spec, int parameter, double value) {
    ModelInstance instance = spec.instance();
    Structure structure = instance.structure();
    ModelInstance moved = instance.withShiftedParameter(parameter, value);
    if (!new TypicalDraws(instance).stayValidIn(new TypicalDraws(moved))) {
      return false;
    }
    if (structure.sde()) {
      return true;
    }
    boolean turnsNegative = instance.parameters()[parameter] >= 0 && value < 0;
    if (turnsNegative && structure.events().stream().anyMatch(e -> reads(e, parameter))) {
      return false;
    }
    Kernel kernel = instance.kernel();
    double[] c = kernel.coefficients(moved.parameters());
    int first = kernel.first(Block.RATES);
    for (int k = 0; k < structure.reactions().size(); k++) {
      Structure.Reaction reaction = structure.reactions().get(k);
      if (reads(reaction, parameter)
          && (reaction.general()
              ? turnsNegative || !isValid(spec, first + k, reaction.timed(), c)
              : !(c[reaction.scale()] >= 0))) {
        return false;
      }
    }
    return true;
  }

  /** Whether a rate is valid in the initial state; if it reads the time, at many times. */
  private static boolean isValid(SimulationSpec spec, int rate, boolean timed, double[] c) {
    double[] x = spec.instance().initial().clone();
    for (int i = 0; i < (timed ? TIMES : 1); i++) {
      x[x.length - 1] = spec.grid().end() * i / TIMES;
      if (!(spec.kernel().formula(rate, x, c) >= 0)) {
        return false;
      }
    }
    return true;
  }

  private static boolean reads(Structure.Influence influence, int parameter) {
    return Arrays.binarySearch(influence.parameters(), parameter) >= 0;
  }
}
