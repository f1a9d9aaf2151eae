package org.kinegrad.cli.command;

import org.jspecify.annotations.Nullable;
import org.kinegrad.Method;
import org.kinegrad.Model;
import org.kinegrad.Sensitivity;
import org.kinegrad.cli.output.Answer;
import org.kinegrad.cli.output.Question;
import org.kinegrad.cli.output.SensitivityAnswer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "sensitivity",
    header = "First derivatives of expected outputs.",
    description = "Runs to a precision of 5%% unless told otherwise.",
    footer = SensitivityCommand.EXAMPLE)
final class SensitivityCommand extends AnalysisCommand<Sensitivity> {
  static final String EXAMPLE =
      "  kinegrad sensitivity gene-expression.crn --of P --until 30 --precision 2%%";

  @Mixin TargetOptions targets = new TargetOptions();
  @Mixin StepOptions steps = new StepOptions();

  @Option(
      names = "--method",
      order = 30,
      paramLabel = "M",
      converter = Choice.Methods.class,
      completionCandidates = Choice.Methods.class,
      description = {
        "Default: auto, the cheapest valid unbiased method.",
        "Finite differences: irn, crn, crp, cfd, rfd.",
        "Likelihood ratios: lr, clr, tlr. Poisson paths: ppa.",
        "Pathwise: pathwise, rpd, hybrid, hybrid-rpd.",
        "'kinegrad check' says which are valid and unbiased for a model."
      })
  Method method = Method.AUTO;

  @Option(
      names = "--window",
      order = 33,
      paramLabel = "W",
      converter = Values.Positive.class,
      description = "The half-width for rpd and hybrid-rpd; the length of the score for tlr.")
  @Nullable Double window;

  @Override
  Sensitivity ask(Model model) {
    Sensitivity question = model.sensitivity().method(method);
    targets.applyTo(question, model);
    steps.applyTo(question);
    if (window != null) {
      question.window(window);
    }
    return question;
  }

  @Override
  Answer answer(Sensitivity question, Question described) {
    return new SensitivityAnswer(described, question.run());
  }

  @Override
  boolean isLogarithmic() {
    return targets.log;
  }

  @Override
  boolean hasDefaultPrecision() {
    return true;
  }
}
