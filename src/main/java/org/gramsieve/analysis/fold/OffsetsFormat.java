package org.gramsieve.analysis.fold;

import java.io.EOFException;
import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.gramsieve.match.text.Unicode;
import org.gramsieve.match.text.Utf8;

/**
 * The stored form of an {@link OffsetMap}: only what cannot be told from the folded text.
 *
 * <p>A reader walks the folded text and the original together, a unit at a time. A <i>regular</i>
 * unit is one code point of folded text with all {@linkplain Unicode#isJoining joining} ones after
 * it, and came from as many UTF-16 units as it has itself. Regular units are not stored. Each
 * record says how many to pass, and what comes then. It starts with a byte of two nibbles, high H
 * and low L:
 *
 * <pre>
 * L       H      Then                Meaning
 * 0..14   any    [vint] [length]     Pass regular units up to the next that starts with a space,
 *                                    after passing H such units (if H is 15, add the vint). That
 *                                    one byte is a unit, which came from L + 2 UTF-16 units (if L
 *                                    is 14, add the length).
 * 15      0      length              The end. Pass all that is left; the original then has length
 *                                    more UTF-16 units, which were dropped.
 * 15      1      vint length         Pass vint bytes. Then length UTF-16 units were dropped.
 * 15      2      vint                Pass vint bytes. The unit before ends where the next one ends.
 * 15      3      vint vint length    Pass vint bytes. The next unit has as many bytes as the second
 *                                    vint says, and came from length UTF-16 units.
 * 15      4..15  vint                Pass vint bytes. The next unit has H / 4 bytes, and came from
 *                                    H % 4 + 1 UTF-16 units.
 * </pre>
 *
 * <p>A <i>vint</i> is Lucene's: seven bits a byte, lowest first, with the high bit set on all but
 * the last. A <i>length</i> is the sum of its bytes, of which all but the last are 255. So a few
 * damaged bytes cannot claim a huge original, and make a reader allocate for it.
 *
 * <p>A text with nothing irregular thus takes two bytes, and most runs of white space take one.
 */
final class OffsetsFormat {
  private static final int MIN_RUN = 2;
  private static final int LONG_RUN = 14;
  private static final int MANY_SPACES = 15;
  private static final int NOT_A_RUN = 15;

  private static final int END = 0;
  private static final int DROPPED = 1;
  private static final int SHARED_END = 2;
  private static final int ANY_UNIT = 3;

  /** Keeps positions within an int when the bit vectors round up to whole longs. */
  private static final int MAX_ORIGINAL_LENGTH = Integer.MAX_VALUE - 4 * Long.SIZE;

  private OffsetsFormat() {}

  static void write(byte[] bytes, int length, OffsetMap map, DataOutput out) throws IOException {
    new Writer(bytes, length, map, out).write();
  }

  static OffsetMap read(byte[] bytes, DataInput in) throws IOException {
    try {
      return new Reader(bytes, in).read();
    } catch (EOFException e) {
      throw new CorruptIndexException("the offsets of a folded text are cut short", in, e);
    }
  }

  /** Returns where the regular unit that starts at this byte ends. */
  private static int regularEnd(byte[] bytes, int at, int length) {
    do {
      at = Utf8.forward(bytes, at, 1, length);
    } while (at < length && Unicode.isJoining(Utf8.codePointAt(bytes, at, length)));
    return at;
  }

  private static int utf16Length(byte[] bytes, int from, int to) {
    int units = 0;
    for (int at = from; at < to; at++) {
      units += Utf8.isContinuation(bytes[at]) ? 0 : (bytes[at] & 0xF0) == 0xF0 ? 2 : 1;
    }
    return units;
  }

  private static final class Writer {
    private final byte[] bytes;
    private final int length;
    private final OffsetMap map;
    private final DataOutput out;

    private int at;
    private int offset;

    // The byte at which the last record left a reader, and the regular spaces since.
    private int recorded;
    private int spaces;

    Writer(byte[] bytes, int length, OffsetMap map, DataOutput out) {
      this.bytes = bytes;
      this.length = length;
      this.map = map;
      this.out = out;
    }

    void write() throws IOException {
      int previousEnd = 0;
      offset = map.start(0);
      while (at < length) {
        if (offset > previousEnd) {
          begin(DROPPED);
          writeLength(offset - previousEnd);
        } else if (map.isOdd(offset)) {
          begin(SHARED_END);
        }
        passAscii();
        int next = Math.min(map.original().nextStart(offset), map.originalLength());
        previousEnd = map.ownEnd(offset, next);
        writeUnit(map.folded().nextStart(at) - at, previousEnd - offset);
        offset = next;
      }
      writeNibbles(END, NOT_A_RUN);
      writeLength(map.originalLength() - previousEnd);
    }

    /**
     * Skips ahead over plain ASCII, up to 62 units at a time. It stops two short of the first set
     * bit: the unit that the bit joins is irregular, and the one before may be followed by a
     * joining mark.
     */
    private void passAscii() {
      long irregular =
          map.folded().window(at)
              | map.original().window(offset)
              | GrowingBits.window(map.oddEnds(), offset);
      int count = Math.min(Long.numberOfTrailingZeros(irregular), length - at) - 2;
      if (count > 0) {
        spaces += ScalarAsciiLoop.countSpaces(bytes, at, at + count);
        at += count;
        offset += count;
      }
    }

