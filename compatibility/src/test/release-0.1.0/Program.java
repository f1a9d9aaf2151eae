package release;

import static release.BirthDeathModel.*;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.*;
import java.util.concurrent.*;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.kinegrad.*;
import org.kinegrad.Observable;
import org.kinegrad.importer.*;
import org.kinegrad.language.*;
import org.kinegrad.spark.*;

/** A user's program. S(1) is Poisson with mean (b / d)(1 - exp(-d)). */
public class Program implements Runnable {
  @ReactionNetwork(
      """
      parameter b = 10, d = 1
      species S = 0
      variable v = 0
      0 -> S @ b
      S -> 0 @ d
      observable twice = 2 * S
      """)
  interface BirthDeath {}

  static final double BY_B = 1 - Math.exp(-1);
  static final double MEAN = 10 * BY_B;
  static final double BY_D = 10 * (2 * Math.exp(-1) - 1);

  final Model model = new BirthDeathModel();

  @Override
  public void run() {
    describe();
    simulate();
    differentiate();
    control();
    construct();
    translate();
  }

  void describe() {
    check(model.name().equals("BirthDeath") && !model.isSde());
    check(model.species().equals(List.of(new Species("S"))));
    check(model.variables().equals(List.of(new Variable("v"))));
    check(model.observables().equals(List.of(new Observable("twice"))));
    check(model.parameters().equals(List.of(new Parameter("b"), model.parameter("d"))));
    check(model.reactions().size() == 2 && model.events().isEmpty());
    check(model.output("twice").equals(twice) && model.with(b, 3).value(b) == 3);
  }

  void simulate() {
    Output own = Output.of("own", state -> state.get(S) + state.get(v));
    SimulationResult result =
        model.with(S, 0).with(v, 2).simulation().of(S, own).until(1).steps(2)
            .algorithm(Algorithm.DIRECT).engine(Engine.SCALAR).threads(2).samples(2000).seed(1).run();
    near(result.get(S).estimate(), MEAN);
    near(result.get(own).estimate(), MEAN + 2);
    check(Math.abs(result.get(S).sd() - Math.sqrt(MEAN)) < 0.25);
    check(result.overTime(S).stream().map(Mean::time).toList().equals(List.of(0.0, 0.5, 1.0)));
    check(result.summary().seed() == 1 && result.summary().events() > 0);
    near(
        model.simulation().of(List.of(S)).until(1).functional(Functional.INTEGRAL).from(0)
            .absolutePrecision(0.1).seed(1).run().get(S).estimate(),
        10 * Math.exp(-1));

    List<Trajectory> paths = new ArrayList<>();
    model.simulation().of(S).until(1).steps(4).samples(3).seed(1).paths(paths::add);
    check(paths.size() == 3 && paths.get(2).sample() == 2 && paths.get(0).times().size() == 5);
    check(paths.get(0).values().get(0).equals(List.of(0.0)));
  }

  void differentiate() {
    SensitivityResult auto = model.sensitivity().of(S).until(1).precision(0.05).seed(1).run();
    near(auto.get(S, b).estimate(), BY_B);
    near(auto.get(S, d).estimate(), BY_D);
    check(auto.summary().converged() && auto.get(S, d).method().unbiased());

    Derivative coupled =
        model.sensitivity().of(S).wrt(b).until(1).method(Method.CFD).step(2).forward()
            .samples(2000).seed(1).run().overTime(S, b).get(0);
    near(coupled.estimate(), BY_B);
    check(coupled.difference().equals(Optional.of(new Difference(2, true))));
    check(model.sensitivity().window(1).verdicts().stream()
        .anyMatch(verdict -> verdict.method() == Method.CLR && verdict.valid()));

    HessianResult second =
        model.hessian().of(S).wrt(List.of(b, d)).until(1).method(Method.CFD).relativeStep(0.2)
            .samples(40_000).seed(1).run();
    near(second.get(S, d, b).estimate(), BY_D / 10);
    check(second.gradient().size() == 2);

    ScreeningResult screened = model.screening().of(S).log().until(1).samples(4000).seed(1).run();
    check(screened.ranking().equals(List.of(b, d)) && screened.bound(S, b).value() > MEAN);
    near(screened.get(b, b).estimate(), 10);
  }

