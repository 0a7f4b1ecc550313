package org.gramsieve;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;

import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gramsieve.match.Internal;
import org.junit.Test;

/** The engines' plugins use nothing that a user's own server could not. */
public class EnginesUseTheApiTest {
  private static final Path LIBRARY = Path.of("src/main/java");

  private static List<Path> sources(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.getFileName().toString().matches("[A-Z].*\\.java")).toList();
    }
  }

  /** Returns a pattern for each package that is not exported, and all that is marked internal. */
  private static Pattern internals() throws IOException, ClassNotFoundException {
    String module = Files.readString(LIBRARY.resolve("module-info.java"));
    List<String> uses = new ArrayList<>();
    for (Path source : sources(LIBRARY)) {
      String name = LIBRARY.relativize(source).toString().replaceAll("[/\\\\]", ".");
      Class<?> type =
          Class.forName(name.replace(".java", ""), false, Internal.class.getClassLoader());
      if (!module.contains("exports " + type.getPackageName() + ";")) {
        uses.add(Pattern.quote(type.getPackageName() + "."));
      } else if (type.isAnnotationPresent(Internal.class)) {
        uses.add(Pattern.quote(type.getName()) + "\\b");
      } else {
        addMembers(type, uses);
      }
    }
    return Pattern.compile(String.join("|", uses.stream().distinct().toList()));
  }

  private static void addMembers(Class<?> type, List<String> uses) {
    // An internal constructor among others takes an internal type, which gives its use away.
    if (Modifier.isPublic(type.getModifiers())
        && type.getConstructors().length > 0
        && Stream.of(type.getConstructors())
            .allMatch(one -> one.isAnnotationPresent(Internal.class))) {
      uses.add("new " + type.getSimpleName() + "\\(|\\b" + type.getSimpleName() + "::new");
    }
    for (Method method : type.getDeclaredMethods()) {
      if (method.isAnnotationPresent(Internal.class)) {
        String owner = Modifier.isStatic(method.getModifiers()) ? type.getSimpleName() : "";
        uses.add(owner + "(\\.|::)" + method.getName() + "\\b");
      }
    }
  }

  private static List<String> usesIn(String code, Pattern internals) {
    return internals.matcher(code).results().map(MatchResult::group).toList();
  }

  @Test
  public void noEngineNamesAnythingInternal() throws IOException, ClassNotFoundException {
    Pattern internals = internals();
    List<Path> sources = sources(Path.of("engines"));
    assertFalse(sources.isEmpty());
    for (Path source : sources) {
      assertEquals(source.toString(), List.of(), usesIn(Files.readString(source), internals));
    }
  }

  @Test
  public void eachWayToNameSomethingInternalIsSeen() throws IOException, ClassNotFoundException {
    Pattern internals = internals();
    for (String code :
        List.of(
            "import org.gramsieve.index.FieldFormat;",
            "import org.gramsieve.search.ValueChecker;",
            "new ContainsQuery(format, text)",
            "Typos.dataOf(rules)",
            "query.tooShortForAnEdit()")) {
      assertEquals(code, 1, usesIn(code, internals).size());
    }
  }
}
