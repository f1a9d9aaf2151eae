package org.kinegrad.cli.output;

import java.util.List;
import org.kinegrad.Estimate;
import org.kinegrad.Mean;
import org.kinegrad.RunSummary;
import org.kinegrad.SimulationResult;
import org.kinegrad.Statistic;

/** Means and standard deviations. */
public final class SimulationAnswer extends Answer {
  private final SimulationResult result;

  /** The answer to {@code simulate}. */
  public SimulationAnswer(Question question, SimulationResult result) {
    super(question);
    this.result = result;
  }

  /** The numbers. */
  public SimulationResult result() {
    return result;
  }

  @Override
  public RunSummary summary() {
    return result.summary();
  }

  @Override
  Rows<Mean> results() {
    return new Rows<>(result.means())
        .with("time", Mean::time)
        .with("of", mean -> mean.of().name())
        .withEstimate("mean", Mean::estimate)
        .with("sd", Mean::sd);
  }

  @Override
  String subject() {
    return "mean and standard deviation" + question().reading();
  }

  @Override
  List<Table> tables(boolean allRows) {
    Table table = new Table("rlrlrr", "time", "of", "mean", "± 95%", "sd", "samples");
    for (Mean mean : result.means()) {
      Estimate estimate = mean.estimate();
      table.add(
          Digits.plain(mean.time()),
          mean.of().name(),
          Digits.value(estimate),
          "± " + Digits.halfWidth(estimate),
          mean.of() instanceof Statistic && Double.isNaN(mean.sd())
              ? ""
              : Digits.value(new Estimate(mean.sd(), 0, estimate.halfWidth(), estimate.samples())),
          Long.toString(estimate.samples()));
    }
    return List.of(table);
  }
}
