package org.kinegrad.estimator.adjoint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.kinegrad.RefusedException;
import org.kinegrad.SimulationException;
import org.kinegrad.engine.process.JointProcess;
import org.kinegrad.engine.process.Stoichiometry;
import org.kinegrad.kernel.Structure;
import org.kinegrad.model.DependencyGraph;
import org.kinegrad.model.ModelInstance;
import org.kinegrad.model.SimulationSpec;
import org.kinegrad.sampling.SampleSeries;
import org.kinegrad.sampling.Sampling;

/**
 * What reactions that a run may never see can do to its outputs.
 *
 * <p>No sample variance shows such a reaction, but its integrated rate in the pilot says how often
 * it fires, and forcing it to fire shows by how much it moves each output.
 */
public final class RareReactions {
  /** A reaction is no longer rare once a run expects this many firings of it. */
  private static final double SEEN = 10;

  private static final int PAIRS_PER_REACTION = 32;

  /** Where a change is within this many deviations of the usual noise, samples show its like. */
  private static final double ORDINARY = 2;

  private final Structure structure;
  private final Stoichiometry stoichiometry;
  private final List<Rare> rare = new ArrayList<>();

  /** A reaction, its mean firings on a path, and the most that one firing moved each reading. */
  private record Rare(int reaction, double firings, double[] effects) {}

  RareReactions(ModelInstance instance) {
    structure = instance.structure();
    stoichiometry = Stoichiometry.typical(instance);
  }

  /**
   * Finds those of a pilot, the commonest first, as far as some pairs allow.
   *
   * @param unexplained for each reading, the standard deviation that its control leaves
   */
  void find(
      Pilot pilot,
      Weights weights,
      double[] unexplained,
      SimulationSpec spec,
      Sampling sampling,
      long fewestSamples) {
    DependencyGraph graph = new DependencyGraph(structure);
    BitSet upstream = new BitSet();
    spec.quantities().all().forEach(quantity -> upstream.or(graph.upstreamInfluences(quantity)));
    int pairs =
        JointProcess.isLarge(structure) && pilot.size() < 64 ? pilot.size() / 2 : pilot.size();
    IntStream.range(0, structure.reactions().size())
        .filter(upstream::get)
        .mapToObj(
            k ->
                new Rare(
                    k,
                    Regression.mean(pilot.column(pilot.layout().rateIntegral(k))),
                    new double[0]))
        .filter(found -> found.firings() > 0 && found.firings() * fewestSamples < SEEN)
        .sorted(Comparator.comparingDouble(found -> -found.firings()))
        .limit(pairs)
        .forEach(
            found ->
                rare.add(
                    new Rare(
                        found.reaction(), found.firings(), predicted(weights, found.reaction()))));
    if (!rare.isEmpty()) {
      force(pilot, spec, sampling, Math.min(pairs, PAIRS_PER_REACTION * rare.size()));
    }
    for (Rare found : rare) {
      double[] effects = found.effects();
      Arrays.setAll(effects, r -> effects[r] > ORDINARY * unexplained[r] ? effects[r] : 0);
    }
  }

  /** The weights' own guess counts too, since until the reaction fires nothing corrects it. */
  private double[] predicted(Weights weights, int reaction) {
    double[] effects = new double[weights.values().length * weights.outputs()];
    for (int reading = 0; reading < effects.length; reading++) {
      int report = reading / weights.outputs();
      for (int j = 0; j < weights.intervals().ends()[report].length; j++) {
        int at = weights.ofNoise(j, reading % weights.outputs());
        double effect = stoichiometry.effect(reaction, weights.values()[report], at);
        effects[reading] = Math.max(effects[reading], Math.abs(effect));
      }
    }
    return effects;
  }

  private void force(Pilot pilot, SimulationSpec spec, Sampling sampling, int pairs) {
    int[] reactions = rare.stream().mapToInt(Rare::reaction).toArray();
    boolean[] possible = new boolean[reactions.length];
    for (int i = 0; i < reactions.length; i++) {
      Structure.Reaction reaction = structure.reactions().get(reactions[i]);
      for (int stop = 0; stop < pilot.spec().grid().stops().length && !possible[i]; stop++) {
        int at = pilot.layout().state(stop);
        possible[i] =
            pilot.paths().stream().anyMatch(path -> ForcedFirings.hasReactants(reaction, path, at));
      }
    }
    SampleSeries series = new SampleSeries(ForcedFirings.of(spec, reactions, possible));
    try {
      sampling.draw(series, pairs);
    } catch (SimulationException | RefusedException failure) {
      // A forced state need not be one that the model allows, so its failure is not the model's.
      return;
    }
    int outputs = spec.outputs();
    for (int i = 0; i < series.kept().size(); i++) {
      double[] pair = series.kept().get(i);
      double[] effects = rare.get(i % rare.size()).effects();
      for (int r = 0; r < effects.length; r++) {
        int at = r / outputs * 2 * outputs + r % outputs;
        effects[r] = Math.max(effects[r], Math.abs(pair[at] - pair[at + outputs]));
      }
    }
  }

  /**
   * How much of a reading's mean may come from firings that some samples are likely to lack.
   *
   * @param sampled a parameter whose reactions are probed anyway, or -1
   */
  public double unseen(int reading, long samples, int sampled) {
    double sum = 0;
    for (Rare found : rare) {
      if (found.firings() * samples < SEEN
          && Arrays.binarySearch(structure.reactions().get(found.reaction()).parameters(), sampled)
              < 0) {
        sum += found.firings() * found.effects()[reading];
      }
    }
    return sum;
  }
}
