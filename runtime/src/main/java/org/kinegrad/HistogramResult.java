package org.kinegrad;

import java.util.List;

/**
 * The answer of {@link Simulation#histograms()}.
 *
 * @param histograms one for each output; none if the run ended before its first path
 */
public record HistogramResult(RunSummary summary, List<Histogram> histograms) {
  /** Copies the list. */
  public HistogramResult {
    histograms = List.copyOf(histograms);
  }

  /** The histogram of an output. */
  public Histogram get(Output of) {
    return Results.last(histograms, histogram -> histogram.of().equals(of), of.name());
  }
}
