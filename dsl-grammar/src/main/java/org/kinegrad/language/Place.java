package org.kinegrad.language;

/** Where an expression stands, which decides what it may not read and how to say so. */
enum Place {
  CONSTANT(~0, Message.CONSTANT_READS),
  PARAMETER_DEFAULT(~0, Message.DEFAULT_READS),
  INITIAL_VALUE(~(Expansion.PARAMETER | Expansion.DRAW), Message.INITIAL_READS),
  MASS_ACTION(Expansion.SPECIES | Expansion.DRAW, Message.MASS_ACTION_READS),
  EVENT_TIME(~(Expansion.PARAMETER | Expansion.VARIABLE), Message.EVENT_TIME_READS),
  /** The period of an {@code every}, or its first time. */
  REPETITION(~Expansion.PARAMETER, Message.REPETITION_READS),
  /** The right-hand side of an event, or the count of a burst. */
  JUMP(0, Message.MISPLACED_DRAW),
  /** A propensity, a condition, an observable, a drift or a noise. */
  FUNCTION_OF_STATE(Expansion.DRAW, Message.MISPLACED_DRAW),
  /** An output around its means, variances and covariances. */
  BETWEEN_PATHS(Expansion.SPECIES | Expansion.VARIABLE | Expansion.DRAW, Message.OUTSIDE_MOMENT);

  final int forbidden;
  final Message refusal;

  Place(int forbidden, Message refusal) {
    this.forbidden = forbidden;
    this.refusal = refusal;
  }
}
