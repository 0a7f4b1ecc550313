package org.gramsieve.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TermStatistics;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.TopScoreDocCollectorManager;
import org.apache.lucene.search.similarities.BM25Similarity;
import org.apache.lucene.search.similarities.BooleanSimilarity;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.search.CheckHits;
import org.apache.lucene.tests.search.QueryUtils;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.Indexed;
import org.gramsieve.SieveField;

public class RelevanceQueryTest extends LuceneTestCase {
  private static final SieveField BODY = SieveField.of("body");
  private static final SieveQuery SHRIKE = BODY.approximate("shrike", 2);

  private static List<String> hits(TopDocs top) {
    return Stream.of(top.scoreDocs).map(hit -> hit.doc + ": " + hit.score).toList();
  }

  public void testMoreAndCloserMentionsInLessTextScoreHigher() throws IOException {
    String[] best = {
      "shrike shrike shrike", "shrike shrike shrika", "shrike ------ ------",
      "shrike ------ ------ ------", "shrika ------ ------ ------", "shruka ------ ------ ------"
    };
    try (Indexed index = Indexed.of(BODY, best)) {
      index.searcher.setSimilarity(new BM25Similarity());
      Map<Integer, Float> scores = index.scores(SHRIKE.byRelevance());
      for (int place = 1; place < best.length; place++) {
        assertTrue(scores.toString(), scores.get(place - 1) > scores.get(place));
      }
      assertEquals(
          3 * scores.get(0), index.scores(new BoostQuery(SHRIKE.byRelevance(), 3)).get(0), 1e-6);
      index.searcher.setSimilarity(new BooleanSimilarity());
      assertEquals(
          List.of(1f, 1f, 1f, 1f, 1 / 2f, 1 / 3f),
          List.copyOf(index.scores(SHRIKE.byRelevance()).values()));
    }
  }

  /** A server keeps one figure for each name, and a description leaves out much of a long query. */
  public void testQueriesThatPrintAlikeReportTheirHitsUnderDifferentNames() throws IOException {
    String margin = "x".repeat(300);
    Query one = BODY.contains(margin + "a" + margin).byRelevance().summedStatistics();
    Query other = BODY.contains(margin + "b" + margin).byRelevance().summedStatistics();
    assertEquals(one.toString(), other.toString());
    try (Indexed shard = Indexed.of(BODY, "a lark")) {
      Map<Term, Long> figures = new HashMap<>();
      IndexSearcher asked =
          new IndexSearcher(shard.reader) {
            @Override
            public TermStatistics termStatistics(Term term, int docFreq, long own)
                throws IOException {
              figures.put(term, own);
              return super.termStatistics(term, docFreq, own);
            }
          };
      asked.createWeight(one, ScoreMode.COMPLETE, 1);
      int ofOne = figures.size();
      asked.createWeight(other, ScoreMode.COMPLETE, 1);
      assertEquals(ofOne + 1, figures.size());
    }
  }

  public void testShardsThatSumTheirStatisticsScoreAsOneIndexDoes() throws IOException {
    Query query = SHRIKE.byRelevance().summedStatistics();
    try (Indexed first = Indexed.of(BODY, "shrike shrika");
        Indexed second = Indexed.of(BODY, "a shrike sings", "a lark");
        MultiReader whole =
            new MultiReader(new DirectoryReader[] {first.reader, second.reader}, false)) {
      Map<Term, Long> sums = new HashMap<>();
      for (Indexed shard : List.of(first, second)) {
        new IndexSearcher(shard.reader) {
          @Override
          public TermStatistics termStatistics(Term term, int docFreq, long own)
              throws IOException {
            sums.merge(term, own, Long::sum);
            return super.termStatistics(term, docFreq, own);
          }
        }.createWeight(query, ScoreMode.COMPLETE, 1);
      }
      IndexSearcher told =
          new IndexSearcher(first.reader) {
            @Override
            public TermStatistics termStatistics(Term term, int docFreq, long own) {
              return new TermStatistics(term.bytes(), 2, sums.get(term));
            }
          };

      assertEquals(
          new IndexSearcher(whole).search(SHRIKE.byRelevance(), 1).scoreDocs[0].score,
          told.search(query, 1).scoreDocs[0].score,
          0);
    }
  }

