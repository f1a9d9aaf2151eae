package org.kinegrad.sampling;

import java.util.function.Supplier;

/**
 * What an estimation needs to know about one of its entries.
 *
 * @param factor what the entry is multiplied by when it is reported
 * @param unit the entry's natural size for an output of size one: 1 / θ for a derivative
 * @param jumpSize the size of a sample in which the output jumps by one: 1 / step for a difference
 */
public record Estimand(
    Supplier<String> label, Kind kind, double factor, double unit, double jumpSize) {
  /** How an entry's interval is formed, and whether a precision applies to it. */
  public enum Kind {
    RANDOM,
    /** A finite difference of an output that also varies smoothly, which can hide rare jumps. */
    MIXED,
    /** Random, but reported as a by-product: no precision applies. */
    BY_PRODUCT,
    /** Every sample is the same, by the structure of the model. */
    CERTAIN
  }

  /** The same entry, with no precision applied to it. */
  public Estimand asByProduct() {
    return kind == Kind.CERTAIN
        ? this
        : new Estimand(label, Kind.BY_PRODUCT, factor, unit, jumpSize);
  }
}