  void control() {
    Simulation question = model.simulation().of(S).until(1).samples(500).seed(1);
    check(question.run().means().equals(question.on(new Inline()).run().means()));
    RunSummary cancelled =
        model.simulation().until(1).samples(Long.MAX_VALUE).maxTime(Duration.ofMinutes(1))
            .onProgress(progress -> check(progress.seconds() >= 0 && progress.estimate() != null))
            .cancelWhen(() -> true).run().summary();
    check(cancelled.ending() == RunSummary.Ending.CANCELLED && !cancelled.converged());
    fails(RefusedException.class, () -> model.simulation().run());
    fails(SimulationException.class, () -> model.simulation().until(9).maxEvents(3).run());
  }

  /** Users make results themselves, as in their own tests. */
  void construct() {
    Estimate e = new Estimate(1, 0.1, 0.2, 30);
    RunSummary run = new RunSummary("m", 1, RunSummary.Ending.TIME_LIMIT, 2, 3, 4, List.of("n"));
    Derivative slope = new Derivative(1, S, b, Method.LR, e, Optional.empty(), 2);
    SecondDerivative curve =
        new SecondDerivative(1, S, b, d, Method.LR, e, Optional.empty(), Optional.empty());
    check(new SimulationResult(run, List.of(new Mean(1, S, e, 2))).get(S).estimate().covers(1.1));
    check(new SensitivityResult(run, List.of(slope)).get(S, b).outputMean() == 2);
    check(new HessianResult(run, List.of(curve), List.of(slope)).get(S, d, b).equals(curve));
    check(new ScreeningResult(run, List.of(new Information(1, b, b, e)), List.of(b),
            List.of(new Bound(1, S, b, 5)), List.of(slope)).bound(S, b).value() == 5);
    check(new Progress(1, 0.5, "S", e).fraction() == 0.5);
    check(new Verdict(Method.HYBRID_RPD, true, "r").method().id().equals("hybrid-rpd"));
    check(new Trajectory(0, List.of(1.0), List.of(S), List.of(List.of(2.0))).sample() == 0);
  }

  void translate() {
    String net =
        "begin species\n1 A() 7\nend species\nbegin reactions\n1 1 0 0.5\nend reactions\n";
    Imported imported =
        ModelImporter.toCrn("a.net", net.getBytes(StandardCharsets.UTF_8), OptionalDouble.empty());
    check(imported.source().text().contains("->") && imported.notices() != null);
    fails(ModelException.class,
        () -> ModelImporter.toCrn("a.xml", new byte[] {'<'}, OptionalDouble.of(1)));
  }

  /** It only has to compile. */
  SimulationResult onSpark() {
    try (var context = new JavaSparkContext(SparkBackend.tuneExecutors(new SparkConf()))) {
      Backend cluster =
          SparkBackend.of(context).withPartitions(2).withBatchDuration(Duration.ofSeconds(1));
      return model.simulation().until(1).on(cluster).run();
    }
  }

  static class Inline implements Backend {
    public int batchesPerJob() { return 2; }
    public int concurrentJobs() { return 1; }
    public Duration batchDuration() { return Duration.ofMillis(10); }
    public Future<List<Outcome>> submit(List<Batch> batches) {
      return CompletableFuture.completedFuture(
          batches.stream().map(batch -> batch.run(() -> false)).toList());
    }
  }

  static void near(Estimate estimate, double truth) {
    if (!(Math.abs(estimate.value() - truth) <= 5 * estimate.standardError() + 1e-3 * Math.abs(truth)
        && estimate.halfWidth() < 0.25 * Math.abs(truth))) {
      throw new AssertionError(estimate + " is not " + truth);
    }
  }

  static void fails(Class<? extends RuntimeException> expected, Runnable action) {
    try {
      action.run();
    } catch (RuntimeException e) {
      check(expected.isInstance(e));
      return;
    }
    throw new AssertionError("no " + expected);
  }

  static void check(boolean holds) {
    if (!holds) {
      throw new AssertionError();
    }
  }
}
