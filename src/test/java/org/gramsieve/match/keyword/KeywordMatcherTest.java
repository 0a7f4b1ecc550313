package org.gramsieve.match.keyword;

import com.carrotsearch.randomizedtesting.generators.RandomPicks;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.RamUsageTester;
import org.gramsieve.match.Oracle;
import org.gramsieve.match.RandomText;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.spi.TextMatcher;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;
import org.gramsieve.match.text.Span;
import org.gramsieve.match.text.Utf8;

public class KeywordMatcherTest extends LuceneTestCase {
  private record Hit(int start, int end, long cost, int keyword) {}

  private static final Comparator<Hit> ORDER =
      Comparator.comparingInt(Hit::keyword).thenComparingInt(Hit::start).thenComparingInt(Hit::end);

  private static final String LETTERS = "abcdefghijklmnopqrstuvwxyz ";

  public void testAgreesWithTheWholeTableForEachKeyword() {
    Random random = new Random(random().nextLong());
    for (int round = atLeast(1500); round > 0; round--) {
      compare(random, new RandomText(random), 1 + random.nextInt(8), random.nextInt(6));
    }
  }

  /** With many letters, only the planted matches pass the screen, so any loss in it shows. */
  public void testFindsPlantedMatchesInVariedText() {
    Random random = new Random(random().nextLong());
    for (int round = atLeast(1500); round > 0; round--) {
      compare(random, new RandomText(random, LETTERS), 1 + random.nextInt(3), 3);
    }
  }

  public void testFindsMatchesAcrossTheBlocksOfALongText() {
    Random random = new Random(random().nextLong());
    for (int round = atLeast(12); round > 0; round--) {
      compare(random, new RandomText(random, LETTERS + "яé中"), 2, 500);
    }
  }

  /** These are screened by bit vectors, in one word or in blocks, before they are checked. */
  public void testAgreesOnLongKeywordsWithManyEdits() {
    Random random = new Random(random().nextLong());
    for (int round = atLeast(60); round > 0; round--) {
      RandomText texts = new RandomText(random, LETTERS + "яé中");
      EditCosts costs = texts.searchCosts();
      List<int[]> keywords = List.of(texts.next(30 + random.nextInt(60)), texts.next(35));
      IntStream.Builder text = IntStream.builder();
      for (int[] keyword : keywords) {
        Arrays.stream(texts.next(random.nextInt(40))).forEach(text);
        Arrays.stream(texts.mistype(keyword, random.nextInt(keyword.length / 3), costs))
            .forEach(text);
      }
      Span span = random.nextBoolean() ? Span.ANY : Span.WORDS;
      long maxCost = EditCosts.cost(6 + random.nextInt(12));
      compare(keywords, text.build().toArray(), new KeywordOptions(maxCost, costs, span, 1));
    }
  }

  /** On such text the table gives up midway, and the automaton must find just what is left. */
  public void testAgreesOnRepetitiveTextWithKeywordsThatEndAlike() {
    Random random = new Random(random().nextLong());
    for (int round = atLeast(100); round > 0; round--) {
      int[] text = new RandomText(random, random.nextBoolean() ? "aaaaaaab" : "aaa.").next(200);
      List<int[]> keywords = new ArrayList<>();
      while (keywords.size() < 30) {
        int end = 30 + random.nextInt(170);
        for (int length = 5 + random.nextInt(3); length < 30; length += 1 + random.nextInt(12)) {
          keywords.add(Arrays.copyOfRange(text, end - length, end));
        }
      }
      Span span = random.nextBoolean() ? Span.ANY : Span.WORDS;
      compare(keywords, text, new KeywordOptions(0, EditCosts.PLAIN, span, 1));
    }
  }

  public void testKeywordsThatStartAlikeDoNotShareAPiece() {
    RandomText letters = new RandomText(new Random(random().nextLong()), LETTERS);
    String start = "https://www.";
    List<int[]> keywords =
        IntStream.range(0, 3000)
            .mapToObj(i -> (start + letters.nextString(20)).codePoints().toArray())
            .toList();
    KeywordOptions options = new KeywordOptions(EditCosts.ONE, EditCosts.PLAIN, Span.ANY, 1);
    byte[] text = (start + "0").repeat(10_000).getBytes(StandardCharsets.UTF_8);
    int[] polls = new int[1];
    TextMatcher.Checker checker =
        compile(keywords, options).checker(true, new Checkpoint(() -> polls[0]++));
    checker.check(Slice.of(text, text.length));
    assertEquals(0, checker.score(), 0);
    assertTrue(polls[0] + " polls", polls[0] > 0 && polls[0] < 20); // With one piece, about 900.
  }

