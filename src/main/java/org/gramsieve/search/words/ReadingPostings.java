package org.gramsieve.search.words;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;
import static org.gramsieve.search.words.FormPositions.END;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.index.PostingsEnum;
import org.gramsieve.match.word.Places;
import org.gramsieve.match.word.Reading;
import org.gramsieve.search.forms.SegmentForms;
import org.gramsieve.search.words.PositionJoin.Slot;
import org.jspecify.annotations.Nullable;

/**
 * The documents that have a form for each slot of a reading, and where in each the reading starts.
 * On a field without positions, it is enough that a document has them all.
 */
final class ReadingPostings {
  final Reading reading;

  /** The rarest first. */
  private final Slot[] slots;

  private final PositionJoin join;
  private final Places starts = new Places();
  private int doc = -1;
  private int startsDoc = -1;

  ReadingPostings(Reading reading, SegmentForms forms, PostingsSource source) throws IOException {
    this.reading = reading;
    int flags = source.hasPositions() ? PostingsEnum.POSITIONS : PostingsEnum.NONE;
    List<Slot> opened = new ArrayList<>();
    for (Reading.Slot slot : reading.slots()) {
      opened.add(
          new Slot(
              new FormPostings(forms.of(slot.spellings()), flags, source),
              source.hasPositions() ? slot.offset() : 0));
    }
    opened.sort(Comparator.comparingLong(slot -> slot.forms().cost()));
    this.slots = opened.toArray(Slot[]::new);
    this.join = new PositionJoin(opened, source.checkpoint());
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

  /** Returns the forms of the slot with the fewest documents. */
  FormPostings rarestSlot() {
    return slots[0].forms();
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
      starts.clear();
      join.open();
      if (anchors == null) {
        addStarts(0, END - 1);
      }
      long from = 0;
      for (int i = 0; anchors != null && i < anchors.size() && from != END; i++) {
        int anchor = anchors.position(i);
        from = addStarts(Math.max(from, anchor - reach), anchor + reach);
      }
    }
    return starts;
  }

  /** Adds the starts in {@code [first, last]}, and returns the one after them. */
  private long addStarts(long first, long last) throws IOException {
    long start = join.advance(first);
    for (; start <= last; start = join.advance(start + 1)) {
      int grade = 0;
      for (int slot = 0; slot < slots.length; slot++) {
        grade += join.grade(slot);
      }
      starts.add((int) start, grade);
    }
    return start;
  }
}
