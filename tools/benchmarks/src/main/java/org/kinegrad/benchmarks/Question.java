package org.kinegrad.benchmarks;

import java.math.BigDecimal;
import java.util.Locale;
import org.kinegrad.Analysis;
import org.kinegrad.Functional;
import org.kinegrad.Hessian;
import org.kinegrad.Method;
import org.kinegrad.Model;
import org.kinegrad.Parameter;
import org.kinegrad.Sensitivity;
import org.kinegrad.examples.CircadianClockModel;
import org.kinegrad.examples.DimerizationModel;
import org.kinegrad.examples.EgfrModel;
import org.kinegrad.examples.GeneExpressionModel;
import org.kinegrad.examples.LogisticModel;
import org.kinegrad.examples.P53Model;
import org.kinegrad.examples.RhoModel;
import org.kinegrad.examples.ToggleSwitchModel;

/** An output of one of the papers' models, and a parameter of interest. */
record Question(
    String label, Model model, String of, Functional functional, double until, String wrt) {
  static final Question GENE = of("gene expression", new GeneExpressionModel(), "P", 30, "d_m");
  static final Question DIMER = of("dimerization", new DimerizationModel(), "D", 5, "k4");
  static final Question CLOCK = of("circadian clock", new CircadianClockModel(), "A", 5, "k5");
  static final Question RHO = of("Rho", new RhoModel(), "RDE", 1, "c13");
  static final Question TOGGLE = of("toggle switch", new ToggleSwitchModel(), "U", 10, "gamma");
  static final Question LOGISTIC = of("logistic", new LogisticModel(), "X", 15, "K");
  static final Question EGFR = of("EGFR", new EgfrModel(), "PLCgP", 100, "k1f");
  static final Question P53 = of("p53", new P53Model(), "y0", 10, "a_k");

  private static Question of(String label, Model model, String of, double until, String wrt) {
    return new Question(label, model, of, Functional.FINAL, until, wrt);
  }

  /** Gene expression with the constants of Gupta and Khammash (2014). */
  static Question slowGene(double decay) {
    Question slow = GENE.set("k_m", 0.6).set("k_p", 1.7329).set("d_m", 0.3466).set("d_p", decay);
    return slow.wrt("d_p").called("gene expression, d_p = " + decay);
  }

  /** Dimerization with the second set of constants of Wolf (2014). */
  static Question slowDimer() {
    return DIMER
        .set("k1", 2)
        .set("k3", 0.1)
        .set("k4", 1)
        .set("k6", 0.1)
        .until(30)
        .called("dimerization, second set");
  }

  Question called(String name) {
    return new Question(name, model, of, functional, until, wrt);
  }

  Question set(String parameter, double value) {
    return new Question(
        label, model.with(new Parameter(parameter), value), of, functional, until, wrt);
  }

  Question until(double time) {
    return new Question(label, model, of, functional, time, wrt);
  }

  Question wrt(String parameter) {
    return new Question(label, model, of, functional, until, parameter);
  }

  Question reading(Functional how, String output) {
    return new Question(label, model, output, how, until, wrt);
  }

  /** Puts this question to an analysis, with a fixed seed and one thread. */
  <A extends Analysis<A>> A ask(A analysis) {
    return analysis.of(model.output(of)).functional(functional).until(until).seed(1).threads(1);
  }

  Sensitivity sensitivity(Method method) {
    return gradient(method).wrt(new Parameter(wrt));
  }

  Sensitivity gradient(Method method) {
    return ask(model.sensitivity()).method(method);
  }

  Hessian hessian(Method method) {
    return ask(model.hessian()).method(method).wrt(new Parameter(wrt));
  }

  String describe() {
    String how =
        functional == Functional.FINAL ? "" : functional.name().toLowerCase(Locale.ROOT) + " ";
    return label
        + ": "
        + how
        + of
        + " at "
        + BigDecimal.valueOf(until).stripTrailingZeros().toPlainString()
        + " by "
        + wrt;
  }
}