  public void testScoresNestedKeywordsInLinearTime() {
    List<int[]> nested =
        IntStream.rangeClosed(1, 400).mapToObj(n -> "a".repeat(n).codePoints().toArray()).toList();
    List<int[]> keywords = new ArrayList<>(nested);
    keywords.add("never found".codePoints().toArray());
    byte[] text = new byte[1 << 20];
    Arrays.fill(text, (byte) 'a');
    for (long maxCost : new long[] {0, EditCosts.ONE}) {
      KeywordOptions options = new KeywordOptions(maxCost, EditCosts.PLAIN, Span.ANY, 1);
      int[] polls = new int[1];
      TextMatcher.Checker checker =
          compile(keywords, options).checker(true, new Checkpoint(() -> polls[0]++));
      checker.check(Slice.of(text, text.length));
      assertEquals(400f, checker.score(), 0);
      // A poll stands for 2^18 steps, so one step for each occurrence would make 1,600.
      assertTrue(polls[0] + " polls", polls[0] > 0 && polls[0] < 200);
    }
  }

  public void testStaysInBoundsOnMalformedBytes() {
    Random random = new Random(random().nextLong());
    RandomText texts = new RandomText(random, "aя中😀");
    for (int round = 0; round < 300; round++) {
      List<int[]> keywords = List.of(texts.next(2), texts.next(6), texts.next(11));
      Span span = RandomPicks.randomFrom(random, Span.values());
      KeywordMatcher matcher =
          compile(keywords, new KeywordOptions(2 * EditCosts.ONE, texts.costs(), span, 1));
      byte[] text = Utf8.encode(texts.next(200), 0, 200);
      for (int i = 0; i < 20; i++) {
        text[random.nextInt(text.length)] = (byte) random.nextInt();
      }
      matcher.find(
          Slice.of(text, text.length),
          Checkpoint.never(),
          (start, end, cost, keyword) ->
              assertTrue(0 <= start && start < end && end <= text.length));
      matcher.checker(true, Checkpoint.never()).check(Slice.of(text, text.length));
    }
  }

  public void testKnowsAndBoundsItsSize() {
    Random random = new Random(random().nextLong());
    for (int round = 0; round < 20; round++) {
      RandomText texts = new RandomText(random);
      List<int[]> keywords = new ArrayList<>();
      for (int i = random.nextInt(1000); i >= 0; i--) {
        keywords.add(texts.next(1 + random.nextInt(30)));
      }
      KeywordList list = list(keywords);
      KeywordOptions options =
          new KeywordOptions(random.nextInt(4) * EditCosts.ONE, texts.costs(), Span.ANY, 1);
      KeywordMatcher matcher = new KeywordMatcher(list, options, Checkpoint.never());
      long measured =
          RamUsageTester.ramUsed(matcher)
              - RamUsageTester.ramUsed(options)
              - RamUsageTester.ramUsed(KeywordRules.NONE);
      assertEquals(0, (double) (measured - list.ramBytesUsed() - matcher.ramBytesUsed()), 128);
      assertTrue(matcher.ramBytesUsed() <= list.maxMatcherBytes(options, KeywordRules.NONE));
    }
  }

  private static void compare(Random random, RandomText texts, int keywordCount, int planted) {
    EditCosts costs = texts.searchCosts();
    Span span =
        RandomPicks.randomFrom(
            random, planted > 100 ? new Span[] {Span.ANY, Span.WORDS} : Span.values());
    long maxCost = EditCosts.cost(new double[] {0, 0.5, 1, 1, 1.5, 2, 2, 3, 9}[random.nextInt(9)]);
    KeywordOptions options = new KeywordOptions(maxCost, costs, span, 1 + random.nextInt(2));
    List<int[]> keywords = new ArrayList<>();
    for (int i = 0; i < keywordCount; i++) {
      keywords.add(keyword(random, texts, keywords, costs));
    }
    IntStream.Builder built = IntStream.builder();
    for (int i = span == Span.VALUE ? 0 : planted; i >= 0; i--) {
      int[] keyword = keywords.get(random.nextInt(keywordCount));
      Arrays.stream(texts.next(span == Span.VALUE ? 0 : random.nextInt(12))).forEach(built);
      Arrays.stream(texts.mistype(keyword, random.nextInt(5), costs)).forEach(built);
    }
    compare(keywords, built.build().toArray(), options);
  }

