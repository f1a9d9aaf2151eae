package org.kinegrad.engine.process;

import java.util.Arrays;
import org.kinegrad.kernel.Block;
import org.kinegrad.kernel.Structure;
import org.kinegrad.model.DependencyGraph;

/**
 * For each of some parameters, about the summed sizes of its slopes on a large network, and the
 * integral of that over time.
 *
 * <p>A slope of mass action is evaluated again only when a count that it reads has moved by a
 * tenth, and any other at every change. So a sum is close to the true one, and is zero exactly when
 * that is.
 */
public final class LazySlopeSizes {
  private static final double TOLERANCE = 0.1;

  /** Up to this order, a falling factorial cannot become zero within the tolerance. */
  private static final int MAX_ORDER = 4;

  /** A running sum that falls this far below its peak is added up afresh. */
  private static final double CANCELLED = 0x1p-20;

  private final JointProcess process;
  private final SlopeTerms terms;
  private final Stoichiometry stoichiometry;
  private final int firstSlope;
  private final int[][] readers;
  private final int[][] termsOfTarget;

  /** For each count, the part of it by which it may move, and its value when it last had. */
  private final double[] tolerances;

  private final double[] seen;
  private final double[] sizes;
  private final double[] sums;
  private final double[] peaks;

  /** For each parameter, its integral up to the last change of its sum, and the time of that. */
  private final double[] integrals;

  private final double[] since;

  /** Sums on the first path, for terms with some number of targets. */
  public LazySlopeSizes(JointProcess process, SlopeTerms terms, int targets) {
    this.process = process;
    this.terms = terms;
    Structure structure = process.structure();
    stoichiometry = new Stoichiometry(structure);
    firstSlope = process.kernel().first(Block.SLOPES);
    readers =
        DependencyGraph.invert(
            terms.size(),
            i -> structure.reactions().get(terms.reaction[i]).reads(),
            structure.states());
    termsOfTarget = DependencyGraph.invert(terms.size(), i -> new int[] {terms.target[i]}, targets);
    tolerances = new double[structure.states()];
    Arrays.fill(tolerances, TOLERANCE);
    for (int k : terms.reaction) {
      Structure.Reaction reaction = structure.reactions().get(k);
      if (reaction.general() || Arrays.stream(reaction.factors().counts()).sum() > MAX_ORDER) {
        Arrays.stream(reaction.reads()).forEach(s -> tolerances[s] = 0);
      }
    }
    seen = new double[structure.states()];
    sizes = new double[terms.size()];
    sums = new double[targets];
    peaks = new double[targets];
    integrals = new double[targets];
    since = new double[targets];
  }

  /** Starts again in a state, from the time zero. */
  public void restart(double[] x) {
    System.arraycopy(x, 0, seen, 0, seen.length);
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] = size(i, x);
    }
    for (int target = 0; target < sums.length; target++) {
      addUp(target);
    }
    Arrays.fill(integrals, 0);
    Arrays.fill(since, 0);
  }

  /** Follows a reaction that has fired, and says whether a sum may have changed. */
  public boolean afterFiring(int reaction, double[] x, double time) {
    boolean changed = false;
    for (int j = stoichiometry.start[reaction]; j < stoichiometry.start[reaction + 1]; j++) {
      int s = stoichiometry.species[j];
      if (Math.abs(x[s] - seen[s]) > tolerances[s] * seen[s]) {
        seen[s] = x[s];
        for (int i : readers[s]) {
          renew(i, x, time);
          changed = true;
        }
      }
    }
    return changed;
  }

  public double sum(int target) {
    return sums[target];
  }

  /** The integral of a parameter's sum since the restart. */
  public double integral(int target, double time) {
    return integrals[target] + sums[target] * (time - since[target]);
  }

  private void renew(int term, double[] x, double time) {
    int target = terms.target[term];
    integrals[target] = integral(target, time);
    since[target] = time;
    double size = size(term, x);
    sums[target] += size - sizes[term];
    sizes[term] = size;
    peaks[target] = Math.max(peaks[target], sums[target]);
    if (!(sums[target] >= CANCELLED * peaks[target])) {
      addUp(target);
    }
  }

  private void addUp(int target) {
    double sum = 0;
    for (int i : termsOfTarget[target]) {
      sum += sizes[i];
    }
    sums[target] = sum;
    peaks[target] = sum;
  }

  private double size(int term, double[] x) {
    return Math.abs(
        process.kernel().formula(firstSlope + terms.slope[term], x, process.coefficients(0)));
  }
}
