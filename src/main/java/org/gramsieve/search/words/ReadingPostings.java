package org.gramsieve.search.words;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.index.PostingsEnum;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.word.Places;
import org.gramsieve.match.word.Reading;
import org.jspecify.annotations.Nullable;

/**
 * The documents that have a form for each slot of a reading, and where in each the reading starts.
 * On a field without positions, it is enough that a document has them all.
 */
final class ReadingPostings {
  private record Slot(FormPostings forms, int offset) {}

  final Reading reading;

  /** The rarest first. */
  private final Slot[] slots;

  private final Checkpoint checkpoint;
  private final Places starts = new Places();
  private final Places spare = new Places();
  private int doc = -1;
  private int startsDoc = -1;

  ReadingPostings(Reading reading, SegmentForms forms, PostingsSource source) throws IOException {
    this.reading = reading;
    this.checkpoint = source.checkpoint();
    int flags = source.hasPositions() ? PostingsEnum.POSITIONS : PostingsEnum.NONE;
    List<Slot> opened = new ArrayList<>();
    for (Reading.Slot slot : reading.slots()) {
      opened.add(
          new Slot(new FormPostings(forms.of(slot.spellings()), flags, source), slot.offset()));
    }
    opened.sort(Comparator.comparingLong(slot -> slot.forms().cost()));
    this.slots = opened.toArray(Slot[]::new);
  }

  /** Goes to the first document at or after the target that has all slots, wherever they stand. */
  int advance(int target) throws IOException {
    if (doc < target) {
      int candidate = slots[0].forms().advance(target);
      for (int i = 1; i < slots.length && candidate != NO_MORE_DOCS; i++) {
        int other = slots[i].forms().advance(candidate);
        if (other > candidate) {
          candidate = slots[0].forms().advance(other);
          i = 0;
        }
      }
      doc = candidate;
    }
    return doc;
  }

  /**
   * Returns the first document in {@code [target, limit)} that holds the reading, or else the
   * limit.
   */
  int nextMatch(int target, int limit) throws IOException {
    int candidate = advance(target);
    while (candidate < limit && starts(null, 0).size() == 0) {
      candidate = advance(candidate + 1);
    }
    return Math.min(candidate, limit);
  }

  /** Returns an upper bound on how often the current document holds the reading. */
  long maxFrequency() throws IOException {
    return slots[0].forms().frequency();
  }

  boolean hasReadStarts() {
    return startsDoc == doc;
  }

  /**
   * Returns where the reading starts in the current document. The first call for a document settles
   * the answer.
   *
   * @param anchors if given, only starts within reach of one of these are wanted
   */
  Places starts(@Nullable Places anchors, long reach) throws IOException {
    if (startsDoc != doc) {
      startsDoc = doc;
      slots[0].forms().read(slots[0].offset(), starts);
      checkpoint.spend(50 + 4L * starts.size());
      if (anchors != null) {
        starts.keepNear(anchors, reach);
      }
      for (int i = 1; i < slots.length && starts.size() > 0; i++) {
        slots[i].forms().read(slots[i].offset(), spare);
        checkpoint.spend(4L * spare.size());
        starts.intersect(spare);
      }
    }
    return starts;
  }
}
