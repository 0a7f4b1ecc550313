package org.gramsieve;

import static org.gramsieve.search.words.TextIndex.FIELD;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.analysis.SieveAnalyzer;
import org.gramsieve.search.words.TextIndex;

public class SuggestTest extends LuceneTestCase {
  private static final WordField TEXT = WordField.of(FIELD);

  private static TextIndex index() throws IOException {
    return TextIndex.of(
        new SieveAnalyzer(),
        "quarter report",
        "the report is late",
        "holiday resort",
        "a notebook",
        "ice cream",
        "red car",
        "black cat",
        "a cat",
        "the cat");
  }

  private static void assertFirst(TextIndex index, String typed, String meant) throws IOException {
    assertEquals(List.of(meant), TEXT.suggest(index.reader, typed, 1));
  }

  public void testItCorrectsTyposAndKeepsTheRestAsTyped() throws IOException {
    try (TextIndex index = index()) {
      assertFirst(index, "qaurter reprot", "quarter report");
      assertFirst(index, " \"Qaurter\",  REPROT 2024 xyzzy!", " \"Quarter\",  REPORT 2024 xyzzy!");
      assertFirst(index, "a note book", "a notebook");
      assertFirst(index, "Icecream", "Ice cream");
    }
  }

  public void testNeighboursDecideBetweenCorrections() throws IOException {
    try (TextIndex index = index()) {
      assertEquals(List.of("cat", "car"), TEXT.suggest(index.reader, "cax"));
      assertFirst(index, "red cax", "red car");
      assertFirst(index, "cax red", "car red");
      assertFirst(index, "holiday reort", "holiday resort");
    }
  }

  public void testItLeavesACorrectOrHopelessTextAlone() throws IOException {
    try (TextIndex index = index()) {
      for (String text : List.of("Quarter report", "resort", "black car", "xyzzy", "")) {
        assertEquals(text, List.of(), TEXT.suggest(index.reader, text));
      }
      assertEquals(List.of(), WordField.of("absent").suggest(index.reader, "reprot"));
      assertEquals(List.of(), TEXT.suggest(new MultiReader(), "reprot"));
      expectThrows(IllegalArgumentException.class, () -> TEXT.suggest(index.reader, "cax", 0));
    }
  }

  public void testItOffersNothingThatOnlyDeletedDocumentsHave() throws IOException {
    try (Directory directory = newDirectory();
        IndexWriter writer =
            new IndexWriter(
                directory,
                new IndexWriterConfig(new SieveAnalyzer())
                    .setMergePolicy(NoMergePolicy.INSTANCE))) {
      for (String text : List.of("cat", "cat", "cat ice cream", "car")) {
        writer.addDocument(TextIndex.document(TextField.TYPE_NOT_STORED, List.of(text)));
      }
      writer.commit();
      writer.deleteDocuments(TEXT.match("cat").maxEdits(0));
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        assertEquals(3, reader.numDeletedDocs());
        assertEquals(List.of("car"), TEXT.suggest(reader, "cax"));
        assertEquals(List.of("car"), TEXT.suggest(reader, "cat"));
        assertEquals(List.of(), TEXT.suggest(reader, "icecream"));
      }
    }
  }
}
