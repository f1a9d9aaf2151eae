package org.kinegrad.importer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The lines of a BioNetGen {@code .net} file, by block. */
final class NetBlocks {
  private static final Set<String> READ =
      Set.of("parameters", "species", "reactions", "groups", "functions");

  /** The rule-based model that the network came from, whose effect the other blocks hold. */
  private static final Set<String> EXPANDED =
      Set.of(
          "molecule types",
          "compartments",
          "observables",
          "reaction rules",
          "reactions text",
          "energy patterns");

  private static final Pattern DELIMITER = Pattern.compile("(?i)(begin|end) ([a-z_ ]+)");
  private static final Pattern SETTING =
      Pattern.compile("(substanceUnits|setOption|setModelName|version) ?\\(.*");
  private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");

  /** A line without its comment, with single spaces between its fields. */
  record Line(String text, String comment, Origin origin) {
    /** At most {@code limit} fields; the last holds the rest of the line. */
    List<String> fields(int limit) {
      return List.of(text.split(" ", limit));
    }
  }

  private final Map<String, List<Line>> blocks = new HashMap<>();
  private final Budget budget;
  private final Findings findings;
  private String open = "";

  NetBlocks(String text, Budget budget, Findings findings) {
    this.budget = budget;
    this.findings = findings;
    Origin last = Origin.FILE;
    int number = 0;
    StringBuilder statement = new StringBuilder();
    for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
      String raw = lines.next();
      number++;
      int hash = raw.indexOf('#');
      String code = SPACES.matcher(hash < 0 ? raw : raw.substring(0, hash)).replaceAll(" ").strip();
      if (code.isEmpty()) {
        continue;
      }
      if (statement.isEmpty()) {
        last = new Origin(number, 1 + raw.length() - raw.stripLeading().length(), "");
      }
      boolean continues = code.endsWith("\\");
      statement.append(code, 0, code.length() - (continues ? 1 : 0));
      if (!continues) {
        accept(new Line(statement.toString(), hash < 0 ? "" : raw.substring(hash + 1), last));
        statement.setLength(0);
      }
    }
    if (!open.isEmpty()) {
      throw findings.fatal(last, "the file is truncated: it ends before 'end " + open + "'");
    }
    for (String block : List.of("species", "reactions")) {
      if (!blocks.containsKey(block)) {
        throw findings.fatal(
            last, "there is no " + block + " block: the file is truncated, or is not a network");
      }
    }
  }

  List<Line> get(String block) {
    return blocks.getOrDefault(block, List.of());
  }

  private void accept(Line line) {
    Matcher delimiter = DELIMITER.matcher(line.text());
    if (delimiter.matches()) {
      String block = delimiter.group(2).toLowerCase(Locale.ROOT).replace('_', ' ');
      delimit(
          delimiter.group(1).equalsIgnoreCase("begin"),
          block.equals("seed species") ? "species" : block,
          line.origin());
    } else if (!open.isEmpty()) {
      if (READ.contains(open)) {
        budget.line(line.origin());
        get(open).add(line);
      }
    } else if (SETTING.matcher(line.text()).matches()) {
      budget.line(line.origin());
      findings.notice(Origin.FILE, "the setting " + line.text() + " is not applied");
    } else {
      throw findings.fatal(
          line.origin(), "expected the start of a block, such as 'begin parameters'");
    }
  }

  private void delimit(boolean begins, String block, Origin origin) {
    if (!open.isEmpty()) {
      if (begins || !block.equals(open)) {
        throw findings.fatal(origin, "expected 'end " + open + "'");
      }
      open = "";
    } else if (!block.equals("model")) {
      if (!begins) {
        throw findings.fatal(origin, "there is no 'begin " + block + "' before this line");
      }
      if (!READ.contains(block) && !EXPANDED.contains(block)) {
        findings.error(origin, "the block '" + block + "' is not supported");
      }
      open = block;
      blocks.putIfAbsent(block, new ArrayList<>());
    }
  }
}
