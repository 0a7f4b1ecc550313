package org.gramsieve.search;

import com.carrotsearch.randomizedtesting.generators.RandomPicks;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.Indexed;
import org.gramsieve.SieveField;
import org.gramsieve.match.Metric;
import org.gramsieve.match.Oracle;
import org.gramsieve.match.RandomText;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.text.Span;

public class ApproximateQueryTest extends LuceneTestCase {
  private static final SieveField BODY = SieveField.of("body");

  private final Random random = new Random(random().nextLong());

  public void testShortDocumentsAgreeWithThePlainTable() throws IOException {
    for (int round = 0, rounds = atLeast(6); round < rounds; round++) {
      compare(80, 150, 30);
    }
  }

  public void testDocumentsOfManyPartsAgreeWithThePlainTable() throws IOException {
    for (int round = 0, rounds = atLeast(3); round < rounds; round++) {
      compare(4, 12_000, 8);
    }
  }

  private void compare(int count, int longest, int queries) throws IOException {
    RandomText letters = new RandomText(random);
    SieveField field = SieveField.builder("body").gramSize(2 + random.nextInt(7)).build();
    List<List<String>> documents = new ArrayList<>();
    for (int d = 0; d < count; d++) {
      documents.add(
          IntStream.range(0, random.nextBoolean() ? 1 : random.nextInt(4))
              .mapToObj(
                  v -> letters.nextString(random.nextInt(longest)).replaceAll(" +", " ").strip())
              .toList());
    }
    int[] all =
        String.join("", documents.stream().flatMap(List::stream).toList()).codePoints().toArray();
    try (Indexed index = Indexed.of(field, documents)) {
      for (int q = 0; q < queries && all.length > 200; q++) {
        int length = new int[] {1, 4, 10, 20, 62, 126}[random.nextInt(6)] + random.nextInt(5);
        int start = random.nextInt(all.length - length);
        EditCosts costs = new EditCosts(RandomPicks.randomFrom(random, Metric.values()), List.of());
        int k = random.nextInt(1 + (random.nextInt(5) == 0 ? length - 1 : length / 4));
        int[] cut = new String(all, start, length).codePoints().toArray();
        String text =
            RandomText.string(letters.mistype(cut, random.nextInt(k + 1), costs))
                .replaceAll(" +", " ");
        int[] pattern = text.codePoints().toArray();
        k = Math.min(k, pattern.length - 1);
        Span span = random.nextBoolean() ? Span.ANY : RandomPicks.randomFrom(random, Span.values());
        ApproximateQuery query = field.approximate(text, k).metric(costs.metric());
        query =
            span == Span.ANY ? query : span == Span.WORDS ? query.wholeWords() : query.wholeValue();

        Map<Integer, Float> expected = new TreeMap<>();
        for (int d = 0; d < count; d++) {
          for (String value : documents.get(d)) {
            for (Oracle.Found found :
                Oracle.occurrences(
                    pattern, value.codePoints().toArray(), k * EditCosts.ONE, costs, span)) {
              expected.merge(d, EditCosts.score(pattern.length, found.cost()), Math::max);
            }
          }
        }
        assertEquals(query.toString(), expected, index.scores(query));
        index.assertAgreesWithFind(query);
      }
    }
  }

  public void testEveryDocumentWithinTheEditsIsReturnedClosestFirst() throws IOException {
    String[] items =
        IntStream.range(0, 2000)
            .mapToObj(i -> String.format(Locale.ROOT, "item %04d ready", i))
            .toArray(String[]::new);
    try (Indexed index = Indexed.of(BODY, items)) {
      ApproximateQuery query = BODY.approximate("item 9999 ready", 4);
      Map<Integer, Float> scores = index.scores(query);
      assertEquals(2000, scores.size());
      assertEquals(11 / 15f, scores.get(0), 1e-6f);
      assertEquals(14 / 15f, scores.get(1999), 1e-6f);
      assertEquals(14 / 15f, index.searcher.search(query, 1).scoreDocs[0].score, 1e-6f);
    }
  }

  public void testAMarkerFarIntoADocumentIsFound() throws IOException {
    String text = "lorem ipsum ".repeat(3400) + "the hidden marker";
    try (Indexed index = Indexed.of(BODY, "lorem ipsum", text)) {
      assertEquals(Set.of(1), index.scores(BODY.contains("hidden marker")).keySet());
      assertEquals(Set.of(1), index.scores(BODY.approximate("hiden marker", 1)).keySet());
      assertEquals(40_804, BODY.approximate("hiden marker", 1).find(text).get(0).start());
    }
  }

