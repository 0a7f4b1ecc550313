package org.gramsieve.match.word;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gramsieve.match.word.Reading.Slot;

/**
 * Collects readings. Those of one slot that take the same place become one, so that their forms are
 * read together.
 */
final class ReadingSet {
  /** The words {@code [firstWord, endWord)}, with the positions of stop words before and after. */
  record Place(int firstWord, int endWord, int lead, int trail) {}

  private final Map<Place, Set<Spelling>> single = new LinkedHashMap<>();
  private final List<Reading> sequences = new ArrayList<>();

  void add(Place place, Spelling spelling) {
    single.computeIfAbsent(place, unused -> new LinkedHashSet<>()).add(spelling);
  }

  /** Adds spellings that stand side by side. */
  void add(Place place, List<Spelling> spellings) {
    List<Integer> offsets = new ArrayList<>();
    while (offsets.size() < spellings.size()) {
      offsets.add(offsets.size());
    }
    add(place, spellings, offsets);
  }

  /** Adds spellings that stand some positions after the first. */
  void add(Place place, List<Spelling> spellings, List<Integer> offsets) {
    if (spellings.size() == 1) {
      add(place, spellings.get(0));
      return;
    }
    Slot[] slots = new Slot[spellings.size()];
    for (int i = 0; i < slots.length; i++) {
      slots[i] = Slot.of(spellings.get(i), place.lead() + offsets.get(i));
    }
    sequences.add(reading(place, List.of(slots)));
  }

  private static Reading reading(Place place, List<Slot> slots) {
    int length = slots.get(slots.size() - 1).offset() + 1 + place.trail();
    return new Reading(place.firstWord(), place.endWord(), slots, length);
  }

  /** Returns the readings, those of one slot first. */
  List<Reading> toList() {
    List<Reading> all = new ArrayList<>();
    single.forEach(
        (place, spellings) ->
            all.add(reading(place, List.of(new Slot(List.copyOf(spellings), place.lead())))));
    all.addAll(sequences);
    return all;
  }
}
