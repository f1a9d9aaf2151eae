package org.kinegrad.sampling;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kinegrad.Engine;
import org.kinegrad.SimulationException;
import org.kinegrad.kernel.LaneKernel;
import org.kinegrad.sampling.statistics.Moments;
import org.kinegrad.sampling.statistics.SampleStatistics;

/** The samples of one estimator so far, and how many are wanted. */
public final class SampleSeries {
  /** Bounds the moments that one batch returns. */
  private static final long NUMBERS_IN_RESULT = 1 << 20;

  private Estimator estimator;
  private final Blocks blocks;
  private final long blocksInBatch;
  private @Nullable Moments moments;

  /** What the samples said of each entry whose reading is no longer sampled. */
  private final Map<Integer, SampleStatistics> closed = new HashMap<>();

  private long target;
  private long dispatched;
  private long events;
  private long work;
  private boolean onLanes;
  private double nanosPerSample = Double.POSITIVE_INFINITY;

  public SampleSeries(Estimator estimator) {
    this.estimator = estimator;
    blocks = Blocks.of(estimator);
    long size =
        Math.max(
            1,
            estimator.layout().keptSize()
                + estimator.layout().groupSize()
                + (long) estimator.layout().entries() * Moments.SIZE);
    blocksInBatch = Math.max(1, Math.min(4096, NUMBERS_IN_RESULT / size));
  }

  public Estimator estimator() {
    return estimator;
  }

  /** The samples in order, if their layout keeps them whole. */
  public List<double[]> kept() {
    return moments == null ? List.of() : moments.kept();
  }

  boolean overflowed() {
    return moments != null && !moments.isFinite();
  }

  public long count() {
    return moments == null ? 0 : moments.count();
  }

  public long events() {
    return events;
  }

  public long work() {
    return work;
  }

  /** The work of one sample. */
  public double cost() {
    return (double) work / Math.max(1, count());
  }

  /**
   * Stops sampling some readings, if the estimator gains by that. They include all earlier ones.
   */
  void close(BitSet readings) {
    Optional<Estimator> narrower = estimator.without(readings);
    if (narrower.isPresent()) {
      int each = estimator.layout().entries() / estimator.spec().readings();
      readings.stream()
          .flatMap(r -> IntStream.range(r * each, (r + 1) * each))
          .forEach(entry -> closed.put(entry, summary(entry)));
      estimator = narrower.get();
    }
  }

  boolean isClosed(int entry) {
    return closed.containsKey(entry);
  }

  public SampleStatistics summary(int entry) {
    SampleStatistics last = closed.isEmpty() ? null : closed.get(entry);
    if (last != null) {
      return last;
    }
    return moments == null
        ? new SampleStatistics(
            0, Double.NaN, Double.NaN, Double.NaN, 0, Double.NaN, Double.NaN, false, 0, false)
        : moments.summary(entry);
  }

  /** As {@link Moments#variance}. */
  public double variance(int entry, double[] ofOutputs, double[] ofEntries) {
    return moments == null ? Double.NaN : moments.variance(entry, ofOutputs, ofEntries);
  }

  /** Asks for samples up to a count. */
  public void want(long count) {
    target = Math.max(target, count);
  }

  boolean wantsMore() {
    return count() < target;
  }

  boolean hasUndispatched() {
    return dispatched < target;
  }

  /**
   * The next batch. Its size follows the clock, which is harmless because it ends on a block.
   *
   * @param nanos how long it should take
   * @param maxNanos how long it may take in order to fill the lanes
   */
  SampleBatch nextBatch(double nanos, double maxNanos, int workers, Engine engine) {
    double filling = onLanes ? Math.min(16 * LaneKernel.MAX_LANES, maxNanos / nanosPerSample) : 0;
    double wanted = Math.max(nanos / nanosPerSample, filling);
    double share = Math.ceil((double) (target - count()) / workers);
    long from = dispatched;
    long left = blocksInBatch;
    do {
      dispatched = blocks.end(dispatched, target);
    } while (dispatched < target && dispatched - from < Math.min(wanted, share) && --left > 0);
    return new SampleBatch(estimator, blocks, from, dispatched, engine);
  }

  /**
   * Takes in the next batch in order, as far as the first block that fails.
   *
   * @return the failure, if there is one
   */
  @Nullable RuntimeException accept(SampleBatch batch, SampleBatch.Result result) {
    for (Moments block : result.blocks()) {
      if (moments == null) {
        moments = block;
      } else {
        moments.merge(block);
      }
      if (!moments.isFinite()) {
        return notFinite();
      }
    }
    onLanes = result.lanes();
    events += result.events();
    work += result.work();
    nanosPerSample = Math.max(1, (double) result.nanos() / (batch.to() - batch.from()));
    return result.failure();
  }

  private SimulationException notFinite() {
    return new SimulationException(
        estimator.spec().structure().sde()
            ? "an estimate is not a finite number: the paths grow too large for this --dt, or a"
                + " likelihood ratio met a state without noise, where crn works"
            : "an estimate is not a finite number: an output is too large, or a rate has no"
                + " finite derivative in a state that was reached, where cfd works");
  }
}
