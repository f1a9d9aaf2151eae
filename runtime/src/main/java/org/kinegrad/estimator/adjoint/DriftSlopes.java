package org.kinegrad.estimator.adjoint;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.kinegrad.engine.accumulator.JumpScore;
import org.kinegrad.engine.process.CoupledPaths;
import org.kinegrad.engine.process.DrawSum;
import org.kinegrad.engine.process.JointProcess;
import org.kinegrad.engine.process.SlopeTerms;
import org.kinegrad.engine.process.Stoichiometry;
import org.kinegrad.kernel.Structure;

/**
 * The integral along a path of the derivative of each count's drift by each parameter. Only the
 * pairs of a parameter and a count that some reaction joins are kept, in the order of parameters.
 */
final class DriftSlopes {
  /** Parameter p owns the pairs from {@code start[p]} up to {@code start[p + 1]}. */
  private final int[] start;

  private final int[] species;
  private final int[] owners;
  private final double[] integrals;
  private final SlopeTerms terms;
  private final Stoichiometry stoichiometry;
  private final List<DrawSum> draws;

  /** For each term and count that its reaction changes, and then each draw, the pair it adds to. */
  private final int[] pairs;

  DriftSlopes(JointProcess process, SlopeTerms terms, int parameters) {
    this.terms = terms;
    Structure structure = process.structure();
    stoichiometry = Stoichiometry.typical(process.spec().instance());
    draws = process.drawSums().stream().filter(sum -> sum.slope() >= 0).toList();
    long states = structure.states();
    LongStream.Builder joined = LongStream.builder();
    for (int i = 0; i < terms.size(); i++) {
      for (int s : structure.reactions().get(terms.reaction[i]).writes()) {
        joined.add(terms.target[i] * states + s);
      }
    }
    draws.forEach(sum -> joined.add(sum.target() * states + sum.species()));
    long[] all = joined.build().toArray();
    long[] distinct = Arrays.stream(all).sorted().distinct().toArray();
    pairs = Arrays.stream(all).mapToInt(pair -> Arrays.binarySearch(distinct, pair)).toArray();
    species = Arrays.stream(distinct).mapToInt(pair -> (int) (pair % states)).toArray();
    owners = Arrays.stream(distinct).mapToInt(pair -> (int) (pair / states)).toArray();
    start = new int[parameters + 1];
    for (long pair : distinct) {
      start[(int) (pair / states) + 1]++;
    }
    Arrays.parallelPrefix(start, Integer::sum);
    integrals = new double[distinct.length];
  }

  int size() {
    return species.length;
  }

  /** Takes the integrals since time zero from a path. */
  void read(JumpScore score, CoupledPaths paths) {
    Arrays.fill(integrals, 0);
    int next = 0;
    for (int term = 0; term < terms.size(); term++) {
      double slope = score.slopeIntegral(paths, term);
      int k = terms.reaction[term];
      for (int i = stoichiometry.start[k]; i < stoichiometry.start[k + 1]; i++) {
        integrals[pairs[next++]] += stoichiometry.change[i] * slope;
      }
    }
    for (DrawSum sum : draws) {
      integrals[pairs[next++]] += paths.sums[sum.place()];
    }
  }

  /** Adds {@link #weighted} of each parameter in turn. One flat loop is much the fastest. */
  void addWeighted(double[] weights, double[] out, int at) {
    for (int pair = 0; pair < integrals.length; pair++) {
      out[at + owners[pair]] += weights[species[pair]] * integrals[pair];
    }
  }

  /** The sum of a parameter's integrals, with a weight for each count. */
  double weighted(int parameter, double[] weights) {
    double sum = 0;
    for (int pair = start[parameter]; pair < start[parameter + 1]; pair++) {
      sum += weights[species[pair]] * integrals[pair];
    }
    return sum;
  }
}
