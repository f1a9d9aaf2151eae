package org.kinegrad.processor;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.kinegrad.language.ModelSource;
import org.kinegrad.language.ModelTranslator;

/** Turns a file into model text, through kinegrad-import if that is on the processor path. */
final class Translation {
  private static final Pattern FOREIGN_NAME = Pattern.compile("(?i)\\.(xml|sbml|omex|net|bngl)$");
  private static final Pattern FOREIGN_START =
      Pattern.compile("\\s*+(#.*+\\s*+)*+(<[?!A-Za-z]|begin\\s+(model|parameters|species)\\s)");

  private Translation() {}

  static ModelSource of(ModelFile file, OptionalDouble moleculesPerUnit, Consumer<String> notices) {
    try {
      Optional<ModelTranslator> translator =
          ServiceLoader.load(ModelTranslator.class, Translation.class.getClassLoader()).findFirst();
      if (translator.isPresent()) {
        return translator.get().translate(file.name(), file.content(), moleculesPerUnit, notices);
      }
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new Mistake(Messages.BROKEN_IMPORT, e);
    }
    if (FOREIGN_NAME.matcher(file.name()).find()) {
      throw new Mistake(Messages.NEEDS_IMPORT, file.name());
    }
    ModelSource source = ModelSource.decode(file.name(), file.content());
    if (FOREIGN_START.matcher(source.text()).lookingAt()) {
      throw new Mistake(Messages.NEEDS_IMPORT, file.name());
    }
    if (moleculesPerUnit.isPresent()) {
      throw new Mistake(Messages.FACTOR_WITHOUT_SBML);
    }
    return source;
  }
}
