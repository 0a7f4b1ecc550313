package org.gramsieve.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.Indexed;
import org.gramsieve.SieveField;
import org.gramsieve.analysis.fold.StandardFolding;
import org.gramsieve.match.Metric;
import org.gramsieve.match.Overlap;
import org.gramsieve.match.RandomText;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.text.Span;
import org.gramsieve.search.KeywordsOracle.Found;

public class KeywordsAgainstOracleTest extends LuceneTestCase {
  private static final StandardFolding FOLDING = new StandardFolding(false, false);
  private static final CostTable NO_TABLE = CostTable.builder().build();
  private static final String LETTERS = "abcdefghijklmnopqrstuvwxyz   -01";

  /** Some of these fold to more or fewer characters, so that offsets can tie and collide. */
  private static final List<String> ALPHABETS =
      List.of("ab ", "sßSﬁfi ", "aAe\u0301é中😀 .", "rnmil1o0- ", LETTERS);

  private final Random random = new Random(random().nextLong());

  public void testFindAgreesForEveryCombinationOfOptions() {
    SieveField field = SieveField.of("body");
    int occurrences = 0;
    for (int round = atLeast(5); round > 0; round--) {
      RandomText letters = new RandomText(random, ALPHABETS.get(round % ALPHABETS.size()));
      for (KeywordsOracle oracle : everyCombination(letters, keywords(letters, 6))) {
        List<String> values = document(letters, oracle.keywords(), 4, 6);
        List<Found> expected = oracle.find(values);
        KeywordsQuery query = oracle.query(field);
        List<Occurrence> found = query.find(values);
        assertEquals(oracle + " in " + values, expected, found.stream().map(Found::of).toList());
        assertEquals(oracle + " in " + values, oracle.score(expected), query.score(found), 0f);
        occurrences += expected.size();
      }
    }
    assertTrue(occurrences > 1000);
  }

  public void testAnIndexAgreesForEveryCombinationOfOptions() throws IOException {
    RandomText letters = new RandomText(random, ALPHABETS.get(random.nextInt(ALPHABETS.size())));
    List<String> keywords = keywords(letters, 4);
    compare(documents(12, letters, keywords, 3, 6), everyCombination(letters, keywords));
  }

  /** Among many documents of which few match, the gram filter pays. */
  public void testTheGramFilterLosesNothing() throws IOException {
    RandomText letters = new RandomText(random, LETTERS);
    List<String> keywords = Stream.generate(() -> letters.nextString(14)).limit(2).toList();
    List<List<String>> documents = documents(20, letters, keywords, 2, 20);
    documents.addAll(Collections.nCopies(300, List.of("#".repeat(3000))));
    compare(documents, everyCombination(letters, keywords).subList(0, 25));
  }

  public void testDocumentsOfManyPartsAgree() throws IOException {
    RandomText letters = new RandomText(random, LETTERS + "я");
    List<String> keywords = keywords(letters, 4);
    List<KeywordsOracle> oracles = new ArrayList<>(everyCombination(letters, keywords));
    oracles.removeIf(oracle -> oracle.table().rows().size() > 10);
    compare(documents(3, letters, keywords, 8, 2000), oracles.subList(0, 15));
  }

  public void testAMatchIsFoundWhereverTheCutBetweenPartsFalls() throws IOException {
    SieveField field = SieveField.of("body");
    KeywordsQuery query = field.keywords(List.of("northwind", "contoso ltd", "fox")).wholeWords();
    List<List<String>> documents = new ArrayList<>();
    for (int shift = 0; shift < 70; shift++) {
      // A word that only looks whole where it is cut off fills the text; one in each place is real.
      String filler = "xfoxx ".repeat(330) + ".".repeat(shift);
      documents.add(
          List.of(
              filler + " northwnd contoso ltd " + "xfoxx ".repeat(344) + ".".repeat(70 - shift)));
    }
    try (Indexed index = Indexed.of(field, documents)) {
      assertEquals(Collections.nCopies(70, 1f), List.copyOf(index.scores(query).values()));
      assertEquals(
          Collections.nCopies(70, 1 + 8 / 9f),
          List.copyOf(index.scores(query.maxEdits(1).minimumMatches(2)).values()));
    }
  }

