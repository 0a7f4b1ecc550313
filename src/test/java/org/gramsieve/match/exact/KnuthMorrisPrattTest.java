package org.gramsieve.match.exact;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.match.RandomText;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;
import org.gramsieve.match.text.Span;

public class KnuthMorrisPrattTest extends LuceneTestCase {
  public void testFindsWhatComparingEveryPositionFinds() {
    for (int i = 0, rounds = atLeast(3000); i < rounds; i++) {
      RandomText letters = new RandomText(random());
      byte[] text = letters.nextString(random().nextInt(400)).getBytes(StandardCharsets.UTF_8);
      byte[] needle = letters.nextString(1 + random().nextInt(7)).getBytes(StandardCharsets.UTF_8);
      int from = random().nextInt(text.length + 1);
      int to =
          random().nextBoolean() ? text.length : from + random().nextInt(text.length - from + 1);
      List<Integer> expected =
          IntStream.rangeClosed(from, to - needle.length)
              .filter(at -> Arrays.equals(needle, 0, needle.length, text, at, at + needle.length))
              .boxed()
              .toList();

      KnuthMorrisPratt finder = new KnuthMorrisPratt(needle);
      List<Integer> actual = new ArrayList<>();
      for (int at = finder.indexOf(text, from, to); at >= 0; at = finder.indexAfter(text, at, to)) {
        actual.add(at);
      }
      assertEquals(expected, actual);

      Probe probe = Probe.of(needle);
      int last = to - needle.length;
      assertEquals(
          new ScalarProbeLoop().next(probe, text, from, last), probe.next(text, from, last));
    }
  }

  public void testAnExactMatcherReportsEachPlaceOnceAcrossItsChunks() {
    byte[] text = new byte[2_500_000];
    Arrays.fill(text, (byte) 'a');
    int[] next = {0};
    new ExactMatcher("a".repeat(5000).codePoints().toArray(), Span.ANY)
        .find(
            Slice.of(text, text.length),
            Checkpoint.never(),
            (start, end, cost, id) -> assertEquals(next[0]++, start));
    assertEquals(text.length - 4999, next[0]);
  }
}
