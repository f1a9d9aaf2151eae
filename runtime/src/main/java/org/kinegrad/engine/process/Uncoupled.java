package org.kinegrad.engine.process;

/** Gillespie's choice of a reaction for a single path. */
final class Uncoupled implements Coupling {
  private final double[] cumulative;

  Uncoupled(int reactions) {
    cumulative = new double[reactions];
  }

  @Override
  public double total(Step step, CoupledPaths paths) {
    double[] rates = step.rates[0];
    double sum = 0;
    for (int k = 0; k < cumulative.length; k++) {
      sum += rates[k];
      cumulative[k] = sum;
    }
    return sum;
  }

  @Override
  public void select(double point, Step step) {
    int k = 0;
    while (k < cumulative.length && point >= cumulative[k]) {
      k++;
    }
    step.fired[0] = k;
  }
}
