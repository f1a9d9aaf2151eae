package org.kinegrad.language;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kinegrad.network.Event;
import org.kinegrad.network.Network;
import org.kinegrad.network.Reaction;

/**
 * Reads the model language into a checked {@link Network}.
 *
 * <p>The text is cut into statements and each is parsed alone. The names are then declared, the
 * definitions are expanded in the order of their use, and every value, reaction, event and equation
 * is checked. No stage stops at an error, so all the errors of a text are thrown together.
 */
public final class ModelReader {
  private static final String OUTPUT_FILE = "--of";

  private ModelReader() {}

  /**
   * Reads a model.
   *
   * @param defaultName the network's name if the text gives none
   * @throws ModelException with the errors of the text
   */
  public static Network read(ModelSource source, String defaultName) {
    return read(source, defaultName, List.of());
  }

  /**
   * Reads a model and adds outputs to it.
   *
   * @param defaultName the network's name if the text gives none
   * @param outputs expressions in the model's names. Each that is not exactly the name of a
   *     species, variable or observable is appended once to the observables, named by its text
   * @throws ModelException with the errors of the text, or else those of the outputs
   */
  public static Network read(ModelSource source, String defaultName, List<String> outputs) {
    ModelSource.requireSize(source.fileName(), source.text().length());
    Problems problems = new Problems(source);
    ModelSyntax model = ModelParser.model(source.text(), problems);
    String name = name(model, defaultName, problems);
    Scope scope = new Scope(model.declarations, problems);
    ExpressionChecker expressions = new ExpressionChecker(scope, problems);
    expressions.expandDefinitions();

    ValueChecker values = new ValueChecker(scope, expressions, problems);
    List<Network.Value> parameters = values.check(Kind.PARAMETER);
    List<Network.Value> species = values.check(Kind.SPECIES);
    List<Network.Value> variables = values.check(Kind.VARIABLE);
    List<Network.Diffusion> diffusions =
        new DiffusionChecker(scope, expressions, problems).check(model);
    List<Reaction> reactions = List.of();
    List<Event> events = List.of();
    if (!model.isSde()) {
      reactions =
          new ReactionChecker(scope, expressions, problems, model.combinations)
              .check(model.reactions);
      events = new EventChecker(scope, expressions, problems).check(model.events);
    }
    if (problems.isEmpty() && species.isEmpty() && variables.isEmpty()) {
      problems.add(0, Message.NO_STATE.with());
    }
    problems.throwIfAny();

    List<Network.Observable> observables = observables(scope, expressions, outputs);
    return new Network(
        name,
        parameters,
        species,
        variables,
        values.initialValues(),
        reactions,
        observables,
        events,
        diffusions);
  }

  private static String name(ModelSyntax model, String defaultName, Problems problems) {
    if (model.headers.isEmpty()) {
      return defaultName;
    }
    ModelSyntax.Header first = model.headers.get(0);
    for (ModelSyntax.Header again : model.headers.subList(1, model.headers.size())) {
      problems.add(again.offset(), Message.NAMED_TWICE.with(problems.line(first.offset())));
    }
    return first.name().isEmpty() ? defaultName : first.name();
  }

  private static List<Network.Observable> observables(
      Scope scope, ExpressionChecker expressions, List<String> outputs) {
    List<Network.Observable> observables = new ArrayList<>();
    for (Symbol symbol : scope.all(Kind.OBSERVABLE)) {
      observables.add(new Network.Observable(symbol.name(), symbol.meaning.expr));
    }
    List<Diagnostic> errors = new ArrayList<>();
    for (String text : new LinkedHashSet<>(outputs)) {
      if (!isReported(scope.find(text)) && errors.size() < Limits.ERRORS) {
        try {
          observables.add(output(text, expressions));
        } catch (ModelException e) {
          errors.addAll(e.diagnostics());
        }
      }
    }
    if (!errors.isEmpty()) {
      throw new ModelException(errors);
    }
    return observables;
  }

  private static boolean isReported(@Nullable Symbol symbol) {
    return symbol != null
        && (symbol.kind() == Kind.SPECIES
            || symbol.kind() == Kind.VARIABLE
            || symbol.kind() == Kind.OBSERVABLE);
  }

  private static Network.Observable output(String text, ExpressionChecker expressions) {
    Problems problems = new Problems(new ModelSource(OUTPUT_FILE, text));
    Syntax syntax = ModelParser.expression(text, problems);
    Expansion value = expressions.reportingTo(problems).check(syntax, Place.FUNCTION_OF_STATE);
    problems.throwIfAny();
    return new Network.Observable(text, value.expr);
  }
}
