package org.gramsieve.search.words;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.util.ArrayUtil;
import org.gramsieve.search.forms.Form;

/**
 * The postings of any number of forms, merged into one list. It reads them one form at a time, for
 * a window of documents, and sorts. That needs one enum for all, and its memory has a bound.
 */
final class RarePostings {
  /** About how many entries a window has, at 24 bytes each. */
  private static final int ENTRIES_PER_WINDOW = 1 << 18;

  /** Above this many entries, a radix sort is faster than comparing. */
  private static final int MAX_ENTRIES_TO_COMPARE = 256;

  private static final int RADIX_BITS = 8;

  private final FormWindows windows;
  private final int flags;
  private final boolean positions;
  private final PostingsSource source;
  private final long docsPerWindow;

  /** An entry's document in the upper half, and in the lower its index into the next two arrays. */
  private long[] order = new long[16];

  private int[] grades = new int[16];

  /** A frequency for each form in a document; or, with positions, an entry for each position. */
  private int[] values = new int[16];

  private long[] spare = new long[0];
  private int size;
  private int current;

  RarePostings(List<Form> forms, int flags, PostingsSource source) {
    this.windows = new FormWindows(forms, flags, source);
    this.flags = flags;
    this.positions = PostingsEnum.featureRequested(flags, PostingsEnum.POSITIONS);
    this.source = source;
    long entries = 1;
    for (Form form : forms) {
      entries += positions ? form.totalTermFreq() : form.docFreq();
    }
    this.docsPerWindow =
        source.oneDocument() ? 1 : 1 + (long) source.maxDoc() * ENTRIES_PER_WINDOW / entries;
  }

  /** Goes to the first document at or after the target. */
  int advance(int target) throws IOException {
    while (true) {
      for (; current < size; current++) {
        if (docOf(current) >= target) {
          return docOf(current);
        }
      }
      if (windows.nextStart() == NO_MORE_DOCS || target == NO_MORE_DOCS) {
        return NO_MORE_DOCS;
      }
      readWindow(Math.max(target, windows.nextStart()));
    }
  }

  private void readWindow(int start) throws IOException {
    int end = (int) Math.min(start + docsPerWindow, NO_MORE_DOCS);
    size = 0;
    current = 0;
    windows.read(start, end, this::add);
    if (size <= MAX_ENTRIES_TO_COMPARE) {
      Arrays.sort(order, 0, size);
    } else {
      sortByDocument(start, Math.min(end, source.maxDoc()) - start);
    }
  }

  /** Adds a form's entries for the documents before the end, and returns its next document. */
  private int add(Form form, PostingsEnum postings, int end) throws IOException {
    int doc = postings.docID();
    for (; doc < end; doc = postings.nextDoc()) {
      int freq = flags == PostingsEnum.NONE ? 1 : postings.freq();
      int count = positions ? freq : 1;
      source.checkpoint().spend(10L * count);
      if (size + count > values.length) {
        values = ArrayUtil.grow(values, Math.max(size + count, 2 * size));
        grades = Arrays.copyOf(grades, values.length);
        order = Arrays.copyOf(order, values.length);
      }
      for (int i = 0; i < count; i++, size++) {
        order[size] = ((long) doc << 32) | size;
        grades[size] = form.grade();
        values[size] = positions ? postings.nextPosition() : freq;
      }
    }
    return doc;
  }

  /**
   * A radix sort, from the lowest digit up, of the documents' distances from the window's start.
   */
  private void sortByDocument(int start, int docCount) {
    spare = spare.length < order.length ? new long[order.length] : spare;
    int[] next = new int[(1 << RADIX_BITS) + 1];
    int mask = (1 << RADIX_BITS) - 1;
    for (int shift = 0; ((long) docCount >> shift) > 0; shift += RADIX_BITS) {
      Arrays.fill(next, 0);
      for (int i = 0; i < size; i++) {
        next[(((docOf(i) - start) >> shift) & mask) + 1]++;
      }
      for (int digit = 1; digit < next.length; digit++) {
        next[digit] += next[digit - 1];
      }
      for (int i = 0; i < size; i++) {
        spare[next[((docOf(i) - start) >> shift) & mask]++] = order[i];
      }
      long[] sorted = spare;
      spare = order;
      order = sorted;
    }
  }

  private int docOf(int entry) {
    return (int) (order[entry] >>> 32);
  }

  /** Returns how many entries the current document has. */
  int entries() {
    int end = current + 1;
    while (end < size && docOf(end) == docOf(current)) {
      end++;
    }
    return end - current;
  }

  int grade(int entry) {
    return grades[(int) order[current + entry]];
  }

  /** Returns an entry's position, or its frequency if positions were not asked for. */
  int value(int entry) {
    return values[(int) order[current + entry]];
  }
}