  private static void compare(List<int[]> keywords, int[] text, KeywordOptions options) {
    Span span = options.span();
    String context =
        keywords.stream().map(RandomText::string).toList()
            + " in '"
            + RandomText.string(text)
            + "' with "
            + options;

    List<Hit> expected = expected(keywords, text, options);
    KeywordMatcher matcher = compile(keywords, options);
    byte[] bytes = Utf8.encode(text, 0, text.length);
    Slice value = Slice.of(bytes, bytes.length);
    List<Hit> found = new ArrayList<>();
    matcher.find(
        value,
        Checkpoint.never(),
        (start, end, cost, keyword) ->
            found.add(
                new Hit(Utf8.count(bytes, 0, start), Utf8.count(bytes, 0, end), cost, keyword)));
    found.sort(ORDER);
    assertEquals(context, expected, found);
    for (Hit hit : found) {
      assertTrue(context, span.reach(hit.end - hit.start) <= matcher.reach());
    }

    Map<Integer, Float> best = new TreeMap<>();
    for (Hit hit : expected) {
      best.merge(
          hit.keyword, EditCosts.score(keywords.get(hit.keyword).length, hit.cost), Math::max);
    }
    boolean matches = best.size() >= options.minimumMatches();
    float score = matches ? (float) best.values().stream().mapToDouble(s -> s).sum() : 0;
    TextMatcher.Checker scorer = matcher.checker(true, Checkpoint.never());
    TextMatcher.Checker filter = matcher.checker(false, Checkpoint.never());
    for (int document = 0; document < 2; document++) {
      scorer.reset();
      filter.reset();
      assertEquals(0, scorer.score(), 0);
      scorer.check(value);
      filter.check(value);
      assertEquals(context, score, scorer.score(), 0);
      assertEquals(context, matches, filter.score() > 0);
    }
  }

  /** Returns a new keyword, the end of an earlier one, or one to which rules apply. */
  private static int[] keyword(Random random, RandomText texts, List<int[]> all, EditCosts costs) {
    if (!all.isEmpty() && random.nextInt(4) == 0) {
      int[] earlier = all.get(random.nextInt(all.size()));
      return Arrays.copyOfRange(earlier, random.nextInt(earlier.length), earlier.length);
    }
    int[] keyword = texts.next(1 + random.nextInt(random.nextInt(8) == 0 ? 50 : 20));
    for (EditCosts.Rule rule : costs.rules()) {
      int at = random.nextInt(keyword.length);
      int length = Math.min(rule.pattern().length, keyword.length - at);
      System.arraycopy(rule.pattern(), 0, keyword, at, length);
    }
    return keyword;
  }

  private static List<Hit> expected(List<int[]> keywords, int[] text, KeywordOptions options) {
    List<Hit> hits = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (int i = 0; i < keywords.size(); i++) {
      int[] keyword = keywords.get(i);
      long budget = Math.min(options.maxCost(), keyword.length * EditCosts.ONE / 5);
      if (seen.add(RandomText.string(keyword))) {
        for (Oracle.Found found :
            Oracle.occurrences(keyword, text, budget, options.costs(), options.span())) {
          hits.add(new Hit(found.start(), found.end(), found.cost(), i));
        }
      }
    }
    return hits;
  }

  private static KeywordMatcher compile(List<int[]> keywords, KeywordOptions options) {
    return new KeywordMatcher(list(keywords), options, Checkpoint.never());
  }

  private static KeywordList list(List<int[]> keywords) {
    KeywordList.Builder list = new KeywordList.Builder(keywords.size(), 0);
    for (int[] keyword : keywords) {
      byte[] bytes = Utf8.encode(keyword, 0, keyword.length);
      list.add(bytes, bytes.length);
    }
    return list.build();
  }
}
