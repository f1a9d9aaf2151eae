package org.kinegrad.engine;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.kinegrad.SimulationException;
import org.kinegrad.engine.accumulator.OutputIntegrals;
import org.kinegrad.engine.process.CoupledPaths;
import org.kinegrad.engine.process.JointProcess;
import org.kinegrad.model.Numbers;
import org.kinegrad.model.OutputEvaluator;
import org.kinegrad.model.Quantities;
import org.kinegrad.model.SimulationSpec;
import org.kinegrad.model.TimeGrid;

/** Reads every quantity of each path in turn. */
public final class OutputReader implements PathReader {
  private final JointProcess process;
  private final int quantities;
  private final OutputEvaluator[] evaluators;
  private final @Nullable OutputIntegrals integrals;

  /** Adds to a process whatever reading it takes. */
  public OutputReader(JointProcess process) {
    this.process = process;
    Quantities wanted = process.spec().quantities();
    quantities = wanted.size();
    evaluators = new OutputEvaluator[process.pathCount()];
    Arrays.setAll(
        evaluators,
        p ->
            new OutputEvaluator(
                process.kernel(), wanted, process.coefficients(p), process.isFloored(p)));
    integrals =
        process.spec().grid().integrated() ? new OutputIntegrals(process, evaluators) : null;
  }

  public OutputEvaluator evaluator(int path) {
    return evaluators[path];
  }

  /** The integral of a quantity along the first path so far, if the grid has integrals. */
  public double integral(CoupledPaths paths, int quantity) {
    return integrals == null ? 0 : integrals.of(paths, 0, quantity);
  }

  @Override
  public int width() {
    return evaluators.length * quantities;
  }

  @Override
  public void open(CoupledPaths paths, TimeGrid.Report report, double[] out, int at) {
    for (int path = 0; path < evaluators.length && integrals != null; path++) {
      for (int q = 0; q < quantities; q++) {
        out[at + path * quantities + q] = integrals.of(paths, path, q);
      }
    }
  }

  @Override
  public void close(CoupledPaths paths, TimeGrid.Report report, double[] out, int at) {
    for (int path = 0; path < evaluators.length; path++) {
      for (int q = 0; q < quantities; q++) {
        int i = at + path * quantities + q;
        out[i] =
            integrals == null || report.point()
                ? evaluators[path].value(q, paths.x[path], report.time())
                : (integrals.of(paths, path, q) - out[i]) * report.factor();
        if (!Double.isFinite(out[i])) {
          throw notFinite(paths, path, q, report.point());
        }
      }
    }
  }

  private SimulationException notFinite(CoupledPaths paths, int path, int quantity, boolean point) {
    SimulationSpec spec = process.spec();
    return new SimulationException(
        spec.quantities().all().get(quantity).name()
            + " is not a finite number "
            + (point ? "at" : "at some time before")
            + " time "
            + Numbers.text(paths.time)
            + ", when "
            + spec.instance().describe(paths.x[path], new int[0])
            + (process.isFloored(path) ? " in the hybrid method's approximate process" : ""));
  }
}
