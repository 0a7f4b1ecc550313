package org.gramsieve;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gramsieve.match.Internal;
import org.junit.Test;

public class ArchitectureTest {
  /** Each may use only those before it. The empty name is the root package. */
  private static final List<String> LAYERS =
      List.of("match", "analysis", "index", "search", "", "highlight", "cli");

  private static final Pattern OWN_CLASS =
      Pattern.compile("org\\.gramsieve\\.(?:([a-z]+)\\.)?(?:[a-z]+\\.)*[A-Z]");

  private static final Pattern OWN_PACKAGE =
      Pattern.compile("org\\.gramsieve(?:\\.[a-z]+)*(?=\\.[A-Z])");

  private static List<Path> sources(String folder) throws IOException {
    try (Stream<Path> files = Files.walk(Path.of(folder))) {
      return files.filter(file -> file.getFileName().toString().matches("[A-Z].*\\.java")).toList();
    }
  }

  private static String className(Path source) {
    String dotted = source.toString().replace(source.getFileSystem().getSeparator(), ".");
    return dotted.substring(dotted.indexOf("org.gramsieve."), dotted.length() - ".java".length());
  }

  private static List<Integer> layersNamedIn(String text) {
    List<Integer> layers = new ArrayList<>();
    for (Matcher name = OWN_CLASS.matcher(text); name.find(); ) {
      int layer = LAYERS.indexOf(name.group(1) == null ? "" : name.group(1));
      assertTrue(name.group() + " is in no known package", layer >= 0);
      layers.add(layer);
    }
    return layers;
  }

  @Test
  public void packagesDependOnEachOtherInOneDirection() throws IOException {
    List<Path> sources = sources("src/main");
    assertFalse(sources.isEmpty());
    for (Path source : sources) {
      int own = layersNamedIn(className(source)).get(0);
      String code = Files.readString(source);
      for (int used : layersNamedIn(code)) {
        assertTrue(source + " uses the package \"" + LAYERS.get(used) + '"', used <= own);
      }
      assertFalse(
          source + " knows of indexes",
          own == 0 && code.matches("(?s).*org\\.apache\\.lucene\\.(index|search)\\..*"));
    }
  }

  @Test
  public void noPackageDependsOnItselfThroughOthers() throws IOException {
    Map<String, Set<String>> uses = new TreeMap<>();
    for (Path source : sources("src/main")) {
      String own = className(source).replaceFirst("\\.\\w+$", "");
      Set<String> used = uses.computeIfAbsent(own, name -> new TreeSet<>());
      OWN_PACKAGE
          .matcher(Files.readString(source))
          .results()
          .forEach(name -> used.add(name.group()));
      used.remove(own);
    }
    assertTrue(uses.get("org.gramsieve.match.keyword").contains("org.gramsieve.match"));
    // Take away the packages that use none of the rest. What is left lies on or above a cycle.
    for (int round = uses.size(); round > 0; round--) {
      uses.values().removeIf(used -> Collections.disjoint(used, uses.keySet()));
    }
    assertEquals(Map.of(), uses);
  }

  @Test
  public void onlyTheseClassesArePublicAndNotInternal() throws IOException, ClassNotFoundException {
    Set<String> api = new TreeSet<>();
    for (Path source : sources("src/main/java")) {
      Class<?> type = Class.forName(className(source), false, getClass().getClassLoader());
      if (Modifier.isPublic(type.getModifiers())
          && !type.isAnnotationPresent(Internal.class)
          && !type.getName().contains(".cli.")) {
        api.add(type.getSimpleName());
        assertTrue(source + " has no example", Files.readString(source).contains("<pre>{@code"));
        assertFalse(source + " is a record, which cannot grow", type.isRecord());
        for (Class<?> nested : type.getClasses()) {
          assertFalse(nested + " is a record, which cannot grow", nested.isRecord());
        }
      }
    }
    assertEquals(
        new TreeSet<>(
            List.of(
                "Alignment",
                "ApproximateQuery",
                "Cancellation",
                "ContainsQuery",
                "CostTable",
                "FoldingTokenizer",
                "FoldingTokenizerFactory",
                "KarpRabinFilter",
                "KarpRabinFilterFactory",
                "KeywordsQuery",
                "Mark",
                "Metric",
                "Occurrence",
                "Overlap",
                "PartitionQuery",
                "RequestLimits",
                "SharedPassageQuery",
                "SieveField",
                "SieveHighlighter",
                "SieveQuery",
                "SieveQueryWrapper",
                "SieveRegexpQuery",
                "SieveRequest",
                "SieveTimeoutException",
                "SieveWildcardQuery",
                "Snippet")),
        api);
  }
}
