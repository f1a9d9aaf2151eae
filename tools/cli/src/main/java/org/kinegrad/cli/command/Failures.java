package org.kinegrad.cli.command;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.kinegrad.RefusedException;
import org.kinegrad.SimulationException;
import org.kinegrad.cli.compile.MissingCompilerException;
import org.kinegrad.language.ModelException;
import picocli.CommandLine;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.OverwrittenOptionException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The message and the exit code for everything that can go wrong. */
final class Failures {
  static final int FAILURE = 1;
  static final int MISTAKE = 2;
  static final int INTERRUPTED = 130;

  private Failures() {}

  static int of(Throwable failure, boolean debug, Surroundings surroundings) {
    if (failure instanceof ModelException) {
      surroundings.err().print(failure.getMessage() + "\n");
    } else {
      surroundings.tell("error", message(failure));
    }
    if (debug) {
      failure.printStackTrace(surroundings.err());
    }
    boolean mistake = failure instanceof ModelException || failure instanceof RefusedException;
    return mistake ? MISTAKE : FAILURE;
  }

  static int ofUsage(ParameterException mistake, Surroundings surroundings) {
    surroundings.tell("error", message(mistake));
    String command = mistake.getCommandLine().getCommandSpec().qualifiedName();
    surroundings.err().print("See '" + command + " --help'.\n");
    return MISTAKE;
  }

  private static String message(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError) {
        long megabytes = Runtime.getRuntime().maxMemory() >> 20;
        return "out of memory with a heap of "
            + megabytes
            + " MB. Ask for fewer times, outputs, parameters or threads, or allow more memory,"
            + " as with KINEGRAD_OPTS=-Xmx"
            + (megabytes / 512 + 2)
            + "g";
      }
    }
    Throwable cause =
        failure instanceof UncheckedIOException io && io.getCause() != null
            ? io.getCause()
            : failure;
    if (cause instanceof RefusedException refusal) {
      return refusal.commandLineMessage();
    }
    if (cause instanceof SimulationException stopped) {
      return stopped.commandLineMessage();
    }
    return cause instanceof MissingCompilerException || cause instanceof IOException
        ? String.valueOf(cause.getMessage())
        : "Kinegrad failed unexpectedly (" + cause + "); --debug shows where";
  }

  private static String message(ParameterException mistake) {
    if (mistake instanceof UnmatchedArgumentException unmatched) {
      return unmatched(unmatched);
    }
    if (mistake instanceof MissingParameterException missing) {
      return missing(missing);
    }
    if (mistake instanceof OverwrittenOptionException twice
        && twice.getOverwritten() instanceof OptionSpec option) {
      return option.longestName() + " is given more than once";
    }
    if (mistake.getCause() instanceof TypeConversionException cause
        && mistake.getArgSpec() instanceof OptionSpec option) {
      return option.longestName() + ": " + cause.getMessage();
    }
    return String.valueOf(mistake.getMessage());
  }

  private static String missing(MissingParameterException mistake) {
    CommandLine command = mistake.getCommandLine();
    if (!String.valueOf(mistake.getMessage()).startsWith("Missing required")
        || mistake.getMissing().stream().anyMatch(argument -> !argument.required())) {
      return String.valueOf(mistake.getMessage());
    }
    String needs = command.getCommandName() + " needs a MODEL file";
    // What is missing is often there under another name.
    List<String> unknown = command.getUnmatchedArguments();
    return unknown.isEmpty()
        ? needs
        : needs + "; " + unmatched(new UnmatchedArgumentException(command, unknown));
  }

  private static String unmatched(UnmatchedArgumentException mistake) {
    if (mistake.getUnmatched().isEmpty()) {
      return String.valueOf(mistake.getMessage());
    }
    CommandSpec command = mistake.getCommandLine().getCommandSpec();
    String word = mistake.getUnmatched().get(0);
    Map<String, CommandLine> commands = Commands.parser().getSubcommands();
    if (command.parent() == null) {
      // An option, or a file's name.
      return (word.startsWith("-") || word.contains(".")
              ? "a command must come before "
              : "there is no command ")
          + word
          + "; the commands are "
          + String.join(", ", commands.keySet());
    }
    if (!word.startsWith("-")) {
      return "unexpected argument '"
          + word
          + "'; give one model, put commas between names, and put quotes around a value that contains spaces";
    }
    String option = word.split("=", 2)[0];
    List<String> owners =
        commands.entrySet().stream()
            .filter(other -> other.getValue().getCommandSpec().optionsMap().containsKey(option))
            .map(Map.Entry::getKey)
            .toList();
    if (!owners.isEmpty()) {
      return option
          + " does not apply to "
          + command.name()
          + "; it is for "
          + String.join(", ", owners)
          + (option.equals("--step") && command.findOption("--steps") != null
              ? ". Did you mean --steps?"
              : "");
    }
    List<String> similar = mistake.getSuggestions();
    return "unknown option "
        + option
        + (similar.isEmpty() ? "" : "; did you mean " + String.join(" or ", similar) + "?");
  }
}
