package org.kinegrad.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kinegrad.network.Network;
import org.kinegrad.network.Reaction;

/** Writes one question about a network as a C program that a careful author might write. */
record CSources(Network network, String output, double until) {
  CSources {
    if (!network.events().isEmpty()
        || network.reactions().isEmpty()
        || network.reactions().stream().anyMatch(reaction -> !reaction.bursts().isEmpty())) {
      throw CExpressions.unsupported("events, bursts or sde");
    }
  }

  /** The direct method, unrolled. */
  String direct() throws IOException {
    CExpressions path = new CExpressions(network, "x");
    return unrolled(List.of(path), path.output(output));
  }

  /** The central difference by the split coupling (Anderson 2012), with a relative step. */
  String coupled(String parameter, double step) throws IOException {
    CExpressions above = new CExpressions(network, "x").scaled(parameter, 1 + step / 2);
    CExpressions below = new CExpressions(network, "y").scaled(parameter, 1 - step / 2);
    double width =
        IntStream.range(0, above.parameters().length)
            .mapToDouble(p -> above.parameters()[p] - below.parameters()[p])
            .sum();
    return unrolled(
        List.of(above, below),
        "(" + above.output(output) + " - " + below.output(output) + ") / " + width);
  }

  /** Each reaction takes the largest of its rates, and fires on the paths whose rate it reaches. */
  private String unrolled(List<CExpressions> paths, String result) throws IOException {
    List<Reaction> reactions = network.reactions();
    StringBuilder c = new StringBuilder(resource("harness.c"));
    c.append("static double sample(void) {\n");
    paths.forEach(p -> c.append("  double " + p.state() + "[] = " + p.initialState() + ";\n"));
    c.append("  for (double t = 0;; events++) {\n    double end0 = 0;\n");
    for (int k = 1; k <= reactions.size(); k++) {
      for (CExpressions p : paths) {
        c.append(
            "    double " + p.state() + k + "_ = " + p.propensity(reactions.get(k - 1)) + ";\n");
      }
      String rate = paths.size() == 1 ? "x" + k + "_" : "fmax(x" + k + "_, y" + k + "_)";
      c.append("    double end" + k + " = end" + (k - 1) + " + " + rate + ";\n");
    }
    String total = "end" + reactions.size();
    c.append("    if (" + total + " <= 0 || (t += exponential() / " + total + ") > " + until + ")");
    c.append(" return " + result + ";\n    double point = uniform() * " + total + ";\n");
    for (int k = 1; k <= reactions.size(); k++) {
      c.append((k == 1 ? "    if" : "    else if") + " (point < end" + k + ") {");
      for (CExpressions p : paths) {
        String test =
            paths.size() == 1 ? "1" : "point - end" + (k - 1) + " < " + p.state() + k + "_";
        c.append(" if (" + test + ") { " + p.firing(reactions.get(k - 1)) + " }");
      }
      c.append(" }\n");
    }
    return c.append("  }\n}\n").toString();
  }

  /** The rejection-based method, driven by tables. */
  String rejection() throws IOException {
    CExpressions path = new CExpressions(network, "x");
    List<Reaction> reactions = network.reactions();
    int species = network.species().size();
    List<List<Integer>> reactants = reactions.stream().map(this::reactants).toList();
    List<SortedMap<Integer, Integer>> changes = reactions.stream().map(Reaction::change).toList();
    List<List<Integer>> readers =
        Stream.<List<Integer>>generate(ArrayList::new).limit(species + 1L).toList();
    for (int k = 0; k < reactions.size(); k++) {
      for (int s : Set.copyOf(reactants.get(k))) {
        readers.get(s).add(k);
      }
    }
    return resource("harness.c")
        + ("#define SPECIES " + species + "\n#define REACTIONS " + reactions.size() + "\n")
        + ("#define LEAVES " + 2 * Integer.highestOneBit(reactions.size()) + "\n")
        + ("#define UNTIL " + until + "\n")
        + table("double initial", network.species().stream().map(Network.Value::value))
        + table("double constant", reactions.stream().map(r -> path.of(r.rate())))
        + table("int first", reactants.stream().map(two -> two.get(0)))
        + table("int second", reactants.stream().map(two -> two.get(1)))
        + table("int reader", readers.stream().flatMap(List::stream))
        + table("int reader_start", starts(readers.stream().mapToInt(List::size)))
        + table("int changed", changes.stream().flatMap(change -> change.keySet().stream()))
        + table("int change", changes.stream().flatMap(change -> change.values().stream()))
        + table("int change_start", starts(changes.stream().mapToInt(Map::size)))
        + ("static double output(const double *x) { return " + path.output(output) + "; }\n")
        + resource("rejection.c");
  }

  /** Always two; the entry after the last species stands for none. */
  private List<Integer> reactants(Reaction reaction) {
    List<Integer> all = new ArrayList<>();
    reaction.reactants().forEach(t -> all.addAll(Collections.nCopies(t.count(), t.species())));
    if (!reaction.massAction() || all.size() > 2) {
      throw CExpressions.unsupported("large network with a rate like that of " + reaction.text());
    }
    all.addAll(Collections.nCopies(2 - all.size(), network.species().size()));
    return all;
  }

  private static Stream<Integer> starts(IntStream sizes) {
    int[] starts = IntStream.concat(IntStream.of(0), sizes).toArray();
    Arrays.parallelPrefix(starts, Integer::sum);
    return Arrays.stream(starts).boxed();
  }

  private static String table(String declaration, Stream<?> values) {
    return values
        .map(String::valueOf)
        .collect(joining(",\n", "static const " + declaration + "[] = {", "};\n"));
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(CSources.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