  public void testARarerQueryScoresHigher() throws IOException {
    try (Indexed index = Indexed.of(BODY, "lark wren", "lark", "lark", "lark")) {
      index.searcher.setSimilarity(new BM25Similarity());
      assertTrue(
          index.scores(BODY.contains("wren").byRelevance()).get(0)
              > index.scores(BODY.contains("lark").byRelevance()).get(0));
    }
  }

  public void testEveryKindKeepsLucenesConventionsUnderAnySimilarity() throws IOException {
    String[] texts = {"a shrike, a lark", "shrika lark lark", "", "no bird", "larks and shrikes"};
    try (Indexed index = Indexed.withoutDeletions(BODY, texts)) {
      for (SieveQuery plain :
          List.of(
              SHRIKE,
              BODY.regexp("la?rks?"),
              BODY.keywords(List.of("shrike", "lark")).minimumMatches(2),
              BODY.sharedPassage("larks, a shrike", 4),
              BODY.all(SHRIKE, BODY.contains("lark")).within(4))) {
        SieveQuery query = plain.byRelevance();
        assertSame(query, query.byRelevance());
        assertEquals(index.scores(plain).keySet(), index.scores(query).keySet());
        assertEquals(plain.find(texts), query.find(texts));
        QueryUtils.checkUnequal(plain, query);
        QueryUtils.check(random(), query, index.searcher);
        CheckHits.checkExplanations(query, "body", index.searcher, true);
        CheckHits.checkMatches(query, index.searcher);
      }
    }
    assertEquals(
        0, new IndexSearcher(new MultiReader()).search(SHRIKE.byRelevance(), 1).scoreDocs.length);
  }

  public void testOnTermsAWholeWordScoresAsItsTermQueryDoes() throws IOException {
    try (Analyzer analyzer = new StandardAnalyzer();
        Directory directory = new ByteBuffersDirectory();
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig(analyzer))) {
      for (String text : List.of("lark", "lark lark wren", "a wren", "a b c d e f lark")) {
        writer.addDocument(List.of(new TextField("words", text, Field.Store.NO)));
      }
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        IndexSearcher searcher = new IndexSearcher(reader);
        Query query =
            SieveField.builder("words").onTerms(analyzer).build().contains("ark").byRelevance();
        assertEquals(
            hits(searcher.search(new TermQuery(new Term("words", "lark")), 9)),
            hits(searcher.search(query, 9)));
        CheckHits.checkExplanations(query, "words", searcher, true);
      }
    }
  }

  public void testTheTopTenSkipDistantHitsAndManyHitsAreEstimated() throws IOException {
    List<String> texts = new ArrayList<>(Collections.nCopies(2000, "no such bird"));
    for (int i = 0; i < 6000; i++) {
      String word = i % 20 == 0 ? "shrike " : i % 3 == 0 ? "shrika " : "shruka ";
      texts.add(word.repeat(1 + random().nextInt(3)) + "-".repeat(random().nextInt(40)));
    }
    Collections.shuffle(texts, random());
    try (Directory directory = new ByteBuffersDirectory();
        IndexWriter writer =
            new IndexWriter(directory, new IndexWriterConfig().setMaxBufferedDocs(1100))) {
      for (String text : texts) {
        Document document = new Document();
        BODY.addTo(document, text);
        writer.addDocument(document);
      }
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        IndexSearcher searcher = new IndexSearcher(reader);
        Query query = SHRIKE.byRelevance();
        TopDocs pruned = searcher.search(query, 10);
        TopDocs complete =
            searcher.search(query, new TopScoreDocCollectorManager(10, Integer.MAX_VALUE));
        assertEquals(hits(complete), hits(pruned));
        assertEquals("6000 hits", complete.totalHits.toString());
        assertTrue(
            pruned.totalHits.toString(), pruned.totalHits.toString().matches("[12]\\d{3}\\+ hits"));
        CheckHits.checkTopScores(random(), query, searcher);

        assertEquals(300, count(BODY.contains("shrike"), searcher));
        assertEquals(6000.0, (double) count(SHRIKE, searcher), 700);
      }
    }
  }

  private static long count(SieveQuery query, IndexSearcher searcher) throws IOException {
    return new HitCount(
            query.createWeight(searcher, ScoreMode.COMPLETE_NO_SCORES, 1),
            searcher.getIndexReader())
        .count();
  }
}
