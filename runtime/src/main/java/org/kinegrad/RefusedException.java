package org.kinegrad;

import org.jspecify.annotations.Nullable;

/** A request that is mistaken, or that the chosen method would answer wrongly. */
public final class RefusedException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** A refusal whose message names the cause. */
  public RefusedException(String message) {
    super(message);
  }

  /** The cause, with options named as the methods that set them. */
  @Override
  public @Nullable String getMessage() {
    String message = super.getMessage();
    return message == null ? null : OptionNames.inJava(message);
  }

  /** The cause, with options named as the flags of the command line. */
  public String commandLineMessage() {
    return String.valueOf(super.getMessage());
  }
}
