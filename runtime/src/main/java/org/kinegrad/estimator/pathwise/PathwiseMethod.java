package org.kinegrad.estimator.pathwise;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.kinegrad.Method;
import org.kinegrad.estimator.DerivativeMethod;
import org.kinegrad.estimator.DerivativeProblem;
import org.kinegrad.estimator.MethodRun;
import org.kinegrad.estimator.RareJump;
import org.kinegrad.estimator.Smoothness;
import org.kinegrad.estimator.Targets;
import org.kinegrad.model.SimulationSpec;
import org.kinegrad.sampling.Estimator;

/** The pathwise and hybrid methods, each with or without a window. One run serves all targets. */
public final class PathwiseMethod implements DerivativeMethod {
  private static final int CORRECTION_STREAM = -1;

  /** The share of its initial value that the floor holds a rate at. */
  private static final double FLOOR = 0.3;

  private final Method method;
  private final double window;

  private final boolean hybrid;

  public PathwiseMethod(Method method, double window) {
    this.method = method;
    this.window = window;

    hybrid = method == Method.HYBRID || method == Method.HYBRID_RPD;
  }

  @Override
  public Optional<String> objection(Smoothness model) {
    return model
        .unlessEventFreeNetwork()
        .or(() -> method.unbiased() ? Optional.empty() : model.unlessMeans())
        .or(
            () ->
                hybrid
                    ? Optional.empty()
                    : Interruptions.find(model.instance())
                        .map(how -> how + ", and a pathwise derivative misses that"));
  }

  @Override
  public Optional<String> objection(Smoothness model, int target) {
    return model.missingScore(target);
  }

  @Override
  public String merit() {
    if (!method.unbiased()) {
      return "valid as " + (hybrid ? "hybrid" : "pathwise") + " is, but biased by its window";
    }
    return hybrid
        ? "unbiased: the likelihood ratio is valid, and there are no events"
        : "unbiased: no reaction can switch another off";
  }

  @Override
  public Method substitute(Smoothness model) {
    return hybrid ? Method.PPA : method.unbiased() ? Method.HYBRID : Method.HYBRID_RPD;
  }

  @Override
  public boolean heavyTailed() {
    return true;
  }

  /**
   * A rate that other reactions can bring close to zero makes the pathwise derivative heavy-tailed,
   * much as an interruption makes it wrong. The hybrid method puts a floor under such rates. A
   * pilot must not decide that, because the tail that it has not seen makes the floor look costly.
   */
  @Override
  public List<MethodRun> setUp(DerivativeProblem problem, int[] wanted, SimulationSpec given) {
    SimulationSpec spec =
        method.unbiased() ? given : given.with(given.grid().smoothed(problem.window(window, 0.02)));
    Optional<String> weakened = Interruptions.findNear(spec.instance());
    if (weakened.isPresent() && !hybrid) {
      problem
          .sampling()
          .doubt(
              weakened.get()
                  + ", so "
                  + method.id()
                  + " has rare samples too large for its interval to be trusted; use --method adjoint or "
                  + substitute(problem.model()).id());
    }
    boolean floor =
        hybrid && (weakened.isPresent() || Interruptions.find(spec.instance()).isPresent());
    return List.of(
        run(problem, wanted, floor ? spec.with(spec.instance().withFloor(FLOOR)) : spec));
  }

  /** Without a floor the approximate process is the model's own. */
  private MethodRun run(DerivativeProblem problem, int[] wanted, SimulationSpec spec) {
    Targets targets = problem.targets();
    int[] parameters = targets.indices(wanted);
    SimulationSpec full = spec.withPartials(parameters, 1);
    List<Estimator> parts =
        spec.instance().floor() == 0
            ? List.of(new PathwiseDerivative(full, parameters, false))
            : List.of(
                new PathwiseDerivative(full, parameters, true),
                new HybridCorrection(full.stream(CORRECTION_STREAM), parameters));

    IntFunction<RareJump> jumps = i -> RareJump.ofFiring(targets, wanted[i], true);
    return problem.newRun(method, wanted, parts, List.of(), jumps);
  }
}
