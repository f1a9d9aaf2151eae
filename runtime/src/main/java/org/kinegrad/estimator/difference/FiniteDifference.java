package org.kinegrad.estimator.difference;

import java.util.ArrayList;
import java.util.List;
import org.kinegrad.Algorithm;
import org.kinegrad.Method;
import org.kinegrad.engine.OutputReader;
import org.kinegrad.engine.PathRecorder;
import org.kinegrad.engine.process.JointProcess;
import org.kinegrad.engine.process.WorkCounter;
import org.kinegrad.model.ModelInstance;
import org.kinegrad.model.SimulationSpec;
import org.kinegrad.sampling.Estimator;
import org.kinegrad.sampling.statistics.SampleLayout;

/**
 * A stencil's differences under one of five couplings of its paths.
 *
 * <ul>
 *   <li>{@code IRN}: none (Wolf 2014, section 2.1).
 *   <li>{@code CRN}: the direct method on one stream (Anderson 2012, equation 14).
 *   <li>{@code CRP}: the next-reaction method on one stream a reaction (Anderson 2012, equation 8).
 *   <li>{@code CFD}: the split coupling (Anderson 2012, equation 7), or for four paths the double
 *       coupling (Wolf 2014, section 4.2).
 *   <li>{@code RFD}: shared candidates (Thanh et al. 2018, algorithm 3).
 * </ul>
 */
public record FiniteDifference(@Override SimulationSpec spec, Method method, Stencil stencil)
    implements Estimator {

  @Override
  public SampleLayout layout() {
    return SampleLayout.plain(spec.grid().size(), spec.outputs(), stencil.derivatives().size());
  }

  @Override
  public long footprint() {
    return layout().sampleSize() + (long) spec.readings() * stencil.paths().size();
  }

  @Override
  public String variant() {
    return method + " " + stencil.paths().size();
  }

  @Override
  public Sampler sampler(WorkCounter counter) {
    List<PathRecorder> recorders = new ArrayList<>();
    for (JointProcess process : processes()) {
      recorders.add(new PathRecorder(process, counter, new OutputReader(process)));
    }
    return new Differences(recorders);
  }

  /** One process for all paths if they are simulated jointly, else one for each. */
  private List<JointProcess> processes() {
    List<ModelInstance> instances = stencil.instances(spec.instance());
    if (method == Method.RFD) {
      return List.of(new JointProcess(spec, instances).by(Algorithm.REJECTION));
    }
    if (method == Method.CFD) {
      return List.of(new JointProcess(spec, instances));
    }
    List<JointProcess> processes = new ArrayList<>();
    for (ModelInstance instance : instances) {
      SimulationSpec own = method == Method.IRN ? spec.stream(processes.size()) : spec;
      Algorithm algorithm = method == Method.CRP ? Algorithm.NEXT_REACTION : Algorithm.AUTO;
      processes.add(new JointProcess(own, List.of(instance)).by(algorithm));
    }
    return processes;
  }

  private final class Differences implements Sampler {
    private final List<PathRecorder> recorders;
    private final Stencil.Term[][] derivatives =
        stencil.derivatives().stream()
            .map(terms -> terms.toArray(new Stencil.Term[0]))
            .toArray(Stencil.Term[][]::new);
    private final double[] values = new double[stencil.paths().size()];
    private double[] samples = {};

    Differences(List<PathRecorder> recorders) {
      this.recorders = recorders;
    }

    @Override
    public double[] draw(long first, int count) {
      double[][] records =
          recorders.stream().map(t -> t.run(first, count)).toArray(double[][]::new);
      int outputs = spec.outputs();
      int width = recorders.get(0).width();
      samples = PathRecorder.cleared(samples, count * spec.readings() * (derivatives.length + 1));
      int at = 0;
      for (int report = 0; report < count * spec.grid().size(); report++) {
        for (int o = 0; o < outputs; o++) {
          for (int path = 0; path < values.length; path++) {
            values[path] =
                records.length == 1
                    ? records[0][report * width + path * outputs + o]
                    : records[path][report * width + o];
            samples[at] += values[path];
          }
          samples[at++] /= values.length;
          for (Stencil.Term[] terms : derivatives) {
            for (Stencil.Term term : terms) {
              samples[at] += (values[term.plus()] - values[term.minus()]) * term.weight();
            }
            at++;
          }
        }
      }
      return samples;
    }
  }
}
