package org.gramsieve.search.dictionary;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.match.Internal;

/**
 * The terms of one field of one segment, in their order, as one text. A term's place in that order
 * is its <em>ordinal</em>, by which all other parts of the dictionary name it.
 */
@Internal
public final class SortedTerms implements DictionaryPart {
  /** The most terms, as {@link PieceIndex} has 26 bits for an ordinal. */
  static final int MAX_TERMS = 1 << 26;

  /** The most bytes of all terms, which are addressed by an {@code int}. */
  private static final int MAX_TEXT = 1 << 30;

  private final int[] starts;
  private byte[] text = new byte[0];
  private int loaded;
  private boolean unsuited;

  SortedTerms(int count) {
    starts = new int[count + 1];
  }

  /** Returns a dictionary of distinct terms that are in order. */
  static SortedTerms of(List<BytesRef> sorted) {
    SortedTerms terms = new SortedTerms(sorted.size());
    sorted.forEach(terms::add);
    return terms;
  }

  /** Returns the bytes that this many terms take, apart from their text. */
  static long tableBytes(long count) {
    return (count + 1) * Integer.BYTES;
  }

  @Override
  public int load(LeafReader reader, String field, int steps) throws IOException {
    TermsEnum terms = Objects.requireNonNull(reader.terms(field)).iterator();
    if (loaded > 0) {
      terms.seekCeil(get(loaded - 1, new BytesRef()));
    }
    for (; steps > 0 && loaded < size(); steps--) {
      BytesRef term = terms.next();
      // A codec may have counted terms that it does not have.
      if (term == null || term.length > MAX_TEXT - starts[loaded]) {
        unsuited = true;
        return -1;
      }
      add(term);
    }
    if (loaded < size()) {
      return -1;
    }
    text = Arrays.copyOf(text, starts[loaded]);
    return steps;
  }

  private void add(BytesRef term) {
    int end = starts[loaded] + term.length;
    if (end > text.length) {
      text = ArrayUtil.grow(text, end + end / 8);
    }
    System.arraycopy(term.bytes, term.offset, text, starts[loaded], term.length);
    starts[++loaded] = end;
  }

  @Override
  public long bytes() {
    return unsuited ? UNSUITED : tableBytes(size()) + text.length;
  }

  public int size() {
    return starts.length - 1;
  }

  /** Returns all terms with nothing between them. The caller must not change it. */
  public byte[] text() {
    return text;
  }

  /** Returns where a term starts in the text, which is where the one before it ends. */
  public int start(int ordinal) {
    return starts[ordinal];
  }

  /** Points a reference at a term, and returns it. */
  public BytesRef get(int ordinal, BytesRef reuse) {
    reuse.bytes = text;
    reuse.offset = starts[ordinal];
    reuse.length = starts[ordinal + 1] - reuse.offset;
    return reuse;
  }

  /** Returns the ordinal of a term, or -1. */
  public int find(BytesRef term) {
    int at = firstWithStart(term);
    return at < size() && get(at, new BytesRef()).bytesEquals(term) ? at : -1;
  }

  /** Returns the first term that has this start, or else the first that comes after it. */
  public int firstWithStart(BytesRef start) {
    return firstAbove(start, -1, 0, size());
  }

  /**
   * Returns the first term in {@code [from, to)} that comes after all with this start, or else to.
   */
  public int endOfStart(BytesRef start, int from, int to) {
    return firstAbove(start, 0, from, to);
  }

  /** Returns the first term whose own start compares to this one as more than the sign. */
  private int firstAbove(BytesRef start, int sign, int from, int to) {
    while (from < to) {
      int middle = (from + to) >>> 1;
      int end = Math.min(starts[middle + 1], starts[middle] + start.length);
      int order =
          Arrays.compareUnsigned(
              text, starts[middle], end, start.bytes, start.offset, start.offset + start.length);
      if (order > sign) {
        to = middle;
      } else {
        from = middle + 1;
      }
    }
    return from;
  }
}
