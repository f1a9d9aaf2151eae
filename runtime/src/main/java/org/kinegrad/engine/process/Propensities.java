package org.kinegrad.engine.process;

import org.kinegrad.kernel.Box;
import org.kinegrad.kernel.Interval;
import org.kinegrad.kernel.Kernel;
import org.kinegrad.kernel.Structure;

/** Bounds on propensities. */
public final class Propensities {
  private Propensities() {}

  /** The range of a propensity over a box of whole counts, before negative values are refused. */
  public static Interval range(Kernel kernel, int reaction, Box box) {
    Structure.Reaction at = kernel.structure().reactions().get(reaction);
    boolean mayBeShort = false;
    for (int i = 0; i < at.needs().species().length; i++) {
      int species = at.needs().species()[i];
      if (box.high()[species] < at.needs().counts()[i]) {
        return Interval.of(0);
      }
      mayBeShort |= box.low()[species] < at.needs().counts()[i];
    }
    Interval range = box.coefficient(at.scale());
    for (int i = 0; i < at.factors().species().length; i++) {
      Interval count = box.state(at.factors().species()[i]);
      for (int taken = 0; taken < at.factors().counts()[i]; taken++) {
        range = range.times(new Interval(Math.max(0, count.low() - taken), count.high() - taken));
      }
    }
    if (at.general()) {
      range = range.times(kernel.bounds(reaction, box));
    }
    return mayBeShort ? new Interval(Math.min(0, range.low()), Math.max(0, range.high())) : range;
  }
}
