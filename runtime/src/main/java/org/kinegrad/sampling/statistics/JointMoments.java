package org.kinegrad.sampling.statistics;

import java.io.Serializable;

/**
 * The means and co-moments of a group of entries with one weight, at one time. As in {@link
 * Moments}, they are those of w and of each entry's f and v = (f - shift) w + g, in that order.
 */
final class JointMoments implements Serializable {
  private static final long serialVersionUID = 1;

  private final boolean centered;
  private final int entries;
  private final int size;
  private final double[] shifts;
  private final double[] means;
  private final double[] products;
  private long count;

  /** The moments of consecutive samples, given where the first has the columns of that time. */
  JointMoments(SampleLayout layout, int[] group, double[] samples, int start, int count) {
    this.count = count;
    centered = layout.centered();
    entries = group.length;
    size = 1 + 2 * entries;
    shifts = new double[entries];
    means = new double[size];
    products = new double[size * size];
    for (int i = 0; i < entries && centered; i++) {
      shifts[i] = samples[start + layout.f()[group[i]]];
    }
    int weight = layout.w()[group[0]];
    double[] distances = new double[size];
    for (int n = 0, at = start; n < count; n++, at += layout.sampleSize()) {
      double w = weight < 0 ? 0 : samples[at + weight];
      distances[0] = w - means[0];
      for (int i = 0; i < entries; i++) {
        double f = samples[at + layout.f()[group[i]]];
        int term = layout.g()[group[i]];
        distances[f(i)] = f - means[f(i)];
        distances[v(i)] = (f - shifts[i]) * w + (term < 0 ? 0 : samples[at + term]) - means[v(i)];
      }
      move(distances, n, 1);
    }
  }

  /** The numbers that are kept for a group of some entries. */
  static long numbers(int entries) {
    return (2 + 2L * entries) * (2 + 2L * entries);
  }

  /** Takes in the moments of the samples that follow these, and uses them up. */
  void merge(JointMoments other) {
    for (int i = 0; i < entries && centered; i++) {
      other.addWeight(v(i), other.shifts[i] - shifts[i]);
    }
    double[] distances = new double[size];
    for (int a = 0; a < size; a++) {
      distances[a] = other.means[a] - means[a];
    }
    for (int at = 0; at < products.length; at++) {
      products[at] += other.products[at];
    }
    move(distances, count, other.count);
    count += other.count;
  }

  /** The variance of one sample of a weighted sum of the entries' outputs and of the entries. */
  double variance(double[] ofOutputs, double[] ofEntries) {
    double[] weights = new double[size];
    for (int i = 0; i < entries; i++) {
      weights[v(i)] = ofEntries[i];
      weights[f(i)] = ofOutputs[i] - (centered ? ofEntries[i] * means[0] : 0);
      weights[0] -= centered ? ofEntries[i] * (means[f(i)] - shifts[i]) : 0;
    }
    double sum = 0;
    for (int a = 0; a < size; a++) {
      for (int b = 0; b < size; b++) {
        sum += weights[a] * weights[b] * products[a * size + b];
      }
    }
    return Math.max(0, sum) / Math.max(1, count - 1);
  }

  /** Moves the means of some samples towards those of more samples at some distances. */
  private void move(double[] distances, long before, long more) {
    double share = (double) more / (before + more);
    for (int a = 0; a < size; a++) {
      means[a] += distances[a] * share;
      double scaled = distances[a] * (before * share);
      for (int b = 0; b < size; b++) {
        products[a * size + b] += scaled * distances[b];
      }
    }
  }

  /** Adds a multiple of w to one variable, which is what another shift does. */
  private void addWeight(int variable, double multiple) {
    means[variable] += multiple * means[0];
    for (int b = 0; b < size; b++) {
      products[variable * size + b] += multiple * products[b];
    }
    for (int a = 0; a < size; a++) {
      products[a * size + variable] += multiple * products[a * size];
    }
  }

  private static int f(int entry) {
    return 1 + 2 * entry;
  }

  private static int v(int entry) {
    return 2 + 2 * entry;
  }
}
