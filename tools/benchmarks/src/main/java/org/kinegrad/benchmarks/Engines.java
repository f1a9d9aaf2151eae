package org.kinegrad.benchmarks;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.kinegrad.Engine;
import org.kinegrad.Method;
import org.kinegrad.RunSummary;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Each job on each engine, on one thread. The row {@code run:events} is nanoseconds an event. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 4, time = 1)
public class Engines {
  /** Each model, with the samples that make some twenty million events. */
  private static final Map<String, Map.Entry<Question, Integer>> MODELS =
      Map.of(
          "gene",
          Map.entry(Question.GENE, 4096),
          "dimer",
          Map.entry(Question.DIMER, 8192),
          "clock",
          Map.entry(Question.CLOCK, 1024),
          "rho",
          Map.entry(Question.RHO, 1024),
          "egfr",
          Map.entry(Question.EGFR, 2048),
          "toggle",
          Map.entry(Question.TOGGLE, 32768),
          "logistic",
          Map.entry(Question.LOGISTIC, 16384));

  /** One of the five networks, {@code egfr}, or {@code logistic} for an sde. */
  @Param({"gene", "dimer", "clock", "rho", "toggle"})
  public String model = "gene";

  /**
   * {@code simulate}, {@code gradient} (clr for all parameters), {@code adjoint} (for all too),
   * {@code cfd2}, or a method.
   */
  @Param({"simulate", "cfd"})
  public String job = "simulate";

  @Param({"SCALAR", "VECTOR"})
  public Engine engine = Engine.VECTOR;

  /** Whether the five networks run in this JVM first. */
  @Param("false")
  public boolean crowded;

  /** The events of an iteration, which JMH divides its time by. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.OPERATIONS)
  public static class Counter {
    public long events;

    @Setup(Level.Iteration)
    public void reset() {
      events = 0;
    }
  }

  @Setup
  public void crowd() {
    for (int round = 0; crowded && round < 3; round++) {
      Stream.of("gene", "dimer", "clock", "rho", "toggle").forEach(this::runOnce);
    }
  }

  @Benchmark
  public void run(Counter counter) {
    counter.events += runOnce(model).events();
  }

  private RunSummary runOnce(String name) {
    Map.Entry<Question, Integer> entry = Objects.requireNonNull(MODELS.get(name), name);
    Question question = entry.getKey();
    int samples = entry.getValue();
    return switch (job) {
      case "simulate" ->
          question
              .ask(question.model().simulation())
              .engine(engine)
              .samples(samples)
              .run()
              .summary();
      case "gradient" ->
          question.gradient(Method.CLR).engine(engine).samples(samples).run().summary();
      case "adjoint" ->
          question.gradient(Method.ADJOINT).engine(engine).samples(8L * samples).run().summary();
      case "cfd2" ->
          question.hessian(Method.CFD).engine(engine).samples(samples / 2).run().summary();
      default -> {
        Method method = Method.valueOf(job.toUpperCase(Locale.ROOT).replace('-', '_'));
        yield question
            .sensitivity(method)
            .engine(engine)
            .samples(method == Method.PPA ? samples / 2 : samples)
            .run()
            .summary();
      }
    };
  }
}
