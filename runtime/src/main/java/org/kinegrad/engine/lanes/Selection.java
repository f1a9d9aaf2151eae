package org.kinegrad.engine.lanes;

import static jdk.incubator.vector.VectorOperators.LSHR;
import static org.kinegrad.engine.lanes.Rows.DOUBLES;
import static org.kinegrad.engine.lanes.Rows.LENGTH;
import static org.kinegrad.engine.lanes.Rows.LONGS;
import static org.kinegrad.kernel.LaneKernel.FIRST;
import static org.kinegrad.kernel.LaneKernel.WIDTH;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import org.kinegrad.kernel.LaneKernel;

/**
 * The time and the reaction of the next event on each lane, without branches. The reaction is the
 * number of cumulative rates that the point has passed, counted from the signs of differences.
 * Signs are shifted down logically, because AVX2 has no arithmetic shift of 64 bits.
 */
final class Selection {
  private Selection() {}

  /** {@link LaneKernel#sums} for rates that are stored. */
  static void cumulate(double[] rates, double[] ends, int rows, int end) {
    for (int lane = FIRST; lane < end; lane += LENGTH) {
      DoubleVector sum = DoubleVector.zero(DOUBLES);
      for (int i = lane; i < lane + rows * WIDTH; i += WIDTH) {
        sum = sum.add(DoubleVector.fromArray(DOUBLES, rates, i));
        sum.intoArray(ends, i);
      }
    }
  }

  /** {@link LaneKernel#pairSums} for rates that are stored. */
  static void cumulate(
      double[] first, double[] second, double[] ends, double[] ends2, int rows, int end) {
    for (int lane = FIRST; lane < end; lane += LENGTH) {
      DoubleVector sum = DoubleVector.zero(DOUBLES);
      for (int i = lane; i < lane + rows * WIDTH; i += WIDTH) {
        DoubleVector a = sum.add(DoubleVector.fromArray(DOUBLES, first, i));
        DoubleVector b = sum.add(DoubleVector.fromArray(DOUBLES, second, i));
        a.intoArray(ends, i);
        b.intoArray(ends2, i);
        sum = a.reinterpretAsLongs().max(b.reinterpretAsLongs()).reinterpretAsDoubles();
      }
    }
  }

  /**
   * Finds the holding time, the time of the event and the point that selects it.
   *
   * @param row where the total rates stand
   * @return whether some event is not valid or passes its stop
   */
  static boolean tick(double[] totals, int row, LaneStreams streams, LaneClocks clocks, int end) {
    double[] stop = clocks.stop;
    double[] variates = streams.variates;
    double[] time = clocks.time;
    double[] next = clocks.next;
    double[] dt = clocks.dt;
    double[] point = clocks.point;
    // The sign bit is set by a negative slack, and by a carry out of an exponent that is all ones.
    LongVector late = LongVector.zero(LONGS);
    for (int i = FIRST; i < end; i += LENGTH) {
      DoubleVector total = DoubleVector.fromArray(DOUBLES, totals, row * WIDTH + i);
      DoubleVector holding = DoubleVector.fromArray(DOUBLES, variates, i).div(total);
      DoubleVector then = DoubleVector.fromArray(DOUBLES, time, i).add(holding);
      holding.intoArray(dt, i);
      then.intoArray(next, i);
      DoubleVector.fromArray(DOUBLES, variates, WIDTH + i).mul(total).intoArray(point, i);
      LongVector slack = DoubleVector.fromArray(DOUBLES, stop, i).sub(then).reinterpretAsLongs();
      LongVector bits = total.reinterpretAsLongs();
      late = late.or(slack).or(bits.or(bits.add(1L << 52)));
    }
    return late.reduceLanes(VectorOperators.OR) < 0;
  }

  /** Finds what each lane has left until its probe, and says whether one may be due first. */
  static boolean probe(LaneClocks clocks, double[] probeRate, int end) {
    double[] until = clocks.untilProbe;
    double[] next = clocks.nextUntilProbe;
    double[] dt = clocks.dt;
    LongVector due = LongVector.zero(LONGS);
    for (int i = FIRST; i < end; i += LENGTH) {
      DoubleVector used =
          DoubleVector.fromArray(DOUBLES, probeRate, i).mul(DoubleVector.fromArray(DOUBLES, dt, i));
      DoubleVector left = DoubleVector.fromArray(DOUBLES, until, i).sub(used);
      left.intoArray(next, i);
      due = due.or(left.reinterpretAsLongs());
    }
    return due.reduceLanes(VectorOperators.OR) < 0;
  }

  /** Chooses for one path. */
  static void choose(double[] sums, int rows, double[] point, long[] fired, int end) {
    for (int lane = FIRST; lane < end; lane += LENGTH) {
      DoubleVector u = DoubleVector.fromArray(DOUBLES, point, lane);
      LongVector passed = LongVector.broadcast(LONGS, rows);
      for (int i = lane; i < lane + rows * WIDTH; i += WIDTH) {
        DoubleVector beyond = u.sub(DoubleVector.fromArray(DOUBLES, sums, i));
        passed = passed.sub(beyond.reinterpretAsLongs().lanewise(LSHR, 63));
      }
      passed.intoArray(fired, lane);
    }
  }

  /**
   * Chooses for two sides. Counting the ends of a side's own rates gives the channel if the side
   * fires, and one more if it does not.
   */
  static void choose(double[][] ends, int rows, double[] point, long[][] fired, int end) {
    double[] first = ends[0];
    double[] second = ends[1];
    for (int lane = FIRST; lane < end; lane += LENGTH) {
      DoubleVector u = DoubleVector.fromArray(DOUBLES, point, lane);
      LongVector none = LongVector.broadcast(LONGS, rows);
      LongVector a = none;
      LongVector b = none;
      for (int i = lane; i < lane + rows * WIDTH; i += WIDTH) {
        DoubleVector beyondFirst = u.sub(DoubleVector.fromArray(DOUBLES, first, i));
        DoubleVector beyondSecond = u.sub(DoubleVector.fromArray(DOUBLES, second, i));
        a = a.sub(beyondFirst.reinterpretAsLongs().lanewise(LSHR, 63));
        b = b.sub(beyondSecond.reinterpretAsLongs().lanewise(LSHR, 63));
      }

      LongVector firstLater = LongVector.zero(LONGS).sub(b.sub(a).lanewise(LSHR, 63));
      LongVector secondLater = LongVector.zero(LONGS).sub(a.sub(b).lanewise(LSHR, 63));
      a.add(none.sub(a).and(firstLater)).intoArray(fired[0], lane);
      b.add(none.sub(b).and(secondLater)).intoArray(fired[1], lane);
    }
  }
}
