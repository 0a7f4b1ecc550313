package org.gramsieve;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotNull;
import static org.junit.Assert.assertTrue;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.Weight;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.gramsieve.match.Overlap;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Searches a segment with a value of 100 MB, in a process of its own with a heap of 256 MB. */
public class HugeDocumentTest {
  private static final SieveField FIELD = SieveField.of("body");
  private static final int CLAUSES = 10;

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void aHugeValueLeavesRoomToSearchItAndItsNeighbours()
      throws IOException, InterruptedException {
    try (Directory directory = FSDirectory.open(folder.getRoot().toPath());
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      // "an" stands only inside "and", so no score is certain before the end of the value.
      String sentence = "The mill of the old miller,  and the pond by its wall. ";
      for (String text :
          List.of(
              sentence.repeat(1_000 / sentence.length()) + "smallest",
              "middling text ".repeat(200_000 / 14),
              sentence.repeat(100_000_000 / sentence.length()))) {
        Document document = new Document();
        FIELD.addTo(document, text);
        writer.addDocument(document);
      }
    }
    Process search =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-cp",
                System.getProperty("java.class.path"),
                HugeDocumentTest.class.getName(),
                folder.getRoot().toString())
            .redirectErrorStream(true)
            .start();
    String output = new String(search.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(output, 0, search.waitFor());
  }

  public static void main(String[] args) throws IOException {
    try (Directory directory = FSDirectory.open(Path.of(args[0]));
        DirectoryReader reader = DirectoryReader.open(directory)) {
      assertEquals(1, reader.leaves().size());
      IndexSearcher searcher = new IndexSearcher(reader);
      searcher.setQueryCache(null);

      Query middling = clauses("middling tex text middling text");
      assertAllocates(CLAUSES * 1_000_000, () -> assertEquals(0, searcher.count(middling)));
      assertEquals(0, searcher.count(clauses("the mill of the pond by its wall")));

      Weight small = FIELD.contains("smallest").createWeight(searcher, ScoreMode.COMPLETE, 1);
      assertAllocates(100_000, () -> assertNotNull(small.matches(reader.leaves().get(0), 0)));

      Query keywords = FIELD.keywords(List.of("the", "of", "and", "an")).overlap(Overlap.LONGEST);
      TopDocs top = searcher.search(keywords, 10);
      assertEquals(2, top.scoreDocs[1].doc);
      assertEquals(3, top.scoreDocs[1].score, 0);
    }
  }

  /** Returns clauses that match nothing, but must read all parts that hold a piece of a pattern. */
  private static Query clauses(String pattern) {
    BooleanQuery.Builder any = new BooleanQuery.Builder();
    for (int clause = 0; clause < CLAUSES; clause++) {
      any.add(FIELD.approximate(pattern + clause, 2), Occur.SHOULD);
    }
    return any.build();
  }

  private interface Search {
    void run() throws IOException;
  }

  private static void assertAllocates(long maxBytes, Search search) throws IOException {
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    search.run(); // loads the classes
    long before = thread.getCurrentThreadAllocatedBytes();
    search.run();
    long bytes = thread.getCurrentThreadAllocatedBytes() - before;
    assertTrue(bytes + " bytes were allocated", bytes <= maxBytes);
  }
}
