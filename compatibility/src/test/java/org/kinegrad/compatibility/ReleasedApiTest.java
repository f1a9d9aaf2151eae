package org.kinegrad.compatibility;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import java.io.ByteArrayOutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Programs that were written against a release still compile and run. */
public class ReleasedApiTest {
  @ParameterizedTest
  @MethodSource(Releases.ALL)
  void nothingPublicIsLostOrChanged(Path release) throws Exception {
    List<String> released = Files.readAllLines(release.resolve("api.txt"));
    List<String> current = new ArrayList<>();
    for (String type : released.stream().map(fact -> fact.split(":", 2)[0]).distinct().toList()) {
      current.addAll(ApiListing.of(ApiListing.load(type)));
    }
    assertThat(released).isNotEmpty();
    assertThat(breaks(released, current)).isEmpty();
  }

  @ParameterizedTest
  @MethodSource(Releases.ALL)
  void theProgramCompilesAndItsChecksPass(Path release, @TempDir Path classes) throws Exception {
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    String[] arguments = {
      "-processor",
      "org.kinegrad.processor.ReactionNetworkProcessor",
      "-d",
      classes.toString(),
      release.resolve("Program.java").toString()
    };
    int status = ToolProvider.getSystemJavaCompiler().run(null, log, log, arguments);
    assertWithMessage("%s", log).that(status).isEqualTo(0);
    URL[] path = {classes.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(path, getClass().getClassLoader())) {
      ((Runnable) loader.loadClass("release.Program").getConstructor().newInstance()).run();
    }
  }

  /** A type as it was released. */
  public interface Released {
    List<String> names();
  }

  /** A harmless change. */
  public interface WithDefault extends Cloneable {
    List<String> names();

    default int size() {
      return names().size();
    }
  }

  /** A change that breaks the classes that implement it. */
  public interface WithAbstract {
    List<String> names();

    int size();
  }

  /** A change that breaks callers. */
  public interface Retyped {
    List<Integer> names();
  }

  @Test
  void onlyHarmlessAdditionsPass() {
    assertThat(breaksOf(WithDefault.class)).isEmpty();
    assertThat(breaksOf(WithAbstract.class))
        .containsExactly("new: T: must implement public int size()");
    assertThat(breaksOf(Retyped.class))
        .contains("lost: T: public java.util.List<java.lang.String> names()");
  }

  private static List<String> breaksOf(Class<?> changed) {
    return breaks(anonymous(Released.class), anonymous(changed));
  }

  private static List<String> anonymous(Class<?> type) {
    return ApiListing.of(type).stream().map(fact -> fact.replace(type.getName(), "T")).toList();
  }

  private static List<String> breaks(Collection<String> released, Collection<String> current) {
    return Stream.concat(
            released.stream()
                .filter(fact -> !fact.contains(ApiListing.OBLIGATION) && !current.contains(fact))
                .map(fact -> "lost: " + fact),
            current.stream()
                .filter(fact -> fact.contains(ApiListing.OBLIGATION) && !released.contains(fact))
                .map(fact -> "new: " + fact))
        .toList();
  }
}
