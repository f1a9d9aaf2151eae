package org.kinegrad.engine;

import java.util.Arrays;
import org.kinegrad.model.SimulationSpec;
import org.kinegrad.sampling.statistics.SampleLayout;

/**
 * Starts samples in the {@link SampleLayout#plain} layout with each output and its own derivatives.
 */
public final class OwnDerivatives {
  private final int reports;

  /** For each column of a report, the quantity that it starts from, or -1 for zero. */
  private final int[] sources;

  private double[] samples = {};

  public OwnDerivatives(SimulationSpec spec, int[] parameters) {
    reports = spec.grid().size();
    int stride = parameters.length + 1;
    sources = new int[spec.outputs() * stride];
    Arrays.setAll(
        sources,
        i ->
            i % stride == 0
                ? i / stride
                : spec.quantities().partial(i / stride, parameters[i % stride - 1]));
  }

  /**
   * The samples for a record whose reports start with the quantities; valid until the next call.
   */
  public double[] samples(double[] record, int width, int count) {
    samples = PathRecorder.cleared(samples, count * reports * sources.length);
    int at = 0;
    for (int report = 0; report < count * reports; report++) {
      for (int source : sources) {
        samples[at++] = source < 0 ? 0 : record[report * width + source];
      }
    }
    return samples;
  }
}
