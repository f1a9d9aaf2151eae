package org.kinegrad;

import java.io.Serializable;

/** A function of the state whose expectation is wanted, or a {@link Statistic} of such. */
public sealed interface Output extends Serializable
    permits Species, Variable, Observable, CustomOutput, Statistic {
  /** What results call it. */
  String name();

  /**
   * An output computed by your own code. The function must depend on the state alone, not on
   * parameters, and be safe to call from several threads.
   */
  static Output of(String name, StateFunction function) {
    return new CustomOutput(name, function);
  }
}
