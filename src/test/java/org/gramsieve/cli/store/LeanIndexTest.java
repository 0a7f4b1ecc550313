package org.gramsieve.cli.store;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.gramsieve.cli.CommandTestCase;

public class LeanIndexTest extends CommandTestCase {
  private static final String LOG = "connection timeout\n\nconection timeout again\nall is well\n";

  private Result command(String line) {
    return run(line.split(" ", -1));
  }

  private boolean hasWords() throws IOException {
    try (Directory directory = FSDirectory.open(folder.resolve("i"));
        DirectoryReader reader = DirectoryReader.open(directory)) {
      return MultiTerms.getTerms(reader, StoredDocuments.WORDS) != null;
    }
  }

  private void assertAsScanned(String query, String paths) {
    Result scanned = command("search --lines " + query + " d");
    assertEquals(query, 0, scanned.code());
    assertEquals(query, scanned, command("search --index i " + query + paths));
  }

  public void testItFindsWhatAScanDoesThroughUpdates() throws IOException {
    write("d/a", LOG + "conn");
    write("d/b", "connection lost");
    command("index --index i --lines --lean d");
    write("d/a", LOG + "connection back\n");
    for (String query :
        List.of(
            "connection",
            "-k1 --json connection",
            "-C1 is",
            "-v out",
            "-E t.me",
            "-c --exclude=b on")) {
      assertAsScanned(query, " d");
    }
    assertFalse(hasWords());
  }

  public void testTheFirstSearchByWordsAddsThemForGood() throws IOException {
    for (String paths : List.of("", " d")) {
      folder = createTempDir();
      write("d/a", LOG);
      command("index --index i --lines --lean d");
      Result first = command("search --index i --json --match timeout" + paths);
      assertEquals(command("search --lines --json --match timeout d").out(), first.out());
      assertHas(first.err(), "adding words");
      assertTrue(hasWords());
      write("d/a", LOG + "timeout\n");
      assertHas(command("index --index i d").out(), "1 document indexed, 4 kept");
      assertAsScanned("--json --match timeout", paths);
      assertAsScanned("connection", paths);
    }
  }

  public void testANewIndexForASearchByWordsHasThemAtOnce() throws IOException {
    write("d/a", LOG);
    assertPrints("timeout\n", command("suggest --index i --lean timeuot d"));
    assertTrue(hasWords());
  }

  public void testASearchByWordsGoesOnWhileTheIndexIsLocked() throws IOException {
    write("d/a", LOG);
    command("index --index i --lines --lean d");
    try (Directory directory = FSDirectory.open(folder.resolve("i"));
        var lock = directory.obtainLock(IndexWriter.WRITE_LOCK_NAME)) {
      Result result = command("search --index i -c --match timeout");
      assertEquals("2\n", result.out());
      assertHas(result.err(), "reads all its texts", "another process");
      lock.ensureValid();
    }
    assertFalse(hasWords());
  }

  public void testItsOptionsAreRememberedOrRefused() throws IOException {
    write("a", LOG);
    assertFails(command("search --lean x a"), "--lean", "add --index");
    assertFails(command("index --index i --piece-length 6 a"), "add --lean");
    assertFails(command("index --index i --lean --piece-length 1 a"), "piece length");
    assertFails(command("index --index i --lean --piece-length 4 --gram-size 5 a"), "piece length");
    assertFalse(Files.exists(folder.resolve("i")));
    command("index --index i --lean a");
    assertPrints("1\n", command("search --index i --lean --piece-length 8 -c well a"));
    assertFails(command("search --index i --piece-length 6 x"), "--piece-length 6", "new folder");
    command("index --index full a");
    assertFails(command("search --index full --lean x"), "--lean", "new folder");
  }
}
