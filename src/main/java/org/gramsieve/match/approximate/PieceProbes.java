package org.gramsieve.match.approximate;

import java.util.Arrays;
import java.util.List;
import org.gramsieve.match.exact.Probe;
import org.gramsieve.match.text.Slice;

/** Marks pieces with a pass of a {@link Probe} for each, which suits few and short ones. */
final class PieceProbes implements PieceMarker {
  /** The size of the text's alphabet is guessed from this many code points of the pattern. */
  private static final int LETTERS_TO_JUDGE_BY = 64;

  /** Marking and dismissing a false hit. From {@code bench/run mechanisms --rows genome}. */
  private static final double NANOS_FOR_A_HIT = 30;

  private final Needle[] needles;
  private final Probe[] probes;

  PieceProbes(List<Needle> needles) {
    this.needles = needles.toArray(new Needle[0]);
    this.probes = new Probe[needles.size()];
    for (int p = 0; p < probes.length; p++) {
      probes[p] = Probe.of(needles.get(p).bytes());
    }
  }

  /** Returns about how long this many pieces of a pattern take for each byte of text. */
  static double nanosPerByte(int[] pattern, int pieces) {
    // In a small alphabet, such as a genome's, three bytes agree all the time.
    double letters = Arrays.stream(pattern).limit(LETTERS_TO_JUDGE_BY).distinct().count();
    double hits = pattern.length < 3 * letters ? 0 : 1 / (letters * letters * letters);
    return pieces * (Probe.LOOP.nanosPerByte() + hits * NANOS_FOR_A_HIT);
  }

  @Override
  public void mark(Slice text, int first, int end, long[] marks) {
    for (int p = 0; p < probes.length; p++) {
      Needle needle = needles[p];
      int from = needle.firstStart(text, first);
      probes[p].mark(
          text.bytes, from, needle.lastStart(text, end), marks, from - needle.offset() - first);
    }
  }
}
