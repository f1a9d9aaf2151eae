package org.kinegrad;

import java.util.Arrays;
import java.util.List;

/**
 * How an output is distributed between paths at one time, in bins of equal width.
 *
 * @param start the least value of the first bin
 * @param width bin i holds the values from {@code start + i * width} up to, but without, the next
 * @param whole whether all values are whole numbers, as the start and the width then are
 * @param counts the paths in each bin
 */
public record Histogram(
    double time, Output of, double start, double width, boolean whole, List<Long> counts) {
  /** Whole numbers each get a bin of their own up to this many. */
  private static final int MOST_BINS = 60;

  /** Copies the list. */
  public Histogram {
    counts = List.copyOf(counts);
  }

  /** The number of paths. */
  public long samples() {
    return counts.stream().mapToLong(Long::longValue).sum();
  }

  /** Sorts at least one value into bins. */
  static Histogram of(double time, Output of, double[] values) {
    double least = Arrays.stream(values).min().orElseThrow();
    double most = Arrays.stream(values).max().orElseThrow();
    boolean whole = Arrays.stream(values).allMatch(value -> value == Math.rint(value));
    double bins = Math.max(10, Math.min(MOST_BINS, Math.sqrt(values.length)));
    double wanted = most / bins - least / bins;
    // Bins that held unequal numbers of whole values would show teeth that are not there.
    boolean single = whole && most - least < MOST_BINS;
    double width = single || wanted < Double.MIN_NORMAL ? 1 : roundUp(wanted);
    double start = Math.min(least, Math.floor(least / width) * width);
    long[] counts = new long[bin(most, start, width) + 1];
    for (double value : values) {
      counts[bin(value, start, width)]++;
    }
    return new Histogram(time, of, start, width, whole, Arrays.stream(counts).boxed().toList());
  }

  private static int bin(double value, double start, double width) {
    double offset = value - start;
    return (int) (Double.isFinite(offset) ? offset / width : value / width - start / width);
  }

  /** The next of 1, 2 and 5 times a power of ten. */
  private static double roundUp(double width) {
    double power = StrictMath.pow(10, Math.floor(StrictMath.log10(width)));
    double digits = width / power;
    return power * (digits <= 1 ? 1 : digits <= 2 ? 2 : digits <= 5 ? 5 : 10);
  }
}
