package org.gramsieve.match.exact;

import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.RamUsageEstimator;
import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;
import org.jspecify.annotations.Nullable;

/**
 * Finds many needles in one pass, by hashing a gram near their start. It serves keywords, and the
 * pieces of a pattern. No lookup waits for the one before, and a hit touches about two cache lines
 * where an automaton touches one for each byte. Its time is not linear on all text, so it counts
 * its work, and gives up where its caller's linear method would be faster.
 *
 * <p>Each needle has an entry for the gram at each of its first {@code stride} bytes. Looking up
 * the text's gram at every stride-th byte therefore meets each occurrence exactly once. A table of
 * bits answers most lookups; the rest compare the entries of one bucket with the text. With
 * vectors, {@link Teddy} first finds where needles may start, and only those grams are looked up.
 */
@Internal
public final class GramTable {
  /** From this many needles on, an automaton no longer fits the processor's cache. */
  public static final int MANY_NEEDLES = 4096;

  /** What {@link #scan} returns if it left nothing to do. */
  public static final int DONE = -1;

  private static final int MAX_STRIDE = 8;
  private static final int MIN_BITS = 1 << 14;
  private static final int CACHED_BITS = 1 << 20;
  private static final int MAX_BITS = 1 << 26;

  // An entry is two longs: twelve bytes of the needle from its gram on, then these fields.
  private static final int HELD_BYTES = 12;
  private static final int LENGTH_SHIFT = 32; // 4 bits: those bytes, or HELD_BYTES + 1 for more
  private static final int OFFSET_SHIFT = 36; // 3 bits: where in the needle the gram starts
  private static final int NEEDLE_SHIFT = 39; // 24 bits

  /** For each value of that length, the bits of the two longs that hold bytes of the needle. */
  private static final long[] HELD_BITS = new long[2 * 16];

  static {
    for (int length = 1; length <= HELD_BYTES + 1; length++) {
      HELD_BITS[2 * length] = firstBytes(length);
      HELD_BITS[2 * length + 1] = firstBytes(Math.min(length, HELD_BYTES) - Long.BYTES);
    }
  }

  /** A text that takes fewer lookups is faster without vectors, by {@code bench/run earlier}. */
  private static final int MIN_LOOKUPS_FOR_TEDDY = 24;

  // Work, in about nanoseconds.
  private static final int WORK_OF_A_BUCKET = 16;
  private static final int WORK_FOR_FREE = 512;

  /**
   * Receives occurrences.
   *
   * @hidden
   */
  @FunctionalInterface
  @Internal
  public interface Listener {
    /** Takes an occurrence, and returns false to stop the scan. */
    boolean foundAt(int needle, int startByte, int endByte);
  }

  private final ByteStrings needles;
  private final int shortest;

  /** In each byte, a bit that is set in needles and text before they are compared; or none. */
  private final long ignoredBits;

  private final @Nullable Teddy teddy;
  private final int gramBytes;
  private final int stride;
  private final int workPerByte;

  /** Moves a gram to the top of a long, which pushes out the bytes after it, and mixes it. */
  private final long multiplier;

  private final long[] bits;

  /**
   * Shifts a hash down to a key: the index of a long in {@link #bits}, then two bit positions in
   * that long, of six bits each.
   */
  private final int keyShift;

  private final int[] bucketStarts;
  private final int bucketShift;
  private final long[] entries;

  private GramTable(ByteStrings needles, int ignoredBit) {
    this.needles = needles;
    this.shortest = needles.minLength();
    this.ignoredBits = ignoredBit * 0x0101010101010101L;
    this.teddy = Teddy.of(needles, ignoredBit);
    this.gramBytes = gramBytes(needles.size(), shortest);
    this.stride = stride(needles.size(), shortest);
    this.workPerByte = needles.size() < MANY_NEEDLES ? 3 : 24;
    this.multiplier = 0x9E3779B97F4A7C15L << (Byte.SIZE * (Long.BYTES - gramBytes));
    int count = needles.size() * stride;
    this.bits = new long[bitCount(count) / Long.SIZE];
    this.keyShift = Long.SIZE - 12 - Integer.numberOfTrailingZeros(bits.length);
    int buckets = 2 * Integer.highestOneBit(count / 2 + 1);
    this.bucketStarts = new int[buckets + 1];
    this.bucketShift = Long.SIZE - Integer.numberOfTrailingZeros(buckets);
    this.entries = new long[2 * (count + 1)];
    fill();
  }

