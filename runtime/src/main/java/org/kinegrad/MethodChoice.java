package org.kinegrad;

import org.kinegrad.estimator.difference.StepRule;

/**
 * The options of a question that several methods can answer.
 *
 * @param <A> the type of the question
 */
public abstract sealed class MethodChoice<A extends MethodChoice<A>> extends Differentiation<A>
    permits Sensitivity, Hessian {
  Method method = Method.AUTO;
  StepRule stepRule = StepRule.DEFAULT;

  MethodChoice(Model model) {
    super(model);
  }

  /** The estimator; by default {@link Method#AUTO}. */
  public final A method(Method method) {
    this.method = method;
    return self();
  }

  /** Makes finite differences use θ ± step / 2. */
  public final A step(double step) {
    stepRule = new StepRule(positive(step, "--step"), false, stepRule.forward());
    return self();
  }

  /**
   * The step of finite differences as a fraction of each parameter; by default 0.02 for first
   * derivatives and 0.05 for second ones.
   */
  public final A relativeStep(double fraction) {
    stepRule = new StepRule(positive(fraction, "relativeStep()"), true, stepRule.forward());
    return self();
  }

  /** Makes finite differences use θ and θ + step. */
  public final A forward() {
    stepRule = new StepRule(stepRule.size(), stepRule.relative(), true);
    return self();
  }
}
