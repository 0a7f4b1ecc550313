package org.gramsieve.docs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gramsieve.cli.CommandTestCase;

/**
 * Runs each {@code bin/gramsieve} command in the {@code console} blocks of the README and the docs,
 * and compares what it prints, on both streams, with what the page shows. Each page's commands run
 * in order, in a temporary folder with a copy of the samples; /tmp is moved into that folder too.
 */
public class ConsoleExamplesTest extends CommandTestCase {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```console\n(.*?)^```");

  /** A prompt and its command, which a backslash continues, then all up to the next prompt. */
  private static final Pattern EXAMPLE =
      Pattern.compile("(?ms)^\\$ (.*?)(?<!\\\\)\n(.*?)(?=^\\$ |\\z)");

  public void testEveryCommandPrintsWhatItsPageShows() throws Exception {
    int commands = 0;
    for (Path page : pages()) {
      folder = createTempDir();
      copyProject();
      Matcher block = BLOCK.matcher(Files.readString(page));
      while (block.find()) {
        Matcher example = EXAMPLE.matcher(block.group(1));
        while (example.find()) {
          String command = example.group(1);
          if (command.contains("bin/gramsieve")) {
            Result result = shell("exec 2>&1\n" + command.replace("/tmp/", "./tmp/"));
            assertEquals(
                page + ": " + command, example.group(2), result.out().replace("./tmp/", "/tmp/"));
            commands++;
          }
        }
      }
    }
    assertTrue("no example was found", commands > 0);
  }

  private static List<Path> pages() throws IOException {
    List<Path> pages = new ArrayList<>();
    for (String directory : List.of(".", "docs")) {
      try (Stream<Path> files = Files.list(Path.of(directory))) {
        files.filter(file -> file.toString().endsWith(".md")).sorted().forEach(pages::add);
      }
    }
    return pages;
  }

  /** The launcher gives way to one that runs the classes under test, since no jar is built yet. */
  private void copyProject() throws IOException {
    for (String directory : List.of("samples", "config")) {
      try (Stream<Path> files = Files.walk(Path.of(directory))) {
        for (Path file : files.toList()) {
          Files.copy(file, folder.resolve(file.toString()));
        }
      }
    }
    Files.createDirectory(folder.resolve("tmp"));
    Path launcher = Files.createDirectory(folder.resolve("bin")).resolve("gramsieve");
    Files.writeString(launcher, "#!/bin/sh\nexec " + javaCommand("$JAVA_OPTS") + " \"$@\"\n");
    assertTrue(launcher.toFile().setExecutable(true));
  }
}