  /** Returns the fewest bytes that make a gram rare enough among this many needles. */
  public static int minLength(int needleCount) {
    return Math.min(6, 3 + (Integer.SIZE - Integer.numberOfLeadingZeros(needleCount)) / 3);
  }

  /** Returns the table of fewer than 2^24 needles, or null if one is too short for it to pay. */
  public static @Nullable GramTable of(ByteStrings needles) {
    return needles.minLength() < minLength(needles.size()) ? null : new GramTable(needles, 0);
  }

  /**
   * Returns a table that finds ASCII letters in either case, and takes some other bytes for each
   * other too, such as "[" and "{". It needs some needles, and none may be empty.
   */
  static GramTable ignoringCase(ByteStrings needles) {
    assert needles.minLength() > 0;
    return new GramTable(needles, 'a' - 'A');
  }

  /** A longer gram is found less often in vain, and a shorter one allows a longer stride. */
  private static int gramBytes(int needleCount, int shortest) {
    return Math.min(
        Math.min(Long.BYTES, shortest),
        needleCount >= MANY_NEEDLES
            ? shortest
            : Math.max(minLength(needleCount), shortest * 2 / 3));
  }

  /** Returns the bytes from one lookup to the next, for needles of at least {@link #minLength}. */
  public static int stride(int needleCount, int shortest) {
    return needleCount >= MANY_NEEDLES
        ? 1
        : Math.min(MAX_STRIDE, shortest - gramBytes(needleCount, shortest) + 1);
  }

  /** Returns a bound on the size of the table for this many needles, or for fewer. */
  public static long maxRamBytes(int needleCount) {
    int count = Math.max(needleCount, Math.min(needleCount, MANY_NEEDLES) * MAX_STRIDE);
    return 256
        + Teddy.MAX_RAM_BYTES
        + bitCount(count) / Byte.SIZE
        + (2L * Long.BYTES + Integer.BYTES) * count;
  }

  /** An entry gets 64 bits where the cache allows it, and otherwise about ten. */
  private static int bitCount(int entryCount) {
    long wanted = Math.max(Math.min(CACHED_BITS, 64L * entryCount), 10L * entryCount);
    return BitUtil.nextHighestPowerOfTwo((int) Math.max(MIN_BITS, Math.min(MAX_BITS, wanted)));
  }

  /** Leaves out the needles' bytes, which belong to the list. */
  public long ramBytesUsed() {
    return RamUsageEstimator.shallowSizeOf(this)
        + (teddy == null ? 0 : Teddy.MAX_RAM_BYTES)
        + RamUsageEstimator.sizeOf(bits)
        + RamUsageEstimator.sizeOf(bucketStarts)
        + RamUsageEstimator.sizeOf(entries);
  }

  /** Sorts the entries into their buckets by counting. */
  private void fill() {
    for (int needle = 0; needle < needles.size(); needle++) {
      for (int offset = 0; offset < stride; offset++) {
        long hash = hash(needles.bytes, needles.starts[needle] + offset);
        int key = (int) (hash >>> keyShift);
        bits[(key >>> 12) & (bits.length - 1)] |= 1L << key | 1L << (key >>> 6);
        bucketStarts[(int) (hash >>> bucketShift)]++;
      }
    }
    for (int bucket = 1; bucket < bucketStarts.length; bucket++) {
      bucketStarts[bucket] += bucketStarts[bucket - 1];
    }
    // Buckets fill from their ends. Sorted needles are then found in the order that callers want.
    for (int needle = needles.size() - 1; needle >= 0; needle--) {
      int start = needles.starts[needle];
      for (int offset = 0; offset < stride; offset++) {
        int entry = --bucketStarts[bucket(needles.bytes, start + offset)];
        entries[2 * entry] = load(needles.bytes, start + offset);
        entries[2 * entry + 1] =
            (load(needles.bytes, start + offset + Long.BYTES) & 0xFFFFFFFFL)
                | (long) Math.min(needles.length(needle) - offset, HELD_BYTES + 1) << LENGTH_SHIFT
                | (long) offset << OFFSET_SHIFT
                | (long) needle << NEEDLE_SHIFT;
      }
    }
  }

