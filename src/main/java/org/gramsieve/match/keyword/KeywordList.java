package org.gramsieve.match.keyword;

import java.util.Arrays;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.RamUsageEstimator;
import org.gramsieve.match.Internal;
import org.gramsieve.match.exact.ByteStrings;
import org.gramsieve.match.exact.GramTable;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.text.Utf8;

/** Folded keywords in the order of their list, repeats included. Immutable. */
@Internal
public final class KeywordList {
  // The most that compiling takes, and then keeps, beside the automata.
  private static final int BYTES_PER_KEYWORD = 48;
  private static final int BYTES_PER_PIECE = 128;
  private static final int BYTES_PER_RULE = 512;
  private static final int BYTES_PER_PRICED_CODE_POINT = 48;

  final ByteStrings keywords;
  final int maxCodePoints;
  private final int maxBytes;
  private final int distinctBytes;
  private final boolean ascii;

  private KeywordList(ByteStrings keywords, int maxCodePoints) {
    this.keywords = keywords;
    this.maxCodePoints = maxCodePoints;
    this.maxBytes = keywords.maxLength();
    boolean[] seen = new boolean[256];
    for (byte b : keywords.bytes) {
      seen[b & 0xFF] = true;
    }
    int distinct = 0;
    int highest = 0;
    for (int b = 0; b < seen.length; b++) {
      if (seen[b]) {
        distinct++;
        highest = b;
      }
    }
    this.distinctBytes = distinct;
    this.ascii = highest < 0x80;
  }

  /** Returns the number of code points of a keyword. */
  public int length(int keyword) {
    return Utf8.count(keywords.bytes, keywords.starts[keyword], keywords.ends[keyword]);
  }

  /** Returns the size of the list on the heap. */
  public long ramBytesUsed() {
    return RamUsageEstimator.shallowSizeOf(this)
        + RamUsageEstimator.shallowSizeOf(keywords)
        + RamUsageEstimator.sizeOf(keywords.bytes)
        + RamUsageEstimator.sizeOf(keywords.starts)
        + RamUsageEstimator.sizeOf(keywords.ends);
  }

  /**
   * Returns, in constant time, a bound on the heap that a {@link KeywordMatcher} takes to build.
   */
  public long maxMatcherBytes(KeywordOptions options) {
    long count = keywords.size();
    long total = keywords.bytes.length;
    long bytes =
        count * BYTES_PER_KEYWORD
            + GramTable.maxRamBytes(keywords.size())
            + AhoCorasick.maxRamBytes(count, total, maxBytes, distinctBytes);
    if (count >= GramTable.MANY_NEEDLES) {
      // The short keywords may have an automaton and a table of their own.
      bytes +=
          AhoCorasick.maxTableBytes(total, distinctBytes)
              + GramTable.maxRamBytes(GramTable.MANY_NEEDLES);
    }
    long budget = options.budget(maxCodePoints);
    int rules = options.costs().rules().size();
    if (budget < EditCosts.ONE && rules == 0) {
      return bytes;
    }
    long edits =
        Math.min(count * (budget / EditCosts.ONE), total / KeywordOptions.CODE_POINTS_PER_EDIT);
    long pieces = rules > 0 ? total : count + edits;
    // No keyword is in two automata, so a further one adds only its table.
    return bytes
        + AhoCorasick.maxTableBytes(total, ascii ? distinctBytes : 256)
        + SymbolModel.maxRamBytes(total)
        + 3 * total // the sketches, while they are copied
        + pieces * BYTES_PER_PIECE
        + (long) maxCodePoints * BYTES_PER_PRICED_CODE_POINT
        + (rules + 8L) * BYTES_PER_RULE;
  }

  /** Collects a known number of keywords. */
  @Internal
  public static final class Builder {
    private final BytesRefBuilder bytes = new BytesRefBuilder();
    private final int[] starts;
    private final int[] ends;
    private int count;
    private int maxCodePoints;

    /** Makes room for this many keywords, and for about this many bytes of them. */
    public Builder(int keywords, int expectedBytes) {
      starts = new int[keywords];
      ends = new int[keywords];
      bytes.grow(expectedBytes);
    }

    /** Adds the keyword at the start of this array, which must not be empty. */
    public void add(byte[] folded, int length) {
      starts[count] = bytes.length();
      bytes.append(folded, 0, length);
      ends[count++] = bytes.length();
      maxCodePoints = Math.max(maxCodePoints, Utf8.count(folded, 0, length));
    }

    /** Returns the list, once all keywords have been added. */
    public KeywordList build() {
      byte[] exact = Arrays.copyOf(bytes.bytes(), bytes.length());
      return new KeywordList(new ByteStrings(exact, starts, ends), maxCodePoints);
    }
  }
}
