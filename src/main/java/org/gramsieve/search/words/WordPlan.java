package org.gramsieve.search.words;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.gramsieve.match.word.Reading;
import org.gramsieve.search.forms.Form;
import org.gramsieve.search.forms.SegmentForms;

/**
 * What there is to read for one word in one segment.
 *
 * @param cost an upper bound on the documents that hold the word
 * @param bestWorth an upper bound on the worth of its closest form
 */
record WordPlan(
    SegmentForms segment,
    Closeness closeness,
    List<Form> forms,
    List<Sequence> sequences,
    long cost,
    int bestWorth) {

  /**
   * A reading of several slots.
   *
   * @param countedWorth what its terms are worth as forms of the word by themselves, as {@code
   *     turn} in {@code re turn} is for {@code return}. That much has been counted already.
   */
  record Sequence(Reading reading, int countedWorth) {}

  boolean isOneTerm() {
    return forms.size() == 1 && sequences.isEmpty();
  }

  static WordPlan of(
      WordClause word, SegmentForms segment, boolean hasPositions, boolean needsScores) {
    Closeness closeness = word.closeness();
    List<Form> forms = segment.of(word.spellings());
    long cost = Form.docFreq(forms);
    int bestWorth = 0;
    for (Form form : forms) {
      bestWorth = Math.max(bestWorth, closeness.of(form.grade()));
    }
    List<Sequence> sequences = new ArrayList<>();
    for (Reading reading : word.sequences()) {
      if ((hasPositions || !reading.isSplit()) && segment.allows(reading)) {
        int worth = closeness.of(reading.minGrade());
        int counted = 0;
        int bestCounted = 0;
        for (Reading.Slot slot :
            isExactSplit(reading) ? reading.slots() : List.<Reading.Slot>of()) {
          Form half = segment.of(slot.spellings()).get(0);
          int at = Collections.binarySearch(forms, half, Comparator.comparing(Form::term));
          int halfWorth = at < 0 ? 0 : closeness.of(forms.get(at).grade());
          counted += halfWorth;
          bestCounted = Math.max(bestCounted, halfWorth);
        }
        // A split with a half that is a form finds no other document, and may not change a score.
        if (bestCounted == 0 || (needsScores && bestCounted < worth)) {
          sequences.add(new Sequence(reading, counted));
          cost += Form.docFreq(segment.ofRarestSlot(reading));
          bestWorth = Math.max(bestWorth, worth);
        }
      }
    }
    return new WordPlan(segment, closeness, forms, sequences, cost, bestWorth);
  }

  /** Returns whether a reading splits a word into parts that each have one form. */
  private static boolean isExactSplit(Reading reading) {
    return reading.isSplit()
        && reading.slots().stream()
            .allMatch(slot -> slot.spellings().size() == 1 && slot.spellings().get(0).isExact());
  }
}
