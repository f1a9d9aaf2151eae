package org.kinegrad.estimator.poisson;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.kinegrad.engine.process.CoupledPaths;

/** The probes of a set of main paths; those of one path are in the order of their times. */
final class Probes {
  private final int states;
  private final List<Probe> probes = new ArrayList<>();
  private int[] counts = {};
  private int size;

  /** Probes are reused, so that drawing allocates nothing once it is under way. */
  static final class Probe {
    final double[] state;
    int index;
    int reaction;
    double time;
    double weight;
    long key;

    Probe(int states) {
      state = new double[states];
    }
  }

  Probes(int states) {
    this.states = states;
  }

  void clear(int sampleCount) {
    size = 0;
    counts = counts.length < sampleCount ? new int[sampleCount] : counts;
    Arrays.fill(counts, 0);
  }

  void add(CoupledPaths paths, int reaction, double weight, long key) {
    if (size == probes.size()) {
      probes.add(new Probe(states));
    }
    Probe probe = probes.get(size++);
    System.arraycopy(paths.x[0], 0, probe.state, 0, states);
    probe.index = paths.index;
    probe.reaction = reaction;
    probe.time = paths.time;
    probe.weight = weight;
    probe.key = key;
    counts[paths.index]++;
  }

  /** Passes over a stratum in which no slope was found. */
  void skip(CoupledPaths paths) {
    counts[paths.index]++;
  }

  int size() {
    return size;
  }

  int countOf(int index) {
    return counts[index];
  }

  Probe get(int i) {
    return probes.get(i);
  }
}
