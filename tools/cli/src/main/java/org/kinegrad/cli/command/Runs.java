package org.kinegrad.cli.command;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.kinegrad.Analysis;
import org.kinegrad.Model;
import org.kinegrad.RefusedException;
import org.kinegrad.RunSummary;
import org.kinegrad.SimulationException;
import org.kinegrad.cli.output.ProgressDisplay;
import org.kinegrad.cli.output.Scan;

/**
 * The runs of one command: one, or one for each value of a scan.
 *
 * @param <A> the type of the question
 */
final class Runs<A extends Analysis<A>> {
  private final @Nullable Scan scan;
  private final List<Model> models;
  private final List<A> questions;
  private final @Nullable Duration maxTime;
  private @Nullable RuntimeException failure;

  /** Every question is made at once, so that a mistake is refused before any run. */
  Runs(
      @Nullable Scan scan, List<Model> models, Function<Model, A> ask, @Nullable Duration maxTime) {
    this.scan = scan;
    this.models = models;
    this.maxTime = maxTime;
    questions = models.stream().map(ask).toList();
  }

  @Nullable Scan scan() {
    return scan;
  }

  Model model(int index) {
    return models.get(index);
  }

  List<A> questions() {
    return questions;
  }

  /**
   * Runs the questions in order, until one is interrupted. If a later one fails, the results before
   * it are returned, and {@link #throwFailure} has the failure.
   */
  <R> List<R> each(IntFunction<R> run, Function<R, RunSummary> summary, ProgressDisplay display) {
    List<R> results = new ArrayList<>();
    double seconds = maxTime == null ? Double.POSITIVE_INFINITY : maxTime.toNanos() * 1e-9;
    try (display) {
      for (int i = 0; i < questions.size(); i++) {
        // Each value gets an equal share of the time that is left.
        double share = Math.max(1e-3, seconds / (questions.size() - i));
        if (scan != null && maxTime != null) {
          questions.get(i).maxTime(Duration.ofNanos((long) (share * 1e9)));
        }
        questions.get(i).onProgress(display.listener(prefix(i), share));
        results.add(run.apply(i));
        RunSummary done = summary.apply(results.get(i));
        seconds -= done.seconds();
        if (done.ending() == RunSummary.Ending.CANCELLED) {
          break;
        }
      }
    } catch (SimulationException e) {
      failure = new SimulationException(prefix(results.size()) + e.commandLineMessage());
      failure.initCause(e);
    } catch (RefusedException e) {
      failure = new RefusedException(prefix(results.size()) + e.commandLineMessage());
      failure.initCause(e);
    }
    if (results.isEmpty()) {
      throwFailure();
    }
    return results;
  }

  void throwFailure() {
    if (failure != null) {
      throw failure;
    }
  }

  private String prefix(int index) {
    return scan == null ? "" : "with " + scan.label(index) + ": ";
  }
}
