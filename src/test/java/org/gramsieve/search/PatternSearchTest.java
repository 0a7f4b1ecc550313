package org.gramsieve.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;
import org.apache.lucene.tests.search.QueryUtils;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.LuceneTestCase.SuppressCodecs;
import org.apache.lucene.util.automaton.TooComplexToDeterminizeException;
import org.gramsieve.Indexed;
import org.gramsieve.SieveField;
import org.gramsieve.match.expression.ExpressionOracle;
import org.gramsieve.match.passage.PassageOracle;
import org.junit.After;
import org.junit.Before;

/** Wildcards, regular expressions and passages against their oracles, through an index. */
@SuppressCodecs("SimpleText") // too slow for the long values
public class PatternSearchTest extends LuceneTestCase {
  private static final int[] LETTERS = "aabbcdefgh1é中😀".codePoints().toArray();

  private final List<List<String>> docs = new ArrayList<>();
  private SieveField field;
  private Indexed index;

  /** Long values are mostly one letter, so that a match is in few of their parts. */
  @Before
  public void buildIndex() throws IOException {
    field = SieveField.builder("body").gramSize(3 + random().nextInt(4)).build();
    for (int doc = 0; doc < 40; doc++) {
      List<String> values = new ArrayList<>();
      for (int count = random().nextInt(4); count > 0; count--) {
        StringBuilder value = new StringBuilder(letters(random().nextInt(30)));
        for (int runs = doc % 16 == 0 && count == 1 ? 4 + random().nextInt(6) : 0;
            runs > 0;
            runs--) {
          value.append("-".repeat(random().nextInt(1500))).append(letters(random().nextInt(300)));
        }
        values.add(value.toString());
      }
      docs.add(values);
    }
    index = Indexed.of(field, docs);
  }

  @After
  public void closeIndex() throws IOException {
    index.close();
  }

  private static String letters(int length) {
    return new String(
        random().ints(length, 0, LETTERS.length).map(i -> LETTERS[i]).toArray(), 0, length);
  }

  /** Cuts a stretch from a value, often a long one. It starts with a letter. */
  private String sample(int most) {
    while (true) {
      List<String> values =
          docs.get(random().nextBoolean() ? random().nextInt(40) : 16 * random().nextInt(3));
      if (!values.isEmpty()) {
        int[] all = values.get(random().nextInt(values.size())).codePoints().toArray();
        int start = random().nextInt(3) == 0 ? 0 : random().nextInt(all.length + 1);
        if (start < all.length && all[start] != '-') {
          return new String(all, start, Math.min(all.length - start, 1 + random().nextInt(most)));
        }
      }
    }
  }

  public void testWildcards() throws IOException {
    for (int round = atLeast(60); round > 0; round--) {
      String pattern =
          random().nextBoolean()
              ? ExpressionOracle.randomWildcard(random(), sample(20))
              : "*".repeat(round % 2) + sample(6) + "*" + sample(8) + "*".repeat(round / 2 % 2);
      boolean whole = random().nextBoolean() || pattern.replace("*", "").isEmpty();
      SieveWildcardQuery query = field.wildcard(pattern);
      ExpressionOracle oracle = ExpressionOracle.wildcard(pattern, whole);
      check(whole ? query.wholeValue() : query, oracle::find, match -> 1);
    }
  }

  public void testRegularExpressions() throws IOException {
    int rounds = atLeast(60);
    int compared = 0;
    for (int round = rounds; round > 0; round--) {
      String regexp =
          ExpressionOracle.randomRegexp(random(), sample(12).replace('-', 'a'), round % 2)
              + List.of("", "", ".*", "[^1]+", "-*").get(random().nextInt(5))
              + sample(8);
      boolean whole = random().nextInt(4) == 0;
      ExpressionOracle oracle;
      SieveRegexpQuery query;
      try {
        oracle = ExpressionOracle.regexp(regexp, whole);
        query = field.regexp(regexp);
      } catch (TooComplexToDeterminizeException | IllegalArgumentException e) {
        assertTrue(regexp, e.getMessage().matches("(?s)Determinizing.*|.*too complex.*"));
        continue;
      }
      check(whole ? query.wholeValue() : query, oracle::find, match -> 1);
      compared++;
    }
    assertTrue(compared + " of " + rounds + " were compared", compared > rounds / 2);
  }

