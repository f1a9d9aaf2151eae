package org.kinegrad.cli.command;

import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import org.kinegrad.Algorithm;
import org.kinegrad.Engine;
import org.kinegrad.Functional;
import org.kinegrad.Method;
import org.kinegrad.cli.output.Format;
import org.kinegrad.cli.output.Names;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** The words that an option takes: it reads them, and lists them for help and completion. */
abstract class Choice<E extends Enum<E>> implements ITypeConverter<E>, Iterable<String> {
  private final List<E> constants;

  private Choice(E[] constants) {
    this.constants = List.of(constants);
  }

  @Override
  public final E convert(String text) {
    String word = text.strip().toLowerCase(Locale.ROOT).replace('_', '-');
    for (E constant : constants) {
      if (Names.of(constant).equals(word)) {
        return constant;
      }
    }
    throw new TypeConversionException("'" + text + "' is not one of " + String.join(", ", this));
  }

  @Override
  public final Iterator<String> iterator() {
    return constants.stream().map(Names::of).iterator();
  }

  static final class Formats extends Choice<Format> {
    Formats() {
      super(Format.values());
    }
  }

  static final class Functionals extends Choice<Functional> {
    Functionals() {
      super(Functional.values());
    }
  }

  static final class Engines extends Choice<Engine> {
    Engines() {
      super(Engine.values());
    }
  }

  static final class Algorithms extends Choice<Algorithm> {
    Algorithms() {
      super(Algorithm.values());
    }
  }

  static final class Methods extends Choice<Method> {
    Methods() {
      super(Method.values());
    }
  }

  static final class HessianMethods extends Choice<Method> {
    HessianMethods() {
      super(
          new Method[] {
            Method.AUTO, Method.CFD, Method.IRN, Method.CRN, Method.CRP, Method.LR, Method.ADJOINT
          });
    }
  }
}
