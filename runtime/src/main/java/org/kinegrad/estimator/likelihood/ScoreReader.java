package org.kinegrad.estimator.likelihood;

import java.util.Arrays;
import org.kinegrad.engine.PathReader;
import org.kinegrad.engine.accumulator.Score;
import org.kinegrad.engine.process.CoupledPaths;
import org.kinegrad.model.Quantities;
import org.kinegrad.model.SimulationSpec;
import org.kinegrad.model.TimeGrid;
import org.kinegrad.sampling.statistics.SampleLayout;

/**
 * Reads the score of each parameter at the end of a report.
 *
 * @param window how far before the report's start the score begins, if that is after time zero
 */
public record ScoreReader(Score score, @Override int width, double window) implements PathReader {
  /** The whole score. */
  public ScoreReader(Score score, int width) {
    this(score, width, Double.POSITIVE_INFINITY);
  }

  @Override
  public double start(TimeGrid.Report report) {
    return report.start() - window;
  }

  @Override
  public void open(CoupledPaths paths, TimeGrid.Report report, double[] out, int at) {
    score.addTo(paths, -1, out, at);
  }

  @Override
  public void close(CoupledPaths paths, TimeGrid.Report report, double[] out, int at) {
    score.addTo(paths, 1, out, at);
  }

  /** The layout of samples that hold the quantities of a spec and then the scores. */
  public static SampleLayout layout(SimulationSpec spec, int[] parameters, boolean centered) {
    int count = parameters.length;
    Quantities quantities = spec.quantities();
    int[] f = new int[quantities.outputs() * count];
    int[] w = new int[f.length];
    int[] g = new int[f.length];
    Arrays.setAll(f, e -> e / count);
    Arrays.setAll(w, e -> quantities.size() + e % count);
    Arrays.setAll(g, e -> quantities.partial(e / count, parameters[e % count]));
    return new SampleLayout(spec.grid().size(), quantities.size() + count, f, w, g, centered);
  }
}
