package org.gramsieve.search.words;

import java.util.Arrays;
import org.gramsieve.match.word.Grades;

/**
 * What each form of one word is worth beside the word itself. A form at d edits from a word of m
 * code points is worth ((m - d) / m)². Worths are whole numbers, so that their sum does not depend
 * on the order in which a segment gives the forms.
 */
final class Closeness {
  /** The worth of the word itself. */
  static final int FULL = 1 << 16;

  /** A shorter word gets no edits of its own, but may be split or joined. */
  private static final int MIN_LENGTH = 3;

  private final int[] worths;

  Closeness(int length, int maxGrade) {
    // A synonym that is longer than the word can have more edits.
    double scale = Math.max(Math.max(length, MIN_LENGTH), Grades.distance(maxGrade) + 1);
    worths = new int[maxGrade + 1];
    Arrays.setAll(
        worths, grade -> (int) Math.ceil(FULL * Math.pow(1 - Grades.distance(grade) / scale, 2)));
  }

  int of(int grade) {
    return worths[grade];
  }
}
