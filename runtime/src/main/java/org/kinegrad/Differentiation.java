package org.kinegrad;

import java.util.LinkedHashSet;
import java.util.List;
import org.kinegrad.estimator.Targets;

/**
 * The options that every question about parameters has.
 *
 * @param <A> the type of the question
 */
public abstract sealed class Differentiation<A extends Differentiation<A>> extends Analysis<A>
    permits MethodChoice, Screening {
  private List<Parameter> parameters = List.of();
  private boolean log;

  Differentiation(Model model) {
    super(model);
  }

  /** The parameters; by default all. */
  public final A wrt(Parameter... parameters) {
    return wrt(List.of(parameters));
  }

  /** The parameters, as a list. */
  public final A wrt(List<Parameter> parameters) {
    this.parameters = List.copyOf(new LinkedHashSet<>(parameters));
    return self();
  }

  /** Differentiates with respect to the logarithms of the parameters. */
  public final A log() {
    log = true;
    return self();
  }

  final Targets targets() {
    return Targets.of(
        model.instance(), parameters.isEmpty() ? model.parameters() : parameters, log);
  }
}
