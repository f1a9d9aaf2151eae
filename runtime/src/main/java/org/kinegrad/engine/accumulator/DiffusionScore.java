package org.kinegrad.engine.accumulator;

import org.kinegrad.engine.lanes.LaneAccumulator;
import org.kinegrad.engine.lanes.Lanes;
import org.kinegrad.engine.lanes.Rows;
import org.kinegrad.engine.process.CoupledPaths;
import org.kinegrad.engine.process.JointProcess;
import org.kinegrad.engine.process.SlopeTerms;
import org.kinegrad.engine.process.Step;

/** The score of an Euler–Maruyama path (Arampatzis et al. 2016, equation A6). */
final class DiffusionScore implements Score, LaneAccumulator {
  private final SlopeTerms terms;
  private final DrawScore draws;
  private final int first;

  DiffusionScore(JointProcess process, SlopeTerms terms) {
    this.terms = terms;
    draws = new DrawScore(process, terms.parameters);
    first = process.add(this, terms.size());
  }

  @Override
  public void addTo(CoupledPaths paths, double factor, double[] out, int at) {
    draws.addTo(paths, factor, out, at);
    for (int i = 0; i < terms.size(); i++) {
      out[at + terms.target[i]] += factor * paths.sums[first + i];
    }
  }

  @Override
  public int cost() {
    return terms.cost();
  }

  @Override
  public void add(Step step, CoupledPaths paths) {
    for (int i = 0; i < terms.size(); i++) {
      paths.sums[first + i] +=
          step.slopes(paths, 0)[terms.slope[i]] * step.noise[terms.reaction[i]];
    }
  }

  @Override
  public void add(Lanes lanes) {
    for (int i = 0; i < terms.size(); i++) {
      double[] noise = lanes.noise[terms.reaction[i]];
      Rows.addProduct(lanes.sums, first + i, lanes.slopes(0), terms.slope[i], 1, noise, lanes.end);
    }
  }

  @Override
  public boolean fitsLanes() {
    return true;
  }
}
