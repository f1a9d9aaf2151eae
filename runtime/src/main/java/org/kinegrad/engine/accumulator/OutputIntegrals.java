package org.kinegrad.engine.accumulator;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kinegrad.engine.lanes.LaneAccumulator;
import org.kinegrad.engine.lanes.Lanes;
import org.kinegrad.engine.lanes.Rows;
import org.kinegrad.engine.process.CoupledPaths;
import org.kinegrad.engine.process.JointProcess;
import org.kinegrad.engine.process.SparseAccumulator;
import org.kinegrad.engine.process.Step;
import org.kinegrad.model.OutputEvaluator;
import org.kinegrad.model.Quantity;

/** The integral of each quantity along each path. */
public final class OutputIntegrals implements LaneAccumulator, SparseAccumulator {
  private final JointProcess process;
  private final Quantity[] quantities;
  private final OutputEvaluator[] evaluators;
  private final int first;
  private final Quantity.@Nullable Weights[] weights;
  private final int[] nonlinear;
  private final CountIntegrals[] countIntegrals;

  /** For each path, the time up to which its nonlinear quantities are integrated. */
  private final double[] since;

  /** Adds the accumulator to a process. */
  public OutputIntegrals(JointProcess process, OutputEvaluator[] evaluators) {
    this.process = process;
    this.evaluators = evaluators;
    quantities = process.spec().quantities().all().toArray(new Quantity[0]);
    first = process.add(this, evaluators.length * quantities.length);
    weights = new Quantity.Weights[quantities.length];
    Arrays.setAll(weights, q -> quantities[q].weights(process.structure()));
    nonlinear = IntStream.range(0, weights.length).filter(q -> weights[q] == null).toArray();
    countIntegrals = new CountIntegrals[evaluators.length];
    Arrays.setAll(countIntegrals, path -> new CountIntegrals(process.structure()));
    since = new double[evaluators.length];
  }

  /** The integral of a quantity since the sample began. */
  public double of(CoupledPaths paths, int path, int quantity) {
    return paths.sums[place(path, quantity)];
  }

  @Override
  public int cost() {
    return evaluators.length * quantities.length * 2;
  }

  @Override
  public void add(Step step, CoupledPaths paths) {
    for (int path = 0; path < evaluators.length; path++) {
      for (int q = 0; q < quantities.length; q++) {
        paths.sums[place(path, q)] += evaluators[path].value(q, paths.x[path]) * step.dt;
      }
    }
  }

  @Override
  public void add(Lanes lanes) {
    for (int path = 0; path < evaluators.length; path++) {
      for (int q = 0; q < quantities.length; q++) {
        addOnLanes(
            lanes, place(path, q), path, quantities[q], evaluators[path].clamps(q), lanes.dt());
      }
    }
  }

  /** Adds a quantity times a weight to a row of the sums. */
  static void addOnLanes(
      Lanes lanes, int to, int path, Quantity quantity, boolean clamp, double[] weight) {
    boolean direct = quantity.state() >= 0;
    double[] source = direct ? lanes.x[path] : lanes.outputs(path, clamp);
    int row = direct ? quantity.state() : quantity.row();
    Rows.addProduct(lanes.sums, to, source, row, 1, weight, lanes.end);
  }

  @Override
  public boolean readsRates() {
    return false;
  }

  @Override
  public boolean fitsLanes() {
    return !process.spec().quantities().anyCustom();
  }

  @Override
  public void resume(CoupledPaths paths) {
    for (CountIntegrals path : countIntegrals) {
      path.restart();
    }
    Arrays.fill(since, 0);
  }

  @Override
  public void beforeFiring(CoupledPaths paths, int path, int reaction, double elapsed) {
    catchUp(paths, path, elapsed);
    countIntegrals[path].beforeFiring(reaction, paths.x[path], elapsed);
  }

  @Override
  public void afterFiring(CoupledPaths paths, int path, int reaction, double elapsed) {}

  @Override
  public void flush(CoupledPaths paths, double elapsed) {
    for (int path = 0; path < evaluators.length; path++) {
      catchUp(paths, path, elapsed);
      for (int q = 0; q < quantities.length; q++) {
        Quantity.Weights sum = weights[q];
        for (int i = 0; sum != null && i < sum.states().length; i++) {
          paths.sums[place(path, q)] +=
              sum.weights()[i] * countIntegrals[path].of(sum.states()[i], paths.x[path], elapsed);
        }
      }
    }
  }

  private void catchUp(CoupledPaths paths, int path, double elapsed) {
    for (int q : nonlinear) {
      paths.sums[place(path, q)] +=
          evaluators[path].value(q, paths.x[path]) * (elapsed - since[path]);
    }
    since[path] = elapsed;
  }

  private int place(int path, int quantity) {
    return first + path * quantities.length + quantity;
  }
}
