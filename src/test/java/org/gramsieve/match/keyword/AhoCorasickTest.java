package org.gramsieve.match.keyword;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.RamUsageTester;
import org.gramsieve.match.exact.ByteStrings;
import org.gramsieve.match.text.Checkpoint;

public class AhoCorasickTest extends LuceneTestCase {
  private record Hit(int needle, int end) {}

  private static final Comparator<Hit> ORDER =
      Comparator.comparingInt(Hit::end).thenComparingInt(Hit::needle);

  public void testAgreesWithComparingEveryNeedleEverywhereForAnyShareOfRows() {
    Random random = new Random(random().nextLong());
    for (int round = 0; round < 400; round++) {
      int alphabet = new int[] {1, 2, 3, 20, 256}[random.nextInt(5)];
      byte[] text = bytes(random, random.nextInt(round % 10 == 0 ? 5000 : 300) + 1, alphabet);
      byte[][] needles = new byte[random.nextInt(alphabet == 1 ? 6 : 150)][];
      for (int needle = 0; needle < needles.length; needle++) {
        int length = 1 + random.nextInt(random.nextInt(20) == 0 ? 700 : 6);
        int start = random.nextInt(text.length);
        needles[needle] =
            random.nextBoolean()
                ? bytes(random, length, alphabet)
                : Arrays.copyOfRange(text, start, Math.min(text.length, start + length));
      }
      int from = random.nextInt(Math.min(text.length, 9));
      int to = Math.max(from, text.length - random.nextInt(9));
      int budget = 1 << random.nextInt(23);
      AhoCorasick automaton =
          new AhoCorasick(ByteStrings.of(List.of(needles)), budget, Checkpoint.never());

      List<Hit> plain = new ArrayList<>();
      assertTrue(
          automaton.scan(
              text,
              from,
              to,
              Checkpoint.never(),
              (needle, end) -> plain.add(new Hit(needle, end))));
      List<Hit> inLanes = new ArrayList<>();
      AhoCorasick.Listener withSuffixes =
          (longest, end) -> {
            for (int needle = longest;
                needle != AhoCorasick.NONE;
                needle = automaton.nextSuffix(needle)) {
              inLanes.add(new Hit(needle, end));
            }
            return true;
          };
      assertTrue(new LaneScanner(automaton).scan(text, from, to, Checkpoint.never(), withSuffixes));
      assertEquals(plain, inLanes);
      for (int i = 1; i < plain.size(); i++) {
        assertTrue(plain.get(i - 1).end() <= plain.get(i).end());
      }
      plain.sort(ORDER);
      assertEquals(naive(needles, text, from, to), plain);
    }
  }

  public void testAListenerCanStopTheScan() {
    AhoCorasick automaton = automaton(new byte[][] {{0, 0}});
    byte[] text = new byte[3000];
    int stop = 2 + random().nextInt(text.length - 1);
    int[] last = new int[1];
    AhoCorasick.Listener listener =
        (needle, end) -> {
          last[0] = end;
          return end != stop;
        };
    assertFalse(automaton.scan(text, 0, text.length, Checkpoint.never(), listener));
    assertEquals(stop, last[0]);
    last[0] = 0;
    assertFalse(new LaneScanner(automaton).scan(text, 0, 3000, Checkpoint.never(), listener));
    assertEquals(stop, last[0]);
  }

  public void testKnowsAndBoundsItsSize() {
    byte[][] needles = new byte[500][];
    Arrays.setAll(needles, needle -> bytes(random(), 10, 26));
    AhoCorasick automaton = automaton(needles);
    assertEquals(RamUsageTester.ramUsed(automaton), automaton.ramBytesUsed());
    assertTrue(automaton.ramBytesUsed() <= AhoCorasick.maxRamBytes(500, 5000, 10, 26));
  }

  public void testRefusesAnEmptyNeedle() {
    expectThrows(IllegalArgumentException.class, () -> automaton(new byte[][] {{1}, {}}));
  }

  private static byte[] bytes(Random random, int length, int alphabet) {
    byte[] bytes = new byte[length];
    for (int i = 0; i < length; i++) {
      bytes[i] = (byte) (127 + random.nextInt(alphabet));
    }
    return bytes;
  }

  private static List<Hit> naive(byte[][] needles, byte[] text, int from, int to) {
    List<Hit> hits = new ArrayList<>();
    for (int end = from; end <= to; end++) {
      for (int needle = 0; needle < needles.length; needle++) {
        int length = needles[needle].length;
        if (end - length >= from
            && Arrays.equals(needles[needle], 0, length, text, end - length, end)) {
          hits.add(new Hit(needle, end));
        }
      }
    }
    return hits;
  }

  private static AhoCorasick automaton(byte[][] needles) {
    return AhoCorasick.of(ByteStrings.of(List.of(needles)), Checkpoint.never());
  }

  public void testShortcutsLeadWhereTheFailureLinksDo() {
    byte[] bytes = ("a".repeat(40) + "b" + "ab".repeat(20) + "c").getBytes(StandardCharsets.UTF_8);
    ByteStrings needles = new ByteStrings(bytes, new int[] {0, 37, 41}, new int[] {40, 41, 82});
    AhoCorasick automaton = new AhoCorasick(needles, 0, Checkpoint.never());
    Map<Long, Integer> shortcuts = new HashMap<>();
    for (int round = 0; round < 500; round++) {
      int state = AhoCorasick.START;
      for (int at = random().nextInt(bytes.length); at < bytes.length; at++) {
        byte b = random().nextInt(20) == 0 ? (byte) ('a' + random().nextInt(4)) : bytes[at];
        assertEquals(automaton.step(state, b), automaton.step(state, b, shortcuts));
        state = automaton.step(state, b);
      }
    }
    assertFalse(shortcuts.isEmpty());
  }
}
