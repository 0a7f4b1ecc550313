package org.gramsieve.search;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.util.Random;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FilterBinaryDocValues;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.SieveField;
import org.junit.AfterClass;
import org.junit.BeforeClass;
import org.junit.Test;

/** Counts the texts and terms that a search reads, where a wrong choice would read nearly all. */
public class WorkDoneTest {
  private static final SieveField FIELD = SieveField.of("body");
  private static final int DOCS = 30_000;
  private static DirectoryReader reader;

  private int texts;
  private int terms;
  private final IndexSearcher searcher =
      new IndexSearcher(new Counting(reader.leaves().get(0).reader()));

  @BeforeClass
  public static void index() throws IOException {
    Random random = new Random(1);
    try (IndexWriter writer =
        new IndexWriter(new ByteBuffersDirectory(), new IndexWriterConfig())) {
      for (int doc = 0; doc < DOCS; doc++) {
        StringBuilder name = new StringBuilder(doc % 20 == 7 ? "johann " : "");
        random.ints(12, 'a', 'q').forEach(name::appendCodePoint);
        Document document = new Document();
        FIELD.addTo(document, doc == DOCS - 1 ? "johann schmidt" : name.toString());
        document.add(new StringField("owner", "u" + doc % 10_000, Field.Store.NO));
        writer.addDocument(document);
      }
      writer.forceMerge(1);
      reader = DirectoryReader.open(writer);
    }
  }

  @AfterClass
  public static void close() throws IOException {
    reader.close();
  }

  private static Query ownedBy(String owner) {
    return new TermQuery(new Term("owner", owner));
  }

  private static Query filtered(Query query) {
    return new BooleanQuery.Builder()
        .add(query, Occur.MUST)
        .add(ownedBy("u9999"), Occur.FILTER)
        .build();
  }

  @Test
  public void aSparseFilterOverADisjunctionReadsNoMoreThanNoFilter() throws IOException {
    Query either =
        new BooleanQuery.Builder()
            .add(FIELD.approximate("johan schmitt", 3), Occur.SHOULD)
            .add(ownedBy("u5"), Occur.SHOULD)
            .build();
    searcher.search(either, 10);
    int unfiltered = texts;
    texts = 0;
    assertEquals(DOCS - 1, searcher.search(filtered(either), 10).scoreDocs[0].doc);
    assertTrue(texts + " and " + unfiltered, texts <= unfiltered + 10 && unfiltered < DOCS / 10);
  }

  @Test
  public void aClauseThatFollowsASparseFilterReadsOnlyItsDocuments() throws IOException {
    assertEquals(1, searcher.count(filtered(FIELD.approximate("johan schmitt", 3))));
    assertTrue(texts + " texts", texts <= 3);
  }

  @Test
  public void theCostIsAboutWhatTheIteratorWalksWhateverTheLead() throws IOException {
    for (Query query : new Query[] {FIELD.contains("johann"), FIELD.contains("joh")}) {
      for (long leadCost : new long[] {1, Long.MAX_VALUE}) {
        TwoPhaseIterator hits =
            query
                .createWeight(searcher, ScoreMode.COMPLETE, 1)
                .scorerSupplier(searcher.getLeafContexts().get(0))
                .get(leadCost)
                .twoPhaseIterator();
        int walked = 0;
        while (hits.approximation().nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
          walked++;
        }
        long cost = hits.approximation().cost();
        assertTrue(walked + " of " + cost, walked <= cost && cost < 2L * walked);
        assertTrue(hits.matchCost() > 0);
      }
    }
  }

  @Test
  public void theTopTenOfACommonLetterReadsFewTextsAndNoRangeOfTerms() throws IOException {
    assertEquals(10, searcher.search(FIELD.contains("e"), 10).scoreDocs.length);
    assertTrue(texts + " texts, " + terms + " terms", texts < 3_000 && terms < 10);
  }

  @Test
  public void theTopTenOfARareLetterGivesUpItsScanAndMissesNothing() throws IOException {
    assertEquals(DOCS - 1, searcher.search(FIELD.contains("s"), 10).scoreDocs[0].doc);
    assertTrue(texts + " texts", texts < 1_000);
  }

  @Test
  public void aSearchThatTurnsFromAScanToTheFilterFindsEachHitOnce() throws IOException {
    int count = searcher.count(FIELD.contains("e"));
    assertEquals(0, texts);
    assertEquals(count, searcher.search(FIELD.contains("e"), DOCS - 1).scoreDocs.length);
  }

  private final class Counting extends FilterLeafReader {
    Counting(LeafReader in) {
      super(in);
    }

    @Override
    public BinaryDocValues getBinaryDocValues(String field) throws IOException {
      return new FilterBinaryDocValues(in.getBinaryDocValues(field)) {
        @Override
        public BytesRef binaryValue() throws IOException {
          texts++;
          return super.binaryValue();
        }
      };
    }

    @Override
    public Terms terms(String field) throws IOException {
      return new FilterTerms(in.terms(field)) {
        @Override
        public TermsEnum iterator() throws IOException {
          return new FilterTermsEnum(in.iterator()) {
            @Override
            public BytesRef next() throws IOException {
              terms++;
              return super.next();
            }
          };
        }
      };
    }

    @Override
    public CacheHelper getCoreCacheHelper() {
      return null;
    }

    @Override
    public CacheHelper getReaderCacheHelper() {
      return null;
    }
  }
}
