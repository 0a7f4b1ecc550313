package org.gramsieve;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.gramsieve.search.CostTable;
import org.gramsieve.search.KeywordsQuery;
import org.gramsieve.search.SharedPassageQuery;
import org.gramsieve.search.SieveRegexpQuery;
import org.gramsieve.search.SieveWildcardQuery;
import org.junit.Rule;
import org.junit.Test;
import org.junit.function.ThrowingRunnable;
import org.junit.rules.TemporaryFolder;

/** A query past a limit is refused before it can use up a small heap. */
public class OversizedQueriesTest {
  private static final SieveField BODY = SieveField.of("body");

  /** One character that folds to eighteen, in 33 bytes. */
  private static final String GROWING = "\uFDFA";

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void eachIsRefusedWithinAHeapOf256Megabytes() throws Exception {
    Path output = folder.newFile().toPath();
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                OversizedQueriesTest.class.getName())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertTrue("still running", process.waitFor(5, TimeUnit.MINUTES));
    } finally {
      process.destroyForcibly();
    }
    assertEquals(Files.readString(output), 0, process.exitValue());
  }

  /** Runs in the small heap, and ends with an exception unless every query is refused. */
  public static void main(String[] args) {
    patterns();
    keywords();
    expressions();
    int most = SharedPassageQuery.MAX_LENGTH;
    assertRefused(most, () -> BODY.sharedPassage("a".repeat(most + 1), 40));
    assertRefused(most, () -> BODY.sharedPassage(GROWING.repeat(most), 40));
  }

  private static void patterns() {
    int most = KeywordsQuery.MAX_KEYWORD_LENGTH;
    assertRefused(most, () -> BODY.contains("a".repeat(100 * most)));
    assertRefused(most, () -> BODY.approximate(GROWING.repeat(most), 1));
    CostTable table = CostTable.parse("table", "a\tb\t0.5\n".repeat(CostTable.MAX_ROWS));
    assertRefused(50_000_000, () -> BODY.approximate("a".repeat(most), 1).costs(table));
  }

  private static void keywords() {
    int count = KeywordsQuery.MAX_KEYWORDS;
    assertRefused(count, () -> BODY.keywords(Collections.nCopies(100 * count, "a")));
    int length = KeywordsQuery.MAX_KEYWORD_LENGTH;
    assertRefused(length, () -> BODY.keywords(List.of(GROWING.repeat(length))));
    int total = KeywordsQuery.MAX_TOTAL_SIZE;
    assertRefused(total, () -> BODY.keywords(Collections.nCopies(count, "a".repeat(1000))));
    assertRefused(
        total, () -> BODY.keywords(Collections.nCopies(total / 1000, GROWING.repeat(1000))));
  }

  private static void expressions() {
    int most = SieveRegexpQuery.MAX_LENGTH;
    assertRefused(most, () -> BODY.regexp("a".repeat(most + 1)));
    assertRefused(SieveWildcardQuery.MAX_LENGTH, () -> BODY.wildcard("?".repeat(100 * most)));
    assertRefused(
        SieveRegexpQuery.MAX_DEPTH,
        () -> BODY.regexp("(".repeat(most / 3) + "a" + ")".repeat(most / 3)));
    assertRefused("too complex", () -> BODY.regexp(".*a.{30}"));
    assertRefused("too complex", () -> BODY.regexp("((a{1000}){1000}){1000}"));
    assertRefused("too complex", () -> BODY.wildcard("b*a" + "?".repeat(1000)));
    assertRefused("too complex", () -> BODY.wildcard(GROWING.repeat(most)));
  }

  private static void assertRefused(Object limit, ThrowingRunnable query) {
    String message = assertThrows(IllegalArgumentException.class, query).getMessage();
    assertTrue(message, message.contains(limit.toString()) && message.length() < 500);
  }
}
