package org.kinegrad.cli.command;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.kinegrad.Model;
import org.kinegrad.Parameter;
import org.kinegrad.RefusedException;
import org.kinegrad.Species;
import org.kinegrad.Variable;
import org.kinegrad.cli.compile.ModelCompiler.Loaded;
import org.kinegrad.cli.output.Digits;
import org.kinegrad.cli.output.Scan;
import picocli.CommandLine.TypeConversionException;

/** What {@code --set} and {@code --scan} do to a model. */
final class Assignments {
  private static final int LISTED_NAMES = 20;
  private static final BigDecimal MAX_COUNT = BigDecimal.valueOf(1L << 53);

  /** A comma that starts another assignment, unlike a decimal comma. */
  private static final Pattern SEPARATOR = Pattern.compile(",(?=[^,=]*=)");

  private Assignments() {}

  /** Applies {@code name=value} texts in order, so that the last value of a name holds. */
  static Model apply(List<String> texts, Loaded loaded) {
    Model changed = loaded.model();
    for (String text : texts) {
      for (String assignment : SEPARATOR.split(text, -1)) {
        changed = apply("--set", assignment.strip(), changed, loaded.compiled().text());
      }
    }
    return changed;
  }

  /** Reads {@code name=a,b,c}. */
  static Scan scan(String text) {
    String[] sides = text.split("=", -1);
    if (sides.length != 2 || sides[0].isBlank()) {
      throw mistake("--scan " + text, "write one name and its values, as in k=1,2,4");
    }
    try {
      return new Scan(sides[0].strip(), new Values.NumberList().convert(sides[1]).values());
    } catch (TypeConversionException e) {
      throw mistake("--scan " + text, String.valueOf(e.getMessage()));
    }
  }

  /** The model with each value of a scan. */
  static List<Model> models(Scan scan, Loaded loaded) {
    return scan.values().stream()
        .map(value -> scan.name() + "=" + Digits.exact(value))
        .map(assignment -> apply("--scan", assignment, loaded.model(), loaded.compiled().text()))
        .toList();
  }

  private static Model apply(String option, String assignment, Model model, String source) {
    String given = option + " " + assignment;
    String[] sides = assignment.split("=", 2);
    String name = sides[0].strip();
    if (sides.length < 2 || name.isEmpty()) {
      throw mistake(given, "write name=value");
    }
    BigDecimal value;
    try {
      value = Values.decimal(sides[1], "a number");
    } catch (TypeConversionException e) {
      throw mistake(given, String.valueOf(e.getMessage()));
    }
    if (model.parameters().contains(new Parameter(name))) {
      return model.with(new Parameter(name), value.doubleValue());
    }
    if (model.variables().contains(new Variable(name))) {
      return model.with(new Variable(name), value.doubleValue());
    }
    if (!model.species().contains(new Species(name))) {
      throw mistake(given, isFixed(name, source) ? fixed(name) : unknown(name, model));
    }
    if (value.signum() < 0
        || value.stripTrailingZeros().scale() > 0
        || value.compareTo(MAX_COUNT) > 0) {
      throw mistake(given, "an initial count must be a whole number from 0 to 2^53");
    }
    return model.with(new Species(name), value.longValueExact());
  }

  /** A compiled model has forgotten these names, so a hint has only its text to go by. */
  private static boolean isFixed(String name, String source) {
    String declaration = "(?m)^\\h*(?i:constant|let)\\h(?:[^#;\\r\\n]*,)?\\h*%s\\h*=";
    return Pattern.compile(declaration.formatted(Pattern.quote(name))).matcher(source).find();
  }

  private static String fixed(String name) {
    return name
        + " is a constant or a let, which is fixed when the model is compiled; change it in the"
        + " file, or set the parameter or the initial count instead";
  }

  private static String unknown(String name, Model model) {
    List<String> known =
        Stream.of(
                model.parameters().stream().map(Parameter::name),
                model.species().stream().map(Species::name),
                model.variables().stream().map(Variable::name))
            .flatMap(names -> names)
            .toList();
    String listed =
        String.join(", ", known.subList(0, Math.min(known.size(), LISTED_NAMES)))
            + (known.size() > LISTED_NAMES ? ", ..." : "");
    String hint =
        known.stream()
            .filter(name::equalsIgnoreCase)
            .findFirst()
            .map(similar -> "did you mean " + similar + "?")
            .orElse("it has " + listed);
    return model.name() + " has no parameter, species or variable named " + name + "; " + hint;
  }

  private static RefusedException mistake(String given, String cause) {
    return new RefusedException(given + ": " + cause);
  }
}
