package org.gramsieve.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.SieveField;
import org.gramsieve.match.RandomText;

public class CommonPassageTest extends LuceneTestCase {
  private static final SieveField BODY = SieveField.of("body");
  private static final List<String> ALPHABETS =
      List.of("a", "ab", "aaab", "abAB \n", "sSß\u00ADf", "aé中😀");

  /** Tries every stretch of every text. */
  private static List<String> oracle(List<String> folded, int minTexts, int minLength) {
    Set<String> common = new LinkedHashSet<>();
    for (String text : folded) {
      int[] codePoints = text.codePoints().toArray();
      for (int start = 0; start < codePoints.length; start++) {
        for (int length = minLength; start + length <= codePoints.length; length++) {
          String stretch = new String(codePoints, start, length);
          if (folded.stream().filter(other -> other.contains(stretch)).count() >= minTexts) {
            common.add(stretch);
          }
        }
      }
    }
    return common.stream()
        .filter(
            one -> common.stream().noneMatch(other -> !other.equals(one) && other.contains(one)))
        .sorted(Comparator.comparingInt(one -> -one.codePointCount(0, one.length())))
        .toList();
  }

  private static List<List<Integer>> places(List<Occurrence> found) {
    return found.stream().map(o -> List.of(o.value(), o.start(), o.end())).toList();
  }

  public void testAgreesWithTheOracle() {
    int passages = 0;
    for (int round = 0; round < 1500; round++) {
      RandomText letters = new RandomText(random(), ALPHABETS.get(round % ALPHABETS.size()));
      List<String> texts = new ArrayList<>();
      for (int count = random().nextInt(7); count > 0; count--) {
        texts.add(letters.nextString(random().nextInt(round % 50 == 0 ? 60 : 20)));
      }
      int minTexts = 1 + random().nextInt(4);
      int minLength = 1 + random().nextInt(4);
      String about = texts + " " + minTexts + " " + minLength;
      List<CommonPassage> found = BODY.commonPassages(texts, minTexts, minLength);
      assertEquals(
          about,
          oracle(texts.stream().map(BODY::fold).toList(), minTexts, minLength),
          found.stream().map(CommonPassage::text).toList());
      for (CommonPassage passage : found) {
        List<Occurrence> expected = BODY.contains(passage.text()).find(texts);
        assertEquals(about, places(expected), places(passage.occurrences()));
        assertEquals(
            about,
            expected.stream().map(Occurrence::value).distinct().count(),
            passage.textCount());
        assertEquals(passage.text().codePoints().count(), passage.length());
        passages++;
      }
    }
    assertTrue(passages + " passages", passages > 1000);
  }

  public void testLongPeriodicTexts() {
    List<CommonPassage> found =
        BODY.commonPassages(List.of("a".repeat(300_000), "b", "a".repeat(200_000)), 2, 1);
    assertEquals(1, found.size());
    assertEquals(200_000, found.get(0).length());
    assertEquals(100_002, found.get(0).occurrences().size());
  }

  public void testRefusesBadArguments() {
    List<String> two = List.of("ab", "ab");
    expectThrows(IllegalArgumentException.class, () -> BODY.commonPassages(two, 0, 1));
    expectThrows(IllegalArgumentException.class, () -> BODY.commonPassages(two, 2, 0));
    expectThrows(IllegalArgumentException.class, () -> BODY.commonPassages(null, 2, 1));
    expectThrows(
        IllegalArgumentException.class, () -> BODY.commonPassages(Arrays.asList("a", null), 2, 1));
    List<String> huge = Collections.nCopies(100_001, "a".repeat(1000));
    String message =
        expectThrows(IllegalArgumentException.class, () -> BODY.commonPassages(huge, 2, 1))
            .getMessage();
    assertTrue(message, message.contains("limit of 100000000"));
  }
}