  /**
   * Reports occurrences in no particular order. Returns {@link #DONE}, or else a byte such that
   * just the occurrences that start before it were reported.
   */
  public int scan(Slice text, Checkpoint checkpoint, Listener listener) {
    int from =
        teddy == null || text.to - text.from < MIN_LOOKUPS_FOR_TEDDY * stride
            ? text.from
            : scanStarts(teddy, text, checkpoint, listener);
    return from == DONE || from > text.to - shortest
        ? DONE
        : scanGrams(text, from, checkpoint, listener);
  }

  /** Looks only where needles may start, as long as such places are rare. Returns as scan does. */
  private int scanStarts(Teddy teddy, Slice text, Checkpoint checkpoint, Listener listener) {
    byte[] bytes = text.bytes;
    int last = Math.min(text.to - shortest, Teddy.lastPosition(bytes));
    long work = 0;
    int at = text.from;
    // Past this many lookups, it is faster to look up every stride-th gram.
    for (long lookups = 0;
        at <= last && lookups * stride < Long.SIZE + (at - text.from) * 2L / 3; ) {
      int count = Math.min(Long.SIZE, last - at + 1);
      long starts = teddy.starts(bytes, at) & (-1L >>> -count);
      checkpoint.spend(count);
      if (starts != 0) {
        lookups += Long.bitCount(starts);
        long passed = lookUpEach(bytes, at, starts);
        for (work += fetchBuckets(bytes, at, passed, 1); passed != 0; passed &= passed - 1) {
          int start = at + Long.numberOfTrailingZeros(passed);
          int bucket = bucket(bytes, start);
          work += WORK_OF_A_BUCKET + bucketStarts[bucket + 1] - bucketStarts[bucket];
          if (work > WORK_FOR_FREE + (long) workPerByte * (start - text.from)) {
            return start;
          }
          int compared = compareBucket(text, start, bucket, start, listener);
          if (compared < 0) {
            return DONE;
          }
          work += compared;
        }
      }
      at += count;
    }
    return at;
  }

  /** Returns those of the bits whose positions have a gram that may be in the table. */
  private long lookUpEach(byte[] text, int from, long positions) {
    long passed = 0;
    for (; positions != 0; positions &= positions - 1) {
      int i = Long.numberOfTrailingZeros(positions);
      passed |= mayHold(hash(text, from + i)) << i;
    }
    return passed;
  }

  private int scanGrams(Slice text, int from, Checkpoint checkpoint, Listener listener) {
    int limit = text.to - gramBytes + 1;
    long work = 0;
    for (int at = from + stride - 1; at < limit; ) {
      int end = at + Math.min(limit - at, Long.SIZE * stride);
      long workBefore = work;
      long passed = lookUp(text.bytes, at, (end - at - 1) / stride + 1);
      for (work += fetchBuckets(text.bytes, at, passed, stride);
          passed != 0;
          passed &= passed - 1) {
        int gram = at + Long.numberOfTrailingZeros(passed) * stride;
        int bucket = bucket(text.bytes, gram);
        work += WORK_OF_A_BUCKET + bucketStarts[bucket + 1] - bucketStarts[bucket];
        if (work > WORK_FOR_FREE + (long) workPerByte * (gram - from)) {
          return gram - stride + 1;
        }
        int compared = compareBucket(text, gram, bucket, from, listener);
        if (compared < 0) {
          return DONE;
        }
        work += compared;
      }
      checkpoint.spend(Long.SIZE + work - workBefore);
      at = end;
    }
    return DONE;
  }

  /**
   * Returns a bit for each of up to 64 lookups. Without a branch, their loads can run at the same
   * time.
   */
  private long lookUp(byte[] text, int from, int count) {
    long passed = 0;
    if (stride == 1 && from + count <= text.length - Long.BYTES) {
      // In this form, the compiler drops the bounds checks.
      for (int at = from + count - 1; at >= from; at--) {
        passed =
            passed << 1
                | mayHold(((long) BitUtil.VH_LE_LONG.get(text, at) | ignoredBits) * multiplier);
      }
      return passed;
    }
    for (int i = count - 1; i >= 0; i--) {
      passed = passed << 1 | mayHold(hash(text, from + i * stride));
    }
    return passed;
  }