  public void testSharedPassages() throws IOException {
    for (int round = atLeast(30); round > 0; round--) {
      String text =
          (sample(200) + letters(3) + sample(40) + sample(200)).replaceAll("-{4,}", "---");
      int length = text.codePointCount(0, text.length());
      int minLength = 1 + random().nextInt(Math.min(length, 1 << random().nextInt(8)));
      check(
          field.sharedPassage(text, minLength),
          value -> PassageOracle.find(text, minLength, value),
          passage -> passage.codePointCount(0, passage.length()) / (double) length);
    }
  }

  public void testAPassageOfManyPartsScoresInFull() throws IOException {
    String book = letters(40_000);
    String passage =
        book.substring(book.offsetByCodePoints(0, 9_000), book.offsetByCodePoints(0, 29_000));
    try (Indexed one = Indexed.of(field, "-".repeat(7_000) + passage + "-".repeat(7_000))) {
      for (int minLength : new int[] {30, 5_000, 20_000}) {
        assertEquals(Map.of(0, 0.5f), one.scores(field.sharedPassage(book, minLength)));
      }
      assertEquals(Map.of(), one.scores(field.sharedPassage(book, 20_001)));
    }
  }

  public void testKeepsLucenesContracts() throws IOException {
    String[] values = docs.stream().flatMap(List::stream).limit(30).toArray(String[]::new);
    try (Indexed all = Indexed.withoutDeletions(field, values)) {
      QueryUtils.check(random(), field.wildcard("ab*c?"), all.searcher);
      QueryUtils.check(random(), field.regexp("(ab|ba)[a-f]+1"), all.searcher);
      QueryUtils.check(random(), field.regexp("[a-h].*").wholeValue(), all.searcher);
      QueryUtils.check(random(), field.sharedPassage(letters(300), 4), all.searcher);
    }
  }

  public void testACancellationStopsTheSearchOfOneHugeValue() throws IOException {
    try (Indexed one = Indexed.of(field, "ab".repeat(400_000))) {
      for (SieveQuery query :
          List.of(
              field.regexp("[ab]{9}[^ab]"),
              field.regexp("[ab]*[^ab]").wholeValue(),
              field.wildcard("a?a*a?b"),
              field.sharedPassage("ab".repeat(500) + "c", 20))) {
        int[] polls = {0};
        Cancellation late =
            () -> {
              if (++polls[0] > 3) {
                throw new CancellationException();
              }
            };
        Weight weight = query.createWeight(one.searcher, ScoreMode.COMPLETE, 1, late);
        expectThrows(
            CancellationException.class,
            query.toString(),
            () -> {
              for (LeafReaderContext leaf : one.reader.leaves()) {
                Scorer scorer = weight.scorer(leaf);
                if (scorer != null) {
                  scorer.iterator().nextDoc();
                }
              }
            });
      }
    }
  }

  public void testExplainSaysThatAnExpressionWithoutALiteralScans() throws IOException {
    SieveQuery query = field.regexp("[a-z]{2}");
    String explanation =
        index.searcher.explain(query, index.searcher.search(query, 1).scoreDocs[0].doc).toString();
    assertTrue(explanation, explanation.contains("scan"));
  }

  private void check(
      SieveQuery query,
      Function<String, List<List<Integer>>> oracle,
      ToDoubleFunction<String> scoreOfMatch)
      throws IOException {
    Map<Integer, Float> scores = new TreeMap<>();
    for (int doc = 0; doc < docs.size(); doc++) {
      List<String> values = docs.get(doc);
      List<List<Integer>> expected = new ArrayList<>();
      for (int value = 0; value < values.size(); value++) {
        for (List<Integer> span : oracle.apply(values.get(value))) {
          expected.add(List.of(value, span.get(0), span.get(1)));
          String match = values.get(value).substring(span.get(0), span.get(1));
          scores.merge(doc, (float) scoreOfMatch.applyAsDouble(match), Math::max);
        }
      }
      List<Occurrence> found = query.find(values);
      assertEquals(
          query.toString(),
          expected,
          found.stream().map(o -> List.of(o.value(), o.start(), o.end())).toList());
      assertEquals(query.toString(), scores.getOrDefault(doc, 0f), query.score(found), 0);
    }
    assertEquals(query.toString(), scores, index.scores(query));
    if (random().nextInt(5) == 0) {
      index.assertAgreesWithFind(query);
    }
  }
}
