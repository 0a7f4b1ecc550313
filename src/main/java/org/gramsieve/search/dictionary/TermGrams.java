package org.gramsieve.search.dictionary;

import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Terms;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.analysis.fold.StandardFolding;
import org.gramsieve.analysis.fold.TermFolder;
import org.gramsieve.match.Internal;
import org.gramsieve.match.spi.Requirement;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;
import org.gramsieve.match.text.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * An index of the trigrams of a dictionary, which finds the terms that may hold some text.
 *
 * <p>Each code point is cut down to a <em>symbol</em> of a few bits, and three symbols in a row are
 * the number of a list of terms. The first has the highest bits, and a term ends in two blanks. So
 * the terms with a text of one or two code points are those of a run of neighbouring lists.
 *
 * <p>A list is the gaps between its ordinals, seven bits to a byte. Loading takes two passes over
 * the terms: one measures the lists, and one writes them.
 */
@Internal
public final class TermGrams implements DictionaryPart {
  /** The grams of the terms as they are. */
  public static final Kind<TermGrams> RAW = new GramsKind(null);

  /** The code points in a gram. */
  public static final int GRAM_SIZE = 3;

  private static final Map<StandardFolding, Kind<TermGrams>> FOLDED = new ConcurrentHashMap<>();
  private static final int MAX_SYMBOL_BITS = 6;

  /** Symbols get as many bits as leave this many bytes of terms for each list. */
  private static final int MIN_BYTES_PER_LIST = 16;

  /** Filing this many bytes of a term takes about as long as reading a term from disk. */
  private static final int BYTES_PER_STEP = 8;

  private record GramsKind(@Nullable StandardFolding folding) implements Kind<TermGrams> {
    @Override
    public long bytes(SortedTerms terms, Terms onDisk) {
      return (3L * Integer.BYTES) << (GRAM_SIZE * symbolBits(terms));
    }

    @Override
    public TermGrams create(SortedTerms terms, Terms onDisk) {
      return new TermGrams(terms, folding);
    }
  }

  private final SortedTerms terms;
  private final int bits;

  /** Where each list starts, and the last one ends. All 0 until they have been measured. */
  private final int[] starts;

  private byte[] lists = BytesRef.EMPTY_BYTES;
  private long listBytes;
  private @Nullable Loader loader;

  private TermGrams(SortedTerms terms, @Nullable StandardFolding folding) {
    this.terms = terms;
    this.bits = symbolBits(terms);
    this.starts = new int[(1 << (GRAM_SIZE * bits)) + 1];
    this.loader = new Loader(folding == null ? null : new TermFolder(folding));
  }

  /** Returns the kind for the grams of the folded terms. */
  public static Kind<TermGrams> folded(StandardFolding folding) {
    return FOLDED.computeIfAbsent(folding, GramsKind::new);
  }

  private static int symbolBits(SortedTerms terms) {
    int log = 31 - Integer.numberOfLeadingZeros(terms.text().length / MIN_BYTES_PER_LIST);
    return Math.max(1, Math.min(MAX_SYMBOL_BITS, log / GRAM_SIZE));
  }

  public SortedTerms terms() {
    return terms;
  }

  /**
   * Returns the ordinals of the terms that may meet a requirement, or null if it is no faster to
   * find those than to check so many terms.
   */
  public @Nullable DocIdSetIterator candidates(
      Requirement requirement, int otherwise, Checkpoint checkpoint) throws IOException {
    return new GramLookup(this, otherwise, checkpoint).candidates(requirement);
  }

  /** Reports the terms that may hold a text, which is UTF-8 and not empty. Some of them do not. */
  public void find(BytesRef text, Checkpoint checkpoint, RangeConsumer found) throws IOException {
    int[] codePoints = Utf8.decode(text.bytes, text.offset, text.offset + text.length);
    DocIdSetIterator some =
        candidates(new Requirement.Literal(codePoints), terms.size(), checkpoint);
    if (some == null) {
      found.accept(0, terms.size());
      return;
    }
    while (some.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      found.accept(some.docID(), some.docID() + 1);
    }
  }

