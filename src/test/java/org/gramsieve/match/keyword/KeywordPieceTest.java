package org.gramsieve.match.keyword;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.match.Metric;
import org.gramsieve.match.Oracle;
import org.gramsieve.match.Oracle.Found;
import org.gramsieve.match.RandomText;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.spi.EditCosts.Rule;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;
import org.gramsieve.match.text.Span;
import org.gramsieve.match.text.Utf8;

/** Tests the variants of pieces, with a budget that is just what the planted match costs. */
public class KeywordPieceTest extends LuceneTestCase {
  private static final String LETTERS = "abcdefghijklmnopqrstuvwxyz é中";

  private final Random random = new Random(random().nextLong());

  public void testVariantsLoseNoMatch() {
    int compared = 0;
    for (int round = 0, rounds = atLeast(1500); round < rounds; round++) {
      RandomText letters =
          round % 4 == 0 ? new RandomText(random) : new RandomText(random, LETTERS);
      int[] keyword = letters.next(5 + random.nextInt(25));
      compared += compare(letters, keyword, letters.table(keyword)) ? 1 : 0;
    }
    assertTrue("only " + compared + " were compared", compared > 700);
  }

  public void testAKeywordWithMoreSitesThanAreListedLosesNoMatch() {
    RandomText letters = new RandomText(random, LETTERS);
    List<Rule> rules = new ArrayList<>();
    for (int row = 0; row < 2500; row++) {
      rules.add(new Rule(letters.next(1), letters.next(2), EditCosts.ONE / 2));
    }
    for (int round = 0; round < 3; round++) {
      assertTrue(compare(letters, letters.next(70), new EditCosts(Metric.EDIT, rules)));
    }
  }

  public void testOnePieceWithVariantsDoesTheWorkOfSeveral() {
    Rule rule =
        new Rule("m".codePoints().toArray(), "rn".codePoints().toArray(), EditCosts.ONE / 4);
    EditPrices prices = new EditPrices(new EditCosts(Metric.EDIT, List.of(rule)), EditCosts.ONE);
    EditPrices.Priced keyword = prices.price("mamma".codePoints().toArray(), EditCosts.ONE / 4);
    SymbolModel model = new SymbolModel(5);
    model.learn(keyword.symbols);
    List<KeywordPiece> cut = new KeywordCutter(keyword, Metric.EDIT, model, 6).cut(pieces -> 10);
    assertEquals(
        List.of(List.of("mamma", "rnamma", "marnma", "mamrna")),
        cut.stream()
            .map(
                p ->
                    p.variants.stream().map(v -> new BytesRef(v.symbols()).utf8ToString()).toList())
            .toList());
  }

  /** Returns false if the planted match turns out to cost more than a keyword may. */
  private boolean compare(RandomText letters, int[] keyword, EditCosts costs) {
    int[] copy = letters.mistype(keyword, 1 + random.nextInt(5), costs);
    long budget = Oracle.distance(keyword, copy, costs);
    if (budget > keyword.length * EditCosts.ONE / KeywordOptions.CODE_POINTS_PER_EDIT) {
      return false;
    }
    int[] text =
        Stream.of(letters.next(random.nextInt(9)), copy, letters.next(random.nextInt(9)))
            .flatMapToInt(Arrays::stream)
            .toArray();
    // A long keyword that no rule fits leaves room for the variants of the other.
    KeywordList.Builder list = new KeywordList.Builder(2, 0);
    for (int[] codePoints : List.of("Z".repeat(200).codePoints().toArray(), keyword)) {
      byte[] bytes = Utf8.encode(codePoints, 0, codePoints.length);
      list.add(bytes, bytes.length);
    }
    KeywordOptions options = new KeywordOptions(budget, costs, Span.ANY, 1);
    byte[] bytes = Utf8.encode(text, 0, text.length);
    List<Found> found = new ArrayList<>();
    new KeywordMatcher(list.build(), options, Checkpoint.never())
        .find(
            Slice.of(bytes, bytes.length),
            Checkpoint.never(),
            (start, end, cost, place) ->
                found.add(new Found(Utf8.count(bytes, 0, start), Utf8.count(bytes, 0, end), cost)));
    found.sort(Comparator.comparingInt(Found::start).thenComparingInt(Found::end));
    assertEquals(
        RandomText.string(keyword) + " in " + RandomText.string(text),
        Oracle.occurrences(keyword, text, budget, costs, Span.ANY),
        found);
    return true;
  }
}
