package org.kinegrad.importer;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.kinegrad.importer.Formula.Literal;
import org.kinegrad.language.Diagnostic;
import org.kinegrad.language.ModelException;
import org.kinegrad.language.ModelSource;

/** The errors and notices of one imported file. */
final class Findings {
  private static final int LONGEST_TEXT = 600;
  private static final int LISTED_ERRORS = 100;
  private static final int KEPT = 10_000;
  private static final int LISTED_NAMES = 8;
  private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{C}\\p{Z}]+");

  private final ModelSource source;
  private final Set<Problem> errors = new LinkedHashSet<>();
  private final Set<String> notices = new LinkedHashSet<>();

  private record Problem(int line, int column, String message) {}

  Findings(ModelSource source) {
    this.source = source;
  }

  String fileName() {
    return source.fileName();
  }

  void error(Origin origin, String cause) {
    errors.add(new Problem(origin.line(), origin.column(), about(origin, cause)));
    if (errors.size() >= KEPT) {
      throw failure();
    }
  }

  /** Records an error after which reading cannot go on, and returns the exception to throw. */
  ModelException fatal(Origin origin, String cause) {
    error(origin, cause);
    return failure();
  }

  /** Runs the work on one element, and turns a {@link Refusal} into an error there. */
  void attempt(Origin origin, Runnable work) {
    try {
      work.run();
    } catch (Refusal refusal) {
      error(origin, refusal.reason());
    }
  }

  /** The formula, or {@link Literal#UNDEFINED} once its refusal is recorded. */
  Formula formula(Origin origin, Supplier<Formula> work) {
    try {
      return work.get();
    } catch (Refusal refusal) {
      error(origin, refusal.reason());
      return Literal.UNDEFINED;
    }
  }

  void stopOnErrors() {
    if (!errors.isEmpty()) {
      throw failure();
    }
  }

  void notice(Origin origin, String text) {
    notices.add(about(origin, text));
  }

  /** One notice about any number of names, or nothing if there are none. */
  void notice(String text, Collection<String> names) {
    if (!names.isEmpty()) {
      notice(Origin.FILE, text + ": " + list(names));
    }
  }

  List<String> notices() {
    return List.copyOf(notices);
  }

  static String list(Collection<String> names) {
    String first = names.stream().limit(LISTED_NAMES).collect(Collectors.joining(", "));
    int more = names.size() - LISTED_NAMES;
    return more > 0 ? first + " and " + more + " more" : first;
  }

  /** Text from a file as one bounded line, safe in a comment and on a terminal. */
  static String oneLine(String text) {
    String start = text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT) + "..." : text;
    return UNPRINTABLE.matcher(start).replaceAll(" ").strip();
  }

  private static String about(Origin origin, String text) {
    return oneLine(origin.element().isEmpty() ? text : origin.element() + ": " + text);
  }

  private ModelException failure() {
    Iterator<String> lines = source.text().lines().iterator();
    List<Problem> shown =
        errors.stream()
            .sorted(Comparator.comparingInt(Problem::line))
            .limit(LISTED_ERRORS)
            .toList();
    List<Diagnostic> diagnostics = new ArrayList<>();
    String line = "";
    int number = 0;
    for (Problem problem : shown) {
      for (; number < problem.line(); number++) {
        line = lines.hasNext() ? lines.next() : "";
      }
      diagnostics.add(
          new Diagnostic(fileName(), problem.line(), problem.column(), problem.message(), line));
    }
    if (errors.size() > shown.size()) {
      String more =
          (errors.size() < KEPT ? "" : "at least ")
              + (errors.size() - shown.size())
              + " more errors are not shown";
      diagnostics.add(new Diagnostic(fileName(), 0, 0, more, ""));
    }
    return new ModelException(diagnostics);
  }
}
