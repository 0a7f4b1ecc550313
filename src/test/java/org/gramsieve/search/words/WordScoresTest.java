package org.gramsieve.search.words;

import static org.gramsieve.search.words.TextIndex.FIELD;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.analysis.miscellaneous.PerFieldAnalyzerWrapper;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.CollectionStatistics;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TermStatistics;
import org.apache.lucene.search.similarities.BM25Similarity;
import org.apache.lucene.search.similarities.BooleanSimilarity;
import org.apache.lucene.search.similarities.ClassicSimilarity;
import org.apache.lucene.search.similarities.Similarity;
import org.apache.lucene.tests.search.CheckHits;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.WordField;
import org.gramsieve.analysis.SieveAnalyzer;
import org.gramsieve.search.WordQuery;

@LuceneTestCase.SuppressCodecs("SimpleText")
public class WordScoresTest extends LuceneTestCase {
  private static final Analyzer ANALYZER = new SieveAnalyzer();
  private static final WordField TEXT = WordField.of(FIELD);

  public void testACloserFormScoresHigherHoweverRareTheOtherIs() throws IOException {
    for (String common : List.of("harbour", "harbor", "arbor")) {
      List<String> texts = new ArrayList<>(List.of("arbor x", "harbor x", "harbour x", "harb our"));
      texts.addAll(Collections.nCopies(50, common + " y"));
      try (TextIndex index = TextIndex.of(ANALYZER, texts.toArray(String[]::new))) {
        for (Similarity similarity :
            List.of(new BM25Similarity(), new ClassicSimilarity(), new BooleanSimilarity())) {
          index.searcher.setSimilarity(similarity);
          for (WordQuery query :
              List.of(TEXT.match("harbour"), TEXT.match("harbour x").phrase(0))) {
            float[] scores = scores(index.searcher, query);
            assertTrue(
                query + " by " + similarity,
                0 < scores[0] && scores[0] < scores[1] && scores[1] < scores[2]);
          }
          float[] scores = scores(index.searcher, TEXT.match("harbour"));
          assertEquals("a split is one edit", scores[1], scores[3], 0);
        }
      }
    }
  }

  public void testAWordWithOneFormScoresAsItsTermQueryDoes() throws IOException {
    try (TextIndex index = TextIndex.of(ANALYZER, "ferry ferry port", "ferry", "port")) {
      Query term = new TermQuery(new Term(FIELD, "ferry"));
      assertArrayEquals(
          scores(index.searcher, term), scores(index.searcher, TEXT.match("ferry")), 0);
      assertArrayEquals(
          scores(index.searcher, new BoostQuery(term, 6)),
          scores(index.searcher, new BoostQuery(TEXT.boost(2).match("ferry Ferry"), 3)),
          0);
    }
  }

  public void testAFinishedWordAndATighterPhraseRankFirst() throws IOException {
    try (TextIndex index = TextIndex.of(ANALYZER, "part", "porter", "port")) {
      assertEquals(List.of(2, 1, 0), index.ranking(TEXT.match("port").prefix()));
    }
    try (TextIndex index = TextIndex.of(ANALYZER, "old x y mill", "old x mill y", "old mill x y")) {
      assertEquals(List.of(2, 1, 0), index.ranking(TEXT.match("old mill").phrase(2)));
      assertEquals(List.of(2, 1, 0), index.ranking(TEXT.match("mill old").near(2)));
    }
  }

  public void testScoresDoNotDependOnSegmentsOrShards() throws IOException {
    RandomWords words = new RandomWords(random(), 80);
    String[] texts =
        Stream.generate(() -> words.word() + " " + words.text(7)).limit(60).toArray(String[]::new);
    try (TextIndex whole = TextIndex.of(ANALYZER, texts);
        TextIndex first = TextIndex.of(ANALYZER, Arrays.copyOf(texts, 10));
        TextIndex second = TextIndex.of(ANALYZER, Arrays.copyOfRange(texts, 10, texts.length));
        MultiReader both =
            new MultiReader(new IndexReader[] {first.reader, second.reader}, false)) {
      for (int i = 0; i < 60; i++) {
        WordQuery query = words.query(List.of(TEXT), texts[i]);
        float[] expected = scores(whole.searcher, query);
        assertArrayEquals(
            query.toString(), expected, scores(new IndexSearcher(both), query), 1e-5f);

        WordQuery summed = query.summedStatistics();
        Map<Term, long[]> sums = new HashMap<>();
        for (TextIndex shard : List.of(first, second)) {
          gathering(shard.reader, sums).createWeight(summed, ScoreMode.COMPLETE, 1);
        }
        for (TextIndex shard : List.of(first, second)) {
          int from = shard == first ? 0 : 10;
          assertArrayEquals(
              query.toString(),
              Arrays.copyOfRange(expected, from, from + shard.reader.maxDoc()),
              scores(told(shard.reader, whole.searcher, sums), summed),
              1e-5f);
        }
      }
    }
  }

  public void testStatisticsComeFromTheSearcher() throws IOException {
    try (TextIndex whole =
            TextIndex.of(ANALYZER, "ferry", "fery port", "ferry ferry", "fery", "x");
        TextIndex part = TextIndex.of(ANALYZER, "ferry", "fery port")) {
      Map<Term, long[]> sums =
          Map.of(
              new Term(FIELD, "ferry"),
              new long[] {2, 3},
              new Term(FIELD, "fery"),
              new long[] {2, 2});
      float[] expected = Arrays.copyOf(scores(whole.searcher, TEXT.match("ferry")), 2);
      assertArrayEquals(
          expected, scores(told(part.reader, whole.searcher, sums), TEXT.match("ferry")), 0);
      assertNotEquals(expected[0], scores(part.searcher, TEXT.match("ferry"))[0], 1e-3);
    }
  }

