package org.gramsieve.match.proximity;

import java.util.BitSet;
import org.apache.lucene.util.ArrayUtil;
import org.gramsieve.match.Internal;
import org.gramsieve.match.spi.TextMatcher.HitSink;

/** The occurrences of one pattern in one value, in any order, packed since they may be millions. */
@Internal
public final class Stretches implements HitSink {
  /** The most occurrences of all patterns together. Each takes about 40 bytes. */
  private static final int MAX_OCCURRENCES = 1 << 22;

  int[] starts = new int[2];
  int[] ends = new int[2];
  int size;
  private long[] costs = new long[2];
  private int[] places = new int[2];

  /** The occurrences of all patterns, counted in one cell that they share. */
  private final int[] total;

  private Stretches(int[] total) {
    this.total = total;
  }

  /** Returns empty lists for this many patterns. */
  public static Stretches[] forPatterns(int count) {
    int[] total = new int[1];
    Stretches[] all = new Stretches[count];
    for (int pattern = 0; pattern < count; pattern++) {
      all[pattern] = new Stretches(total);
    }
    return all;
  }

  @Override
  public void accept(int startByte, int endByte, long cost, int place) {
    if (++total[0] > MAX_OCCURRENCES) {
      throw tooMany();
    }
    starts = ArrayUtil.grow(starts, size + 1);
    ends = ArrayUtil.grow(ends, size + 1);
    costs = ArrayUtil.grow(costs, size + 1);
    places = ArrayUtil.grow(places, size + 1);
    starts[size] = startByte;
    ends[size] = endByte;
    costs[size] = cost;
    places[size++] = place;
  }

  static IllegalArgumentException tooMany() {
    return new IllegalArgumentException(
        "the parts have too many occurrences in one value to be arranged; give fewer or rarer"
            + " parts, or split such a value among several documents");
  }

  /** Returns how many there are. */
  public int size() {
    return size;
  }

  /** Reports those of some indexes. */
  public void report(BitSet chosen, HitSink sink) {
    for (int i = chosen.nextSetBit(0); i >= 0; i = chosen.nextSetBit(i + 1)) {
      sink.accept(starts[i], ends[i], costs[i], places[i]);
    }
  }
}
