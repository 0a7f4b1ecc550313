package org.gramsieve.match.word;

import org.gramsieve.match.Internal;

/**
 * A <em>grade</em> says how far a form is from its word, and lower is closer. It counts the edits,
 * and between two counts it tells the word itself from a start, a guessed stem and a part of a
 * term. The grades of a reading's slots add up, as only one slot can be anything but a whole term.
 */
@Internal
public final class Grades {
  /** Stands for the grade of a term that is no form. */
  public static final int NONE = -1;

  /** The term goes on after the word, or is the stem of a word that does. */
  static final int START = 1;

  /** The term is a start of the word, and may be the stem of what the word will become. */
  static final int GUESSED_STEM = 2;

  /** The word stands inside the term. */
  static final int INSIDE = 3;

  static final int ONE_EDIT = 4;

  /** The share of an edit that each of the above counts for. */
  private static final double[] SHARES = {0, 0.5, 0.625, 0.75};

  private Grades() {}

  public static int of(int edits, boolean completed) {
    return ONE_EDIT * edits + (completed ? START : 0);
  }

  public static int edits(int grade) {
    return grade / ONE_EDIT;
  }

  /**
   * Returns the edits, and a share of one more if the word is only a part. It rises with grades.
   */
  public static double distance(int grade) {
    return edits(grade) + SHARES[grade % ONE_EDIT];
  }

  /** Returns whether a form of this grade is one that the word has only begun. */
  public static boolean isCompleted(int grade) {
    return grade % ONE_EDIT == START || grade % ONE_EDIT == GUESSED_STEM;
  }

  /** Returns whether the word stands inside a form of this grade. */
  public static boolean isInside(int grade) {
    return grade % ONE_EDIT == INSIDE;
  }
}
