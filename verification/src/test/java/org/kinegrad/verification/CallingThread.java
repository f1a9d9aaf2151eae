package org.kinegrad.verification;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.kinegrad.Backend;

/**
 * Runs each batch on the thread that asks, so that what a run costs can be read off that thread.
 */
class CallingThread implements Backend {
  @Override
  public int batchesPerJob() {
    return 1;
  }

  @Override
  public int concurrentJobs() {
    return 1;
  }

  @Override
  public Duration batchDuration() {
    return Duration.ofMillis(200);
  }

  @Override
  public Future<List<Outcome>> submit(List<Batch> batches) {
    return CompletableFuture.completedFuture(List.of(batches.get(0).run(() -> false)));
  }
}
