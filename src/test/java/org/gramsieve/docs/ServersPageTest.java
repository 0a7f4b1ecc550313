package org.gramsieve.docs;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.search.CheckHits;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.FoldedValues;
import org.gramsieve.Indexed;
import org.gramsieve.RequestLimits;
import org.gramsieve.SieveField;
import org.gramsieve.SieveRequest;
import org.gramsieve.WordField;
import org.gramsieve.highlight.SieveHighlighter;
import org.gramsieve.search.Cancellation;
import org.gramsieve.search.GramsieveQuery;
import org.gramsieve.search.GramsieveQueryWrapper;
import org.gramsieve.search.KeywordsQuery;
import org.gramsieve.search.Recheck;
import org.gramsieve.search.SieveQuery;
import org.gramsieve.search.StoredList;
import org.gramsieve.search.WordQuery;

public class ServersPageTest extends LuceneTestCase {
  public void testOptionsBecomeAQuery() {
    SieveField body = SieveRequest.field("body", Map.of("ignore_accents", true)).build();
    SieveRequest request = SieveRequest.of(Map.of("query", "sao paulo", "max_edits", "1"));
    request.check(RequestLimits.of(Map.of("max_edits", 8)));
    SieveQuery query = request.query(body); // body.approximate("sao paulo", 1)
    assertEquals(body.approximate("sao paulo", 1), query);
    assertEquals(1, query.find("São Paolo").size());
    assertEquals("64 edits, 100000 keywords, 2000000 characters", RequestLimits.DEFAULT.toString());
  }

  public void testRequestsShareAKeptList() {
    SieveField body = SieveField.of("body");
    StoredList places =
        SieveRequest.entries(List.of("Lisbon", Map.of("text", "Mumbai", "id", "c7")));
    SieveQuery query = SieveRequest.of(Map.of("keywords", places, "max_edits", 1)).query(body);
    assertEquals(List.of("c7"), query.find("in Mumbay").get(0).ids());
    SieveRequest next = SieveRequest.of(Map.of("keywords", places, "max_edits", 1));
    assertTrue(((KeywordsQuery) next.query(body)).isCompiled());
  }

  public void testAutoGoesByTheLength() {
    SieveRequest request =
        SieveRequest.of(Map.of("query", "quarterly report", "max_edits", "AUTO"));
    SieveQuery query = request.query(SieveField.of("body")); // within two edits
    assertEquals(SieveField.of("body").approximate("quarterly report", 2), query);
  }

  private static final class ExactStart extends Query {
    final SieveField body = SieveField.of("body");

    @Override
    public Weight createWeight(IndexSearcher searcher, ScoreMode mode, float boost) {
      Weight near =
          body.approximate("report", 1).createWeight(searcher, ScoreMode.COMPLETE_NO_SCORES, 1);
      String start = body.foldPattern("REP");
      return Recheck.weight(
          this,
          List.of(near),
          boost,
          segment -> {
            FoldedValues values = body.foldedValues(segment.reader(), Cancellation.NEVER);
            return doc -> values.of(doc).stream().anyMatch(value -> value.contains(start)) ? 1 : 0;
          });
    }

    @Override
    public void visit(QueryVisitor visitor) {
      visitor.visitLeaf(this);
    }

    @Override
    public String toString(String field) {
      return "exact start";
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof ExactStart;
    }

    @Override
    public int hashCode() {
      return classHash();
    }
  }

  public void testARecheckJudgesTheHits() throws IOException {
    ExactStart query = new ExactStart();
    try (Indexed index = Indexed.of(query.body, "a Repart", "a deport", "a reply", "report")) {
      assertEquals(Map.of(0, 1f, 3, 1f), index.scores(query));
      CheckHits.checkExplanations(query, "body", index.searcher);
    }
  }

  public void testAWordQueryCanBeWrappedToo() {
    WordField title = WordField.of("title");
    Query query = new Interruptible(title.match("reprot"));
    assertEquals("a <mark>report</mark>", SieveHighlighter.of(title).mark(query, "a report"));
  }

  public void testMatchBecomesAWordQuery() {
    SieveRequest words = SieveRequest.of(Map.of("match", "qaurter reprot", "near", 1));
    WordQuery query = words.query(List.of(WordField.of("title").boost(3), WordField.of("body")));
    assertEquals("title^3|body:match(\"qaurter reprot\", k=2, near 1)", query.toString());
  }

  static final class Interruptible extends GramsieveQueryWrapper {
    Interruptible(GramsieveQuery query) {
      super(query);
    }

    @Override
    public Weight createWeight(IndexSearcher searcher, ScoreMode mode, float boost)
        throws IOException {
      Thread caller = Thread.currentThread();
      Cancellation cancellation =
          () -> {
            if (caller.isInterrupted()) {
              throw new CancellationException();
            }
          };
      return wrapped().createWeight(searcher, mode, boost, cancellation);
    }
  }

  public void testAnInterruptStopsAWrappedQuery() throws IOException {
    SieveField body = SieveField.of("body");
    SieveQuery inside = body.contains("abab").wholeWords();
    Query query = new Interruptible(inside);
    assertEquals(List.of(inside), GramsieveQuery.leavesOf(query));
    assertEquals("<mark>abab</mark> ab", SieveHighlighter.of(body).mark(query, "abab ab"));
    try (Directory directory = new ByteBuffersDirectory();
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      Document document = new Document();
      body.addTo(document, "ab".repeat(500_000) + " abab");
      writer.addDocument(document);
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        IndexSearcher searcher = new IndexSearcher(reader);
        searcher.setQueryCache(null);
        assertEquals(1, searcher.count(query));
        Thread.currentThread().interrupt();
        try {
          expectThrows(CancellationException.class, () -> searcher.count(query));
        } finally {
          assertTrue(Thread.interrupted());
        }
      }
    }
  }
}
