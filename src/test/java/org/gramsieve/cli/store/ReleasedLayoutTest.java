package org.gramsieve.cli.store;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.tests.util.TestUtil;
import org.gramsieve.cli.CommandTestCase;

/**
 * Searches, adds to and merges an index of each layout that a release wrote on Lucene 9. The zip
 * files may never change; a new layout adds one.
 *
 * <p>Each was made in {@value #ORIGIN} by {@code index --index i --ignore-accents notes}, from the
 * files of {@link #writeNotes} and a file {@code notes/old.txt}, and updated once that was deleted.
 * The index of lines has {@code --lines} as well, and that of layout 3 {@code --lean
 * --ignore-hyphens}.
 */
public class ReleasedLayoutTest extends CommandTestCase {
  private static final String ORIGIN = "/gramsieve-sample";

  private void writeNotes() throws IOException {
    write("notes/a.txt", "The quaterly reprot\nis late, says São Paulo.\n");
    write(
        "notes/mail.jsonl",
        """
        {"id": "m1", "body": ["Berth 4", "The report is early"]}
        {"body": "No quarter given"}
        """);
    write("notes/z.bin", new byte[] {0, 1, 2, 3});
  }

  private void unzip(String name) throws IOException {
    TestUtil.unzip(getDataInputStream(name), Files.createDirectory(folder.resolve("i")));
    writeNotes();
  }

  /** Returns the hits, scores too, with the files named as a scan names them. */
  private String hits(String options) {
    Result result = run(("search --json " + options).split(" ", -1));
    assertEquals(result.toString(), 0, result.code());
    return result.out().replace(ORIGIN + "/", "");
  }

  private void assertAgreesWithAScan(String scanned) {
    for (String query :
        List.of(
            "sao",
            "quaterly",
            "-k2 report",
            "--match report,quarter,sao",
            "--match --phrase=0 the,report")) {
      assertEquals(
          query, hits("--ignore-accents " + query + " " + scanned), hits("--index=i " + query));
    }
  }

  private void searchAddAndMerge(String zip, String options) throws IOException {
    unzip(zip);
    assertAgreesWithAScan(options + "notes");
    assertHas(run("index", "--index=i", "--list").out(), ORIGIN + "/notes: ", "(gone)");
    write("other/b.txt", "One more report, from Sao Tome");
    Result update = run("index", "--index=i", "other");
    assertEquals("1 file added, 0 replaced, 0 removed, 0 unchanged\n", update.out());
    assertAgreesWithAScan(options + "notes other");
    try (Directory directory = FSDirectory.open(folder.resolve("i"))) {
      try (IndexWriter writer =
          new IndexWriter(directory, IndexUpdate.config(FieldSettings.DEFAULT))) {
        writer.forceMerge(1);
        writer.commit();
      }
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        assertEquals(1, reader.leaves().size());
        assertTrue(CommitData.read(reader).isCurrent());
      }
      assertTrue(TestUtil.checkIndex(directory).clean);
    }
    assertAgreesWithAScan(options + "notes other");
    assertEquals(0, run("index", "--index=i", "--forget", ORIGIN).code());
    assertPrints("other/b.txt\n", run("search", "--index=i", "--match", "-l", "report"));
  }

  public void testLayout1OfRelease100() throws IOException {
    searchAddAndMerge("layout-1.zip", "");
  }

  public void testLayout2() throws IOException {
    searchAddAndMerge("layout-2.zip", "");
  }

  public void testLayout2WithLines() throws IOException {
    searchAddAndMerge("layout-2-lines.zip", "--lines ");
  }

  public void testLayout3WithALeanField() throws IOException {
    searchAddAndMerge("layout-3-lean.zip", "--ignore-hyphens ");
  }

  public void testLayout1SaysThatItLacksWordsUntilItsNextUpdate() throws IOException {
    unzip("layout-1.zip");
    assertHas(
        run("search", "--index=i", "--match", "report").err(), "without words", "next update");
    Result updated = run("search", "--index=i", "--match", "-c", "report", "notes/a.txt");
    assertEquals("3\n", updated.out());
    assertFalse(updated.err(), updated.err().contains("without words"));
    assertFails(run("search", "--index=i", "--folding-version=2", "report"), "--folding-version 1");
  }
}
