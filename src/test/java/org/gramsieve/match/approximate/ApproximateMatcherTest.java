package org.gramsieve.match.approximate;

import com.carrotsearch.randomizedtesting.generators.RandomPicks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.match.Oracle;
import org.gramsieve.match.Oracle.Found;
import org.gramsieve.match.RandomText;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.spi.FuzzyPattern;
import org.gramsieve.match.spi.TextMatcher;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;
import org.gramsieve.match.text.Span;
import org.gramsieve.match.text.Utf8;

public class ApproximateMatcherTest extends LuceneTestCase {
  private final Random random = new Random(random().nextLong());

  public void testShortPatternsAgreeWithThePlainTable() {
    for (int i = 0, rounds = atLeast(15_000); i < rounds; i++) {
      int length = 1 + random.nextInt(14);
      compare(length, random.nextInt(Math.min(length, 6)), 12);
    }
  }

  public void testPatternsAroundOneAndTwoWordsAgreeWithThePlainTable() {
    for (int i = 0, rounds = atLeast(400); i < rounds; i++) {
      int length = (random.nextBoolean() ? 62 : 126) + random.nextInt(5);
      compare(length, random.nextInt(random.nextInt(4) == 0 ? length : 24), 60);
    }
  }

  public void testTextsOfManyChunksAgreeWithThePlainTable() {
    for (int i = 0, rounds = atLeast(25); i < rounds; i++) {
      boolean screened = random.nextInt(4) > 0;
      int length = screened ? 12 + random.nextInt(10) : 65;
      compare(length, screened ? random.nextInt(4) : 8 + random.nextInt(6), 25_000);
    }
  }

  public void testQuotationsUnderLargerTablesAgreeWithThePlainTable() {
    for (int i = 0, rounds = atLeast(200); i < rounds; i++) {
      RandomText letters = new RandomText(random);
      int[] pattern = letters.next(12 + random.nextInt(60));
      int k = random.nextInt(7);
      long budget = k * EditCosts.ONE + random.nextInt(4) * EditCosts.ONE / 4;
      compare(letters, pattern, letters.table(pattern), k, budget, i % 50 == 0 ? 2000 : 60);
    }
  }

  public void testMalformedBytesStayInBounds() {
    for (int i = 0, rounds = atLeast(2000); i < rounds; i++) {
      RandomText letters = new RandomText(random);
      int[] pattern = letters.next(2 + random.nextInt(70));
      long budget = random.nextInt(pattern.length) * EditCosts.ONE;
      byte[] bytes = Utf8.encode(pattern, 0, pattern.length);
      for (int damage = 0; damage < 3; damage++) {
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
      }
      Span span = RandomPicks.randomFrom(random, Span.values());
      TextMatcher matcher =
          ApproximateMatcher.of(new FuzzyPattern(pattern, budget, letters.costs()), span);
      Slice slice = Slice.of(bytes, bytes.length);
      matcher.checker(true, Checkpoint.never()).check(slice);
      matcher.find(
          slice,
          Checkpoint.never(),
          (start, end, cost, id) -> assertTrue(0 <= start && start < end && end <= bytes.length));
    }
  }

  private void compare(int length, int k, int padding) {
    RandomText letters = new RandomText(random);
    EditCosts costs = letters.searchCosts();
    long budget = k * EditCosts.ONE;
    if (!costs.rules().isEmpty()) {
      budget = Math.min(budget, 3 * EditCosts.ONE) + random.nextInt(4) * EditCosts.ONE / 4;
    }
    compare(letters, letters.next(length), costs, k, budget, padding);
  }

  private void compare(
      RandomText letters, int[] pattern, EditCosts costs, int k, long budget, int padding) {
    Span span = RandomPicks.randomFrom(random, Span.values());
    int length = pattern.length;
    IntStream built = IntStream.empty();
    boolean bare = span == Span.VALUE && random.nextBoolean();
    for (int copies = bare ? 1 : random.nextInt(4); copies > 0; copies--) {
      int[] filler = letters.next(bare ? 0 : random.nextInt(padding));
      int[] copy = letters.mistype(pattern, random.nextInt(k + 3), costs);
      built = IntStream.concat(built, IntStream.concat(Arrays.stream(filler), Arrays.stream(copy)));
    }
    int[] text =
        IntStream.concat(built, Arrays.stream(letters.next(bare ? 0 : random.nextInt(padding))))
            .toArray();
    String what =
        "'%s' in '%s', budget %s, %s, %s %s"
            .formatted(
                RandomText.string(pattern),
                text.length > 500 ? "..." : RandomText.string(text),
                budget,
                span,
                costs.metric(),
                costs.rules().stream()
                    .map(
                        r ->
                            RandomText.string(r.pattern())
                                + ">"
                                + RandomText.string(r.text())
                                + ":"
                                + r.cost())
                    .toList());

    // The slice stands between copies of the pattern, which a matcher must not look at.
    byte[] guard = Utf8.encode(pattern, 0, length);
    byte[] bytes = Utf8.encode(text, 0, text.length);
    byte[] buffer =
        Arrays.copyOf(
            guard, guard.length + bytes.length + (random.nextBoolean() ? guard.length : 0));
    System.arraycopy(bytes, 0, buffer, guard.length, bytes.length);
    System.arraycopy(
        guard, 0, buffer, guard.length + bytes.length, buffer.length - guard.length - bytes.length);
    Slice slice = new Slice().set(buffer, guard.length, guard.length + bytes.length, false, false);
    int[] positionAt = new int[buffer.length + 1];
    for (int at = slice.from; at < slice.to; at++) {
      positionAt[at + 1] = positionAt[at] + (Utf8.isContinuation(buffer[at]) ? 0 : 1);
    }

    List<Found> expected = Oracle.occurrences(pattern, text, budget, costs, span);
    TextMatcher matcher = ApproximateMatcher.of(new FuzzyPattern(pattern, budget, costs), span);
    List<Found> actual = new ArrayList<>();
    matcher.find(
        slice,
        Checkpoint.never(),
        (start, end, cost, id) -> actual.add(new Found(positionAt[start], positionAt[end], cost)));
    actual.sort(Comparator.comparingInt(Found::start).thenComparingInt(Found::end));
    assertEquals(what, expected, actual);

    float score = 0;
    for (Found found : expected) {
      score = Math.max(score, EditCosts.score(length, found.cost()));
    }
    assertEquals(what, score, score(matcher, slice, true), 0f);
    assertEquals(what, score > 0, score(matcher, slice, false) > 0);
    if (score > 0) {
      float best = score;
      assertEquals(what, best, score(matcher.narrowedTo(s -> s >= best), slice, true), 0f);
      TextMatcher stricter = matcher.narrowedTo(s -> s > best);
      assertTrue(what, stricter == null || score(stricter, slice, true) == 0);
    }
  }

  private static float score(TextMatcher matcher, Slice slice, boolean needsScore) {
    TextMatcher.Checker checker = matcher.checker(needsScore, Checkpoint.never());
    checker.reset();
    checker.check(slice);
    return checker.score();
  }
}
