package org.kinegrad;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Rewrites a message for Java programmers. Messages are written once, with the flags of the command
 * line, and a flag such as {@code --max-events} stands for the method {@code maxEvents()}.
 */
final class OptionNames {
  private static final Pattern FLAG =
      Pattern.compile(
          "(?<![^\\s(])--([a-z]+(?:-[a-z]+)*)(?!\\w)"
              + "(?: (\\d+(?:\\.\\d+)?(?:[eE]-?\\d+)?%?|[a-z-]+(?: or (?:integral|average))?)(?!\\w))?");

  private static final Set<String> METHODS =
      Stream.of(Simulation.class, Sensitivity.class)
          .flatMap(question -> Stream.of(question.getMethods()))
          .filter(method -> method.getDeclaringClass() != Object.class)
          .map(method -> method.getName())
          .collect(Collectors.toSet());

  private OptionNames() {}

  static String inJava(String message) {
    return FLAG.matcher(message).replaceAll(flag -> Matcher.quoteReplacement(call(flag)));
  }

  private static String call(MatchResult flag) {
    String name =
        switch (flag.group(1)) {
          case "set" -> "with";
          case "every-event" -> "firings";
          default -> camelCase(flag.group(1));
        };
    String next = flag.group(2);
    if (!METHODS.contains(name) && !name.equals("with")) {
      return flag.group();
    }
    if (next == null) {
      return name + "()";
    }
    if (Character.isDigit(next.charAt(0))) {
      return withNumber(name, next);
    }
    String constants = next.toUpperCase(Locale.ROOT).replace('-', '_');
    return Stream.of(constants.split(" OR ", -1)).allMatch(word -> isConstant(name, word))
        ? name + "(" + constants.replace(" OR ", " or ") + ")"
        : name + "() " + next;
  }

  /** Where a flag takes a number or a percentage, Java has a method for each. */
  private static String withNumber(String name, String number) {
    if (!number.endsWith("%")) {
      return (name.equals("precision") ? "absolutePrecision" : name) + "(" + number + ")";
    }
    BigDecimal fraction = new BigDecimal(number.replace("%", "")).movePointLeft(2);
    return (name.equals("step") ? "relativeStep" : name)
        + "("
        + fraction.stripTrailingZeros().toPlainString()
        + ")";
  }

  private static boolean isConstant(String method, String word) {
    Enum<?>[] constants =
        switch (method) {
          case "method" -> Method.values();
          case "functional" -> Functional.values();
          case "algorithm" -> Algorithm.values();
          case "engine" -> Engine.values();
          default -> new Enum<?>[0];
        };
    return Stream.of(constants).anyMatch(constant -> constant.name().equals(word));
  }

  private static String camelCase(String flag) {
    return Pattern.compile("-(.)")
        .matcher(flag)
        .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT));
  }
}
