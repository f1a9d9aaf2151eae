package org.kinegrad.kernel;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The formulas of one model. Generated subclasses have no instance state.
 *
 * <p>Every way of evaluating a formula (by number, unrolled, on lanes) performs the same operations
 * in the same order, so all of them give the same bits.
 */
public abstract class Kernel implements Serializable {
  /** The entries of a table. The last holds the count below which all others are filled. */
  static final int TABLE_SIZE = 2048;

  private static final long serialVersionUID = 1;

  /** Everything about the model except its formulas. */
  public abstract Structure structure();

  /** The value of one formula; see {@link #first}. */
  public abstract double formula(int id, double[] x, double[] c);

  /**
   * Bounds on a formula, wherever its inputs may lie. The number of a general reaction gives those
   * on its remainder, and the {@link Structure} names the later numbers.
   */
  public abstract Interval bounds(int id, Box box);

  /** Evaluates all of {@link Block#RATES}; small models unroll it. */
  public void rates(double[] x, double[] c, double[] out) {
    evaluate(Block.RATES, x, c, out);
  }

  /** Evaluates all of {@link Block#SLOPES}. */
  public void slopes(double[] x, double[] c, double[] out) {
    evaluate(Block.SLOPES, x, c, out);
  }

  /** Evaluates all of {@link Block#FLOORED_RATES}. */
  public void flooredRates(double[] x, double[] c, double[] out) {
    evaluate(Block.FLOORED_RATES, x, c, out);
  }

  /** Evaluates all of {@link Block#FLOORED_SLOPES}. */
  public void flooredSlopes(double[] x, double[] c, double[] out) {
    evaluate(Block.FLOORED_SLOPES, x, c, out);
  }

  /**
   * Runs the direct method with the state in registers, until the next event would pass the clock's
   * stop or a rate is invalid. Only small models have it.
   *
   * @return the number of reactions fired, at most {@code limit}
   */
  public int advance(double[] x, double[] c, Clock clock, int limit) {
    return 0;
  }

  /** {@link #advance}, while it adds up what the score of a path needs. */
  public int advanceScored(double[] x, double[] c, Tally tally, Clock clock, int limit) {
    return 0;
  }

  /**
   * {@link #advance} for two paths under the split coupling.
   *
   * @param meets whether to stop after a reaction that leaves their states equal
   */
  public int advancePair(
      double[] x, double[] c, double[] x2, double[] c2, boolean meets, Clock clock, int limit) {
    return 0;
  }

  /** The same formulas on vector lanes, if generated. Call it only with the vector module. */
  public @Nullable LaneKernel lanes() {
    return null;
  }

  /** The number of the first formula of a block. */
  public final int first(Block block) {
    int first = 0;
    for (Block earlier : Block.values()) {
      if (earlier == block) {
        break;
      }
      first += structure().size(earlier);
    }
    return first;
  }

  /** The coefficients for some values of the parameters. Tables fill them, so do not share them. */
  public final double[] coefficients(double[] parameters) {
    return coefficients(parameters, 0);
  }

  /** The same with a floor for {@link Block#FLOORED_RATES}. */
  public final double[] coefficients(double[] parameters, double floor) {
    Structure structure = structure();
    int count = structure.coefficients();
    double[] c = Arrays.copyOf(parameters, count + structure.tables() * TABLE_SIZE);
    Arrays.fill(c, count, c.length, Double.NaN);
    for (int table = 0; table < structure.tables(); table++) {
      c[tableStart(table, c) + TABLE_SIZE - 1] = 0;
    }
    c[parameters.length] = floor;
    double[] noState = {};
    for (int i = 0; i < structure.derived(); i++) {
      c[parameters.length + 1 + i] = formula(i, noState, c);
    }
    return c;
  }

  /** A costly function of one count, such as a Hill term, remembered for small counts. */
  public final double tabled(int table, double count, double[] c) {
    if (!(count >= 0 && count < TABLE_SIZE - 1)) {
      return ofCount(table, count, c);
    }
    int index = tableStart(table, c) + (int) count;
    double value = c[index];
    if (Double.isNaN(value)) {
      value = ofCount(table, count, c);
      c[index] = value;
    }
    return value;
  }

  /**
   * A power, with the same bits on every JVM. {@link StrictMath#pow} has those too, but is several
   * times slower and on JDK 17 allocates. Whole exponents are exact where the result is.
   */
  public static double power(double base, double exponent) {
    if (!(base > 1e-100 && base < 1e100 && Math.abs(exponent) <= 32)) {
      return base == 0 && exponent > 0 ? 0 : StrictMath.pow(base, exponent);
    }
    double size = Math.abs(exponent);
    double fraction = size - (int) size;
    double result =
        fraction == 0
            ? 1
            : fraction == 0.5
                ? Math.sqrt(base)
                : StrictMath.exp(-fraction * Variates.minusLog(base));
    double square = base;
    for (int bits = (int) size; bits != 0; bits >>= 1, square *= square) {
      result *= (bits & 1) == 0 ? 1 : square;
    }
    return exponent < 0 ? 1 / result : result;
  }

  /** A propensity, or NaN if it is negative, which then spoils any total. */
  public static double valid(double rate) {
    return rate >= 0 ? rate : Double.NaN;
  }

  /** Fills a table up to a count, and says whether it reaches that far. */
  final boolean fillTable(int table, long count, double[] c) {
    int mark = tableStart(table, c) + TABLE_SIZE - 1;
    while (c[mark] <= count && count < TABLE_SIZE - 1) {
      tabled(table, c[mark]++, c);
    }
    return count < TABLE_SIZE - 1;
  }

  static int tableStart(int table, double[] c) {
    return c.length - (table + 1) * TABLE_SIZE;
  }

  /** Computes an entry of a table. */
  protected double ofCount(int table, double count, double[] c) {
    throw new IndexOutOfBoundsException(table);
  }

  private void evaluate(Block block, double[] x, double[] c, double[] out) {
    int first = first(block);
    for (int i = 0; i < out.length; i++) {
      out[i] = formula(first + i, x, c);
    }
  }
}