  /** Returns 1 if both bits of a hash are set. They lie in one long, so one load finds them. */
  private long mayHold(long hash) {
    int key = (int) (hash >>> keyShift);
    long both = bits[(key >>> 12) & (bits.length - 1)];
    return both >>> key & both >>> (key >>> 6) & 1;
  }

  /**
   * Brings the buckets of these lookups into the cache all at once, which the branches that compare
   * them would prevent. It returns a sum of bits that are always 0, only so that the compiler keeps
   * the loads.
   */
  private long fetchBuckets(byte[] text, int from, long passed, int stride) {
    long zero = 0;
    for (; passed != 0; passed &= passed - 1) {
      int bucket = bucket(text, from + Long.numberOfTrailingZeros(passed) * stride);
      zero += entries[2 * bucketStarts[bucket] + 1] >>> (Long.SIZE - 1);
    }
    return zero;
  }

  /**
   * Reports the needles of a gram's bucket that stand there, and start at {@code firstStart} or
   * later. Returns the work that long needles took, or -1 if the listener stopped the scan.
   */
  private int compareBucket(Slice text, int gram, int bucket, int firstStart, Listener listener) {
    long head = load(text.bytes, gram);
    long tail = load(text.bytes, gram + Long.BYTES);
    int work = 0;
    for (int entry = bucketStarts[bucket], end = bucketStarts[bucket + 1]; entry < end; entry++) {
      long rest = entries[2 * entry + 1];
      int length = (int) (rest >>> LENGTH_SHIFT) & 15;
      long unlike =
          ((entries[2 * entry] ^ head) & HELD_BITS[2 * length])
              | ((rest ^ tail) & HELD_BITS[2 * length + 1]);
      if (unlike != 0) {
        continue;
      }
      int needle = (int) (rest >>> NEEDLE_SHIFT);
      int start = gram - ((int) (rest >>> OFFSET_SHIFT) & (MAX_STRIDE - 1));
      boolean isHeld = start == gram && length <= HELD_BYTES;
      if (!isHeld) {
        length = needles.length(needle);
        work += WORK_OF_A_BUCKET + length / Long.BYTES;
      }
      if (start >= firstStart
          && length <= text.to - start
          && (isHeld || standsAt(needle, text.bytes, start))
          && !listener.foundAt(needle, start, start + length)) {
        return -1;
      }
    }
    return work;
  }

  private boolean standsAt(int needle, byte[] text, int start) {
    for (int i = 0, length = needles.length(needle); i < length; i += Long.BYTES) {
      long unlike = load(text, start + i) ^ load(needles.bytes, needles.starts[needle] + i);
      if ((unlike & firstBytes(length - i)) != 0) {
        return false;
      }
    }
    return true;
  }

  /** Returns the bits of so many of a long's first bytes, or of all or none. */
  private static long firstBytes(int count) {
    return count >= Long.BYTES ? -1L : (1L << (Byte.SIZE * Math.max(0, count))) - 1;
  }

  private int bucket(byte[] bytes, int at) {
    return (int) (hash(bytes, at) >>> bucketShift);
  }

  private long hash(byte[] bytes, int at) {
    return load(bytes, at) * multiplier;
  }

  /** Returns eight bytes with their ignored bits set. Those past the array's end count as zeros. */
  private long load(byte[] bytes, int at) {
    if (at <= bytes.length - Long.BYTES) {
      return (long) BitUtil.VH_LE_LONG.get(bytes, at) | ignoredBits;
    }
    long value = 0;
    if (at < bytes.length && bytes.length >= Long.BYTES) {
      int last = bytes.length - Long.BYTES;
      value = (long) BitUtil.VH_LE_LONG.get(bytes, last) >>> (Byte.SIZE * (at - last));
    } else {
      for (int i = bytes.length - 1; i >= at; i--) {
        value = value << Byte.SIZE | (bytes[i] & 0xFF);
      }
    }
    return value | ignoredBits;
  }
}
