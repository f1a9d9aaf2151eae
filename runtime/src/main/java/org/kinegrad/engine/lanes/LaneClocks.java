package org.kinegrad.engine.lanes;

/** The times of each lane. */
final class LaneClocks {
  double[] time = Rows.allocate(1);

  /** The time of the coming event. */
  double[] next = Rows.allocate(1);

  final double[] stop = Rows.allocate(1);
  final double[] dt = Rows.allocate(1);
  final double[] untilProbe = Rows.allocate(1);

  /** Where the coming event falls among the rates. */
  final double[] point = Rows.allocate(1);

  void moveToNext() {
    double[] past = time;
    time = next;
    next = past;
  }
}
