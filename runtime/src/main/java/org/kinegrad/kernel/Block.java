package org.kinegrad.kernel;

/** The groups of formulas that a kernel evaluates. Formulas are numbered through them in order. */
public enum Block {
  /** What depends on parameters alone, computed once for a run. */
  COEFFICIENTS,
  /**
   * The propensities, with NaN in place of a negative one; for an {@code sde}, the drift and the
   * noise of each variable in turn.
   */
  RATES,
  /** One for each {@link Structure.Slope}. */
  SLOPES,
  /**
   * The propensities of the hybrid method's approximate process. A remainder that other reactions
   * change stays above the floor times its value in the model's initial state.
   */
  FLOORED_RATES,
  /** Their derivatives, in the order of {@link #SLOPES}. */
  FLOORED_SLOPES,
  /** The observables, then one for each {@link Structure.Partial}. */
  OUTPUTS,
  /** One for each {@link Structure.Curvature}. */
  CURVATURES,
  /**
   * For each event its trigger, its right-hand sides, and the period of an {@code every}. A switch
   * has only its value.
   */
  EVENTS,
  /**
   * For each draw, whether it is needed and its two arguments, and then the derivatives of these
   * two by each parameter that it scores.
   */
  DRAWS,
  /** For each {@link Structure.InitialValue}, the value and then its derivatives. */
  INITIAL_VALUES
}
