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
      places.add(
          searcher.storedFields().document(hit.doc).getField("place").numericValue().intValue());
    }
    return places;
  }
}
