package org.gramsieve.match.keyword;

import java.util.Arrays;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.RamUsageEstimator;
import org.gramsieve.match.Internal;
import org.gramsieve.match.exact.ByteStrings;
import org.gramsieve.match.exact.GramTable;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;
import org.gramsieve.match.text.Unicode;
import org.gramsieve.match.text.Utf8;

/** Folded keywords in the order of their list, repeats included. Immutable. */
@Internal
public final class KeywordList {
  /** Stands for the query's k, in place of a keyword's own. */
  public static final int NO_OWN_EDITS = -1;

  /** Ends the keywords that are equal. */
  public static final int NONE = -1;

  // The most that compiling takes, and then keeps, beside the automata.
  private static final int BYTES_PER_KEYWORD = 56;
  private static final int BYTES_PER_WORD = 128;
  private static final int BYTES_PER_PIECE = 128;
  private static final int BYTES_PER_RULE = 512;
  private static final int BYTES_PER_PRICED_CODE_POINT = 48;

  final ByteStrings keywords;
  final int maxCodePoints;
  private final int maxBytes;
  private final int distinctBytes;
  private final boolean ascii;

  /** A bound on the places at which one word of a keyword ends and another follows. */
  private final long separators;

  /** The k of each keyword that has its own, or else {@link #NO_OWN_EDITS}. Empty if none has. */
  private final int[] ownEdits;

  private final int maxOwnEdits;

  /** For each keyword, the next one that is equal to it. Empty if such keywords do not differ. */
  private final int[] nextAlike;

  private KeywordList(ByteStrings keywords, int maxCodePoints, int[] ownEdits, boolean hasIds) {
    this.nextAlike = hasIds || ownEdits.length > 0 ? linkAlike(keywords) : new int[0];
    this.ownEdits = ownEdits;
    this.maxOwnEdits = Arrays.stream(ownEdits).max().orElse(0);
    this.keywords = keywords;
    this.maxCodePoints = maxCodePoints;
    this.maxBytes = keywords.maxLength();
    int[] counts = new int[256];
    for (byte b : keywords.bytes) {
      counts[b & 0xFF]++;
    }
    int distinct = 0;
    int highest = 0;
    long others = 0;
    for (int b = 0; b < counts.length; b++) {
      if (counts[b] > 0) {
        distinct++;
        highest = b;
        others += (b < 0x80 ? Unicode.isWordCharacter(b) : b < 0xC0) ? 0 : counts[b];
      }
    }
    this.separators = others;
    this.distinctBytes = distinct;
    this.ascii = highest < 0x80;
  }

  /** Returns the number of code points of a keyword. */
  public int length(int keyword) {
    return Utf8.count(keywords.bytes, keywords.starts[keyword], keywords.ends[keyword]);
  }

  Slice slice(int keyword) {
    return new Slice()
        .set(keywords.bytes, keywords.starts[keyword], keywords.ends[keyword], false, false);
  }

  private static int[] linkAlike(ByteStrings keywords) {
    int[] next = new int[keywords.size()];
    Arrays.fill(next, NONE);
    int[] order = keywords.sorted(Checkpoint.never());
    for (int from = 0, to = 0; from < order.length; from = to) {
      while (to < order.length && keywords.areEqual(order[from], order[to])) {
        to++;
      }
      Arrays.sort(order, from, to);
      for (int i = from + 1; i < to; i++) {
        next[order[i - 1]] = order[i];
      }
    }
    return next;
  }

  /**
   * Returns the next keyword that is equal to this one, or {@link #NONE}. In a list with no ids and
   * no own edits, the first stands for them all.
   */
  public int nextAlike(int keyword) {
    return nextAlike.length == 0 ? NONE : nextAlike[keyword];
  }

  /** Returns the most that the edits of any keyword may cost. */
  public long maxCost(KeywordOptions options) {
    return Math.max(options.maxCost(), maxOwnEdits * EditCosts.ONE);
  }

  /** Returns the largest k, as a cost, of a keyword and the later ones that are equal to it. */
  long maxCost(int keyword, KeywordOptions options) {
    if (ownEdits.length == 0) {
      return options.maxCost();
    }
    long most = 0;
    for (int alike = keyword; alike != NONE; alike = nextAlike(alike)) {
      most = Math.max(most, ownCost(alike, options));
    }
    return most;
  }

