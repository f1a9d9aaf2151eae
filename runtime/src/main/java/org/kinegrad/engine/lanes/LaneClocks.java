package org.kinegrad.engine.lanes;

/** The times of each lane. */
final class LaneClocks {
  double[] time = Rows.allocate(1);

  /** The time of the coming event. */
  double[] next = Rows.allocate(1);

  final double[] stop = Rows.allocate(1);
  final double[] dt = Rows.allocate(1);
  double[] untilProbe = Rows.allocate(1);

  /** What is left of {@link #untilProbe} at the coming event; negative if the probe comes first. */
  double[] nextUntilProbe = Rows.allocate(1);

  /** Where the coming event falls among the rates. */
  final double[] point = Rows.allocate(1);

  void moveToNext() {
    double[] past = time;
    time = next;
    next = past;
  }

  void useUpProbes() {
    double[] past = untilProbe;
    untilProbe = nextUntilProbe;
    nextUntilProbe = past;
  }
}
