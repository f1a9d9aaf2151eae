package org.kinegrad.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * A quantity that is made of others: a sum of products of their distances from some centres. With
 * no products it is zero, and only holds the place of a statistic among the outputs.
 *
 * @param parts the quantities that it depends on, none of which is composite
 * @param parameters those that it reads itself
 */
public record Composite(List<Quantity> parts, int[] parameters, List<Product> products)
    implements Serializable {
  /** One term of the sum. */
  public record Product(Factor first, Factor second) implements Serializable {}

  /** A quantity less a centre, which is given for each of some rising times. */
  public record Factor(Quantity quantity, double[] times, double[] centres)
      implements Serializable {
    /** A quantity as it is. */
    public static Factor of(Quantity quantity) {
      return new Factor(quantity, new double[] {0}, new double[] {0});
    }

    /** The centre at the first of the times that is not before a time, or else at the last. */
    public double centre(double time) {
      int found = Arrays.binarySearch(times, time);
      return centres[Math.min(times.length - 1, found < 0 ? -found - 1 : found)];
    }
  }
}
