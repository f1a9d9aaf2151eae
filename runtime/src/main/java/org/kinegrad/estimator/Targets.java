package org.kinegrad.estimator;

import java.util.Arrays;
import java.util.List;
import org.kinegrad.Parameter;
import org.kinegrad.RefusedException;
import org.kinegrad.model.ModelInstance;

/**
 * The parameters of a question. A target is a place in this list.
 *
 * @param indices for each target, its index in the model
 * @param log whether derivatives are with respect to logarithms
 */
public record Targets(List<Parameter> parameters, int[] indices, double[] values, boolean log) {
  public static Targets of(ModelInstance instance, List<Parameter> parameters, boolean log) {
    if (parameters.isEmpty()) {
      throw new RefusedException(
          instance.structure().name() + " has no parameters to differentiate with respect to");
    }
    int[] indices =
        parameters.stream()
            .mapToInt(p -> instance.structure().requireParameter(p.name()))
            .toArray();
    double[] values = Arrays.stream(indices).mapToDouble(i -> instance.parameters()[i]).toArray();
    return new Targets(parameters, indices, values, log);
  }

  public int size() {
    return indices.length;
  }

  public String name(int target) {
    return parameters.get(target).name();
  }

  /** The model's indices of some targets. */
  public int[] indices(int[] targets) {
    return Arrays.stream(targets).map(t -> indices[t]).toArray();
  }

  /** What turns a derivative with respect to a target into the reported one. */
  public double factor(int target) {
    return log ? values[target] : 1;
  }

  /** The derivative of an output of size one that is proportional to a target. */
  public double unit(int target) {
    return values[target] == 0 ? 1 : 1 / Math.abs(values[target]);
  }
}
