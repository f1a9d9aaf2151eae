package org.kinegrad.engine.process;

/** Decides, from the propensities of coupled paths, how often they jump and which of them do. */
public interface Coupling {
  /** The rate of the joint process. */
  double total(Step step, CoupledPaths paths);

  /** Sets {@link Step#fired} for a point between zero and the total last returned. */
  void select(double point, Step step);

  /** The coupling for one, two or four paths. */
  static Coupling of(int pathCount, int reactions) {
    return switch (pathCount) {
      case 1 -> new Uncoupled(reactions);
      case 2 -> new SplitCoupling(reactions);
      case 4 -> new DoubleCoupling(reactions);
      default -> throw new IllegalArgumentException(pathCount + " paths");
    };
  }
}