  /** Returns the list of up to three code points; of fewer, the first of their lists. */
  int listOf(int[] codePoints, int from, int count) {
    int list = 0;
    for (int i = 0; i < GRAM_SIZE; i++) {
      list = list << bits | (i < count ? symbol(codePoints[from + i]) : 0);
    }
    return list;
  }

  /** Returns how many lists start with the same one, two or three symbols. */
  int listsFor(int codePoints) {
    return 1 << (bits * (GRAM_SIZE - codePoints));
  }

  /**
   * At six bits, no two ASCII letters or digits share a symbol, but for the cases of a letter. Any
   * other code point goes by its low bits, which are also those of its last byte.
   */
  private int symbol(int codePoint) {
    return (codePoint >>> 6 == 1 ? codePoint & 31 : codePoint) & ((1 << bits) - 1);
  }

  /** Returns the bytes of the lists {@code [from, to)}, which hold no more terms than that. */
  int size(int from, int to) {
    return starts[to] - starts[from];
  }

  /** Puts the ordinals of a list into an array of at least its size, and returns their number. */
  int read(int list, int[] ordinals) {
    int count = 0;
    for (int at = starts[list], end = starts[list + 1], ordinal = -1; at < end; ) {
      int part = lists[at++];
      ordinal += part & 0x7F;
      for (int shift = 7; part < 0; shift += 7) {
        part = lists[at++];
        ordinal += (part & 0x7F) << shift;
      }
      ordinals[count++] = ordinal;
    }
    return count;
  }

  @Override
  public long bytes() {
    return listBytes > ArrayUtil.MAX_ARRAY_LENGTH
        ? UNSUITED
        : listBytes + (long) starts.length * Integer.BYTES * (loader == null ? 1 : 3);
  }

  @Override
  public int load(LeafReader reader, String field, int steps) {
    int left = loader == null ? steps : loader.load(steps);
    if (left >= 0) {
      loader = null;
    }
    return left;
  }

  private final class Loader {
    private final @Nullable TermFolder folder;
    private final Slice raw = new Slice();

    /** For each list, one more than its last ordinal, and where its next byte goes. */
    private final int[] ends = new int[2 * (starts.length - 1)];

    private boolean measured;
    private int next;

    Loader(@Nullable TermFolder folder) {
      this.folder = folder;
    }

    int load(int steps) {
      if (measured && next == 0) {
        lists = new byte[(int) listBytes];
      }
      for (; steps > 0 && next < terms.size(); next++) {
        int from = terms.start(next);
        int to = terms.start(next + 1);
        steps -= 1 + (to - from) / BYTES_PER_STEP;
        file(
            folder == null
                ? raw.set(terms.text(), from, to, false, false)
                : folder.fold(terms.text(), from, to));
      }
      if (next < terms.size()) {
        return -1;
      }
      if (measured) {
        return Math.max(0, steps);
      }
      // Stops here, so that the store books the lists before they are made.
      layOut();
      return -1;
    }

    private void layOut() {
      for (int list = 0; list + 1 < starts.length; list++) {
        listBytes += ends[2 * list + 1];
        starts[list + 1] = (int) listBytes;
      }
      Arrays.setAll(ends, at -> at % 2 == 0 ? 0 : starts[at / 2]);
      measured = true;
      next = 0;
    }

    private void file(Slice term) {
      int mask = starts.length - 2;
      int list = 0;
      int symbols = 0;
      for (int at = term.from; at < term.to; at++) {
        int last = term.bytes[at];
        if (last >= 0 || at + 1 == term.to || !Utf8.isContinuation(term.bytes[at + 1])) {
          list = (list << bits | symbol(last)) & mask;
          if (++symbols >= GRAM_SIZE) {
            append(list);
          }
        }
      }
      for (int blanks = 1; blanks < GRAM_SIZE; blanks++) {
        list = (list << bits) & mask;
        if (symbols + blanks >= GRAM_SIZE) {
          append(list);
        }
      }
    }

    private void append(int list) {
      int at = ends[2 * list + 1];
      for (int gap = next + 1 - ends[2 * list]; gap != 0; gap >>>= 7, at++) {
        if (measured) {
          lists[at] = (byte) (gap < 0x80 ? gap : gap | 0x80);
        }
      }
      ends[2 * list] = next + 1;
      ends[2 * list + 1] = at;
    }
  }
}
