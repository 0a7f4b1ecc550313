package org.gramsieve.search.words;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.IntsRefBuilder;
import org.apache.lucene.util.LSBRadixSorter;
import org.apache.lucene.util.packed.PackedInts;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.word.Grades;
import org.gramsieve.match.word.Places;
import org.gramsieve.search.dictionary.HeapPostings;
import org.gramsieve.search.forms.FormRanges;
import org.jspecify.annotations.Nullable;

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

  /** About the most postings in a window. */
  private static final int MAX_WINDOW_POSTINGS = 1 << 17;

  /** The terms are divided into this many stretches, with a bit for each that has a form. */
  private static final int STRETCHES = 1 << 12;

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

  private final FixedBitSet stretches = new FixedBitSet(STRETCHES);
  private final int stretchShift;

  private final IntsRefBuilder window = new IntsRefBuilder();
  private final LSBRadixSorter sorter = new LSBRadixSorter();
  private int windowEnd;
  private long windowPostings = FIRST_WINDOW_POSTINGS;
  private int windowProminence;

  /** The document that it last went to, and the last of that one's postings in the window. */
  private int doc = -1;

  private int at;

  /** Creates a way. The slots are rarest first. */
  HeapWay(Source source, List<Slot> slots, int level, int length) {
    super(level, slots.get(0).docFreq(), length);
    this.source = source;
    this.postings = source.postings();
    this.slots = slots;
    this.rarest = slots.get(0).forms();
    stretchShift = PackedInts.bitsRequired(postings.terms().size() / STRETCHES);
    for (int run = 0; run < rarest.size(); run++) {
      stretches.set(rarest.from(run) >> stretchShift, ((rarest.to(run) - 1) >> stretchShift) + 1);
    }
  }

  @Override
  int advance(int target, int minProminence, @Nullable FixedBitSet screen) {
    // The postings of a later slot do not say whether the reading starts the field.
    minProminence = slots.size() == 1 ? minProminence : 0;
    if (minProminence < windowProminence) {
      doc = -1;
      windowEnd = 0;
      windowProminence = 0;
    }
    while (doc < target) {
      if (target >= source.maxDoc()) {
        doc = NO_MORE_DOCS;
      } else if (target >= windowEnd) {
        readWindow(target, minProminence, screen);
      } else if (!stepTo(target, minProminence)) {
        target = windowEnd;
      }
    }
    return doc;
  }

  private void readWindow(int start, int minProminence, @Nullable FixedBitSet screen) {
    long size = 1 + windowPostings * source.maxDoc() / cost;
    windowPostings = Math.min(MAX_WINDOW_POSTINGS, windowPostings * WINDOW_GROWTH);
    windowEnd = (int) Math.min(source.maxDoc(), start + size);
    windowProminence = minProminence;
    source.checkpoint().spend(100 + cost);
    window.clear();
    for (int run = 0; run < rarest.size(); run++) {
      postings.addPostings(
          rarest.from(run), rarest.to(run), start, windowEnd, minProminence, screen, window);
    }
    if (rarest.size() > 1 || rarest.to(0) > rarest.from(0) + 1) {
      sorter.sort(Integer.SIZE - 1, window.ints(), window.length());
    }
    at = 0;
  }

  /** Goes to the window's first document of use from the target on, if it has one. */
  private boolean stepTo(int target, int minProminence) {
    int[] found = window.ints();
    windowProminence = minProminence;
    for (; at < window.length(); at++) {
      int document = postings.docOf(found[at]);
      int prominence = postings.prominenceOf(found[at]);
      if (document >= target
          && (prominence >= minProminence || prominence < 0)
          && (at + 1 == window.length() || postings.docOf(found[at + 1]) != document)) {
        doc = document;
        return true;
      }
    }
    return false;
  }

  /** Sets the documents that may hold it. */
  void addTo(FixedBitSet documents) {
    source.checkpoint().spend(2 * cost);
    for (int run = 0; run < rarest.size(); run++) {
      postings.addDocuments(rarest.from(run), rarest.to(run), documents);
    }
  }

  @Override
  int levelIn(int document) throws IOException {
    if (doc == document && slots.size() == 1) {
      return level;
    }
    if ((doc > document && windowProminence == 0) || !hasRarestSlot(document)) {
      return ABSENT;
    }
    return slots.size() == 1 ? level : super.levelIn(document);
  }

  private boolean hasRarestSlot(int document) {
    int end = postings.firstToken(document + 1);
    for (int token = postings.firstToken(document); token < end; token++) {
      if (isRarest(postings.ordinal(token))) {
        return true;
      }
    }
    return false;
  }

  private boolean isRarest(int ordinal) {
    return stretches.get(ordinal >> stretchShift) && rarest.gradeOf(ordinal) != Grades.NONE;
  }

  @Override
  int prominenceIn(int document) {
    return doc == document && slots.size() == 1 ? postings.prominenceOf(window.intAt(at)) : -1;
  }

  @Override
  void addPlaces(int document, Places found) {
    int from = postings.firstToken(document);
    int to = postings.firstToken(document + 1);
    if (slots.size() == 1) {
      for (int token = from; token < to; token++) {
        if (isRarest(postings.ordinal(token))) {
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
