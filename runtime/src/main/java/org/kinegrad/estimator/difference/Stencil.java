package org.kinegrad.estimator.difference;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.kinegrad.Difference;
import org.kinegrad.model.ModelInstance;

/**
 * The paths of a finite difference, and the derivatives that are formed from them.
 *
 * @param paths for each path, the parameters that it moves
 * @param derivatives each is a sum of weighted differences, so equal paths give exactly zero
 */
public record Stencil(List<List<Move>> paths, List<List<Term>> derivatives)
    implements Serializable {

  /** Something added to a parameter. */
  public record Move(int parameter, double by) implements Serializable {}

  /** The output of one path less that of another, times a weight. */
  public record Term(int plus, int minus, double weight) implements Serializable {}

  /** First derivatives (Anderson 2012, equation 6). Forward differences share the nominal path. */
  public static Stencil first(int[] parameters, List<Difference> differences) {
    List<List<Move>> paths = new ArrayList<>();
    List<List<Term>> derivatives = new ArrayList<>();
    int nominal = -1;
    for (int p = 0; p < parameters.length; p++) {
      Difference difference = differences.get(p);
      int plus = paths.size();
      paths.add(List.of(upper(parameters[p], difference)));
      int minus = difference.forward() && nominal >= 0 ? nominal : paths.size();
      if (minus == paths.size()) {
        paths.add(List.of(lower(parameters[p], difference)));
      }
      nominal = difference.forward() ? minus : nominal;
      derivatives.add(List.of(new Term(plus, minus, 1 / difference.step())));
    }
    return new Stencil(paths, derivatives);
  }

  /**
   * A second derivative (Wolf 2014, equation 4.3, in the order of 4.4), followed for a diagonal
   * entry by the first derivative.
   *
   * @param gradientWeight how much of that first derivative to add to the second
   */
  public static Stencil second(int i, Difference hi, int j, Difference hj, double gradientWeight) {
    List<List<Move>> paths =
        List.of(
            List.of(upper(i, hi), upper(j, hj)),
            List.of(upper(i, hi), lower(j, hj)),
            List.of(lower(i, hi), upper(j, hj)),
            List.of(lower(i, hi), lower(j, hj)));
    double weight = 1 / (hi.step() * hj.step());
    List<Term> second = new ArrayList<>(List.of(new Term(0, 1, weight), new Term(2, 3, -weight)));
    if (i != j) {
      return new Stencil(paths, List.of(second));
    }
    double slope = 0.5 / hi.step();
    second.add(new Term(0, 3, slope * gradientWeight));
    return new Stencil(paths, List.of(second, List.of(new Term(0, 3, slope))));
  }

  /** The model instance of each path. */
  List<ModelInstance> instances(ModelInstance nominal) {
    List<ModelInstance> instances = new ArrayList<>();
    for (List<Move> moves : paths) {
      Map<Integer, Double> sums = new LinkedHashMap<>();
      moves.forEach(move -> sums.merge(move.parameter(), move.by(), Double::sum));
      ModelInstance moved = nominal;
      for (Map.Entry<Integer, Double> sum : sums.entrySet()) {
        moved =
            moved.withShiftedParameter(
                sum.getKey(), nominal.parameters()[sum.getKey()] + sum.getValue());
      }
      instances.add(moved);
    }
    return instances;
  }

  private static Move upper(int parameter, Difference difference) {
    return new Move(parameter, difference.forward() ? difference.step() : difference.step() / 2);
  }

  private static Move lower(int parameter, Difference difference) {
    return new Move(parameter, difference.forward() ? 0 : -difference.step() / 2);
  }
}
