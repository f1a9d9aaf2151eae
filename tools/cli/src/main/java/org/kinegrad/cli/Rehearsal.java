package org.kinegrad.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.kinegrad.cli.command.Commands;
import org.kinegrad.cli.command.Surroundings;
import org.kinegrad.cli.compile.ModelCache;

/**
 * Runs typical commands, so that the launcher can archive the classes that they load and later
 * starts need not parse and verify them.
 */
public final class Rehearsal {
  private static final String MODEL =
      """
      parameter k = 2, d = 0.25, n = 2
      species M = 0, P = 0
      function hill(x) = 1 / (1 + (x / 5)^n)
      birth: 0 -> M @= k * hill(P)
      2 M <-> P @ d, 1
      M -> 0 @ d
      observable total = M + 2 * P
      """;

  private static final List<String> COMMANDS =
      List.of(
          "simulate --steps 2 --samples 64 --engine vector --format json",
          "sensitivity --of M*P --method cfd --step 2% --samples 64 --engine vector --format csv",
          "sensitivity --set k=1 --wrt d --samples 64 --engine vector --seed 1",
          "sensitivity --of total --functional integral --precision 20% --seed 1 --format json",
          "sensitivity --of M --log --seed 1",
          "simulate --of M --precision 2% --seed 1",
          "simulate --of M");

  private Rehearsal() {}

  /** Takes a directory to work in. */
  public static void main(String[] args) throws IOException {
    Path model = Files.writeString(Path.of(args[0], "rehearsal.crn"), MODEL);
    ModelCache cache = ModelCache.of(Map.of("KINEGRAD_CACHE", args[0]));
    for (String command : COMMANDS) {
      List<String> words = new ArrayList<>(List.of(command.split(" ", -1)));
      words.addAll(List.of(model.toString(), "--until", "1"));
      Commands.run(
          words, new Surroundings(StandardStreams.out(), StandardStreams.err(), 0, cache, null));
    }
  }
}
