package org.kinegrad.cli;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class DistributionIT {
  private static final String SIMULATE = "\"$KINEGRAD\" simulate model.crn --until 1 --seed 1";

  private static final Pattern LINK = Pattern.compile("]\\((?!http)([^)#\\s]+)[^)\\s]*\\)");
  private static final Pattern MODEL_OR_OPTIONS =
      Pattern.compile("(?<![\\w/.$-])(\\w[\\w/-]*/)?(models|conf)/[\\w-]+\\.\\w+");

  @TempDir Path directory;
  private Shell shell;

  @BeforeEach
  void copyModel() throws Exception {
    shell = new Shell(directory);
    Files.copy(
        Shell.distribution().resolve("models/birth-death.crn"), directory.resolve("model.crn"));
  }

  @Test
  void runsQuietlyThroughALinkWithAnyTextInTheCLocale() throws Exception {
    Shell.Outcome outcome =
        shell.run(
            """
            ln -s "$KINEGRAD" link
            echo 'species α = 3; α -> 0 @ 0' > 'µ model.crn'
            LC_ALL=C ./link simulate 'µ model.crn' --of '2 * α' --until 1 --seed 1
            rm link
            """);
    assertThat(outcome.err()).isEmpty();
    assertThat(outcome.out()).startsWith("µ model: ");
    assertThat(outcome.out()).containsMatch("2 \\* α +6[.0]*  ±");
  }

  @Test
  void seenModelLoadsNoCompilerAndUsesTheClassArchive() throws Exception {
    String logged = "KINEGRAD_OPTS='-Xshare:on -Xlog:class+load:file=loaded' ";
    shell.run(SIMULATE + " && " + logged + SIMULATE + " --of S --set birth=2").succeeded();
    List<String> loaded = Files.readAllLines(directory.resolve("loaded"));
    assertThat(matching(loaded, "CountDownLatch source: shared objects file")).hasSize(1);
    assertThat(matching(loaded, "antlr|javapoet|cli\\.report|tools\\.javac|jsbml")).isEmpty();
  }

  private static List<String> matching(List<String> lines, String pattern) {
    return lines.stream().filter(Pattern.compile(pattern).asPredicate()).limit(5).toList();
  }

  @Test
  void resultIsTheSameWithoutTheVectorModule() throws Exception {
    Shell.Outcome without = shell.run("KINEGRAD_VECTOR=off " + SIMULATE + " --engine vector");
    assertThat(without.err()).contains("jdk.incubator.vector");
    assertThat(without.out()).isEqualTo(shell.run(SIMULATE + " --engine vector").succeeded().out());
  }

  @Test
  void jreIsNamedPlainly() throws Exception {
    Shell.Outcome outcome =
        shell.run("KINEGRAD_CACHE=off KINEGRAD_OPTS=--limit-modules=java.se " + SIMULATE);
    assertThat(outcome.err()).matches("error: .* needs a JDK, .* only a JRE.*\n");
    assertThat(outcome.exit()).isEqualTo(1);
  }

  @Test
  void unusableJavaIsNamedPlainly() throws Exception {
    assertThat(shell.run("JAVA_HOME=nowhere " + SIMULATE).err()).contains("JAVA_HOME is nowhere");
    String old =
        """
        mkdir -p old/bin && touch old/bin/java && chmod +x old/bin/java
        echo 'JAVA_VERSION="11.0.2"' > old/release
        """;
    assertThat(shell.run(old + "JAVA_HOME=old " + SIMULATE).err()).contains("17 or later");
  }

  @Test
  void errorsOfTheJvmAreNotHidden() throws Exception {
    Shell.Outcome outcome = shell.run("KINEGRAD_OPTS=-XX:+Nonsense " + SIMULATE + " 2>&1 | cat");
    assertThat(outcome.out()).contains("Nonsense");
  }

  @Test
  void closedPipeEndsTheRunQuietly() throws Exception {
    Shell.Outcome outcome =
        shell.run(SIMULATE + " --paths --steps 1 --samples 1e15 --format csv | head -1");
    assertThat(outcome.out()).isEqualTo("sample,time,S\n");
    assertThat(outcome.err()).isEmpty();
  }

  @Test
  void closedPipeDoesNotLoseTheReport() throws Exception {
    shell.run(SIMULATE + " --report page.html | true");
    assertThat(Files.readString(directory.resolve("page.html")).endsWith("</html>\n")).isTrue();
  }

  @Test
  void signalKeepsTheEstimateSoFarAndTheOldFile() throws Exception {
    // The progress bar tells that the run is under way.
    Shell.Outcome outcome =
        shell.run(
            """
            echo old > result
            KINEGRAD_OPTS=-Dkinegrad.columns=80 %s --samples 1e15 --output result \
              --report page.html 2> bar &
            until grep -qs 'S = ' bar || ! kill -0 $!; do sleep 0.1; done
            kill $!
            wait $!
            """
                .formatted(SIMULATE));
    assertThat(outcome.exit()).isNotEqualTo(0);
    assertThat(Files.readString(directory.resolve("result"))).isEqualTo("old\n");
    assertThat(Files.readString(directory.resolve("result.unfinished")))
        .containsMatch("(?s)0\\.\\d+  ± .*UNFINISHED: the run was interrupted");
    String page = Files.readString(directory.resolve("page.unfinished.html"));
    assertThat(page.contains("Unfinished: the run was interrupted")).isTrue();
    assertThat(Files.exists(directory.resolve("page.html"))).isFalse();
  }

  @Test
  void truncatedClassArchiveIsNotUsed() throws Exception {
    Shell.Outcome outcome =
        shell.run(
            """
            cp -R "${KINEGRAD%/bin/*}/bin" "${KINEGRAD%/bin/*}/conf" .
            mkdir -p lib jdk/bin && touch lib/kinegrad-cli.jar
            cat > jdk/bin/java <<'END'
            #!/bin/sh
            for flag; do
              case $flag in -XX:SharedArchiveFile=*) archive=${flag#*=} ;; esac
            done
            case $* in *-Xshare:dump*) echo whole > "$archive" ;; *) cat "${archive:-/dev/null}" ;; esac
            END
            chmod +x jdk/bin/java
            export JAVA_HOME=jdk
            bin/kinegrad
            for archive in lib/*.jsa; do printf wh > "$archive"; done
            bin/kinegrad
            """);
    assertThat(outcome.out()).isEqualTo("whole\nwhole\n");
  }

  @Test
  void everyLibraryIsListedWithItsLicence() throws Exception {
    Path licences = Shell.distribution().resolve("licenses");
    String list = Files.readString(licences.resolve("THIRD-PARTY.txt"));
    for (String jar :
        shell.run("cd \"${KINEGRAD%/bin/*}/lib\" && ls *.jar").out().lines().toList()) {
      if (!jar.startsWith("kinegrad-")) {
        assertThat(list).containsMatch(":" + jar.replace(".jar", "") + ":.*\\R(.*\\R)?  Licence: ");
      }
    }
    assertThat(Files.readString(licences.resolve("LGPL-2.1.txt"))).contains("Version 2.1");
    assertThat(Files.readString(licences.resolve("commons-rng-core/NOTICE")))
        .contains("Commons RNG");
    assertThat(list).contains("ejml");
  }

  @Test
  void theManualNamesFilesThatTheArchiveHas() throws Exception {
    Path root = Shell.distribution();
    String pages =
        shell.run("cd \"${KINEGRAD%/bin/*}\" && ls README.md docs/*.md").succeeded().out();
    for (String page : pages.lines().toList()) {
      String text = Files.readString(root.resolve(page));
      assertThat(text).doesNotContain("./kinegrad");
      for (MatchResult link : LINK.matcher(text).results().toList()) {
        assertWithMessage("%s links to %s", page, link.group(1))
            .that(Files.exists(root.resolve(page).resolveSibling(link.group(1))))
            .isTrue();
      }
      for (MatchResult file : MODEL_OR_OPTIONS.matcher(text).results().toList()) {
        assertWithMessage("%s names %s", page, file.group())
            .that(Files.exists(root.resolve(file.group())))
            .isTrue();
      }
    }
  }

  @Test
  void windowsScriptHasItsLineEnds() throws Exception {
    assertThat(Files.readString(Shell.distribution().resolve("bin/kinegrad.cmd")))
        .startsWith("@echo off\r\n");
  }
}
