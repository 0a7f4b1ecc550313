package org.gramsieve.docs;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.WordField;
import org.gramsieve.search.Cancellation;
import org.gramsieve.search.Suggestion;
import org.gramsieve.search.words.TextIndex;

public class SuggestionsPageTest extends LuceneTestCase {
  private final Analyzer analyzer = new StandardAnalyzer();

  private TextIndex index(String... titles) throws IOException {
    return new TextIndex(analyzer, Stream.of(titles).map(SuggestionsPageTest::titled).toList());
  }

  private static Document titled(String title) {
    Document document = new Document();
    document.add(new TextField("title", title, Field.Store.NO));
    return document;
  }

  public void testOneIndex() throws IOException {
    try (TextIndex index =
        index(
            "Quarter report",
            "Harbor quarter report",
            "Quarter results",
            "Harbor resort",
            "Harbour resort",
            "A note book")) {
      IndexReader reader = index.reader;
      WordField title = WordField.of("title", analyzer);
      List<String> meant = title.suggest(reader, "Qaurter reprot!"); // [Quarter report!]
      List<String> endings =
          title.complete(reader, "qaurter re"); // [quarter report, quarter results]
      List<Suggestion> spellings = title.forms(reader, "harbour"); // [harbor (2), harbour (1)]
      assertEquals(List.of("Quarter report!"), meant);
      assertEquals(List.of("quarter report", "quarter results"), endings);
      assertEquals("[harbor (2), harbour (1)]", spellings.toString());

      Suggestion commonest = spellings.get(0);
      String term = commonest.text(); // harbor
      long documents = commonest.count(); // 2
      int edits = commonest.edits(); // 1
      assertEquals(List.of("harbor", 2L, 1), List.of(term, documents, edits));
      assertEquals(List.of(), title.forms(reader, "notebook"));
    }
  }

  public void testSeveralIndexes() throws IOException {
    try (TextIndex first = index("Quarter report");
        TextIndex second = index("Quarter results", "Harbor resort")) {
      List<IndexReader> shards = List.of(first.reader, second.reader);
      WordField title = WordField.of("title", analyzer);
      List<Suggestion> all = new ArrayList<>();
      for (IndexReader shard : shards) {
        all.addAll(title.corrections(shard, "qaurter reprot", 15, Cancellation.NEVER));
      }
      String best = Suggestion.didYouMean(all, 5).get(0).text(); // quarter report
      assertEquals("quarter report", best);
    }
  }
}