  /**
   * Returns a searcher that adds up what it is told of each term, as a server's first pass does.
   */
  static IndexSearcher gathering(IndexReader shard, Map<Term, long[]> sums) {
    return new IndexSearcher(shard) {
      @Override
      public TermStatistics termStatistics(Term term, int docFreq, long totalTermFreq)
          throws IOException {
        long[] sum = sums.computeIfAbsent(term, unused -> new long[2]);
        sum[0] += docFreq;
        sum[1] += totalTermFreq;
        return super.termStatistics(term, docFreq, totalTermFreq);
      }
    };
  }

  static IndexSearcher told(IndexReader shard, IndexSearcher whole, Map<Term, long[]> sums) {
    return new IndexSearcher(shard) {
      @Override
      public TermStatistics termStatistics(Term term, int docFreq, long totalTermFreq) {
        return new TermStatistics(term.bytes(), sums.get(term)[0], sums.get(term)[1]);
      }

      @Override
      public CollectionStatistics collectionStatistics(String field) throws IOException {
        return whole.collectionStatistics(field);
      }
    };
  }

  public void testEachWordCountsInItsBestFieldAndAPhraseStaysInOne() throws IOException {
    WordField title = WordField.of("title").boost(3);
    List<WordField> fields = List.of(title, TEXT, WordField.of("absent"));
    try (TextIndex index =
        new TextIndex(
            ANALYZER,
            List.of(
                titled("old mill", "x y"),
                titled("x y", "old mill"),
                titled("x old", "mill y"),
                titled("mill x", "mill y")))) {
      float[] expected = new float[4];
      for (String word : List.of("old", "mlil")) {
        float[] inTitle = scores(index.searcher, title.match(word));
        float[] inText = scores(index.searcher, TEXT.match(word));
        for (int doc = 0; doc < expected.length; doc++) {
          expected[doc] += Math.max(inTitle[doc], inText[doc]);
        }
      }
      WordQuery query = WordField.match(fields, "old mlil");
      assertArrayEquals(expected, scores(index.searcher, query), 1e-6f);
      assertEquals(List.of(0, 1, 2), index.hits(query.allWords()));
      assertEquals(List.of(0, 1, 2), index.hits(query.minimumMatches(2)));
      assertEquals(List.of(0, 1), index.ranking(query.phrase(5)));
    }
  }

  public void testFieldsMayHaveDifferentAnalyzers() throws IOException {
    Analyzer english = new EnglishAnalyzer();
    List<WordField> fields = List.of(WordField.of("title", english), TEXT);
    try (TextIndex index =
        new TextIndex(
            new PerFieldAnalyzerWrapper(ANALYZER, Map.of("title", english)),
            List.of(
                titled("Running dogs", ""),
                titled("", "the runs dog"),
                titled("running", "dog"),
                titled("running", "the")))) {
      WordQuery query = WordField.match(fields, "the runs dog").maxEdits(0);
      assertEquals(List.of(0, 1, 2, 3), index.hits(query));
      assertEquals(
          "only one field needs the stop word", List.of(0, 1, 2), index.hits(query.allWords()));
      assertEquals(List.of(1), index.hits(query.minimumMatches(3)));
      assertEquals(List.of(0, 1), index.hits(query.phrase(0)));
      assertEquals(List.of(1, 3), index.hits(WordField.match(fields, "the").allWords()));
    }
  }

  private static Document titled(String title, String text) {
    Document document = TextIndex.document(TextField.TYPE_NOT_STORED, List.of(text));
    document.add(new TextField("title", title, Field.Store.NO));
    return document;
  }

  public void testExplainNamesEachFormAndItsDistance() throws IOException {
    try (TextIndex index =
        TextIndex.of(ANALYZER, "harbor harbour note book", "lighthouse keeper")) {
      assertExplains(
          index,
          TEXT.match("Harbour"),
          0,
          "word \"Harbour\" in text matched \"harbour\" at distance 0, \"harbor\" at distance 1");
      assertExplains(
          index,
          TEXT.match("harbour notebook").phrase(0),
          0,
          "matched \"harbour\" at distance 0, product");
      assertExplains(index, TEXT.match("notebook"), 0, "matched \"note book\" at distance 1");
      assertExplains(
          index,
          TEXT.match("light house"),
          1,
          "\"house\" in text matched \"lighthouse\" at distance 1");
      assertExplains(
          index, TEXT.match("lihgt").prefix(), 1, "\"lighthouse\" by its start at distance 1");
      assertExplains(
          index, TEXT.match("harbour keeper").allWords(), 0, "no match on word \"keeper\" in text");
    }
  }

  private static void assertExplains(TextIndex index, Query query, int doc, String part)
      throws IOException {
    Explanation explanation = index.searcher.explain(query, doc);
    assertTrue(explanation.toString(), explanation.toString().contains(part));
    CheckHits.checkExplanations(query, FIELD, index.searcher, true);
  }

  /** Returns each document's score, which is 0 unless it matches. */
  static float[] scores(IndexSearcher searcher, Query query) throws IOException {
    float[] scores = new float[searcher.getIndexReader().maxDoc()];
    for (ScoreDoc hit : searcher.search(query, scores.length).scoreDocs) {
      scores[hit.doc] = hit.score;
    }
    return scores;
  }
}
