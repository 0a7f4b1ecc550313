package org.gramsieve.search.words;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.PostingsEnum;
import org.gramsieve.match.word.Grades;
import org.gramsieve.search.forms.Form;

/**
 * The postings of any number of forms, merged into one list. It reads them one form at a time, for
 * a window of documents, and sorts. That needs one enum for all, and its memory has a bound.
 */
final class RarePostings {
  /** An entry takes 24 bytes, and a word can have a second list for the bounds on its scores. */
  private static final int BYTES_PER_ENTRY = 48;

  /** The windows of one document that are read first, if only one answer may be wanted. */
  private static final int FIRST_SMALL_WINDOWS = 2;

  /** Above this many entries, a radix sort is faster than comparing. */
  private static final int MAX_ENTRIES_TO_COMPARE = 256;

  private static final int RADIX_BITS = 8;

  private final FormWindows windows;
  private final int flags;
  private final boolean positions;
  private final PostingsSource source;

  /** The most entries of a window, unless they are all of one document. */
  private final int maxEntries;

  private long docsPerWindow;
  private int smallWindowsLeft;

  /** An entry's document in the upper half, and in the lower its index into the next two arrays. */
  private long[] order = new long[16];

  private int[] grades = new int[16];

  /** A frequency for each form in a document; or, with positions, an entry for each position. */
  private int[] values = new int[16];

  private long[] spare = new long[0];
  private int size;
  private int current;

  /** How many more entries the window may take; below 0 once it has proved too large. */
  private int room;

  RarePostings(List<Form> forms, int flags, PostingsSource source) {
    this.windows = new FormWindows(forms, flags, source);
    this.flags = flags;
    this.positions = PostingsEnum.featureRequested(flags, PostingsEnum.POSITIONS);
    this.source = source;
    long entries = 1;
    boolean isUnfinished = false;
    for (Form form : forms) {
      isUnfinished |= Grades.isCompleted(form.grade());
      entries += positions ? form.totalTermFreq() : form.docFreq();
    }
    int bytes = isUnfinished ? SearchMemory.UNFINISHED_WINDOW_BYTES : source.windowBytes();
    this.maxEntries = bytes / BYTES_PER_ENTRY;
    this.docsPerWindow = 1 + (long) source.maxDoc() * (maxEntries - maxEntries / 4) / entries;
    this.smallWindowsLeft = source.mayAskOnce() ? FIRST_SMALL_WINDOWS : 0;
  }

  /** Goes to the first document at or after the target. */
  int advance(int target) throws IOException {
    while (true) {
      for (; current < size; current++) {
        if (docOf(current) >= target) {
          return docOf(current);
        }
      }
      if (Math.max(target, windows.nextStart()) >= source.maxDoc()) {
        return NO_MORE_DOCS;
      }
      readWindow(Math.max(target, windows.nextStart()));
    }
  }

  /** Documents that are alike often stand together, so a window's size follows its entries. */
  private void readWindow(int start) throws IOException {
    boolean isSmall = smallWindowsLeft > 0;
    smallWindowsLeft -= isSmall ? 1 : 0;
    int end;
    do {
      end = (int) Math.min(start + (isSmall ? 1 : docsPerWindow), source.maxDoc());
      size = 0;
      room = end - start > 1 ? maxEntries : Integer.MAX_VALUE;
      windows.read(start, end, this::add);
      if (room < 0) {
        windows.rewind(start);
        docsPerWindow = Math.max(1, (end - start) / 4);
      }
    } while (room < 0);
    if (!isSmall && size < maxEntries / 4) {
      docsPerWindow = Math.min(2 * docsPerWindow, source.maxDoc());
    }
    current = 0;
    if (size <= MAX_ENTRIES_TO_COMPARE) {
      Arrays.sort(order, 0, size);
    } else {
      sortByDocument(start, end - start);
    }
  }

  /** Adds a form's entries for the documents before the end, and returns its next document. */
  private int add(Form form, PostingsEnum postings, int end) throws IOException {
    int doc = postings.docID();
    for (; doc < end; doc = postings.nextDoc()) {
      int freq = flags == PostingsEnum.NONE ? 1 : postings.freq();
      int count = positions ? freq : 1;
      source.checkpoint().spend(10L * count);
      room = Math.max(-1, room - count);
      if (room < 0) {
        break;
      }
      if (size + count > values.length) {
        int length = size + count > maxEntries ? 2 * size : Math.min(2 * size, maxEntries);
        values = Arrays.copyOf(values, Math.max(size + count, length));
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
