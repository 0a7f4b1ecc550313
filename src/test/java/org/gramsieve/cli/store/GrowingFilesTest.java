package org.gramsieve.cli.store;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.lucene.tests.util.TestUtil;
import org.gramsieve.cli.CommandTestCase;
import org.gramsieve.cli.console.Failure;
import org.gramsieve.cli.input.InputFile;
import org.gramsieve.cli.input.ReadOptions;
import org.gramsieve.cli.input.TextDocument;
import org.gramsieve.cli.store.NewDocuments.Mark;

public class GrowingFilesTest extends CommandTestCase {
  private static final String REPLACED = "0 files added, 1 replaced, 0 removed, 0 unchanged";

  private Result command(String line) {
    return run(line.split(" ", -1));
  }

  /** Updates the index, and compares all its lines, in order, with those of a scan. */
  private String update(String file, byte[] bytes) throws IOException {
    write(file, bytes);
    String summary = command("index --index i --lines " + file).out().strip();
    for (String query : List.of("-v nowhere", "-C1 late", "--limit 0 --json --match late")) {
      assertEquals(
          query,
          command("search --lines " + query + " " + file).out(),
          command("search --index i " + query).out());
    }
    return summary;
  }

  private String update(String text) throws IOException {
    return update("log", text.getBytes(UTF_8));
  }

  public void testOnlyNewLinesAreIndexed() throws IOException {
    update("one\nlate two\n");
    assertEquals(REPLACED + "; 1 document indexed, 2 kept", update("one\nlate two\nthree\n"));
    assertEquals(REPLACED + "; 2 documents indexed, 3 kept", update("one\nlate two\nthree\n\nla"));
    assertEquals(
        REPLACED + "; 1 document indexed, 4 kept", update("one\nlate two\nthree\n\nlate\r"));
    assertEquals(
        REPLACED + "; 1 document indexed, 5 kept", update("one\nlate two\nthree\n\nlate\r\nsix"));
  }

  public void testAFileThatAlsoChangedOrWasRotatedIsIndexedAgain() throws IOException {
    update("one\nlate two\nthree\n");
    assertEquals(REPLACED, update("one\nlame two\nthree\nlate\n"));
    assertEquals(REPLACED, update("late\n"));
    assertEquals(REPLACED, update(""));
    assertEquals(REPLACED, update("late\nagain\n"));
  }

  public void testPackedAndWideFilesGrowToo() throws IOException {
    String oneMore = REPLACED + "; 1 document indexed, 2 kept";
    byte[] packed = gzip("one\nlate\n".getBytes(UTF_8));
    update("log", packed);
    assertEquals(oneMore, update("log", concat(packed, gzip("late too\n".getBytes(UTF_8)))));
    update("log", "één\nlate\n".getBytes(UTF_16));
    assertEquals(oneMore, update("log", "één\nlate\nlate too\n".getBytes(UTF_16)));
  }

  public void testOldBytesThatNewOnesGiveAnotherMeaningAreIndexedAgain() throws IOException {
    byte[] first = "Fuß“ late\nx\n".getBytes("windows-1252"); // which is UTF-8 by accident
    update("log", first);
    assertEquals(REPLACED, update("log", concat(first, "café\n".getBytes("windows-1252"))));
    assertPrints("1\n", command("search --index i -c fuß"));
  }

  public void testJsonLinesGrowAndStillReportTheirBrokenLines() throws IOException {
    String start = "{\"body\": \"late\"}\nbroken\n{\"body\": \"a?\"}\n";
    write("a.jsonl", start + "{\"body\": \"la");
    command("index --index i a.jsonl");
    write("a.jsonl", start + "{\"body\": \"late\"}\n");
    Result update = command("index --index i a.jsonl");
    assertEquals(REPLACED + "; 1 document indexed, 2 kept\n", update.out());
    assertFails(update, "a.jsonl:2");
    assertEquals(List.of("a.jsonl:1", "a.jsonl:4"), command("search --index i --json late").ids());
    write("a.jsonl", start.replace("?", "\\ud800"));
    assertEquals(REPLACED + "\n", command("index --index i a.jsonl").out());
  }

  public void testAnIndexFollowsAFileThatIsCutAtAnyByte() throws IOException {
    List<String> pieces = List.of("late", " ", "\n", "\n", "\r\n", "é", "𝒳");
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < 60; i++) {
      text.append(pieces.get(random().nextInt(pieces.size())));
    }
    byte[] bytes = text.toString().getBytes(random().nextBoolean() ? UTF_8 : UTF_16);
    for (int length = 5; length < bytes.length; length += TestUtil.nextInt(random(), -4, 40)) {
      update("log", Arrays.copyOf(bytes, Math.max(5, length)));
    }
  }

  public void testKeptAndNewDocumentsMakeUpTheFileThroughRandomChanges() {
    List<String> file = new ArrayList<>();
    List<TextDocument> index = new ArrayList<>();
    List<Mark> marks = List.of();
    for (int round = 0; round < 200; round++) {
      int unchanged = file.size();
      int change = file.isEmpty() ? 0 : random().nextInt(8);
      if (change == 1) {
        file.subList(random().nextInt(file.size()), file.size()).clear();
      } else if (change == 2) {
        file.set(random().nextInt(file.size()), "edit " + round);
      }
      for (int i = random().nextInt(6); i > 0; i--) {
        file.add(round + "x".repeat(random().nextInt(10) == 0 ? 150_000 : 10));
      }
      List<TextDocument> documents = new ArrayList<>();
      file.forEach(
          line -> documents.add(new TextDocument(documents.size() + 1, null, List.of(line))));
      List<TextDocument> added = new ArrayList<>();
      NewDocuments news = new NewDocuments(marks, (document, unused) -> added.add(document));
      documents.forEach(news::accept);
      marks = news.finish();
      index.removeIf(document -> document.line() > news.lastKeptLine());
      assertEquals(index.size(), news.kept());
      index.addAll(added);
      assertTrue("round " + round, documents.equals(index));
      assertTrue(change == 1 || change == 2 || news.kept() == unchanged);
    }
  }

  public void testAnUpdateThatReachesLucenesLimitChangesNothing() throws IOException {
    update("one\nlate\nla");
    Result before = command("search --index i -v nowhere");
    setIndexWriterMaxDocs(10);
    try {
      for (int lines : List.of(6, 7, 50)) {
        write("log", "one\nlate\n" + "late\n".repeat(lines));
        assertFails(command("index --index i log"), "Lucene's limit", "Nothing was changed");
        assertEquals(before, command("search --index i -v nowhere"));
      }
    } finally {
      restoreIndexWriterMaxDocs();
    }
    assertEquals(REPLACED + "; 1 document indexed, 2 kept", update("one\nlate\nlate\n"));
  }

  public void testNewFilesAreCountedBeforeAnyIsIndexed() throws IOException {
    InputFile log = new InputFile("log", write("log", "a line\n".repeat(9)), "", true, true, 63);
    ReadOptions whole = new ReadOptions(Map.of());
    DocumentLimit.check(10, Map.of(log, whole.byLines()), 20);
    DocumentLimit.check(18, Map.of(log, whole), 20);
    Failure failure =
        expectThrows(
            Failure.class, () -> DocumentLimit.check(11, Map.of(log, whole.byLines()), 20));
    assertHas(failure.getMessage(), "with log", "limit of 20 documents", "several indexes");
  }
}
