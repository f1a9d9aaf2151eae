package org.kinegrad.estimator.likelihood;

import org.kinegrad.engine.OutputReader;
import org.kinegrad.engine.PathRecorder;
import org.kinegrad.engine.accumulator.Score;
import org.kinegrad.engine.process.JointProcess;
import org.kinegrad.engine.process.WorkCounter;
import org.kinegrad.model.SimulationSpec;
import org.kinegrad.model.TimeGrid;
import org.kinegrad.sampling.Estimator;
import org.kinegrad.sampling.statistics.SampleLayout;

/**
 * The output times the score, plus the output's own derivative (Wolf 2014, equation 2.12).
 *
 * <p>Centered, it is the covariance of output and score (Arampatzis et al. 2016, equation 14). With
 * a finite window the score forgets what came more than that long before the output is first read
 * (their equation 10).
 */
public record LikelihoodRatio(
    @Override SimulationSpec spec, int[] parameters, boolean centered, double window)
    implements Estimator {

  /** The estimator for a spec that does not yet read the outputs' derivatives. */
  public static LikelihoodRatio of(
      SimulationSpec spec, int[] parameters, boolean centered, double window) {
    TimeGrid grid = spec.grid();
    double[] starts =
        grid.reports().stream().mapToDouble(r -> r.start() - window).filter(t -> t > 0).toArray();
    return new LikelihoodRatio(
        spec.withPartials(parameters, 1).with(grid.stoppingAt(starts)),
        parameters,
        centered,
        window);
  }

  @Override
  public SampleLayout layout() {
    return ScoreReader.layout(spec, parameters, centered);
  }

  @Override
  public Sampler sampler(WorkCounter counter) {
    JointProcess process = new JointProcess(spec);
    OutputReader values = new OutputReader(process);
    ScoreReader scores = new ScoreReader(Score.of(process, parameters), parameters.length, window);
    return new PathRecorder(process, counter, values, scores)::run;
  }
}
