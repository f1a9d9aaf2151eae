package org.kinegrad.estimator.likelihood;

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

/** The likelihood ratios {@code lr}, {@code clr} and {@code tlr}. One run serves all parameters. */
public record LikelihoodMethod(Method method, double window) implements DerivativeMethod {
  @Override
  public Optional<String> objection(Smoothness model, int target) {
    return model.missingScore(target);
  }

  @Override
  public String merit() {
    return method == Method.TLR
        ? "valid as clr is, but biased by its window"
        : "unbiased: no parameter changes which paths are possible";
  }

  @Override
  public List<MethodRun> setUp(DerivativeProblem problem, int[] wanted, SimulationSpec spec) {
    Targets targets = problem.targets();
    double length = method == Method.TLR ? problem.window(window, 0.5) : Double.POSITIVE_INFINITY;
    Estimator ratio =
        LikelihoodRatio.of(spec, targets.indices(wanted), method != Method.LR, length);
    IntFunction<RareJump> jumps = i -> RareJump.ofFiring(targets, wanted[i], false);
    return List.of(problem.newRun(method, wanted, List.of(ratio), List.of(), jumps));
  }
}
