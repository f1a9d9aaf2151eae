package org.kinegrad.estimator;

import java.util.List;
import java.util.Optional;
import org.kinegrad.Method;
import org.kinegrad.model.SimulationSpec;

/** One method for first derivatives: when it is valid, and how it sets up its estimators. */
public interface DerivativeMethod {
  /** Why it would be wrong on a model, whatever the parameter. */
  default Optional<String> objection(Smoothness model) {
    return Optional.empty();
  }

  /** Why it would be wrong for one target. */
  Optional<String> objection(Smoothness model, int target);

  /** Why it is valid where nothing objects. */
  String merit();

  /** The method to suggest first where this one is refused. */
  default Method substitute(Smoothness model) {
    return Method.PPA;
  }

  /** The runs for at least one target, on the random numbers of a spec. */
  List<MethodRun> setUp(DerivativeProblem problem, int[] wanted, SimulationSpec spec);

  /** Whether rare samples can be so large that a run which lacks them is confidently wrong. */
  default boolean heavyTailed() {
    return false;
  }

  /** About the most that a target changes the logarithm of any probability, for each unit of it. */
  default double relativeEffect(Targets targets, int target) {
    return targets.unit(target);
  }
}
