package org.gramsieve.docs;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.Test;

/** Holds the docs to their tests, and to each other. */
public class JavaExamplesTest {
  private static final Pattern JAVA_BLOCK = Pattern.compile("(?s)```java\\R(.*?)```");
  private static final Pattern LOCAL_LINK =
      Pattern.compile("\\]\\((?!https?:)([^)#]*)(?:#([^)]+))?");

  private static List<Path> files(String folder, String suffix) throws IOException {
    try (Stream<Path> files = Files.list(Path.of(folder))) {
      return files.filter(file -> file.toString().endsWith(suffix)).toList();
    }
  }

  private static List<Path> pages() throws IOException {
    return Stream.concat(Stream.of(Path.of("README.md")), files("docs", ".md").stream()).toList();
  }

  /** Drops what the formatter may move: white space, and the slashes of a wrapped comment. */
  private static String squeeze(String code) {
    return code.replaceAll("\\s+|//", "");
  }

  @Test
  public void everyJavaExampleStandsInATest() throws IOException {
    StringBuilder tests = new StringBuilder();
    for (Path test : files("src/test/java/org/gramsieve/docs", "Test.java")) {
      tests.append(squeeze(Files.readString(test)));
    }
    int examples = 0;
    for (Path page : pages()) {
      for (Matcher block = JAVA_BLOCK.matcher(Files.readString(page)); block.find(); examples++) {
        int at = 0;
        for (String line : block.group(1).lines().toList()) {
          at = tests.indexOf(squeeze(line), at);
          assertTrue(page + " has a line that no test runs in its place: " + line, at >= 0);
        }
      }
    }
    assertTrue(examples > 0);
  }

  @Test
  public void everyLinkLeadsToItsHeadingAndTheReadmeListsEveryPage() throws IOException {
    List<String> broken = new ArrayList<>();
    String readme = Files.readString(Path.of("README.md"));
    for (Path page : pages()) {
      assertTrue(
          page + " is not in the README",
          page.getParent() == null || readme.contains("(docs/" + page.getFileName() + ")"));
      for (Matcher link =
              LOCAL_LINK.matcher(Files.readString(page).replaceAll("(?s)```.*?```|`[^`\\n]*`", ""));
          link.find(); ) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        if (!Files.exists(target)
            || (link.group(2) != null && !anchorsOf(target).contains(link.group(2)))) {
          broken.add(page + ": " + link.group().substring(2));
        }
      }
    }
    assertEquals(List.of(), broken);
  }

  private static List<String> anchorsOf(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.matches("#+ .*"))
        .map(
            line -> line.toLowerCase(Locale.ROOT).replaceAll("^#+ |[^\\w -]", "").replace(' ', '-'))
        .toList();
  }
}
