package org.kinegrad.sampling;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.kinegrad.Backend;

/** The backend of local threads. */
final class ThreadBackend implements Backend, AutoCloseable {
  private final int count;
  private final ExecutorService pool;

  ThreadBackend(int count) {
    this.count = count;
    pool =
        Executors.newFixedThreadPool(
            count,
            task -> {
              Thread thread = new Thread(task, "kinegrad-sampler");
              thread.setDaemon(true);
              return thread;
            });
  }

  @Override
  public int batchesPerJob() {
    return 1;
  }

  /** More than the threads, so that none waits while an earlier batch is still running. */
  @Override
  public int concurrentJobs() {
    return count == 1 ? 2 : 3 * count;
  }

  @Override
  public Duration batchDuration() {
    return Duration.ofMillis(25);
  }

  @Override
  public Future<List<Outcome>> submit(List<Batch> batches) {
    return pool.submit(
        () -> batches.stream().map(b -> b.run(Thread.currentThread()::isInterrupted)).toList());
  }

  @Override
  public void close() {
    pool.shutdownNow();
  }
}
