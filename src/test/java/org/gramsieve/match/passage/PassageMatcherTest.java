package org.gramsieve.match.passage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.gramsieve.match.spi.MatcherChecks.randomString;

import java.util.Arrays;
import java.util.List;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.match.spi.MatcherChecks;
import org.gramsieve.match.spi.Requirement;
import org.gramsieve.match.spi.TextMatcher;
import org.gramsieve.match.suffix.MinimumTree;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;

public class PassageMatcherTest extends LuceneTestCase {
  private static final List<String> ALPHABETS = List.of("a", "ab", "aaaaaaab", "acgt", "aé中😀");

  private static PassageMatcher matcher(String text, int minLength) {
    byte[] bytes = text.getBytes(UTF_8);
    return new PassageMatcher(bytes, bytes.length, minLength, 2 + random().nextInt(4));
  }

  public void testAgreesWithBruteForce() {
    for (int round = atLeast(1500); round > 0; round--) {
      String alphabet = ALPHABETS.get(random().nextInt(ALPHABETS.size()));
      String text = randomString(random(), alphabet, round % 20 == 0 ? 600 : 60);
      int[] codePoints = text.codePoints().toArray();
      int minLength = 1 + random().nextInt(Math.min(codePoints.length, 1 + random().nextInt(50)));
      StringBuilder built = new StringBuilder();
      for (int parts = random().nextInt(5); parts > 0; parts--) {
        int start = random().nextInt(codePoints.length);
        int length = random().nextInt(Math.min(codePoints.length - start, 2 * minLength) + 1);
        built.append(new String(codePoints, start, length));
        built.append(random().nextBoolean() ? randomString(random(), alphabet + "x", 20) : "");
      }
      compare(text, minLength, built.toString());
    }
  }

  private static void compare(String text, int minLength, String value) {
    String where = text + " at " + minLength + " in " + value;
    PassageMatcher matcher = matcher(text, minLength);
    List<List<Integer>> expected = PassageOracle.find(text, minLength, value);
    assertEquals(where, expected, MatcherChecks.find(matcher, value));
    Checkpoint never = Checkpoint.never();
    TextMatcher.Checker checker = matcher.checker(false, never);
    float score = expected.isEmpty() ? 0 : 1;
    assertEquals(where, score, MatcherChecks.score(checker, value), 0);
    assertEquals(where, score, MatcherChecks.scoreWithinReach(matcher, checker, value), 0);
    Slice slice = MatcherChecks.slice(value);
    matcher.find(
        slice,
        never,
        (start, end, cost, place) -> {
          int first = text.indexOf(new String(slice.bytes, start, end - start, UTF_8));
          assertEquals(where, text.substring(0, first).getBytes(UTF_8).length, place);
        });
  }

  public void testEveryStretchOfTheLeastLengthHoldsASample() {
    for (int round = atLeast(100); round > 0; round--) {
      int length = 1 + random().nextInt(150);
      int minLength = 1 + random().nextInt(length);
      int[] distinct = new int[length];
      Arrays.setAll(distinct, i -> 0x4E00 + i);
      String text = new String(distinct, 0, length);
      Requirement requirement = matcher(text, minLength).requirement();
      for (int start = 0; start + minLength <= length; start++) {
        assertTrue(MatcherChecks.meets(requirement, text.substring(start, start + minLength)));
      }
      assertFalse(MatcherChecks.meets(requirement, "other text"));
    }
  }

  public void testWorkGrowsNoFasterThanTheValueOnRepetitiveText() {
    PassageMatcher matcher = matcher("a".repeat(5000) + "b", 50);
    int[] polls = {0};
    int[] passages = {0};
    matcher.find(
        MatcherChecks.slice("a".repeat(200_000)),
        new Checkpoint(() -> polls[0]++),
        (start, end, cost, place) -> passages[0]++);
    assertEquals(195_001, passages[0]);
    assertTrue(polls[0] + " polls", polls[0] > 1 && polls[0] < 200);
  }

  public void testStaysInBoundsOnDamagedText() {
    byte[] alphabet = "aé中😀".getBytes(UTF_8);
    for (int round = atLeast(500); round > 0; round--) {
      byte[] bytes = new byte[random().nextInt(60)];
      for (int i = 0; i < bytes.length; i++) {
        bytes[i] = alphabet[(random().nextInt(5) == 0 ? random().nextInt(10) : i) % 10];
      }
      matcher("aé中😀aé中\uFFFD", 1 + random().nextInt(6))
          .find(
              Slice.of(bytes, bytes.length),
              Checkpoint.never(),
              (start, end, cost, place) -> assertTrue(start < end && end <= bytes.length));
    }
  }

  public void testTheMinimumTreeAgreesWithAScan() {
    for (int round = atLeast(200); round > 0; round--) {
      int length = round % 4 == 0 ? 1 << (4 * random().nextInt(4)) : 1 + random().nextInt(5000);
      int[] values = random().ints(length, 0, 2000).toArray();
      values[0] = 0;
      MinimumTree tree = new MinimumTree(values);
      for (int i = 0; i < 20; i++) {
        int at = random().nextInt(length);
        int bound = 1 + random().nextInt(1 << random().nextInt(11));
        int last = at;
        int first = at + 1;
        while (values[last] >= bound) {
          last--;
        }
        while (first < length && values[first] >= bound) {
          first++;
        }
        assertEquals(last, tree.lastBelow(at, bound));
        assertEquals(first, tree.firstBelow(at + 1, bound));
        assertEquals(Arrays.stream(values, at, first).min().orElseThrow(), tree.min(at, first));
      }
    }
  }
}
