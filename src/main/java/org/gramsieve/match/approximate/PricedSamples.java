package org.gramsieve.match.approximate;

import java.util.Arrays;
import org.apache.lucene.util.BitUtil;
import org.gramsieve.match.spi.FuzzyPattern;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;
import org.gramsieve.match.text.Utf8;

/**
 * Finds where a pattern may end under a cost table, from a sample of the text's grams. It takes the
 * place of pieces where cheap edits would make those many and short.
 *
 * <p>It reads a gram at every so many code points, and looks up the least that a match pays for
 * holding it. The samples lie so close together that any match holds a certain number in a row, and
 * so far apart that nothing is paid for twice. So where those prices add up to more than the
 * budget, no match ends before the next sample does. See {@link GramPrices} for the prices.
 */
final class PricedSamples extends PieceHits {
  private static final long HIGH_BITS = 0x8080808080808080L;

  /** The most bytes between two reports to the checkpoint. */
  private static final int BLOCK_BYTES = 1 << 16;

  /** Pieces of this many code points are found as fast, and compile faster. */
  private static final int LONG_PIECE = 8;

  private final GramPrices prices;
  private final Checkpoint checkpoint;
  private final int byteLength;

  /** The savings of the samples in a row that a match needs. */
  private final int needed;

  /** A ring of the sums of all savings up to each of the latest samples. They may overflow. */
  private final int[] sums;

  private Slice text = new Slice();

  /** Where the next sample starts, and how many there have been. */
  private int next;

  private int taken;

  /** The bytes at which a match may end by the latest samples that passed. */
  private int firstEnd;

  private int lastEnd;

  PricedSamples(FuzzyPattern pattern, GramPrices prices, Checkpoint checkpoint) {
    this.prices = prices;
    this.checkpoint = checkpoint;
    this.byteLength = pattern.byteLength();
    this.needed = prices.neededSavings(pattern.budget());
    this.sums = new int[BitUtil.nextHighestPowerOfTwo(prices.shape.samples() + 1)];
  }

  /** Returns whether sampling may be faster than looking for a pattern's pieces. */
  static boolean suits(FuzzyPattern pattern) {
    return pattern.hasRules()
        && pattern.length() < LONG_PIECE * (pattern.maxEdits() + 1L)
        && pattern.plainEdits() > WuManber.MAX_EDITS;
  }

  @Override
  void reset(Slice text) {
    this.text = text;
    next = text.from;
    taken = 0;
    lastEnd = -1;
    Arrays.fill(sums, 0);
  }

  @Override
  int next(int anchor) {
    int wanted = anchor + byteLength;
    while (lastEnd < wanted) {
      if (!advance()) {
        return NO_MORE;
      }
    }
    return Math.max(wanted, firstEnd) - byteLength;
  }

  /** Moves on to the next samples that pass, and returns whether there are any. */
  private boolean advance() {
    byte[] bytes = text.bytes;
    int length = prices.shape.gramLength();
    int stride = prices.shape.stride();
    while (next < text.to) {
      int limit = next + Math.min(BLOCK_BYTES, text.to - Long.BYTES - next);
      int start = skipAscii(bytes, next, limit);
      checkpoint.spend(16L + start - next);
      // This sample passes, or has code points of several bytes, or ends a block or the text.
      int end = start;
      long gram = 0;
      for (int i = 0; i < length; i++) {
        if (end == text.to) {
          next = end;
          return false;
        }
        end = Utf8.forward(bytes, end, 1, text.to);
        gram |= (bytes[end - 1] & 0xFFL) << (Byte.SIZE * i);
      }
      next = Utf8.forward(bytes, end, stride - length, text.to);
      int mask = sums.length - 1;
      int sum = sums[taken++ & mask] + prices.saving(gram);
      sums[taken & mask] = sum;
      if (sum - sums[(taken - prices.shape.samples()) & mask] >= needed) {
        firstEnd = end;
        lastEnd = Utf8.forward(bytes, end, stride - 1, text.to);
        return true;
      }
    }
    return false;
  }

  /** Takes samples while they are ASCII and fail, and returns where the next one starts. */
  private int skipAscii(byte[] bytes, int at, int limit) {
    GramPrices prices = this.prices;
    int needed = this.needed;
    int[] sums = this.sums;
    int mask = sums.length - 1;
    int stride = prices.shape.stride();
    int samples = prices.shape.samples();
    long gramBits = -1L >>> (Long.SIZE - Byte.SIZE * prices.shape.gramLength());
    int count = taken;
    int sum = sums[count & mask];
    for (; at < limit; at += stride) {
      long eight = (long) BitUtil.VH_LE_LONG.get(bytes, at);
      sum += prices.saving(eight & gramBits);
      if ((eight & HIGH_BITS) != 0 || sum - sums[(count + 1 - samples) & mask] >= needed) {
        break;
      }
      sums[++count & mask] = sum;
    }
    taken = count;
    return at;
  }
}
