package org.gramsieve.match.exact;

import static org.gramsieve.match.exact.TeddyLoop.DEPTH;

import org.gramsieve.match.text.Mechanism;
import org.gramsieve.match.text.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Passes over text in which no needle starts, a vector of positions at a time. The name and the
 * idea are Hyperscan's.
 *
 * <p>The needles are dealt into eight groups, each with a bit. For each of a needle's first bytes
 * there is a table that says, by the low bits of a byte, which groups allow it there. A needle can
 * start only where the entries of the next bytes have a bit in common. With many needles every
 * group allows most letters, but that still rules out all but the starts of long words.
 */
final class Teddy {
  /** The most heap that one takes. */
  static final int MAX_RAM_BYTES = 64 + DEPTH * Long.SIZE;

  static final @Nullable TeddyLoop LOOP =
      Vectors.choose(TeddyLoop.class, "org.gramsieve.match.exact.VectorTeddyLoop");

  /** The bytes that it takes to judge 64 positions. */
  private static final int BLOCK_BYTES = Long.SIZE + DEPTH - 1;

  private final TeddyLoop loop;
  private final byte[] tables;

  /**
   * Fills the tables. Neighbours share a group, which allows fewer bytes if they are sorted.
   *
   * @param ignoredBit a bit of the text's bytes that does not count, or 0
   */
  Teddy(TeddyLoop loop, ByteStrings needles, int ignoredBit) {
    this.loop = loop;
    int lanes = loop.lanes();
    this.tables = new byte[DEPTH * lanes];
    for (int needle = 0; needle < needles.size(); needle++) {
      byte group = (byte) (1 << (int) ((long) needle * Byte.SIZE / needles.size()));
      for (int depth = 0; depth < DEPTH; depth++) {
        int at = needles.starts[needle] + depth;
        if (at < needles.ends[needle]) {
          tables[depth * lanes + (needles.bytes[at] & (lanes - 1))] |= group;
          tables[depth * lanes + ((needles.bytes[at] ^ ignoredBit) & (lanes - 1))] |= group;
        } else {
          for (int any = 0; any < lanes; any++) {
            tables[depth * lanes + any] |= group;
          }
        }
      }
    }
  }

  /** Returns null if there are no vectors. */
  static @Nullable Teddy of(ByteStrings needles, int ignoredBit) {
    return LOOP != null && Mechanism.TEDDY.isOn() ? new Teddy(LOOP, needles, ignoredBit) : null;
  }

  /** Returns the last position of an array that this can judge, or -1 if the array is too short. */
  static int lastPosition(byte[] text) {
    return text.length < BLOCK_BYTES ? -1 : text.length - DEPTH;
  }

  /**
   * Returns a bit for each of 64 positions, set if a needle may start there. Those past the {@link
   * #lastPosition} are clear.
   */
  long starts(byte[] text, int from) {
    // At the end of the array it steps back, and shifts out the positions that were not asked for.
    int at = Math.min(from, text.length - BLOCK_BYTES);
    return loop.starts(tables, text, at) >>> (from - at);
  }
}
