package org.kinegrad.compatibility;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.GenericDeclaration;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * The facts about a public type that users' code can rely on, one to a line. An addition to the
 * type only adds lines. It is harmless unless the line is an {@link #OBLIGATION}.
 */
final class ApiListing {
  static final String OBLIGATION = ": must implement ";

  private ApiListing() {}

  /** Prints the listing of the named types, which is how a release gets its {@code api.txt}. */
  public static void main(String[] names) throws ClassNotFoundException {
    for (String name : names) {
      of(load(name)).forEach(System.out::println);
    }
  }

  static Class<?> load(String name) throws ClassNotFoundException {
    return Class.forName(name, false, ApiListing.class.getClassLoader());
  }

  static SortedSet<String> of(Class<?> type) {
    SortedSet<String> facts = new TreeSet<>();
    if (!Modifier.isPublic(type.getModifiers())) {
      return facts;
    }
    Stream.of(
            Stream.of(": is " + kind(type) + " " + typeParameters(type)),
            Stream.of(type.getAnnotations()).map(annotation -> ": has " + annotation),
            supertypes(type).map(parent -> ": extends " + parent.getTypeName()),
            Stream.of(type.getFields()).map(ApiListing::field),
            Stream.of(type.getDeclaredConstructors())
                .filter(ApiListing::isVisible)
                .map(constructor -> constructor(type, constructor)),
            methods(type).flatMap(method -> method(type, method)),
            isExtensible(type) ? Stream.of(": can be extended") : Stream.<String>empty())
        .flatMap(lines -> lines)
        // Only generated code, which is compiled with its runtime, may use the kernel.
        .filter(fact -> !fact.contains("org.kinegrad.kernel."))
        .forEach(fact -> facts.add(type.getName() + fact.strip()));
    return facts;
  }

  private static String kind(Class<?> type) {
    if (type.isInterface()) {
      return type.isAnnotation() ? "an annotation" : "an interface";
    }
    return type.isEnum() ? "an enum" : type.isRecord() ? "a record" : "a class";
  }

  private static boolean isExtensible(Class<?> type) {
    return !Modifier.isFinal(type.getModifiers())
        && !type.isSealed()
        && (type.isInterface()
            || Stream.of(type.getDeclaredConstructors()).anyMatch(ApiListing::isVisible));
  }

  private static Stream<Type> supertypes(Class<?> type) {
    Stream<Type> direct =
        Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()));
    Stream<Class<?>> parents =
        Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()));
    return Stream.concat(direct, parents.flatMap(ApiListing::supertypes))
        .filter(parent -> parent != Object.class)
        .filter(parent -> !parent.getTypeName().startsWith("java.lang.constant."));
  }

  /** Inherited methods count too, so that a method may move up to a supertype. */
  private static Stream<Method> methods(Class<?> type) {
    return Stream.concat(Stream.of(type.getMethods()), Stream.of(type.getDeclaredMethods()))
        .filter(method -> isVisible(method) && !method.isSynthetic())
        .filter(
            method ->
                method.getDeclaringClass().getName().startsWith("org.kinegrad.")
                    || (Modifier.isAbstract(method.getModifiers()) && !type.isAnnotation()));
  }

  private static Stream<String> method(Class<?> type, Method method) {
    int modifiers = method.getModifiers();
    String signature =
        Modifier.toString(modifiers & (Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC))
            + (" " + typeParameters(method)).stripTrailing()
            + " "
            + method.getGenericReturnType().getTypeName()
            + " "
            + method.getName()
            + parameters(method);
    Stream.Builder<String> facts = Stream.<String>builder().add(": " + signature);
    if (method.getDefaultValue() != null) {
      facts.add(": defaults to '" + method.getDefaultValue() + "' for " + method.getName());
    } else if (isExtensible(type) && Modifier.isAbstract(modifiers)) {
      facts.add(OBLIGATION + signature);
    }
    if (isExtensible(type) && (modifiers & (Modifier.FINAL | Modifier.STATIC)) == 0) {
      facts.add(": can override " + signature);
    }
    return facts.build();
  }

  private static String constructor(Class<?> type, Constructor<?> constructor) {
    int modifiers = constructor.getModifiers() | (type.getModifiers() & Modifier.ABSTRACT);
    return ": "
        + Modifier.toString(modifiers & ~Modifier.TRANSIENT)
        + " new"
        + parameters(constructor);
  }

  private static String field(Field field) {
    return ": %s %s %s"
        .formatted(
            Modifier.toString(field.getModifiers()),
            field.getGenericType().getTypeName(),
            field.getName());
  }

  private static String parameters(Executable executable) {
    String thrown = names(executable.getGenericExceptionTypes(), ", ");
    return "("
        + names(executable.getGenericParameterTypes(), ", ")
        + (executable.isVarArgs() ? " as varargs)" : ")")
        + (thrown.isEmpty() ? "" : " throws " + thrown);
  }

  private static String typeParameters(GenericDeclaration declaration) {
    return Stream.of(declaration.getTypeParameters())
        .map(variable -> "<" + variable + " extends " + names(variable.getBounds(), " & ") + ">")
        .collect(joining());
  }

  private static String names(Type[] types, String separator) {
    return Stream.of(types).map(Type::getTypeName).collect(joining(separator));
  }

  private static boolean isVisible(Executable member) {
    return (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0;
  }
}
