package org.kinegrad.engine.simulator;

import java.util.Arrays;
import java.util.List;
import org.kinegrad.SimulationException;
import org.kinegrad.engine.process.CoupledPaths;
import org.kinegrad.engine.process.JointProcess;
import org.kinegrad.kernel.Kernel;
import org.kinegrad.model.InitialFormula;
import org.kinegrad.model.ModelInstance;

/**
 * Sets the initial values that are random or differ between coupled paths.
 *
 * <p>Draws and variables follow each path's own parameters. The formula of a count keeps those of
 * the question, because a small step would either not move a whole number or move it by a whole
 * molecule; the derivative through that formula is a term of its own.
 */
final class InitialState {
  private final JointProcess process;
  private final Kernel kernel;
  private final Draws draws;
  private final List<InitialFormula> formulas;
  private final int[] needed;
  private final double[] nominal;

  InitialState(JointProcess process, Draws draws) {
    this.process = process;
    this.draws = draws;
    kernel = process.kernel();
    ModelInstance instance = process.spec().instance();
    formulas =
        instance.initialFormulas().stream()
            .filter(f -> !f.isCount() || f.isRandom() || f.state() == process.extraMolecule())
            .toList();
    needed =
        formulas.stream().flatMapToInt(f -> Arrays.stream(f.draws())).sorted().distinct().toArray();
    nominal = formulas.isEmpty() ? new double[0] : instance.coefficients();
  }

  /** Completes the state of a sample that has just begun. */
  void set(CoupledPaths paths) {
    if (formulas.isEmpty() || paths.time > 0) {
      return;
    }
    for (int path = 0; path < paths.x.length; path++) {
      double[] x = paths.x[path];
      double[] drawn = draws.make(needed, 0, x, paths, path);
      for (InitialFormula formula : formulas) {
        double[] c = formula.isCount() ? nominal : process.coefficients(path);
        x[formula.state()] = formula.settle(kernel.formula(formula.id(), drawn, c));
        String fault = formula.fault(x[formula.state()]);
        if (!fault.isEmpty()) {
          throw new SimulationException(fault);
        }
        if (path == 1 && formula.state() == process.extraMolecule()) {
          x[formula.state()]++;
          for (int i = 0; i < formula.slopes().length; i++) {
            paths.sums[process.firstInitialSlope() + i] =
                kernel.formula(formula.id() + 1 + i, drawn, c);
          }
        }
      }
    }
  }
}
