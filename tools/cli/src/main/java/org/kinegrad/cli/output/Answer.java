package org.kinegrad.cli.output;

import java.io.IOException;
import java.io.PrintWriter;
import org.kinegrad.RunSummary;

/** The result of a run, ready to be written in any format. */
public abstract sealed class Answer
    permits SimulationAnswer, SensitivityAnswer, HessianAnswer, ScreeningAnswer {
  private final Question question;

  Answer(Question question) {
    this.question = question;
  }

  /** What was asked. */
  public final Question question() {
    return question;
  }

  /** What the run did. */
  public abstract RunSummary summary();

  /** Writes the answer. */
  public final void write(Format format, PrintWriter out) throws IOException {
    switch (format) {
      case TABLE -> {
        table(out);
        markUnfinished(summary(), out);
      }
      case CSV -> Csv.write(results().with("converged", row -> summary().converged()), out);
      case JSON -> {
        Json json = new Json(out, summary().model()).question(question).run(summary());
        json.array("results", results());
        moreJson(json);
        json.end();
      }
    }
  }

  /** The JSON field {@code results}, which is also the CSV file. */
  abstract Rows<?> results();

  /** Adds the JSON fields that only this answer has. */
  void moreJson(Json json) throws IOException {}

  abstract void table(PrintWriter out);

  final void title(String subject, PrintWriter out) {
    out.print(Names.printable(summary().model() + ": " + subject) + "\n\n");
  }

  /** Why a run stopped short of its goal; empty if it did not. */
  public static String shortfall(RunSummary run) {
    return switch (run.ending()) {
      case DOUBTFUL -> "a check failed, so do not trust these intervals";
      case CONVERGED -> "";
      case SAMPLE_LIMIT -> "the run reached --samples before --precision";
      case TIME_LIMIT -> "the run was stopped by --max-time";
      case CANCELLED -> "the run was interrupted";
    };
  }

  static void markUnfinished(RunSummary run, PrintWriter out) {
    if (!run.converged()) {
      out.print("\nUNFINISHED: " + shortfall(run) + ".\n");
    }
  }
}
