package org.kinegrad.estimator.pathwise;

import java.util.List;
import org.kinegrad.engine.OutputReader;
import org.kinegrad.engine.PathRecorder;
import org.kinegrad.engine.accumulator.CoupledScore;
import org.kinegrad.engine.accumulator.JumpScore;
import org.kinegrad.engine.accumulator.Score;
import org.kinegrad.engine.process.JointProcess;
import org.kinegrad.engine.process.SlopeTerms;
import org.kinegrad.engine.process.WorkCounter;
import org.kinegrad.estimator.likelihood.ScoreReader;
import org.kinegrad.model.SimulationSpec;
import org.kinegrad.sampling.Estimator;
import org.kinegrad.sampling.statistics.SampleLayout;

/**
 * The second part of the hybrid method (Wolf 2014, section 3.3.3): the centered likelihood ratio of
 * the difference between the model's process and the approximate one, under the split coupling.
 */
public record HybridCorrection(@Override SimulationSpec spec, int[] parameters)
    implements Estimator {
  @Override
  public SampleLayout layout() {
    return ScoreReader.layout(spec, parameters, true);
  }

  @Override
  public long footprint() {
    return 3L * layout().sampleSize();
  }

  @Override
  public Sampler sampler(WorkCounter counter) {
    JointProcess process =
        new JointProcess(spec, List.of(spec.instance(), spec.instance())).floor(1);
    OutputReader values = new OutputReader(process);
    SlopeTerms terms = new SlopeTerms(process, parameters);
    Score score =
        terms.allProportional()
            ? new JumpScore(process, terms)
            : new CoupledScore(process, terms, parameters);
    PathRecorder recorder =
        new PathRecorder(process, counter, values, new ScoreReader(score, parameters.length));
    int quantities = spec.quantities().size();
    return (first, count) -> {
      // Each report's two lists of quantities become their difference, in place.
      double[] record = recorder.run(first, count);
      int at = 0;
      for (int report = 0; report < count * spec.grid().size(); report++) {
        int from = report * recorder.width();
        for (int q = 0; q < quantities; q++) {
          record[at++] = record[from + q] - record[from + quantities + q];
        }
        System.arraycopy(record, from + 2 * quantities, record, at, parameters.length);
        at += parameters.length;
      }
      return record;
    };
  }
}
