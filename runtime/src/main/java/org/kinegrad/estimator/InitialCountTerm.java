package org.kinegrad.estimator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.kinegrad.RefusedException;
import org.kinegrad.SimulationException;
import org.kinegrad.engine.OutputReader;
import org.kinegrad.engine.PathReader;
import org.kinegrad.engine.PathRecorder;
import org.kinegrad.engine.process.CoupledPaths;
import org.kinegrad.engine.process.JointProcess;
import org.kinegrad.engine.process.WorkCounter;
import org.kinegrad.model.InitialFormula;
import org.kinegrad.model.ModelInstance;
import org.kinegrad.model.SimulationSpec;
import org.kinegrad.model.TimeGrid;
import org.kinegrad.sampling.Estimator;
import org.kinegrad.sampling.statistics.SampleLayout;

/**
 * The part of a derivative that comes through initial counts: for each, the derivative of its
 * formula times what one more molecule does to the output. A split pair measures that effect.
 *
 * <p>Every other estimator holds those formulas fixed, so this term adds to any of them.
 *
 * @param sizes for each parameter, about how many molecules a unit of it moves
 */
public record InitialCountTerm(@Override SimulationSpec spec, int[] parameters, double[] sizes)
    implements Estimator {
  private static final long STREAM = -20;

  /** The parts of a method for a question, followed by this term if the parameters have one. */
  static List<Estimator> addTo(List<Estimator> parts, SimulationSpec question, int[] parameters) {
    if (question.instance().countsMovedBy(parameters).isEmpty()) {
      return parts;
    }
    SimulationSpec independent = question.stream(STREAM).stream(parts.get(0).spec().seed());
    return Stream.concat(parts.stream(), Stream.of(of(independent, parameters))).toList();
  }

  private static Estimator of(SimulationSpec spec, int[] parameters) {
    ModelInstance instance = spec.instance();
    double[] c = instance.coefficients();
    double[] ones = new double[spec.structure().states() + 1 + spec.structure().draws().size()];
    Arrays.fill(ones, 1);
    double[] sizes = new double[parameters.length];
    for (InitialFormula count : instance.countsMovedBy(parameters)) {
      for (int p = 0; p < parameters.length; p++) {
        int slope = count.slopeOf(parameters[p]);
        double size = slope < 0 ? 0 : spec.kernel().formula(count.id() + 1 + slope, ones, c);
        sizes[p] += Double.isFinite(size) ? Math.abs(size) : 1;
      }
    }
    return new InitialCountTerm(spec, parameters, sizes);
  }

  @Override
  public SampleLayout layout() {
    return SampleLayout.plain(spec.grid().size(), spec.outputs(), parameters.length);
  }

  @Override
  public double jumpSize(int entry, double ofMethod) {
    return sizes[entry % sizes.length];
  }

  @Override
  public Sampler sampler(WorkCounter counter) {
    List<Pair> pairs = new ArrayList<>();
    for (InitialFormula count : spec.instance().countsMovedBy(parameters)) {
      pairs.add(new Pair(count, counter));
    }
    return (first, size) -> {
      double[] samples = new double[size * layout().sampleSize()];
      pairs.forEach(pair -> pair.addTo(samples, first, size));
      return samples;
    };
  }

  /** Pairs that start one molecule of a species apart. It reads the slopes of that count. */
  private final class Pair implements PathReader {
    private final InitialFormula count;
    private final JointProcess process;
    private final PathRecorder recorder;

    Pair(InitialFormula count, WorkCounter counter) {
      this.count = count;
      process = new JointProcess(spec, List.of(spec.instance(), spec.instance()));
      process.withExtraMolecule(count.state(), count.slopes().length);
      if (spec.structure().events().isEmpty()) {
        process.untilMeeting();
      }
      recorder =
          new PathRecorder(process, counter, new OutputReader(process), this) {
            /** Paths that have met add nothing, and their outputs need not be defined yet. */
            @Override
            public boolean atStop(CoupledPaths paths) {
              return !(paths.met && !spec.grid().integrated()) && super.atStop(paths);
            }
          };
    }

    @Override
    public int width() {
      return parameters.length;
    }

    @Override
    public void close(CoupledPaths paths, TimeGrid.Report report, double[] out, int at) {
      for (int p = 0; p < parameters.length; p++) {
        int slope = count.slopeOf(parameters[p]);
        out[at + p] = slope < 0 ? 0 : paths.sums[process.firstInitialSlope() + slope];
        if (!Double.isFinite(out[at + p])) {
          throw new RefusedException(
              "the initial count of "
                  + count.name()
                  + " has no finite derivative with respect to "
                  + spec.structure().parameters().get(parameters[p]).name());
        }
      }
    }

    private double[] run(long first, int size) {
      try {
        return recorder.run(first, size);
      } catch (SimulationException failure) {
        throw new SimulationException(
            failure.commandLineMessage()
                + " (in a pair of paths that start one molecule of "
                + count.name()
                + " apart)");
      }
    }

    void addTo(double[] samples, long first, int size) {
      double[] record = run(first, size);
      int quantities = spec.quantities().size();
      int at = 0;
      for (int report = 0; report < size * spec.grid().size(); report++) {
        int row = report * recorder.width();
        for (int o = 0; o < spec.outputs(); o++) {
          // The output's own column stays zero, since the other estimator reports its mean.
          at++;
          double effect = record[row + quantities + o] - record[row + o];
          for (int p = 0; p < parameters.length; p++) {
            samples[at++] += record[row + 2 * quantities + p] * effect;
          }
        }
      }
    }
  }
}
