package org.kinegrad.sampling;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.kinegrad.sampling.statistics.SampleStatistics;

/** Entries of an {@link Estimation} that are functions of its other entries. */
public interface DerivedEntries {
  boolean isDerived(int entry);

  /** What stands for the samples of such an entry in one of all series. NaN means undefined. */
  SampleStatistics summary(List<SampleSeries> all, SampleSeries part, int entry);

  /**
   * A half-width for what the samples may lack, given that of each other entry.
   *
   * @param unit the entry's natural size for an output of size one
   */
  double unseen(List<SampleSeries> all, int entry, double unit, IntToDoubleFunction ofOtherEntry);
}
