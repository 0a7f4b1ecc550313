package org.gramsieve.match.passage;

import java.util.AbstractList;
import java.util.Arrays;
import org.apache.lucene.util.Accountable;
import org.gramsieve.match.Internal;
import org.gramsieve.match.spi.Requirement;
import org.gramsieve.match.spi.TextMatcher;
import org.gramsieve.match.suffix.MinimumTree;
import org.gramsieve.match.suffix.SuffixArray;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;
import org.gramsieve.match.text.Utf8;

/**
 * Finds the longest stretches that a value shares with a text.
 *
 * <p>For each start in the value, it keeps the longest stretch from there that the text holds, as
 * the range of the text's sorted suffixes that begin with it. A further character narrows the range
 * by binary search. Dropping the first character moves to the next suffix, and widens the range by
 * the table of shared prefixes. Both ends only move forward, so a value of n characters costs O(n
 * log m) at worst. Most of a value is never read: a passage holds every window within it, so one
 * window that the text lacks rules out nearly as many starts as a passage is long.
 *
 * <p>The place that it reports for an occurrence is the byte of the text at which the passage first
 * stands.
 */
@Internal
public final class PassageMatcher implements TextMatcher, Accountable {
  private static final int CODE_POINTS_PER_MARK = 32;

  private final byte[] bytes;
  private final int[] text;
  private final int minLength;
  private final int gramSize;
  private final int[] suffixes;
  private final int[] ranks;
  private final MinimumTree sharedPrefixes;
  private final MinimumTree firstPlaces;
  private final WindowFilter windows;

  /** The byte at which every {@link #CODE_POINTS_PER_MARK}th code point starts. */
  private final int[] marks;

  /** Indexes the folded text in {@code bytes[0, length)}, of {@code minLength} or more. */
  public PassageMatcher(byte[] bytes, int length, int minLength, int gramSize) {
    this.bytes = bytes;
    this.minLength = minLength;
    this.gramSize = gramSize;
    text = Utf8.decode(bytes, 0, length);
    SuffixArray array = SuffixArray.of(text);
    suffixes = array.suffixes();
    ranks = array.ranks();
    sharedPrefixes = new MinimumTree(array.lcp());
    firstPlaces = new MinimumTree(suffixes);
    // A wide window is missing from the text more often, but a missing narrow one rules out more
    // starts.
    int width = Math.min(Math.max(Long.BYTES, minLength / 2), WindowFilter.MAX_WIDTH);
    windows = new WindowFilter(bytes, length, Math.min(width, minLength));
    marks = new int[text.length / CODE_POINTS_PER_MARK + 1];
    for (int i = 1; i < marks.length; i++) {
      marks[i] = Utf8.forward(bytes, marks[i - 1], CODE_POINTS_PER_MARK, length);
    }
  }

  /**
   * Samples the text so evenly that every stretch of the least length holds a whole sample. Longer
   * samples are rarer, but there have to be more of them.
   */
  @Override
  public Requirement requirement() {
    int length = Math.min(minLength, Math.min(Math.max(minLength / 2, 3 * gramSize), 6 * gramSize));
    int stride = minLength - length + 1;
    return new Requirement.AnyOf(
        new AbstractList<>() {
          @Override
          public Requirement get(int index) {
            int start = minLength - length + index * stride;
            return new Requirement.Literal(Arrays.copyOfRange(text, start, start + length));
          }

          @Override
          public int size() {
            return (text.length - minLength) / stride + 1;
          }
        });
  }

  /** The checker only decides, and the score comes from what {@link #find} reports. */
  @Override
  public int reach() {
    return minLength;
  }

  @Override
  public double nanosPerByte() {
    return 0.2 + 6.0 / (minLength - windows.width() + 1);
  }

  @Override
  public Checker checker(boolean needsScore, Checkpoint checkpoint) {
    Walk walk = new Walk(checkpoint);
    return new Checker() {
      private boolean matched;

      @Override
      public void reset() {
        matched = false;
      }

      @Override
      public boolean check(Slice slice) {
        walk.begin(slice);
        matched = matched || walk.nextPassage();
        return matched;
      }

      @Override
      public float score() {
        return matched ? 1 : 0;
      }
    };
  }

