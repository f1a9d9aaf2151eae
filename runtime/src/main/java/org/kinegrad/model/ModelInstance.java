package org.kinegrad.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.kinegrad.RefusedException;
import org.kinegrad.kernel.Block;
import org.kinegrad.kernel.Kernel;
import org.kinegrad.kernel.Structure;

/**
 * A model's formulas with values for its parameters and its initial state.
 *
 * @param floor that of {@link Block#FLOORED_RATES}
 */
public record ModelInstance(Kernel kernel, double[] parameters, double[] initial, double floor)
    implements Serializable {
  /** The largest count that a {@code double} holds exactly. */
  public static final long MAX_COUNT = 1L << 53;

  /** The values that the model's text gives. */
  public static ModelInstance defaults(Kernel kernel) {
    Structure structure = kernel.structure();
    double[] initial = new double[structure.states() + 1];
    int i = 0;
    for (Structure.Value value : structure.species()) {
      initial[i++] = value.value() + 0.0;
    }
    for (Structure.Value value : structure.variables()) {
      initial[i++] = value.value();
    }
    return new ModelInstance(
        kernel,
        structure.parameters().stream().mapToDouble(Structure.Tunable::value).toArray(),
        initial,
        0);
  }

  public Structure structure() {
    return kernel.structure();
  }

  public ModelInstance withParameter(int index, double value) {
    requireFinite(structure().parameters().get(index).name(), value);
    double[] changed = parameters.clone();
    changed[index] = value;
    return new ModelInstance(kernel, changed, initial, floor);
  }

  public ModelInstance withFloor(double value) {
    return new ModelInstance(kernel, parameters, initial, value);
  }

  public ModelInstance withCount(int index, long count) {
    requireCount(index, count, count >= 0 && count <= MAX_COUNT);
    return withInitial(index, (double) count);
  }

  public ModelInstance withInitial(int index, double value) {
    requireFinite(structure().stateName(index), value);
    requireCount(index, value, index >= structure().species().size() || isCount(value));
    double[] changed = initial.clone();
    changed[index] = value + 0.0;
    return new ModelInstance(kernel, parameters, changed, floor);
  }

  /** Whether a species can have this value. */
  public static boolean isCount(double value) {
    return value >= 0 && value <= MAX_COUNT && value == Math.rint(value);
  }

  /** New coefficients, refused if a rate constant is not valid. */
  public double[] coefficients() {
    double[] c = kernel.coefficients(parameters, floor);
    for (Structure.Reaction reaction : structure().reactions()) {
      double scale = c[reaction.scale()];
      if (!reaction.general() && !(scale >= 0 && scale < Double.POSITIVE_INFINITY)) {
        throw new RefusedException(
            "the rate constant of "
                + reaction.name()
                + (scale < 0 ? " is negative: " : " is not a finite number: ")
                + Numbers.text(scale));
      }
    }
    return c;
  }

  /** A state as text, for messages. */
  public String describe(double[] x, int[] first) {
    StringJoiner text = new StringJoiner(", ");
    int states = structure().states();
    IntStream.concat(Arrays.stream(first), IntStream.range(0, states))
        .distinct()
        .limit(20)
        .forEach(s -> text.add(structure().stateName(s) + " = " + Numbers.text(x[s])));
    return states > 20 ? text + ", ..." : text.toString();
  }

  private void requireCount(int index, Number value, boolean holds) {
    if (!holds) {
      throw new RefusedException(
          "the initial count of "
              + structure().stateName(index)
              + " must be a whole number from 0 to 2^53, not "
              + value);
    }
  }

  private static void requireFinite(String name, double value) {
    if (!Double.isFinite(value)) {
      throw new RefusedException(name + " must be a finite number, not " + value);
    }
  }
}
