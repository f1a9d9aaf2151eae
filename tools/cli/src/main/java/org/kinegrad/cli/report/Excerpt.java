package org.kinegrad.cli.report;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Cuts results down to what a browser can draw, and remembers what was left out. */
final class Excerpt {
  static final int MAX_OUTPUTS = 60;
  static final int MAX_PARAMETERS = 100;
  static final int MAX_TIMES = 501;

  private final Set<String> omissions = new LinkedHashSet<>();

  /** The entries of each key, in the order in which the keys first occur. */
  static <K, T> Map<K, List<T>> grouped(List<T> entries, Function<T, K> key) {
    return entries.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }

  static <T> T last(List<T> entries) {
    return entries.get(entries.size() - 1);
  }

  <T> List<T> outputs(List<T> all) {
    return first(all, MAX_OUTPUTS, "%s outputs; choose others with --of");
  }

  <T> List<T> parameters(List<T> ranked) {
    return first(ranked, MAX_PARAMETERS, "the leading %s parameters");
  }

  <T> List<T> curves(List<T> all) {
    return first(all, MAX_PARAMETERS, "the first %s curves of the scan for an output");
  }

  /** Evenly spaced entries, with the first and the last. */
  <T> List<T> times(List<T> all) {
    if (all.size() <= MAX_TIMES) {
      return all;
    }
    omit("%s reported times", MAX_TIMES, all.size());
    return IntStream.range(0, MAX_TIMES)
        .mapToObj(i -> all.get((int) ((long) i * (all.size() - 1) / (MAX_TIMES - 1))))
        .toList();
  }

  List<String> omissions() {
    return List.copyOf(omissions);
  }

  private <T> List<T> first(List<T> all, int most, String what) {
    if (all.size() <= most) {
      return all;
    }
    omit(what, most, all.size());
    return all.subList(0, most);
  }

  private void omit(String what, int shown, int all) {
    omissions.add("the figures show " + what.replace("%s", shown + " of " + all));
  }
}
