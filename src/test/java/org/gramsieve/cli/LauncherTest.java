package org.gramsieve.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;

/** Runs bin/gramsieve in a copy of the layout, with scripts in place of Maven and Java. */
public class LauncherTest extends CommandTestCase {
  private static final String VECTOR_CLASS = "org/gramsieve/match/text/VectorSupport.class";
  private static final String GRAMSIEVE = "'my project/bin/gramsieve'";

  private void script(String name, String body) throws IOException {
    assertTrue(write(name, "#!/bin/bash\n" + body).toFile().setExecutable(true));
  }

  @Override
  public void setUp() throws Exception {
    super.setUp();
    script("my project/bin/gramsieve", Files.readString(Path.of("bin/gramsieve")));
    write("my project/src/main/Main.java", "");
    script(
        "tools/mvn",
        """
        echo "$*" >> ../builds
        echo "Maven's output"
        echo half > target/gramsieve-cli.jar
        sleep 0.2
        [[ -e ../broken ]] && exit 1
        [[ $* == *lucene10* ]] && flavour=VECTOR_CLASS
        echo "whole $flavour" > target/gramsieve-cli.jar
        """
            .replace("VECTOR_CLASS", VECTOR_CLASS));
    for (String version : List.of("11", "17", "25")) {
      write("jdk" + version + "/release", "JAVA_VERSION=\"" + version + ".0.1\"\n");
      script(
          "jdk" + version + "/bin/java",
          """
          [[ $* == *incubator* ]] && echo "WARNING: Using incubator modules: jdk.incubator.vector" >&2
          while [[ $1 != -jar ]]; do echo "$1"; shift; done
          cat "$2"
          shift 2
          printf '<%s>' "$@" "$(cat)" "$(locale charmap)"
          exit 1
          """);
    }
  }

  private Result launch(int jdk, String command) throws Exception {
    return shell("export PATH=$PWD/tools:$PATH JAVA_HOME=$PWD/jdk" + jdk + "\n" + command);
  }

  private List<String> builds() throws IOException {
    Path log = folder.resolve("builds");
    return Files.exists(log) ? Files.readAllLines(log) : List.of();
  }

  private void ageTheJar() throws IOException {
    Files.setLastModifiedTime(
        folder.resolve("my project/target/gramsieve-cli.jar"), FileTime.from(Instant.EPOCH));
  }

  public void testItBuildsOnlyWhenTheJarIsMissingOrStaleAndNeverOnTheOutput() throws Exception {
    Result first = launch(17, "echo input | " + GRAMSIEVE + " search 'a b' '' '*' é");
    assertHas(first.out(), "whole", "<search><a b><><*><é><input><UTF-8>");
    assertHas(first.err(), "building");
    assertFalse(first.out().contains("Maven"));
    assertEquals("Java's exit code", 1, first.code());
    assertEquals("", launch(17, GRAMSIEVE).err());
    assertEquals(List.of("-B -q -DskipTests package"), builds());
    ageTheJar();
    launch(17, GRAMSIEVE);
    assertEquals(2, builds().size());
    Files.setLastModifiedTime(
        write("my project/src/cli/Main.java", ""), FileTime.from(Instant.now().plusSeconds(60)));
    launch(17, GRAMSIEVE);
    assertEquals(3, builds().size());
  }

  public void testItWorksThroughLinksAndPassesJavaOpts() throws Exception {
    Result result =
        launch(
            17,
            ("mkdir a b; ln -s ../" + GRAMSIEVE + " a/one; ln -s ../a/one b/two; cd b\n")
                + "JAVA_OPTS='-Xmx1g -Dx=*' ./two search");
    assertHas(result.out(), "-Xmx1g\n-Dx=*\nwhole");
    assertFalse(result.out().contains("incubator"));
  }

  public void testOfSeveralThatStartAtOnceOneBuildsAndNoneRunsHalfAJar() throws Exception {
    // Each has a file of its own, since writers that share one can overwrite each other.
    Result result =
        launch(
            17,
            "for i in 1 2 3 4; do " + GRAMSIEVE + " > out$i & sleep 0.06; done; wait; cat out?");
    assertEquals(1, builds().size());
    assertEquals(
        result.out(), 4, result.out().lines().filter(line -> line.contains("whole")).count());
  }

  public void testAFailedBuildIsAnErrorAndIsTriedAgain() throws Exception {
    write("broken", "");
    Result failed = launch(17, GRAMSIEVE);
    assertEquals(2, failed.code());
    assertHas(failed.err(), "Maven's output\n", "the build failed");
    Files.delete(folder.resolve("broken"));
    assertHas(launch(17, GRAMSIEVE).out(), "whole");
  }

  public void testAJarForLucene10StaysOneWhileTheJdkCanRunIt() throws Exception {
    write("my project/target/gramsieve-cli.jar", "own " + VECTOR_CLASS);
    Result result = launch(25, GRAMSIEVE + " search | cat");
    assertHas(result.out(), "--add-modules=jdk.incubator.vector", "own");
    assertEquals("", launch(25, GRAMSIEVE + " search 2>&1 >/dev/null | cat").out());
    ageTheJar();
    launch(25, GRAMSIEVE + " search");
    assertFalse(launch(17, GRAMSIEVE + " search").out().contains("incubator"));
    assertEquals(
        List.of("-B -q -DskipTests -Plucene10 package", "-B -q -DskipTests package"), builds());
  }

  public void testTheArchiveOfClassesIsMadeOnceForEachJarAndJdk() throws Exception {
    write("my project/target/gramsieve-cli.jar", "whole");
    for (String version : List.of("17", "25")) {
      script(
          "jdk" + version + "/bin/java",
          """
          for word; do
            [[ $word == -XX:DumpLoadedClassList=* ]] && echo 'A id: 1' > "${word#*=}"
            [[ $word == -XX:SharedArchiveFile=* ]] && archive=${word#*=}
          done
          [[ $* != *-Xshare:dump* ]] || { echo dump >> dumps; echo "$0" > "$archive"; }
          [[ -z $archive ]] || cat "$archive"
          """);
    }
    assertPrints(folder + "/jdk17/bin/java\n", launch(17, GRAMSIEVE));
    assertPrints(folder + "/jdk17/bin/java\n", launch(17, GRAMSIEVE));
    assertEquals(1, Files.readAllLines(folder.resolve("dumps")).size());
    assertPrints(folder + "/jdk25/bin/java\n", launch(25, GRAMSIEVE));
    launch(25, "touch -t 200001010000 'my project'/target/*.for; " + GRAMSIEVE);
    assertEquals(3, Files.readAllLines(folder.resolve("dumps")).size());
  }

  public void testAnOldOrMissingJavaIsNamed() throws Exception {
    assertFails(launch(11, GRAMSIEVE), "older than Java 17");
    assertFails(launch(99, GRAMSIEVE), "jdk99/bin/java", "JAVA_HOME");
  }
}
