package org.gramsieve.match.expression;

import static org.gramsieve.match.spi.MatcherChecks.randomString;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.automaton.RegExp;
import org.apache.lucene.util.automaton.TooComplexToDeterminizeException;
import org.gramsieve.match.spi.MatcherChecks;
import org.gramsieve.match.spi.TextMatcher;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;
import org.gramsieve.match.text.Span;

public class ExpressionMatcherTest extends LuceneTestCase {
  private static final List<String> ALPHABETS = List.of("ab", "abc1", "aab, ", "aé中😀", "abcdefgh");

  private static ExpressionMatcher regexp(String regexp) {
    return ExpressionMatcher.regexp(regexp, UnaryOperator.identity(), 4, 100);
  }

  private static String alphabet() {
    return ALPHABETS.get(random().nextInt(ALPHABETS.size()));
  }

  public void testRegularExpressionsAgreeWithLucenesAutomaton() {
    int compared = 0;
    int rounds = atLeast(1500);
    for (int round = 0; round < rounds; round++) {
      String alphabet = alphabet();
      String sample = randomString(random(), alphabet, 12);
      String regexp = ExpressionOracle.randomRegexp(random(), sample, random().nextInt(3));
      boolean whole = random().nextInt(3) == 0;
      ExpressionOracle oracle;
      ExpressionMatcher matcher;
      try {
        oracle = ExpressionOracle.regexp(regexp, whole);
        matcher = regexp(regexp);
      } catch (TooComplexToDeterminizeException | IllegalArgumentException e) {
        assertTrue(regexp, e.getMessage().matches("(?s)Determinizing.*|.*too complex.*"));
        continue;
      }
      assertEquals(regexp, oracle.matchesEmpty(), matcher.matchesEverywhere());
      if (whole || !oracle.matchesEmpty()) {
        compare(regexp, whole ? matcher.wholeValue() : matcher, oracle::find, alphabet, sample);
        compared++;
      }
    }
    assertTrue(compared > rounds / 2);
  }

  public void testPerlSyntaxAgreesWithJava() {
    int compared = 0;
    int withMatches = 0;
    int gaveUp = 0;
    int rounds = atLeast(2500);
    for (int round = 0; round < rounds; round++) {
      String alphabet = List.of("ab", "ab1 ", "aab, ", "aü中文😀 ").get(round % 4);
      String sample = randomString(random(), alphabet, 6);
      String regexp = PerlOracle.randomRegexp(random(), sample, random().nextInt(3));
      Span span = List.of(Span.ANY, Span.ANY, Span.WORDS, Span.VALUE).get(random().nextInt(4));
      ExpressionMatcher matcher;
      try {
        matcher = ExpressionMatcher.perlRegexp(regexp, UnaryOperator.identity(), 4, 100);
        matcher =
            span == Span.ANY
                ? matcher
                : span == Span.WORDS ? matcher.wholeWords() : matcher.wholeValue();
      } catch (IllegalArgumentException e) {
        assertTrue(regexp + ": " + e.getMessage(), e.getMessage().contains("too complex"));
        continue;
      }
      if (matcher.matchesEverywhere()) {
        continue;
      }
      PerlOracle oracle = new PerlOracle(regexp, span);
      Function<String, List<List<Integer>>> expected =
          value -> {
            List<List<Integer>> found = oracle.find(value);
            if (span == Span.ANY && !value.isEmpty()) {
              assertEquals(value, oracle.javaFinds(value), !found.isEmpty());
            }
            return found;
          };
      try {
        withMatches += compare(regexp + " " + span, matcher, expected, alphabet, sample) ? 1 : 0;
        compared++;
      } catch (PerlOracle.GaveUp e) {
        gaveUp++;
      }
    }
    assertTrue(compared + " were compared", compared > rounds / 2);
    assertTrue("Java gave up on " + gaveUp, gaveUp < rounds / 10);
    assertTrue(withMatches + " had matches", withMatches > rounds / 5);
  }

  public void testWildcardsAgreeWithLucenesAutomaton() {
    for (int round = atLeast(1000); round > 0; round--) {
      String alphabet = alphabet();
      String sample = randomString(random(), alphabet, 12);
      String pattern = ExpressionOracle.randomWildcard(random(), sample);
      boolean whole = random().nextBoolean() || pattern.replace("*", "").isEmpty();
      ExpressionMatcher matcher = ExpressionMatcher.wildcard(pattern, UnaryOperator.identity(), 3);
      ExpressionOracle oracle = ExpressionOracle.wildcard(pattern, whole);
      compare(pattern, whole ? matcher.wholeValue() : matcher, oracle::find, alphabet, sample);
    }
  }

  /** Returns whether any of the texts matched. */
  private static boolean compare(
      String source,
      TextMatcher matcher,
      Function<String, List<List<Integer>>> oracle,
      String alphabet,
      String sample) {
    TextMatcher.Checker checker = matcher.checker(true, Checkpoint.never());
    boolean any = false;
    for (int i = 0; i < 12; i++) {
      StringBuilder text = new StringBuilder();
      for (int parts = random().nextInt(i + 2); parts > 0; parts--) {
        text.append(random().nextInt(3) == 0 ? sample : randomString(random(), alphabet, 4));
      }
      String value = text.toString();
      String where = source + " in " + value;
      List<List<Integer>> expected = oracle.apply(value);
      any |= !expected.isEmpty();
      float score = expected.isEmpty() ? 0 : 1;
      assertEquals(where, expected, MatcherChecks.find(matcher, value));
      assertEquals(where, score, MatcherChecks.score(checker, value), 0);
      assertEquals(where, score, MatcherChecks.scoreWithinReach(matcher, checker, value), 0);
      for (List<Integer> match : expected) {
        String matched = value.substring(match.get(0), match.get(1));
        assertTrue(where, MatcherChecks.meets(matcher.requirement(), matched));
      }
    }
    return any;
  }

