package org.gramsieve.search.words;

import static org.gramsieve.search.words.FormPositions.END;

import java.io.IOException;
import java.util.List;
import org.gramsieve.match.text.Checkpoint;

/**
 * Finds where, in one document, several sets of forms stand at fixed distances from each other: the
 * halves of a split word, or the words of an exact phrase.
 */
final class PositionJoin {
  /** Some forms, and how many positions after the start one of them must stand. */
  record Slot(FormPostings forms, long offset) {}

  private final Slot[] slots;
  private final FormPositions[] positions;
  private final Checkpoint checkpoint;

  /** Creates a join. The first slot leads, so it should be the rarest. */
  PositionJoin(List<Slot> slots, Checkpoint checkpoint) {
    this.slots = slots.toArray(Slot[]::new);
    this.positions =
        slots.stream().map(slot -> slot.forms().positions).toArray(FormPositions[]::new);
    this.checkpoint = checkpoint;
  }

  /** Begins the document on which all slots stand. It may be called once a document. */
  void open() throws IOException {
    long count = 0;
    for (Slot slot : slots) {
      count += slot.forms().openPositions();
    }
    checkpoint.spend(50 + 4 * count);
  }

  /**
   * Returns the first start at or after the target, or {@link FormPositions#END}. Targets must not
   * fall.
   */
  long advance(long target) throws IOException {
    long start = target;
    for (int agreed = 0, i = 0; agreed < slots.length; i = i + 1 == slots.length ? 0 : i + 1) {
      long offset = slots[i].offset();
      long position = positions[i].advance(start + offset);
      if (position == END) {
        return END;
      }
      agreed = position - offset == start ? agreed + 1 : 1;
      start = position - offset;
    }
    return start;
  }

  /** Returns the grade of what stands in a slot at the current start. */
  int grade(int slot) {
    return positions[slot].grade();
  }
}