    private void writeUnit(int byteCount, int charCount) throws IOException {
      int end = at + byteCount;
      if (end == regularEnd(bytes, at, length) && charCount == utf16Length(bytes, at, end)) {
        spaces += bytes[at] == ' ' ? 1 : 0;
        at = end;
        return;
      }
      if (byteCount == 1 && bytes[at] == ' ' && charCount >= MIN_RUN) {
        writeRun(charCount - MIN_RUN);
      } else if (byteCount <= 3 && charCount >= 1 && charCount <= 4) {
        begin(byteCount * 4 + charCount - 1);
      } else {
        begin(ANY_UNIT);
        out.writeVInt(byteCount);
        writeLength(charCount);
      }
      at = end;
      recorded = end;
    }

    private void writeRun(int run) throws IOException {
      writeNibbles(Math.min(spaces, MANY_SPACES), Math.min(run, LONG_RUN));
      if (spaces >= MANY_SPACES) {
        out.writeVInt(spaces - MANY_SPACES);
      }
      if (run >= LONG_RUN) {
        writeLength(run - LONG_RUN);
      }
      spaces = 0;
    }

    private void begin(int kind) throws IOException {
      writeNibbles(kind, NOT_A_RUN);
      out.writeVInt(at - recorded);
      recorded = at;
      spaces = 0;
    }

    private void writeNibbles(int high, int low) throws IOException {
      out.writeByte((byte) ((high << 4) | low));
    }

    private void writeLength(int value) throws IOException {
      for (; value >= 0xFF; value -= 0xFF) {
        out.writeByte((byte) 0xFF);
      }
      out.writeByte((byte) value);
    }
  }

  private static final class Reader {
    private final byte[] bytes;
    private final DataInput in;
    private final OffsetMap.Builder map;

    private int at;
    private int offset;

    Reader(byte[] bytes, DataInput in) {
      this.bytes = bytes;
      this.in = in;
      this.map = new OffsetMap.Builder(bytes.length);
    }

    OffsetMap read() throws IOException {
      while (true) {
        int head = readByte();
        int high = head >>> 4;
        int low = head & 0xF;
        if (low != NOT_A_RUN) {
          passSpaces(high + (high == MANY_SPACES ? readVInt() : 0));
          unit(1, MIN_RUN + low + (low == LONG_RUN ? readLength() : 0));
        } else if (high == END) {
          passBytes(bytes.length - at);
          drop(readLength());
          return map.build(bytes, bytes.length, offset);
        } else {
          passBytes(readVInt());
          switch (high) {
            case DROPPED -> drop(readLength());
            case SHARED_END -> map.startInsidePrevious(offset);
            case ANY_UNIT -> unit(readVInt(), readLength());
            default -> unit(high / 4, high % 4 + 1);
          }
        }
      }
    }

    private void passSpaces(long spaces) throws IOException {
      while (at < bytes.length && (bytes[at] != ' ' || spaces-- > 0)) {
        passUnit();
      }
    }

    private void passBytes(long count) throws IOException {
      check(count <= bytes.length - at);
      long end = at + count;
      while (at < end) {
        passUnit();
      }
      check(at == end);
    }

    private void passUnit() throws IOException {
      int end = regularEnd(bytes, at, bytes.length);
      unit(end - at, utf16Length(bytes, at, end));
    }

    private void unit(long byteCount, long charCount) throws IOException {
      check(byteCount > 0 && byteCount <= bytes.length - at);
      check(charCount <= MAX_ORIGINAL_LENGTH - offset);
      map.joinFolded(at + 1, at + (int) byteCount);
      map.joinOriginal(offset + 1, offset + (int) charCount);
      at += (int) byteCount;
      offset += (int) charCount;
    }

    private void drop(long charCount) throws IOException {
      check(charCount <= MAX_ORIGINAL_LENGTH - offset);
      map.drop(offset, offset + (int) charCount);
      offset += (int) charCount;
    }

    /** Lucene's inputs differ in what they make of a vint that is too long. */
    private long readVInt() throws IOException {
      long value = 0;
      for (int shift = 0; ; shift += 7) {
        check(shift < Integer.SIZE);
        int b = readByte();
        value |= (long) (b & 0x7F) << shift;
        if (b < 0x80) {
          return value;
        }
      }
    }

    private long readLength() throws IOException {
      long value = 0;
      int b;
      do {
        b = readByte();
        value += b;
      } while (b == 0xFF);
      return value;
    }

    private int readByte() throws IOException {
      if (in instanceof ByteArrayDataInput array && array.eof()) {
        throw new EOFException(); // it does not check its own limit
      }
      return in.readByte() & 0xFF;
    }

    private void check(boolean fits) throws CorruptIndexException {
      if (!fits) {
        throw new CorruptIndexException(
            "the offsets of a folded text do not fit it at byte " + at + " of " + bytes.length, in);
      }
    }
  }
}
