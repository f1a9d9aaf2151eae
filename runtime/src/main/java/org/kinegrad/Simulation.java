package org.kinegrad;

import java.util.function.Consumer;
import org.kinegrad.question.Simulations;
import org.kinegrad.sampling.Goal;

/** A question about the outputs themselves. By default it draws 1,000 samples. */
public final class Simulation extends Analysis<Simulation> {
  private Algorithm algorithm = Algorithm.AUTO;

  Simulation(Model model) {
    super(model);
  }

  @Override
  Simulation self() {
    return this;
  }

  /** The simulation algorithm of a reaction network. */
  public Simulation algorithm(Algorithm algorithm) {
    this.algorithm = algorithm;
    return this;
  }

  /**
   * Estimates the mean and standard deviation of each output.
   *
   * @throws SimulationException if a path cannot go on
   */
  public SimulationResult run() {
    return Simulations.means(request(Goal.samples(1000)), algorithm);
  }

  /**
   * Hands over each path in order, on the calling thread; by default ten of them. With the same
   * seed they are the paths that {@link #run()} averages.
   */
  public RunSummary paths(Consumer<Trajectory> consumer) {
    return Simulations.paths(request(Goal.samples(10)), algorithm, consumer);
  }
}
