package org.kinegrad.kernel;

import static org.kinegrad.kernel.LaneKernel.FIRST;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The two passes of a table look-up on lanes. Plain loads beat the gather instructions. */
final class LaneTables {
  private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;

  private static final VectorSpecies<Long> LONGS = DOUBLES.withLanes(long.class);

  private LaneTables() {}

  /**
   * Turns counts into whole numbers, of which a negative one becomes huge. Returns a bound on them:
   * their bits joined, since AVX2 has no maximum of 64 bits.
   */
  static long locate(double[] x, int row, long[] places, int end) {
    LongVector most = LongVector.zero(LONGS);
    for (int i = FIRST; i < end; i += DOUBLES.length()) {
      LongVector place =
          DoubleVector.fromArray(DOUBLES, x, row + i)
              .add(0x1p52)
              .reinterpretAsLongs()
              .sub(Variates.WHOLE)
              .and(Long.MAX_VALUE);
      place.intoArray(places, i);
      most = most.or(place);
    }
    long bound = most.reduceLanes(VectorOperators.OR);
    return bound == Kernel.TABLE_SIZE - 1 ? largest(places, end) : bound;
  }

  private static long largest(long[] places, int end) {
    long most = 0;
    for (int i = FIRST; i < end; i++) {
      most = Math.max(most, places[i]);
    }
    return most;
  }

  static void copy(double[] c, int start, long[] places, double[] out, int row, int end) {
    for (int i = FIRST; i < end; i++) {
      out[row + i] = c[start + (int) places[i]];
    }
  }
}
