package org.kinegrad.estimator.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.kinegrad.engine.process.WorkCounter;
import org.kinegrad.model.SimulationSpec;
import org.kinegrad.sampling.Estimator;
import org.kinegrad.sampling.statistics.SampleLayout;

/**
 * The covariance matrix of outputs and scores (Arampatzis et al. 2016, equation 16): the entries of
 * the centered likelihood ratio, followed by those of the Fisher information.
 *
 * @param full whether it has the upper triangle of the information, row by row, or the diagonal
 */
public record CovarianceForm(LikelihoodRatio ratio, boolean full) implements Estimator {
  /** The places of the two parameters of each entry of the information. */
  public List<int[]> pairs() {
    int count = ratio.parameters().length;
    List<int[]> pairs = new ArrayList<>();
    for (int p = 0; p < count; p++) {
      for (int q = p; q < (full ? count : p + 1); q++) {
        pairs.add(new int[] {p, q});
      }
    }
    return pairs;
  }

  @Override
  public SampleLayout layout() {
    SampleLayout base = ratio.layout();
    List<int[]> pairs = pairs();
    int scores = spec().quantities().size();
    return new SampleLayout(
        base.times(),
        base.width(),
        append(base.f(), pairs.stream().mapToInt(pair -> scores + pair[0])),
        append(base.w(), pairs.stream().mapToInt(pair -> scores + pair[1])),
        append(base.g(), pairs.stream().mapToInt(pair -> -1)),
        true);
  }

  @Override
  public Sampler sampler(WorkCounter counter) {
    return ratio.sampler(counter);
  }

  @Override
  public SimulationSpec spec() {
    return ratio.spec();
  }

  private static int[] append(int[] first, IntStream rest) {
    return IntStream.concat(Arrays.stream(first), rest).toArray();
  }
}
