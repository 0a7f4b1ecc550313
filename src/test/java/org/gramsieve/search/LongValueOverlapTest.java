package org.gramsieve.search;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.SieveField;
import org.gramsieve.match.Overlap;
import org.gramsieve.match.spi.MatcherChecks;

/** Overlaps in a value of several chunks are settled as if all occurrences were ranked at once. */
public class LongValueOverlapTest extends LuceneTestCase {
  private static final String LETTERS = "assß雪 ";

  public void testChunksAgreeWithOneRanking() {
    Random random = new Random(random().nextLong());
    for (int round = 0, rounds = atLeast(12); round < rounds; round++) {
      List<String> keywords = new ArrayList<>(List.of("sas"));
      random
          .ints(4, 1, 9)
          .forEach(most -> keywords.add(MatcherChecks.randomString(random, "as雪", most)));
      StringBuilder text = new StringBuilder();
      while (text.length() < 2 * OverlapResolver.CHUNK_BYTES) {
        text.append(MatcherChecks.randomString(random, LETTERS, 100));
      }
      KeywordsQuery all = SieveField.of("body").keywords(keywords).maxEdits(round % 3 == 0 ? 1 : 0);
      all = round % 4 == 0 ? all.wholeWords() : all;
      Overlap rule = random.nextBoolean() ? Overlap.LONGEST : Overlap.FIRST;
      List<Occurrence> expected = settle(all.find(text.toString()), keywords, rule);
      assertFalse(expected.isEmpty());
      assertTrue(keywords + ", " + rule, expected.equals(all.overlap(rule).find(text.toString())));
    }
  }

  private static List<Occurrence> settle(
      List<Occurrence> all, List<String> keywords, Overlap rule) {
    Comparator<Occurrence> longest =
        Comparator.comparingInt(o -> rule == Overlap.LONGEST ? -o.end() : 0);
    List<Occurrence> ranked = new ArrayList<>(all);
    ranked.sort(
        Comparator.comparingDouble(Occurrence::distance)
            .thenComparingInt(Occurrence::start)
            .thenComparing(longest)
            .thenComparingInt(o -> keywords.indexOf(o.pattern()))
            .thenComparingInt(Occurrence::end));
    BitSet covered = new BitSet();
    List<Occurrence> taken = new ArrayList<>();
    for (Occurrence o : ranked) {
      if (covered.get(o.start(), o.end()).isEmpty()) {
        covered.set(o.start(), o.end());
        taken.add(o);
      }
    }
    taken.sort(Comparator.comparingInt(Occurrence::start));
    return taken;
  }
}
