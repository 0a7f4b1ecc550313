package org.gramsieve.search.words;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.IntsRefBuilder;
import org.apache.lucene.util.LSBRadixSorter;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.word.Places;
import org.gramsieve.match.word.Reading;
import org.gramsieve.search.dictionary.HeapPostings;
import org.jspecify.annotations.Nullable;

/**
 * A way that reads {@link HeapPostings}. It gathers the postings of one slot a window of documents
 * at a time. Windows start small and grow, so most are read when the collector has said what score
 * is of use. Its places come from the document's own terms.
 */
final class HeapWay extends Way {
  /**
   * Looking for a slot in one document takes about as long as setting this many of its postings in
   * a bit set. This and the growth of windows are by {@code bench/run keystrokes}.
   */
  static final int POSTINGS_PER_LOOK = 64;

  private static final int WINDOW_GROWTH = 6;

  /** About the most postings in the windows of all words, for each of their ways. */
  private static final int MAX_WINDOW_POSTINGS = 1 << 17;

  /** The most bit sets of documents that the ways of one field keep. */
  private static final int MAX_BIT_SETS = 8;

  /** What the ways of one field in one segment share, on one thread. */
  static final class Source {
    final HeapPostings postings;
    final int maxDoc;
    final int windowPostings;
    final Levels levels;
    final Checkpoint checkpoint;
    final LSBRadixSorter sorter = new LSBRadixSorter();
    int bitSetsLeft = MAX_BIT_SETS;

    Source(HeapPostings postings, int maxDoc, int words, Levels levels, Checkpoint checkpoint) {
      this.postings = postings;
      this.maxDoc = maxDoc;
      this.windowPostings = MAX_WINDOW_POSTINGS / words;
      this.levels = levels;
      this.checkpoint = checkpoint;
    }
  }

  private final Source source;
  private final HeapPostings postings;
  private final Reading reading;

  /** The rarest first. */
  private final HeapSlot[] slots;

  private final Places starts = new Places();
  private final Places others = new Places();

  private final IntsRefBuilder window = new IntsRefBuilder();
  private int windowEnd;
  private long windowSize = 1;

  /** The prominence below which it may have passed over documents. */
  private int passedBelow;

  /** For each slot, its documents, once it has been looked for in enough others. */
  private final @Nullable FixedBitSet[] documents;

  private final long[] looks;

  /** The document that it last went to, and the last of that one's postings in the window. */
  private int doc = -1;

  private int at;

  HeapWay(Source source, HeapSlot[] slots, int level, Reading reading) {
    super(level, slots[0].docFreq, reading.length());
    this.reading = reading;
    this.source = source;
    this.postings = source.postings;
    this.slots = slots;
    this.documents = new FixedBitSet[slots.length];
    this.looks = new long[slots.length];
  }

  @Override
  void expect(long documents) {
    windowSize = Math.max(windowSize, documents);
  }

  @Override
  int advance(int target, int minProminence, @Nullable FixedBitSet screen) {
    if (minProminence < passedBelow) {
      doc = -1;
      windowEnd = 0;
    }
    while (doc < target) {
      passedBelow = minProminence;
      if (target >= source.maxDoc) {
        doc = NO_MORE_DOCS;
      } else if (target >= windowEnd) {
        readWindow(target, minProminence, screen);
      } else if (!stepTo(target, slots.length == 1 ? minProminence : 0)) {
        target = windowEnd;
      }
    }
    return doc;
  }

  private void readWindow(int start, int minProminence, @Nullable FixedBitSet screen) {
    // Only the postings of the first slot say how well the reading stands.
    HeapSlot slot = slots[0];
    for (HeapSlot other : slots) {
      if (minProminence > 0 && other.offset == 0 && other.docFreq < POSTINGS_PER_LOOK * cost) {
        slot = other;
      }
    }
    windowSize =
        Math.min(windowSize, 1 + (long) source.windowPostings * source.maxDoc / slot.docFreq);
    windowEnd = (int) Math.min(source.maxDoc, start + windowSize);
    windowSize = Math.min(source.maxDoc, windowSize * WINDOW_GROWTH);
    source.checkpoint.spend(100 + slot.docFreq);
    window.clear();
    slot.addPostings(start, windowEnd, slot.offset == 0 ? minProminence : 0, screen, window);
    for (int other = 0; other < slots.length && window.length() > 0; other++) {
      if (slots[other] != slot) {
        keepThoseWith(other);
      }
    }
    if (!slot.isOneTerm()) {
      source.sorter.sort(Integer.SIZE - 1, window.ints(), window.length());
    }
    at = 0;
  }

  private void keepThoseWith(int other) {
    HeapSlot slot = slots[other];
    FixedBitSet known = documents[other];
    looks[other] += window.length();
    source.checkpoint.spend(20L * window.length());
    if (known == null
        && source.bitSetsLeft > 0
        && isWorthABitSet(looks[other], slot.docFreq, source.maxDoc)) {
      source.bitSetsLeft--;
      known = new FixedBitSet(source.maxDoc);
      slot.addDocuments(known);
      documents[other] = known;
    }
    int[] found = window.ints();
    int kept = 0;
    for (int i = 0; i < window.length(); i++) {
      int document = postings.docOf(found[i]);
      found[kept] = found[i];
      kept += (known == null ? slot.isIn(document) : known.get(document)) ? 1 : 0;
    }
    window.setLength(kept);
  }

  /** Returns whether some looks into documents take longer than making a bit set of postings. */
  static boolean isWorthABitSet(long looks, long postings, int maxDoc) {
    return looks * POSTINGS_PER_LOOK > postings + maxDoc / Long.SIZE;
  }

  /** Goes to the window's first document of use from the target on, if it has one. */
  private boolean stepTo(int target, int minProminence) {
    int[] found = window.ints();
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
  void addTo(FixedBitSet found) {
    source.checkpoint.spend(2 * cost);
    slots[0].addDocuments(found);
  }

  @Override
  int levelIn(int document) throws IOException {
    if (doc != document && ((doc > document && passedBelow == 0) || !slots[0].isIn(document))) {
      return ABSENT;
    }
    return slots.length == 1 ? level : super.levelIn(document);
  }

  @Override
  int prominenceIn(int document) {
    return doc == document && slots.length == 1 ? postings.prominenceOf(window.intAt(at)) : -1;
  }

  @Override
  void addPlaces(int document, Places found) {
    slots[0].readStarts(document, starts);
    for (int slot = 1; slot < slots.length && starts.size() > 0; slot++) {
      slots[slot].readStarts(document, others);
      starts.intersect(others);
    }
    for (int start = 0; start < starts.size(); start++) {
      found.add(
          starts.position(start),
          slots.length == 1 ? level : source.levels.of(starts.grade(start), reading));
    }
  }
}
