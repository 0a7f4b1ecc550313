package org.gramsieve;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gramsieve.match.Internal;
import org.junit.Test;

public class ArchitectureTest {
  /** The manual's table. Each may use only those before it. The empty name is the root package. */
  private static final List<String> ORDER = packagesInTheManual();

  private static final Set<String> EXPORTED =
      Set.of("", "analysis", "highlight", "match", "monitor", "queryparser", "search");

  private static final Pattern OWN_PACKAGE =
      Pattern.compile("org\\.gramsieve\\.(?:([a-z.]+)\\.)?[A-Z]");

  private static List<String> packagesInTheManual() {
    try {
      String page = Files.readString(Path.of("docs/architecture.md"));
      String table = page.substring(page.indexOf("| Package |")).split("\n\n", 2)[0];
      return Pattern.compile("(?m)^\\| \\[`([a-z.]+)`")
          .matcher(table)
          .results()
          .map(row -> row.group(1).equals("org.gramsieve") ? "" : row.group(1))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<Path> sources(String folder) throws IOException {
    try (Stream<Path> files = Files.walk(Path.of(folder))) {
      return files.filter(file -> file.getFileName().toString().matches("[A-Z].*\\.java")).toList();
    }
  }

  private static String className(Path source) {
    String dotted = source.toString().replace(source.getFileSystem().getSeparator(), ".");
    return dotted.substring(dotted.indexOf("org.gramsieve."), dotted.length() - ".java".length());
  }

  private static List<String> packagesNamedIn(String text) {
    return OWN_PACKAGE
        .matcher(text)
        .results()
        .map(name -> Objects.requireNonNullElse(name.group(1), ""))
        .toList();
  }

  private static String packageOf(Path source) {
    return packagesNamedIn(className(source)).get(0);
  }

  private static String fullName(String shortName) {
    return shortName.isEmpty() ? "org.gramsieve" : "org.gramsieve." + shortName;
  }

  @Test
  public void packagesDependOnEachOtherInOneDirection() throws IOException {
    Set<String> seen = new TreeSet<>();
    for (Path source :
        Stream.concat(sources("src/main").stream(), sources("src/cli").stream()).toList()) {
      String own = packageOf(source);
      seen.add(own);
      String code = Files.readString(source);
      for (String used : packagesNamedIn(code)) {
        assertTrue(
            source + " uses " + fullName(used),
            ORDER.contains(used) && ORDER.indexOf(used) <= ORDER.indexOf(own));
      }
      assertFalse(
          source + " knows of indexes",
          own.startsWith("match")
              && code.matches("(?s).*org\\.apache\\.lucene\\.(index|search)\\..*"));
    }
    assertEquals(new TreeSet<>(ORDER), seen);
  }

  @Test
  public void eachPackageSaysWhereToStart() throws IOException {
    for (String name : ORDER) {
      Path info =
          Path.of(
              name.startsWith("cli") ? "src/cli/java" : "src/main/java",
              fullName(name).replace('.', '/'),
              "package-info.java");
      assertTrue(
          info + " names no class to read first",
          Files.readString(info).replaceAll("\\s+\\*?\\s*", " ").matches(".*Read \\{@link .*"));
    }
  }

  @Test
  public void theModuleExportsTheApiAndProvidesTheFactories() throws IOException {
    String module = Files.readString(Path.of("src/main/java/module-info.java"));
    assertEquals(
        EXPORTED.stream().map(ArchitectureTest::fullName).collect(Collectors.toSet()),
        Pattern.compile("exports ([a-z.]+);")
            .matcher(module)
            .results()
            .map(name -> name.group(1))
            .collect(Collectors.toSet()));
    try (Stream<Path> services = Files.list(Path.of("src/main/resources/META-INF/services"))) {
      for (Path service : services.toList()) {
        String provides =
            "provides "
                + service.getFileName()
                + " with "
                + String.join(", ", Files.readAllLines(service))
                + ";";
        assertTrue(provides, module.replaceAll("\\s+", " ").contains(provides));
      }
    }
  }

  @Test
  public void onlyTheseClassesArePublicAndNotInternal() throws IOException, ClassNotFoundException {
    Set<String> api = new TreeSet<>();
    for (Path source : sources("src/main/java")) {
      Class<?> type = Class.forName(className(source), false, getClass().getClassLoader());
      if (Modifier.isPublic(type.getModifiers()) && !type.isAnnotationPresent(Internal.class)) {
        api.add(type.getSimpleName());
        assertTrue(source + " is not exported", EXPORTED.contains(packageOf(source)));
        assertTrue(source + " has no example", Files.readString(source).contains("<pre>{@code"));
        assertFalse(source + " is a record, which cannot grow", type.isRecord());
        for (Class<?> nested : type.getDeclaredClasses()) {
          assertFalse(
              nested + " is a record, which cannot grow",
              Modifier.isPublic(nested.getModifiers()) && nested.isRecord());
        }
      }
    }
    assertEquals(
        new TreeSet<>(
            List.of(
                "Alignment",
                "ApproximateQuery",
                "Cancellation",
                "CommonPassage",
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
                "RegexpSyntax",
                "RequestLimits",
                "SharedPassageQuery",
                "SieveField",
                "SieveHighlighter",
                "SieveQuery",
                "SieveQueryParser",
                "SieveQueryWrapper",
                "SieveRegexpQuery",
                "SieveRequest",
                "SieveTimeoutException",
                "SieveWildcardQuery",
                "Snippet",
                "DictionaryCache",
                "SieveAnalyzer",
                "WordField",
                "WordQuery",
                "WordTokenizer",
                "WordTokenizerFactory",
                "SubstitutedQuery",
                "FoldedValues",
                "GramsieveQuery",
                "GramsieveQueryWrapper",
                "Recheck",
                "Suggestion",
                "Typos",
                "Keyword",
                "StoredList",
                "EntryCounter",
                "RequiredTerms",
                "SievePresearcher",
                "Box",
                "ScannedPage",
                "VisibleText",
                "TextSource",
                "OrderedStoredFields",
                "AllQuery",
                "RelevanceQuery")),
        api);
  }
}