  public void testReadsOddSyntaxAsLuceneDoes() {
    String alphabet = "aads12,-^\\\"()[]{}|.*+?~&@#<";
    int rounds = atLeast(10_000);
    int compared = 0;
    for (int round = 0; round < rounds; round++) {
      String regexp = randomString(random(), alphabet, 7);
      if (regexp.matches(".*\\[.*\\\\[^ds]-.*")) {
        continue; // Lucene 9 and 10 differ on whether an escaped character starts a range
      }
      try {
        assertNotNull(new RegExp(regexp, RegExp.NONE).kind);
      } catch (IllegalArgumentException e) {
        expectThrows(IllegalArgumentException.class, regexp, () -> regexp(regexp));
        continue;
      }
      TextMatcher matcher = regexp(regexp).wholeValue();
      ExpressionOracle oracle = ExpressionOracle.regexp(regexp, true);
      for (String value : List.of(regexp, randomString(random(), regexp, 3), "a", "1", "-")) {
        assertEquals(
            regexp + " on " + value, oracle.find(value), MatcherChecks.find(matcher, value));
      }
      compared++;
    }
    assertTrue(compared + " of " + rounds + " were compared", compared > rounds / 4);
  }

  public void testDerivesLiteralsThroughChoicesClassesAndRepeats() {
    assertRequires("(colour |color )", "colou?r [0-9]+");
    assertRequires("(gray|grey)", "gr[ae]y");
    assertRequires("(mill&road)", "mill.*road");
    assertRequires("(xababab&abababy)", "x(ab){3,}y");
    assertRequires("((north&pole)|equator)", "north.+pole|equator");
    assertRequires("warning", "[a-z]+ ?warning\\d*");
    assertRequires("*", "[a-z]{3}");
    assertRequires("*", "word|.");
  }

  private static void assertRequires(String expected, String regexp) {
    assertEquals(expected, MatcherChecks.describe(regexp(regexp).requirement()));
  }

  public void testAnOpenRepeatAtAnEndLeavesTheReachBounded() {
    assertEquals(8, regexp("colou?r [0-9]+").reach());
    assertEquals(4, regexp("[a-z]+ing").reach());
    assertEquals(TextMatcher.UNBOUNDED, regexp("a[a-z]+ing").reach());
  }

  public void testForgetsStatesRatherThanOutgrowItsMemory() {
    Expression parsed =
        new LuceneParser("a[ab]{12}c", new ExpressionFolder(UnaryOperator.identity()), 9).parse();
    LazyDfa lazy = new LazyDfa(new Dfa(parsed), new Landmarks(parsed), 200, Checkpoint.never());
    ExpressionOracle oracle = ExpressionOracle.regexp("a[ab]{12}c", false);
    for (int round = 0; round < 200; round++) {
      String value = randomString(random(), "aaaaabbbbbbbbbbc", 300);
      Slice slice = MatcherChecks.slice(value);
      List<List<Integer>> expected = oracle.find(value);
      assertEquals(
          expected.isEmpty() ? -1 : slice.from + expected.get(0).get(1),
          lazy.matchEnd(slice, slice.from, slice.from));
    }
  }

  public void testFindsALiteralAcrossTheStepsOfALongSearch() {
    TextMatcher matcher = regexp("needle.");
    for (int offset = -8; offset < 20; offset++) {
      int start = Landmarks.BYTES_BETWEEN_REPORTS + offset;
      assertEquals(
          List.of(List.of(start, start + 7)),
          MatcherChecks.find(matcher, "e".repeat(start) + "needles and more"));
    }
  }

  public void testWorkGrowsNoFasterThanTheText() {
    for (String regexp : List.of("a*b|a", "a.*b|c", "(a|aa)+[bc]", "a{2,}[^a]", "[a-z]+a[^a]")) {
      assertTrue(
          regexp,
          polls(regexp(regexp).wholeWords(), 2_000_000)
              <= 12 * (1 + polls(regexp(regexp).wholeWords(), 200_000)));
      int small = polls(regexp(regexp), 200_000);
      int large = polls(regexp(regexp), 2_000_000);
      assertTrue(regexp + ": " + small + ", " + large, small > 1 && large <= 12 * small);
    }
  }

  private static int polls(TextMatcher matcher, int length) {
    int[] polls = {0};
    Checkpoint checkpoint = new Checkpoint(() -> polls[0]++);
    Slice text = MatcherChecks.slice("a".repeat(length));
    matcher.find(text, checkpoint, (start, end, cost, pattern) -> {});
    matcher.checker(true, checkpoint).check(text);
    return polls[0];
  }

  public void testStaysInBoundsOnDamagedText() {
    for (int round = atLeast(500); round > 0; round--) {
      ExpressionMatcher matcher =
          regexp(List.of(".é+.", "[^a]{2}", ".*\\W.", "[é-中]+.?a").get(round % 4));
      matcher = random().nextBoolean() ? matcher : matcher.wholeWords();
      byte[] bytes = new byte[random().nextInt(40)];
      random().nextBytes(bytes);
      Slice text = Slice.of(bytes, bytes.length);
      matcher.checker(true, Checkpoint.never()).check(text);
      matcher.find(
          text,
          Checkpoint.never(),
          (start, end, cost, pattern) -> assertTrue(start < end && end <= bytes.length));
    }
  }
}
