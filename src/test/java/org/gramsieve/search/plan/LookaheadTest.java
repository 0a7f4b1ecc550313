package org.gramsieve.search.plan;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TopScoreDocCollectorManager;
import org.apache.lucene.tests.search.CheckHits;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.Indexed;
import org.gramsieve.SieveField;
import org.gramsieve.search.SieveQuery;

@LuceneTestCase.SuppressCodecs("SimpleText")
public class LookaheadTest extends LuceneTestCase {
  private static final SieveField BODY = SieveField.of("body");
  private static final List<String> WORDS =
      List.of("harbour", "harbor", "arbour", "light", "lights", "bright", "雪", "mill", "1", "22");

  private static String text(int words) {
    return Stream.generate(() -> WORDS.get(random().nextInt(WORDS.size())))
        .limit(words)
        .collect(Collectors.joining(" "));
  }

  /** A few long documents, and some without the field, stand among the short ones. */
  public void testBatchesOfShortTextsChangeNoHitOrScore() throws IOException {
    List<List<String>> documents = new ArrayList<>();
    for (int doc = 0; doc < 1000; doc++) {
      int words = doc % 400 < 2 ? random().nextInt(1500) : random().nextInt(4);
      documents.add(doc % 9 == 0 ? List.of(text(2), text(words)) : List.of(text(words)));
    }
    try (Indexed index = Indexed.of(BODY, documents)) {
      for (SieveQuery query :
          List.of(
              BODY.contains("harbo"),
              BODY.approximate("harbour lights", 2),
              BODY.keywords(List.of("bright", "arbour")).minimumMatches(2),
              BODY.sharedPassage("the harbour light is bright", 7))) {
        index.assertAgreesWithFind(query);
        assertSameTopHits(index, query);
      }
    }
  }

  private static void assertSameTopHits(Indexed index, Query query) throws IOException {
    CheckHits.checkEqual(
        query,
        index.searcher.search(query, new TopScoreDocCollectorManager(80, Integer.MAX_VALUE))
            .scoreDocs,
        index.searcher.search(query, new TopScoreDocCollectorManager(80, 1)).scoreDocs);
  }

  public void testBatchesGrowOnlyWhileEveryCandidateIsChecked() throws IOException {
    assertEquals(List.of(2, 4, 8, 16, 32, 64, 64, 9), batches(1, true));
    assertEquals(List.of(), batches(1, false));
    assertEquals(List.of(2), batches(2, true).stream().distinct().toList());
  }

  private static List<Integer> batches(int step, boolean checks) throws IOException {
    List<Integer> sizes = new ArrayList<>();
    Lookahead ahead =
        new Lookahead(
            new WholeDocuments(DocIdSetIterator.all(200)), (docs, count) -> sizes.add(count));
    for (int doc = 0; doc < 200; doc += step) {
      assertEquals(doc, ahead.advance(doc));
      if (checks) {
        ahead.parts();
      }
    }
    assertEquals(DocIdSetIterator.NO_MORE_DOCS, ahead.advance(200));
    return sizes;
  }
}
