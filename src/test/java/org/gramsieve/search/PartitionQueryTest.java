package org.gramsieve.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.core.WhitespaceAnalyzer;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.index.RandomIndexWriter;
import org.apache.lucene.tests.search.QueryUtils;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.SieveField;
import org.gramsieve.match.Oracle;
import org.gramsieve.match.RandomText;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.text.Span;

public class PartitionQueryTest extends LuceneTestCase {
  private static Analyzer analyzer(int gramSize) throws IOException {
    return CustomAnalyzer.builder()
        .withTokenizer("whitespace")
        .addTokenFilter("lowercase")
        .addTokenFilter("karpRabin", "gramSize", Integer.toString(gramSize))
        .build();
  }

  public void testEveryTrueMatchIsACandidate() throws IOException {
    for (int round = 0, rounds = atLeast(4); round < rounds; round++) {
      RandomText letters = new RandomText(random());
      List<String> texts = new ArrayList<>();
      for (int d = 0; d < 100; d++) {
        texts.add(letters.nextString(random().nextInt(80)).replaceAll(" +", " ").strip());
      }
      try (Analyzer analyzer = analyzer(2 + random().nextInt(6));
          Directory directory = newDirectory();
          DirectoryReader reader = index(directory, analyzer, texts)) {
        IndexSearcher searcher = newSearcher(reader);
        for (int q = 0; q < 30; q++) {
          String pattern =
              ("a" + letters.nextString(random().nextInt(12))).replaceAll(" +", " ").strip();
          int[] codePoints = pattern.codePoints().toArray();
          int k = random().nextInt(1 + codePoints.length / 2);
          Query query = new PartitionQuery("body", analyzer, pattern, k);
          Set<Integer> candidates = hits(searcher, query);
          for (int d = 0; d < texts.size(); d++) {
            boolean matches =
                !Oracle.occurrences(
                        codePoints,
                        texts.get(d).codePoints().toArray(),
                        k * EditCosts.ONE,
                        EditCosts.PLAIN,
                        Span.ANY)
                    .isEmpty();
            assertTrue(query + " lost " + texts.get(d), !matches || candidates.contains(d));
          }
          if (q == 0) {
            QueryUtils.check(random(), query, searcher);
          }
        }
      }
    }
  }

  public void testDocumentsWithoutAPieceAreLeftOut() throws IOException {
    List<String> texts = List.of("The QUATERLY   report", "an annual summary", "rainfall");
    try (Analyzer analyzer = analyzer(4);
        Directory directory = newDirectory();
        DirectoryReader reader = index(directory, analyzer, texts)) {
      assertEquals(
          Set.of(0),
          hits(newSearcher(reader), new PartitionQuery("body", analyzer, "Quarterly Report", 1)));
      assertEquals(
          Set.of(), hits(newSearcher(reader), new PartitionQuery("title", analyzer, "report", 1)));
    }
  }

  public void testBadArgumentsAreRefused() throws IOException {
    try (Analyzer grams = analyzer(4);
        Analyzer words = new WhitespaceAnalyzer()) {
      String message =
          expectThrows(
                  IllegalArgumentException.class, () -> new PartitionQuery("body", words, "abc", 1))
              .getMessage();
      assertTrue(message, message.contains("make KarpRabinFilter its last filter"));
      expectThrows(
          IllegalArgumentException.class, () -> new PartitionQuery("body", grams, "abc", 3));
      expectThrows(IllegalArgumentException.class, () -> new PartitionQuery("body", grams, " ", 0));
    }
  }

  public void testACheckedQueryFindsAndScoresWhatASieveFieldDoes() throws IOException {
    SieveField sieve = SieveField.of("body");
    RandomText letters = new RandomText(random(), "abcAé😀  ");
    List<List<String>> documents = new ArrayList<>();
    int dropped = 0;
    try (Analyzer analyzer = analyzer(2 + random().nextInt(4));
        Directory directory = newDirectory();
        RandomIndexWriter writer = new RandomIndexWriter(random(), directory, analyzer)) {
      for (int d = 0; d < 100; d++) {
        Document document = new Document();
        document.add(new StoredField("place", d));
        documents.add(new ArrayList<>());
        for (int values = random().nextInt(3); values > 0; values--) {
          String value = letters.nextString(random().nextInt(40));
          documents.get(d).add(value);
          document.add(new TextField("body", value, Field.Store.YES));
          document.add(new StoredField("source", value));
        }
        writer.addDocument(document);
      }
      try (DirectoryReader reader = writer.getReader()) {
        IndexSearcher searcher = newSearcher(reader);
        for (int q = 0; q < 40; q++) {
          String pattern = "a" + letters.nextString(2 + random().nextInt(6)) + "b";
          int k = random().nextInt(3);
          PartitionQuery candidates = new PartitionQuery("body", analyzer, pattern, k);
          Query checked = q % 2 == 0 ? candidates.checked() : candidates.checkedAgainst("source");
          float[] scores = new float[documents.size()];
          for (ScoreDoc hit : searcher.search(checked, scores.length).scoreDocs) {
            scores[placeOf(searcher, hit)] = hit.score;
          }
          SieveQuery oracle = sieve.approximate(pattern, k);
          for (int d = 0; d < scores.length; d++) {
            assertEquals(
                checked + " in " + documents.get(d),
                oracle.score(oracle.find(documents.get(d))),
                scores[d],
                0);
          }
          assertEquals(hits(searcher, checked).size(), searcher.count(checked));
          dropped += searcher.count(candidates) - searcher.count(checked);
          if (q < 2) {
            QueryUtils.check(random(), checked, searcher);
            QueryUtils.checkUnequal(candidates, checked);
          }
        }
      }
    }
    assertTrue("no candidate was false", dropped > 0);
  }

  public void testACheckWithoutStoredTextIsRefused() throws IOException {
    try (Analyzer analyzer = analyzer(4);
        Directory directory = newDirectory();
        DirectoryReader reader = index(directory, analyzer, List.of("annual report"))) {
      Query query = new PartitionQuery("body", analyzer, "report", 1).checked();
      String message =
          expectThrows(IllegalStateException.class, () -> new IndexSearcher(reader).count(query))
              .getMessage();
      assertTrue(message, message.contains("no text stored as \"body\""));
    }
  }

  private static int placeOf(IndexSearcher searcher, ScoreDoc hit) throws IOException {
    return searcher.storedFields().document(hit.doc).getField("place").numericValue().intValue();
  }

  private static DirectoryReader index(Directory directory, Analyzer analyzer, List<String> texts)
      throws IOException {
    try (RandomIndexWriter writer = new RandomIndexWriter(random(), directory, analyzer)) {
      for (int d = 0; d < texts.size(); d++) {
        Document document = new Document();
        document.add(new StoredField("place", d));
        document.add(new TextField("body", texts.get(d), Field.Store.NO));
        writer.addDocument(document);
      }
      return writer.getReader();
    }
  }

  private static Set<Integer> hits(IndexSearcher searcher, Query query) throws IOException {
    Set<Integer> places = new HashSet<>();
    for (ScoreDoc hit : searcher.search(query, 1000).scoreDocs) {
      places.add(placeOf(searcher, hit));
    }
    return places;
  }
}