  public void testAPatternOfThousandsOfCharactersIsFound() throws IOException {
    RandomText letters = new RandomText(random, "abcdefghijklmnopqrstuvwxyz");
    int[] passage = letters.next(5000);
    String text = letters.nextString(9000) + RandomText.string(passage) + letters.nextString(9000);
    int[] mistyped = passage.clone();
    for (int edit = 0; edit < 200; edit++) {
      mistyped[edit * 25 + 1 + random.nextInt(23)] = '#';
    }
    try (Indexed index = Indexed.of(BODY, letters.nextString(20_000), text)) {
      assertEquals(Map.of(1, 1f), index.scores(BODY.approximate(RandomText.string(passage), 0)));
      ApproximateQuery query = BODY.approximate(RandomText.string(mistyped), 200);
      assertEquals(Map.of(1, 0.96f), index.scores(query));
      assertEquals(Map.of(), index.scores(BODY.approximate(RandomText.string(mistyped), 199)));
      Occurrence found = query.find(text).get(0);
      assertEquals(List.of(9000, 14_000), List.of(found.start(), found.end()));
    }
  }

  public void testAVeryCheapRowLosesNoMatch() throws IOException {
    ApproximateQuery query =
        BODY.approximate("hello", 1).costs(CostTable.builder().add("o", "0", 1e-9).build());
    try (Indexed index = Indexed.of(BODY, "jello", "other")) {
      assertEquals(Map.of(0, 0.8f), index.scores(query));
      index.assertAgreesWithFind(query);
    }
  }

  public void testAPatternOfAHundredThousandCharactersIsFoundInAnIndex() throws IOException {
    RandomText letters = new RandomText(random, "abcdefghijklmnopqrstuvwxyz");
    String passage = letters.nextString(100_000);
    try (Indexed index = Indexed.of(BODY, letters.nextString(50_000) + passage, "other")) {
      String mistyped = passage.substring(0, 70_000) + '#' + passage.substring(70_000);
      assertEquals(Set.of(0), index.scores(BODY.approximate(mistyped, 50)).keySet());
    }
  }

  public void testAValueOfAHundredMillionCharactersIsSearched() {
    String text = "lorem ipsum dolor sit amet ".repeat(3_710_000) + "the hidden marker";
    assertEquals(text.length() - 13, BODY.approximate("hiden marker", 1).find(text).get(0).start());
  }

  public void testExplainShowsThePiecesAndTheBestOccurrence() throws IOException {
    try (Indexed index = Indexed.of(BODY, "the quaterly report, a quaterly reprot")) {
      ApproximateQuery query = BODY.approximate("quarterly report", 3);
      Explanation explanation =
          index.searcher.explain(query, index.searcher.search(query, 1).scoreDocs[0].doc);
      String text = explanation.toString();
      assertTrue(text, text.contains("\"quaterly report\" at [4, 19) of value 0, distance 1"));
      assertTrue(
          text,
          text.contains("one of the pieces [\"quar\" (rarest gram in 0 documents), \"terl\""));
    }
  }

  public void testBadArgumentsAreRefusedWhenTheQueryIsMade() {
    assertRefused("is empty", () -> BODY.contains(""));
    assertRefused("empty once folded", () -> BODY.approximate("\u00ad", 0));
    assertRefused("which is 3, not 3", () -> BODY.approximate("abc", 3));
    assertRefused("which is 3, not -1", () -> BODY.approximate("abc", -1));
    assertRefused("which is 3, not 3", () -> BODY.approximate("a   b", 3));
    assertRefused(
        "not NaN", () -> BODY.approximate("abc", 1).costs(CostTable.named("ocr"), Double.NaN));
    assertRefused("limit is 1000000", () -> BODY.contains("a".repeat(1_000_001)));
    assertRefused("limit is 1000000", () -> BODY.contains("ß".repeat(500_001)));
    assertRefused(
        "cost table",
        () -> BODY.approximate("abc", 1).costs(CostTable.named("ocr")).metric(Metric.HAMMING));
    CostTable.Builder rows = CostTable.builder();
    IntStream.range(0, 51).forEach(row -> rows.add("a", "b" + row, 0.5));
    assertRefused(
        "limit of 50000000", () -> BODY.approximate("a".repeat(1_000_000), 1).costs(rows.build()));
    assertRefused("value 1 is null", () -> BODY.contains("a").find("a", null));
  }

  private static void assertRefused(String cause, ThrowingRunnable call) {
    String message = expectThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(message, message.contains(cause));
  }
}
