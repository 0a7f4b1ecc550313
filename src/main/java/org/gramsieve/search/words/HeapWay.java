package org.gramsieve.search.words;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.DocIdSetBuilder;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.word.Grades;
import org.gramsieve.match.word.Places;
import org.gramsieve.search.dictionary.HeapPostings;
import org.gramsieve.search.forms.FormRanges;

/**
 * A way that reads {@link HeapPostings}. Its documents are those of its rarest slot, gathered a
 * window at a time. Windows start small and grow, so most are read when the collector has said what
 * score is of use. Its places come from the document's own terms.
 */
final class HeapWay extends Way {
  /** About how many documents the first window has: a collector counts 1,000 before it prunes. */
  private static final int FIRST_WINDOW_POSTINGS = 1200;

  /** How many times as large each window is as the last. By {@code bench/run keystrokes}. */
  private static final int WINDOW_GROWTH = 6;

  /** The most documents in a window, which takes up to a bit for each. */
  private static final int MAX_WINDOW = 1 << 21;

  /** Some forms, and how many positions after the start one of them must stand. */
  record Slot(FormRanges forms, int offset, long docFreq) {}

  /** What the ways of one field in one segment share. */
  record Source(HeapPostings postings, int maxDoc, Levels levels, Checkpoint checkpoint) {}

  private final Source source;
  private final HeapPostings postings;
  private final List<Slot> slots;
  private final FormRanges rarest;
  private final Places starts = new Places();
  private final Places other = new Places();

  private DocIdSetIterator window = DocIdSetIterator.empty();
  private int windowStart;
  private int windowEnd;
  private long windowSize;

  /** Creates a way. The slots are rarest first. */
  HeapWay(Source source, List<Slot> slots, int level, int length) {
    super(level, slots.get(0).docFreq(), length);
    this.source = source;
    this.postings = source.postings();
    this.slots = slots;
    this.rarest = slots.get(0).forms();
    this.windowSize = 1 + (long) FIRST_WINDOW_POSTINGS * source.maxDoc() / cost;
  }

  @Override
  int next(int target, int minProminence) throws IOException {
    while (target < source.maxDoc()) {
      if (target >= windowEnd) {
        readWindow(target, slots.size() == 1 ? minProminence : 0);
      }
      int wanted = target - windowStart;
      int found = wanted == window.docID() + 1 ? window.nextDoc() : window.advance(wanted);
      if (found != NO_MORE_DOCS) {
        return windowStart + found;
      }
      target = windowEnd;
    }
    return NO_MORE_DOCS;
  }

  private void readWindow(int start, int minProminence) throws IOException {
    int size = (int) Math.min(Math.min(windowSize, MAX_WINDOW), source.maxDoc() - start);
    windowSize = (long) size * WINDOW_GROWTH;
    windowStart = start;
    windowEnd = start + size;
    isPartial |= minProminence > 0;
    source.checkpoint().spend(100 + cost);
    DocIdSetBuilder found = new DocIdSetBuilder(size);
    for (int run = 0; run < rarest.size(); run++) {
      postings.addDocuments(
          rarest.from(run), rarest.to(run), start, windowEnd, minProminence, found);
    }
    window = found.build().iterator();
  }

  @Override
  void addPlaces(int document, Places found) {
    int from = postings.firstToken(document);
    int to = postings.firstToken(document + 1);
    if (slots.size() == 1) {
      for (int token = from; token < to; token++) {
        if (rarest.gradeOf(postings.ordinal(token)) != Grades.NONE) {
          found.add(postings.position(token), level);
        }
      }
      return;
    }
    readStarts(slots.get(0), from, to, starts);
    for (int slot = 1; slot < slots.size() && starts.size() > 0; slot++) {
      readStarts(slots.get(slot), from, to, other);
      starts.intersect(other);
    }
    for (int start = 0; start < starts.size(); start++) {
      found.add(starts.position(start), source.levels().of(starts.grade(start)));
    }
  }

  /** Reads where the reading would start, for each token that suits a slot. */
  private void readStarts(Slot slot, int from, int to, Places into) {
    into.clear();
    for (int token = from; token < to; token++) {
      int grade = slot.forms().gradeOf(postings.ordinal(token));
      if (grade != Grades.NONE) {
        into.add(postings.position(token) - slot.offset(), grade);
      }
    }
    into.sort();
  }
}
