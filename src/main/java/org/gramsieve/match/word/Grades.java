package org.gramsieve.match.word;

import org.gramsieve.match.Internal;

/**
 * A <em>grade</em> says how far a form is from its word, in half edits. An edit adds two, and a
 * form that only starts with the word adds one, so that it ranks between its neighbours.
 */
@Internal
public final class Grades {
  /** Stands for the grade of a term that is no form. */
  public static final int NONE = -1;

  static final int ONE_EDIT = 2;

  private Grades() {}

  static int of(int edits, boolean completed) {
    return ONE_EDIT * edits + (completed ? 1 : 0);
  }

  public static int edits(int grade) {
    return grade / ONE_EDIT;
  }

  /** Returns whether a form of this grade goes on after the part that matches. */
  public static boolean isCompleted(int grade) {
    return grade % ONE_EDIT != 0;
  }
}
