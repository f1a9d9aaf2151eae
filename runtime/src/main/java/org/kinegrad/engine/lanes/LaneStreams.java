package org.kinegrad.engine.lanes;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;
import static org.kinegrad.engine.lanes.Rows.DOUBLES;
import static org.kinegrad.engine.lanes.Rows.LENGTH;
import static org.kinegrad.engine.lanes.Rows.LONGS;
import static org.kinegrad.kernel.LaneKernel.FIRST;
import static org.kinegrad.kernel.LaneKernel.WIDTH;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import org.kinegrad.kernel.Clock;
import org.kinegrad.kernel.Variates;

/** The random stream of each lane: {@link Clock#draw} and {@link Variates}, on vectors. */
final class LaneStreams {
  /** A row for {@link Clock#wait} and one for {@link Clock#pick}. */
  final double[] variates = Rows.allocate(2);

  private final long[] state = new long[FIRST + 4 * WIDTH];

  void load(int lane, Clock clock) {
    variates[lane] = clock.wait;
    variates[WIDTH + lane] = clock.pick;
    state[lane] = clock.s0;
    state[WIDTH + lane] = clock.s1;
    state[2 * WIDTH + lane] = clock.s2;
    state[3 * WIDTH + lane] = clock.s3;
  }

  void store(int lane, Clock clock) {
    clock.wait = variates[lane];
    clock.pick = variates[WIDTH + lane];
    clock.s0 = state[lane];
    clock.s1 = state[WIDTH + lane];
    clock.s2 = state[2 * WIDTH + lane];
    clock.s3 = state[3 * WIDTH + lane];
  }

  void draw(int end) {
    uniforms(state, variates, end);
    exponentials(variates, end);
  }

  private static void uniforms(long[] state, double[] out, int end) {
    for (int i = FIRST; i < end; i += LENGTH) {
      LongVector s0 = LongVector.fromArray(LONGS, state, i);
      LongVector s1 = LongVector.fromArray(LONGS, state, WIDTH + i);
      LongVector s2 = LongVector.fromArray(LONGS, state, 2 * WIDTH + i);
      LongVector s3 = LongVector.fromArray(LONGS, state, 3 * WIDTH + i);
      for (int row = 0; row < 2; row++) {
        LongVector sum = s0.add(s3);
        LongVector bits = sum.lanewise(LSHL, 23).or(sum.lanewise(LSHR, 41)).add(s0);
        LongVector t = s1.lanewise(LSHL, 17);
        s2 = s2.lanewise(XOR, s0);
        s3 = s3.lanewise(XOR, s1);
        s1 = s1.lanewise(XOR, s2);
        s0 = s0.lanewise(XOR, s3);
        s2 = s2.lanewise(XOR, t);
        s3 = s3.lanewise(LSHL, 45).or(s3.lanewise(LSHR, 19));
        bits.lanewise(LSHR, 12)
            .or(Variates.ONE)
            .reinterpretAsDoubles()
            .sub(Variates.ALMOST_ONE)
            .intoArray(out, row * WIDTH + i);
      }
      s0.intoArray(state, i);
      s1.intoArray(state, WIDTH + i);
      s2.intoArray(state, 2 * WIDTH + i);
      s3.intoArray(state, 3 * WIDTH + i);
    }
  }

  private static void exponentials(double[] row, int end) {
    for (int i = FIRST; i < end; i += LENGTH) {
      LongVector shifted =
          DoubleVector.fromArray(DOUBLES, row, i)
              .reinterpretAsLongs()
              .add(Variates.ONE - Variates.ROOT_HALF);
      DoubleVector m =
          shifted.and(Variates.MANTISSA).add(Variates.ROOT_HALF).reinterpretAsDoubles();
      DoubleVector k =
          shifted
              .lanewise(LSHR, 52)
              .or(Variates.WHOLE)
              .reinterpretAsDoubles()
              .sub(Variates.EXPONENT_BIAS);
      DoubleVector s = m.sub(1.0).div(m.add(1.0));
      DoubleVector z = s.mul(s);
      DoubleVector z2 = z.mul(z);
      DoubleVector series = z.mul(Variates.L5).add(Variates.L4).add(z2.mul(Variates.L6));
      series = z.mul(Variates.L3).add(Variates.L2).add(z2.mul(series));
      series = z.mul(Variates.L1).add(Variates.L0).add(z2.mul(series));
      k.mul(-Variates.LN2).sub(s.mul(series)).intoArray(row, i);
    }
  }

  /** Fills a row with normal variates times a scale, from the variates that are drawn. */
  void normals(double scale, double[] out, int end) {
    for (int i = FIRST; i < end; i += LENGTH) {
      DoubleVector v = DoubleVector.fromArray(DOUBLES, variates, WIDTH + i).sub(0.5);
      DoubleVector z = v.mul(v);
      DoubleVector z2 = z.mul(z);
      DoubleVector series = z.mul(Variates.S7).add(Variates.S6);
      series = z.mul(Variates.S5).add(Variates.S4).add(z2.mul(series));
      series = z.mul(Variates.S3).add(Variates.S2).add(z2.mul(series));
      series = z.mul(Variates.S1).add(Variates.S0).add(z2.mul(series));
      DoubleVector e = DoubleVector.fromArray(DOUBLES, variates, i);
      e.add(e).sqrt().mul(v.mul(series)).mul(scale).intoArray(out, i);
    }
  }
}
