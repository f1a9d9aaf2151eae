package org.kinegrad.model;

import java.io.Serializable;
import org.kinegrad.kernel.Clock;
import org.kinegrad.kernel.Kernel;
import org.kinegrad.kernel.Structure;

/**
 * Everything that decides a sample, apart from the method and the sample's number.
 *
 * @param dt the Euler–Maruyama step, if the model is an {@code sde}
 */
public record SimulationSpec(
    ModelInstance instance,
    Quantities quantities,
    TimeGrid grid,
    double dt,
    long maxEvents,
    long seed)
    implements Serializable {

  public Kernel kernel() {
    return instance.kernel();
  }

  public Structure structure() {
    return instance.structure();
  }

  public int outputs() {
    return quantities.outputs();
  }

  /** The number of pairs of a reported time and an output, which are numbered by time first. */
  public int readings() {
    return grid.size() * outputs();
  }

  /** With the outputs' own derivatives up to an order. */
  public SimulationSpec withPartials(int[] parameters, int order) {
    Quantities extended = quantities.withPartials(kernel(), parameters, order);
    return new SimulationSpec(instance, extended, grid, dt, maxEvents, seed);
  }

  public SimulationSpec with(Quantities other) {
    return new SimulationSpec(instance, other, grid, dt, maxEvents, seed);
  }

  public SimulationSpec with(TimeGrid other) {
    return new SimulationSpec(instance, quantities, other, dt, maxEvents, seed);
  }

  public SimulationSpec with(ModelInstance other) {
    return new SimulationSpec(other, quantities, grid, dt, maxEvents, seed);
  }

  public SimulationSpec withMaxEvents(long limit) {
    return new SimulationSpec(instance, quantities, grid, dt, limit, seed);
  }

  /** The same spec with random numbers independent of this one's. */
  public SimulationSpec stream(long number) {
    return new SimulationSpec(instance, quantities, grid, dt, maxEvents, Clock.key(seed, number));
  }
}