  /** Returns the score of a document whose longest passage has this many code points. */
  public float scoreOf(int codePoints) {
    return (float) ((double) codePoints / text.length);
  }

  @Override
  public void find(Slice value, Checkpoint checkpoint, HitSink sink) {
    Walk walk = new Walk(checkpoint);
    walk.begin(value);
    while (walk.nextPassage()) {
      int place = firstPlaces.min(walk.low, walk.high);
      int mark = marks[place / CODE_POINTS_PER_MARK];
      int placeByte = Utf8.forward(bytes, mark, place % CODE_POINTS_PER_MARK, bytes.length);
      sink.accept(walk.startByte, walk.endByte, 0, placeByte);
    }
  }

  @Override
  public long ramBytesUsed() {
    // Four arrays of ints, and less than a byte for each in the marks and the levels of minima.
    return bytes.length + (4L * Integer.BYTES + 1) * text.length + windows.ramBytesUsed();
  }

  /** One thread's way through a value, with a stretch of it that the text holds. */
  private final class Walk {
    private final Checkpoint checkpoint;
    private byte[] value = new byte[0];
    private int limit;
    private int startByte;
    private int endByte;

    /** The stretch's length in code points. */
    private int length;

    /** The suffixes that begin with the stretch have the ranks in {@code [low, high)}. */
    private int low;

    private int high;

    Walk(Checkpoint checkpoint) {
      this.checkpoint = checkpoint;
    }

    void begin(Slice slice) {
      value = slice.bytes;
      limit = slice.to;
      restart(slice.from);
    }

    private void restart(int at) {
      startByte = at;
      endByte = at;
      length = 0;
      low = 0;
      high = text.length;
    }

    /** Moves to the next passage, if there is one. */
    boolean nextPassage() {
      while (endByte < limit) {
        if (length > 0) {
          dropFirst();
        }
        if (length < minLength && !skip()) {
          return false;
        }
        int before = length;
        extend();
        if (length == 0) {
          restart(Utf8.forward(value, startByte, 1, limit));
        } else if (length >= minLength && length > before) {
          return true; // one that did not grow lies inside the stretch before it
        }
      }
      return false;
    }

    /** Passes over starts that the windows rule out, and returns false if none is left. */
    private boolean skip() {
      int at = windows.firstPossibleStart(value, startByte, limit, minLength, checkpoint);
      if (at > limit - minLength) {
        return false;
      }
      if (at > startByte) {
        while (at < limit && Utf8.isContinuation(value[at])) {
          at++;
        }
        restart(at);
      }
      return true;
    }

    private void extend() {
      while (endByte < limit) {
        checkpoint.spend(5);
        int codePoint = Utf8.codePointAt(value, endByte, limit);
        if (next(low) != codePoint || next(high - 1) != codePoint) {
          checkpoint.spend(50);
          int first = firstRankFrom(codePoint, low);
          if (first == high || next(first) != codePoint) {
            return;
          }
          high = firstRankFrom(codePoint + 1, first);
          low = first;
        }
        length++;
        endByte = Utf8.forward(value, endByte, 1, limit);
      }
    }

    /** Returns the code point that follows the stretch in the suffix of this rank, or -1. */
    private int next(int rank) {
      int at = suffixes[rank] + length;
      return at < text.length ? text[at] : -1;
    }

    private int firstRankFrom(int codePoint, int from) {
      int to = high;
      while (from < to) {
        int middle = (from + to) >>> 1;
        if (next(middle) < codePoint) {
          from = middle + 1;
        } else {
          to = middle;
        }
      }
      return from;
    }

    private void dropFirst() {
      checkpoint.spend(30);
      if (length == 1) {
        restart(endByte);
        return;
      }
      int rank = ranks[suffixes[low] + 1];
      length--;
      startByte = Utf8.forward(value, startByte, 1, limit);
      low = sharedPrefixes.lastBelow(rank, length);
      high = sharedPrefixes.firstBelow(rank + 1, length);
    }
  }
}
