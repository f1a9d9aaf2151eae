package org.kinegrad.importer;

import java.util.List;
import java.util.regex.Pattern;

/** Recognizes the files that are taken for models but cannot be read, and says what to do. */
final class OtherFormats {
  /** A file tells what it is within this many characters. */
  private static final int OPENING = 100_000;

  private static final Pattern WEB_PAGE =
      Pattern.compile(
          "(?is)\\s*+(?:(?><\\?xml.*?\\?>|<!--.*?-->)\\s*+){0,20}+<(?:!doctype\\s+html|html|head|body)\\b");
  private static final Pattern COMMENT = Pattern.compile("(#|//).*");
  private static final Pattern MODULE =
      Pattern.compile("(model|module)\\s++\\*?\\s*+\\w++\\s*+(\\([^()]*+\\))?\\s*+;?");
  private static final Pattern ARROW = Pattern.compile("[-=]>");
  private static final Pattern RATE_AFTER_SEMICOLON = Pattern.compile("[^;]*+;\\s*+\\S.*");
  private static final Pattern DECLARATION = Pattern.compile("(?i)(parameter|species)\\s.*");

  private OtherFormats() {}

  /** Throws the one error of such a file, given its name in lower case. */
  static void refuse(String name, String text, Findings findings) {
    String opening = text.substring(0, Math.min(text.length(), OPENING));
    if (WEB_PAGE.matcher(opening).lookingAt()) {
      throw findings.fatal(
          Origin.FILE,
          "this is a web page, not SBML or another model file; open it in a browser and use its"
              + " download link to save the model itself");
    }
    if (name.endsWith(".bngl")) {
      throw findings.fatal(
          Origin.FILE,
          "BioNetGen rules cannot be read; run generate_network() and give the .net file it writes");
    }
    if (!opening.stripLeading().startsWith("<") && isAntimony(name, opening)) {
      throw findings.fatal(
          Origin.FILE,
          "this is Antimony text, which cannot be read; convert it to SBML, for example with"
              + " Tellurium's antimonyToSBML, and give that file");
    }
  }

  /**
   * No valid {@code .crn} text has a line that opens a model, or a reaction without an {@code @}.
   */
  private static boolean isAntimony(String name, String text) {
    List<String> lines =
        text.lines().map(line -> COMMENT.matcher(line).replaceFirst("").strip()).toList();
    if (lines.stream().anyMatch(line -> MODULE.matcher(line).matches())) {
      return lines.stream().noneMatch(line -> ARROW.matcher(line).find() && line.contains("@"));
    }
    // A file that is plainly meant as .crn is better served by the parser's errors.
    if (lines.stream().anyMatch(line -> line.contains("@"))
        || (name.endsWith(".crn") && lines.stream().anyMatch(DECLARATION.asMatchPredicate()))) {
      return false;
    }
    return lines.stream()
        .map(line -> ARROW.split(line, 2))
        .anyMatch(sides -> sides.length == 2 && RATE_AFTER_SEMICOLON.matcher(sides[1]).matches());
  }
}