  private long ownCost(int keyword, KeywordOptions options) {
    return ownEdits(keyword) == NO_OWN_EDITS
        ? options.maxCost()
        : ownEdits[keyword] * EditCosts.ONE;
  }

  /** Returns a keyword's own k, or {@link #NO_OWN_EDITS}. */
  public int ownEdits(int keyword) {
    return ownEdits.length == 0 ? NO_OWN_EDITS : ownEdits[keyword];
  }

  /** Returns what the edits of the first of some equal keywords may cost. */
  long budget(int keyword, KeywordOptions options, KeywordRules rules) {
    return rules.budget(
        maxCost(keyword, options),
        keywords.bytes,
        keywords.starts[keyword],
        keywords.ends[keyword]);
  }

  /** Returns whether a keyword's k would allow a whole edit, and its length does not. */
  public boolean isTooShortForAnEdit(int keyword, KeywordOptions options, KeywordRules rules) {
    return ownCost(keyword, options) >= EditCosts.ONE
        && rules.budgetForLength(length(keyword)) < EditCosts.ONE;
  }

  /** Returns the number of words that may change places in a keyword, if none are joined. */
  public int countWords(int keyword) {
    return EntryWords.countWords(slice(keyword), KeywordRules.NONE);
  }

  /** Returns a bound on the words of any keyword. */
  public int maxWords() {
    return (maxCodePoints + 1) / 2;
  }

  /** Returns the size of the list on the heap. */
  public long ramBytesUsed() {
    return RamUsageEstimator.shallowSizeOf(this)
        + RamUsageEstimator.shallowSizeOf(keywords)
        + RamUsageEstimator.sizeOf(keywords.bytes)
        + RamUsageEstimator.sizeOf(keywords.starts)
        + RamUsageEstimator.sizeOf(keywords.ends)
        + RamUsageEstimator.sizeOf(nextAlike)
        + RamUsageEstimator.sizeOf(ownEdits);
  }

  /**
   * Returns, in constant time, a bound on the heap that a {@link KeywordMatcher} takes to build.
   */
  public long maxMatcherBytes(KeywordOptions options, KeywordRules rules) {
    return maxMatcherBytes(keywords.size(), keywords.bytes.length, options, rules);
  }

  /** As {@link #maxMatcherBytes}, for an {@link AnyOrderMatcher}. */
  public long maxAnyOrderBytes(KeywordOptions options, KeywordRules rules) {
    long words = keywords.size() + separators;
    long total = keywords.bytes.length + words;
    return maxMatcherBytes(options, rules)
        + words * BYTES_PER_WORD
        + 3 * total
        + (maxCost(options) == 0 ? 0 : maxMatcherBytes(words, total, options, rules));
  }

  private long maxMatcherBytes(long count, long total, KeywordOptions options, KeywordRules typos) {
    long bytes =
        count * BYTES_PER_KEYWORD
            + GramTable.maxRamBytes((int) count)
            + AhoCorasick.maxRamBytes(count, total, maxBytes, distinctBytes);
    if (count >= GramTable.MANY_NEEDLES) {
      // The short keywords may have an automaton and a table of their own.
      bytes +=
          AhoCorasick.maxTableBytes(total, distinctBytes)
              + GramTable.maxRamBytes(GramTable.MANY_NEEDLES);
    }
    long budget = Math.min(maxCost(options), typos.budgetForLength(maxCodePoints));
    int rules = options.costs().rules().size();
    if (budget < EditCosts.ONE && rules == 0) {
      return bytes;
    }
    int bytesPerEdit = typos.editsForLength() == null ? KeywordOptions.CODE_POINTS_PER_EDIT : 1;
    long edits = Math.min(count * (budget / EditCosts.ONE), total / bytesPerEdit);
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
      return build(new int[0], false);
    }

    /** As {@link #build()}, with each keyword's own k, or with none at all. */
    public KeywordList build(int[] ownEdits, boolean hasIds) {
      byte[] exact = Arrays.copyOf(bytes.bytes(), bytes.length());
      return new KeywordList(new ByteStrings(exact, starts, ends), maxCodePoints, ownEdits, hasIds);
    }
  }
}
