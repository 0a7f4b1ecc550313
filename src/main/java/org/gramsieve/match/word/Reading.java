package org.gramsieve.match.word;

import java.util.List;
import org.gramsieve.match.Internal;

/**
 * One way for a text to hold the words {@code [firstWord, endWord)} of a query. Most readings have
 * one word and one slot. A word that the text splits has two slots, two words that it joins share
 * one, and a synonym can have any number of both. A quote or a minus word covers no word.
 *
 * @param length how many positions of the text it takes, which in a phrase may begin or end with
 *     those of stop words
 */
@Internal
public record Reading(int firstWord, int endWord, List<Slot> slots, int length) {

  Reading(int firstWord, int endWord, List<Slot> slots) {
    this(firstWord, endWord, slots, slots.get(slots.size() - 1).offset() + 1);
  }

  /**
   * A position of the text, at which a form of any of some spellings must stand.
   *
   * @param offset how many positions it is after the reading's first
   */
  @Internal
  public record Slot(List<Spelling> spellings, int offset) {
    static Slot of(Spelling spelling, int offset) {
      return new Slot(List.of(spelling), offset);
    }
  }

  /** Returns this reading without the places of the stop words before its first slot. */
  Reading withoutLead() {
    int lead = slots.get(0).offset();
    List<Slot> moved =
        slots.stream().map(slot -> new Slot(slot.spellings(), slot.offset() - lead)).toList();
    return new Reading(firstWord, endWord, moved, length - lead);
  }

  /** Returns whether this is a word that the text splits. */
  public boolean isSplit() {
    return slots.size() > 1 && minGrade() > 0;
  }

  /** Returns the lowest grade that a text can have under a reading of several slots. */
  public int minGrade() {
    int sum = 0;
    for (Slot slot : slots) {
      sum += slot.spellings().get(0).baseGrade();
    }
    return sum;
  }

  /** Returns the highest grade that a text can have under this reading. */
  public int maxGrade() {
    int sum = 0;
    for (Slot slot : slots) {
      int max = 0;
      for (Spelling spelling : slot.spellings()) {
        max = Math.max(max, spelling.maxGrade());
      }
      sum += max;
    }
    return sum;
  }
}
