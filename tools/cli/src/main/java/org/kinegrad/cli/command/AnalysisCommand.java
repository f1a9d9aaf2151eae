package org.kinegrad.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kinegrad.Analysis;
import org.kinegrad.Model;
import org.kinegrad.RefusedException;
import org.kinegrad.RunSummary;
import org.kinegrad.Simulation;
import org.kinegrad.SimulationException;
import org.kinegrad.cli.compile.ModelCompiler.Loaded;
import org.kinegrad.cli.output.Answer;
import org.kinegrad.cli.output.Destination;
import org.kinegrad.cli.output.LongRunAdvice;
import org.kinegrad.cli.output.ProgressDisplay;
import org.kinegrad.cli.output.Question;
import org.kinegrad.cli.output.Scan;
import org.kinegrad.cli.output.ScanAnswer;
import org.kinegrad.cli.report.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/**
 * A command that draws samples. The subclass makes the question and runs it; the seed, the backend,
 * progress, Ctrl-C and the output are handled here.
 *
 * @param <A> the type of the question
 */
abstract class AnalysisCommand<A extends Analysis<A>> extends ModelCommand {
  @Mixin SubjectOptions subject = new SubjectOptions();
  @Mixin RunOptions options = new RunOptions();

  /** The question, with the options that only this command has. */
  abstract A ask(Model model);

  abstract Answer answer(A question, Question described);

  /** Refuses options that do not go together, and remarks on doubtful ones. */
  void checkOptions(Invocation invocation) {
    invocation.notices(options.doubts());
  }

  /** Whether derivatives are with respect to logarithms. */
  boolean isLogarithmic() {
    return false;
  }

  /** When the command stops if it is told nothing else. */
  LongRunAdvice.Goal defaultGoal() {
    return LongRunAdvice.Goal.SAMPLES;
  }

  /** The options with which a user can ask for less. */
  List<String> narrowingOptions() {
    return List.of("--wrt", "--of");
  }

  @Override
  final int run(Invocation invocation) throws IOException {
    options.requireEnd(name());
    Surroundings surroundings = invocation.surroundings();
    Loaded loaded = subject.load(invocation);
    Scan scan = options.scan == null ? null : Assignments.scan(options.scan);
    List<Model> models = scan == null ? List.of(loaded.model()) : Assignments.models(scan, loaded);
    Runs<A> runs = new Runs<>(scan, models, model -> prepare(model, loaded), options.maxTime);
    checkOptions(invocation);
    BackendFactory backends = surroundings.backends();
    try (Destination page = reportDestination(invocation);
        BackendFactory.OpenBackend backend =
            backends == null ? null : backends.open(loaded.compiled().classes());
        Interruption interruption = new Interruption()) {
      for (A question : runs.questions()) {
        if (backend != null) {
          question.on(backend);
        }
        question.cancelWhen(interruption::requested);
      }
      RunSummary run = deliver(runs, loaded, invocation, page);
      tellNotices(run, surroundings);
      runs.throwFailure();
      tellSeed(surroundings);
      return run.ending() == RunSummary.Ending.CANCELLED ? Failures.INTERRUPTED : 0;
    } catch (SimulationException e) {
      tellSeed(surroundings);
      throw e;
    }
  }

  private A prepare(Model model, Loaded loaded) {
    A question = ask(model).of(subject.outputs(loaded));
    options.applyTo(question);
    return question;
  }

  /** Runs the questions and writes their answer, and its report if there is a page for one. */
  RunSummary deliver(Runs<A> runs, Loaded loaded, Invocation invocation, @Nullable Destination page)
      throws IOException {
    List<Answer> answers =
        runs.each(
            i -> answer(runs.questions().get(i), described(runs.model(i), loaded)),
            Answer::summary,
            display(invocation, true));
    Scan scan = runs.scan();
    Answer answer = scan == null ? answers.get(0) : new ScanAnswer(scan, answers);
    // The report comes first, because a reader such as head ends the process when it has enough.
    try {
      if (page != null) {
        report(answer, loaded, invocation, page);
      }
    } finally {
      boolean allRows = options.allRows || output != null;
      answer.write(subject.format(output), allRows, invocation.destination().writer());
      commitResults(answer.summary(), invocation);
    }
    return answer.summary();
  }

  static void commitResults(RunSummary run, Invocation invocation) throws IOException {
    commit(invocation.destination(), "the results so far are", run, invocation);
  }

  /** A simulation of the model itself, for the figures of a report. */
  Simulation simulation(Model model) {
    return model.simulation();
  }

  /** What tells how the runs are going; with a line on the terminal if that is wanted. */
  final ProgressDisplay display(Invocation invocation, boolean line) {
    Surroundings surroundings = invocation.surroundings();
    return new ProgressDisplay(
        surroundings.err(),
        line ? surroundings.terminalColumns() : 0,
        new LongRunAdvice(options.goal(defaultGoal()), defaultGoal(), narrowingOptions()),
        notice -> surroundings.tell("notice", notice));
  }

  final Question described(Model model, Loaded loaded) {
    return new Question(
        name(),
        options.functional,
        options.from,
        isLogarithmic(),
        model,
        () -> options.atSameTimes(simulation(model).of(subject.outputs(loaded))));
  }

  private String name() {
    return getClass().getAnnotation(Command.class).name();
  }

  private @Nullable Destination reportDestination(Invocation invocation) throws IOException {
    if (options.report == null) {
      return null;
    }
    Destination page = Destination.of(options.report, model);
    if (page.clashesWith(invocation.destination())) {
      throw new RefusedException("--report and --output name the same file");
    }
    return page;
  }

  private void report(Answer answer, Loaded loaded, Invocation invocation, Destination page)
      throws IOException {
    List<String> command = new ArrayList<>(invocation.arguments());
    if (options.seed == null) {
      int end = command.contains("--") ? command.indexOf("--") : command.size();
      command.addAll(end, List.of("--seed", Long.toString(options.seed())));
    }
    command.add(0, "kinegrad");
    Report report =
        new Report(
            answer,
            loaded.compiled().text(),
            loaded.compiled().notices(),
            command,
            new Commands.Version().getVersion()[0],
            steps -> options.onGrid(simulation(answer.question().model()), steps));
    report.write(page.writer());
    commit(page, "the report so far is", answer.summary(), invocation);
  }

  private static void commit(
      Destination destination, String unfinished, RunSummary run, Invocation invocation)
      throws IOException {
    if (run.ending() != RunSummary.Ending.CANCELLED) {
      destination.commit();
      return;
    }
    Path kept = destination.commitUnfinished();
    if (kept != null) {
      invocation.notices(List.of(unfinished + " in " + kept));
    }
  }

  private static void tellNotices(RunSummary run, Surroundings surroundings) {
    List<String> notices = run.notices();
    for (int i = 0; i < notices.size(); i++) {
      // The last notice of an unfinished run says why it ended.
      boolean warning = !run.converged() && i == notices.size() - 1;
      surroundings.tell(warning ? "warning" : "notice", notices.get(i));
    }
  }

  private void tellSeed(Surroundings surroundings) {
    if (options.seed == null) {
      surroundings.tell("notice", "--seed " + options.seed() + " repeats this run");
    }
  }
}
