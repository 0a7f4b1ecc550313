package org.gramsieve.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.index.RandomIndexWriter;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.SieveField;
import org.gramsieve.match.Metric;

public class RequiredTermsTest extends LuceneTestCase {
  private static final String LETTERS = "rnmlo01 é";

  private static String text(int length) {
    return random()
        .ints(length, 0, LETTERS.length())
        .mapToObj(i -> LETTERS.substring(i, i + 1))
        .collect(Collectors.joining("", "r", "m"));
  }

  private static String mistyped(String text) {
    StringBuilder typed = new StringBuilder(text);
    for (int edits = random().nextInt(3); edits > 0; edits--) {
      int at = 1 + random().nextInt(typed.length() - 3);
      switch (random().nextInt(4)) {
        case 0 -> typed.deleteCharAt(at);
        case 1 -> typed.insert(at, 'n');
        case 2 -> typed.insert(at, typed.charAt(at + 1)).deleteCharAt(at + 2);
        default -> typed.setCharAt(at, '0');
      }
    }
    return random().nextInt(4) == 0 ? typed.toString().replace("m", "rn") : typed.toString();
  }

  private static List<SieveQuery> queriesFor(SieveField field, String text) {
    String typed = mistyped(text);
    String start = text.substring(0, 5);
    String end = text.substring(text.length() - 5);
    return List.of(
        field.contains(text),
        field.contains(text).wholeValue(),
        field.approximate(typed, 1 + random().nextInt(2)),
        field.approximate(typed, 2).metric(Metric.SWAP),
        field.approximate(typed, 1).costs(CostTable.named("ocr")),
        field.keywords(List.of(typed, text(12))).maxEdits(2),
        field.wildcard(start + "*" + end),
        field.regexp("(" + start + "|" + text(4) + ").*(" + end + ")?"));
  }

  public void testEveryHitHoldsOneOfTheTerms() throws IOException {
    SieveField field = SieveField.builder("body").gramSize(3 + random().nextInt(2)).build();
    List<String> texts = new ArrayList<>();
    try (Directory directory = newDirectory();
        RandomIndexWriter writer = new RandomIndexWriter(random(), directory)) {
      for (int i = 0; i < 60; i++) {
        texts.add(text(8 + random().nextInt(24)));
        Document document = new Document();
        field.fields(List.of(text(i % 30 == 0 ? 3_000 : 0), texts.get(i))).forEach(document::add);
        writer.addDocument(document);
      }
      try (IndexReader reader = writer.getReader()) {
        IndexSearcher searcher = new IndexSearcher(reader);
        int filtered = 0;
        for (String text : texts) {
          for (SieveQuery query : queriesFor(field, text)) {
            List<Term> terms = RequiredTerms.anyOf(query);
            BooleanQuery.Builder lost = new BooleanQuery.Builder().add(query, Occur.MUST);
            terms.forEach(term -> lost.add(new TermQuery(term), Occur.MUST_NOT));
            if (!terms.isEmpty() && searcher.count(query) > 0) {
              assertEquals(query.toString(), 0, searcher.count(lost.build()));
              filtered++;
            }
          }
        }
        assertTrue("only " + filtered, filtered > 200);
      }
    }
  }

  public void testThereIsATermForEachPiece() {
    assertEquals(
        2, RequiredTerms.anyOf(SieveField.of("body").approximate("quarterly report", 1)).size());
  }

  public void testShortPiecesAndOrdinaryFieldsGiveNoTerms() {
    SieveField body = SieveField.of("body");
    assertEquals(List.of(), RequiredTerms.anyOf(body.approximate("report", 1)));
    assertEquals(List.of(), RequiredTerms.anyOf(body.keywords(List.of("report", "tax"))));
    assertEquals(
        List.of(),
        RequiredTerms.anyOf(SieveField.builder("sku").onTerms().build().contains("report")));
  }
}