  public void testALargeListOfShortAndLongKeywordsAgreesWithIndexOf() throws IOException {
    RandomText letters = new RandomText(random, "abcdefghij");
    List<String> keywords =
        Stream.generate(() -> letters.nextString(3 + random.nextInt(14)))
            .distinct()
            .limit(6000)
            .toList();
    List<List<String>> documents = documents(10, letters, keywords, 30, 20);
    SieveField field = SieveField.of("body");
    KeywordsQuery query = field.keywords(keywords);
    for (List<String> values : documents) {
      List<Found> expected = new ArrayList<>();
      for (int value = 0; value < values.size(); value++) {
        String text = values.get(value);
        for (String keyword : keywords) {
          for (int at = text.indexOf(keyword); at >= 0; at = text.indexOf(keyword, at + 1)) {
            expected.add(new Found(value, at, at + keyword.length(), 0, keyword));
          }
        }
      }
      List<Found> found = query.find(values).stream().map(Found::of).toList();
      assertEquals(expected.size(), found.size());
      assertTrue(found.containsAll(expected));
    }
    try (Indexed index = Indexed.of(field, documents)) {
      index.assertAgreesWithFind(query);
    }
  }

  private void compare(List<List<String>> documents, List<KeywordsOracle> oracles)
      throws IOException {
    SieveField field = SieveField.builder("body").gramSize(2 + random.nextInt(5)).build();
    try (Indexed index = Indexed.of(field, documents)) {
      for (KeywordsOracle oracle : oracles) {
        Map<Integer, Float> expected = new TreeMap<>();
        for (int place = 0; place < documents.size(); place++) {
          List<String> values = documents.get(place);
          List<Found> found = values.get(0).startsWith("#") ? List.of() : oracle.find(values);
          if (!found.isEmpty()) {
            expected.put(place, oracle.score(found));
          }
        }
        KeywordsQuery query = oracle.query(field);
        assertEquals(oracle.toString(), expected, index.scores(query));
        if (random.nextInt(5) == 0) {
          index.assertAgreesWithFind(query);
        }
      }
    }
  }

  /** Returns the combinations in random order. */
  private List<KeywordsOracle> everyCombination(RandomText letters, List<String> keywords) {
    List<KeywordsOracle> all = new ArrayList<>();
    for (Span span : Span.values()) {
      for (Overlap overlap : Overlap.values()) {
        for (int minimum : new int[] {1, 2 + random.nextInt(2)}) {
          all.add(
              new KeywordsOracle(
                  FOLDING, keywords, 0, Metric.EDIT, NO_TABLE, span, overlap, minimum));
          for (Metric metric : Metric.values()) {
            int k = 1 + random.nextInt(3);
            all.add(
                new KeywordsOracle(FOLDING, keywords, k, metric, NO_TABLE, span, overlap, minimum));
          }
          for (Metric metric : List.of(Metric.EDIT, Metric.SWAP)) {
            double budget = (1 + random.nextInt(8)) / 4.0;
            all.add(
                new KeywordsOracle(
                    FOLDING, keywords, budget, metric, table(letters), span, overlap, minimum));
          }
        }
      }
    }
    Collections.shuffle(all, random);
    return all;
  }

  private CostTable table(RandomText letters) {
    if (random.nextInt(3) == 0) {
      return CostTable.named(random.nextBoolean() ? "ocr" : "keyboard");
    }
    CostTable.Builder table = CostTable.builder();
    for (int row = random.nextInt(4); row >= 0; row--) {
      table.add(
          letters.nextString(random.nextInt(3)),
          letters.nextString(1 + random.nextInt(2)),
          (1 + random.nextInt(10)) / 10.0);
    }
    return table.build();
  }

  /** Returns keywords of which some lie inside others. */
  private List<String> keywords(RandomText letters, int count) {
    List<String> keywords = new ArrayList<>();
    while (keywords.size() < count) {
      int[] keyword = letters.next(1 + random.nextInt(16));
      int start = random.nextBoolean() ? 0 : random.nextInt(keyword.length);
      keywords.add(RandomText.string(keyword));
      if (random.nextBoolean()) {
        keywords.add(new String(keyword, start, 1 + random.nextInt(keyword.length - start)));
      }
    }
    Collections.shuffle(keywords, random);
    return keywords;
  }

  private List<List<String>> documents(
      int count, RandomText letters, List<String> keywords, int planted, int gap) {
    List<List<String>> documents = new ArrayList<>();
    while (documents.size() < count) {
      documents.add(document(letters, keywords, planted, gap));
    }
    return documents;
  }

  /** Returns values with mistyped keywords in them; some are one keyword alone. */
  private List<String> document(RandomText letters, List<String> keywords, int planted, int gap) {
    List<String> values = new ArrayList<>();
    for (int value = random.nextInt(3); value >= 0; value--) {
      StringBuilder text = new StringBuilder();
      for (int left = random.nextInt(3) == 0 ? 0 : planted; left >= 0; left--) {
        int[] keyword = keywords.get(random.nextInt(keywords.size())).codePoints().toArray();
        text.append(
            RandomText.string(letters.mistype(keyword, random.nextInt(3), EditCosts.PLAIN)));
        String space = random.nextBoolean() ? " " : "";
        text.append(left == 0 ? "" : space + letters.nextString(random.nextInt(gap)) + space);
      }
      values.add(text.toString());
    }
    return values;
  }
}
