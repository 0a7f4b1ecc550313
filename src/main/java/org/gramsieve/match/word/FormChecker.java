package org.gramsieve.match.word;

import java.util.Arrays;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;
import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Utf8;

/**
 * The exact check of whether a term is a form of a spelling, for one thread. It fills the band of
 * the edit-distance table that lies within the budget, with a swap of neighbours as one edit, and
 * stops at the first row that is over the budget.
 */
@Internal
public final class FormChecker {
  private final Spelling spelling;
  private final int[] word;
  private final int budget;
  private final Checkpoint checkpoint;

  private final BytesRef exactStart;
  private final BytesRef highestStart;

  /** The term's code points, as far as they can matter. */
  private final int[] text;

  // Three rows of the table. A row is for a length of the term, and has a cell for each of the
  // word.
  private int[] row;
  private int[] rowBefore;
  private int[] rowTwoBefore;

  /** The code points of the closest start of the last term that was checked with edits. */
  private int closestLength;

  public FormChecker(Spelling spelling, Checkpoint checkpoint) {
    this.spelling = spelling;
    this.word = spelling.codePoints();
    this.budget = spelling.budget();
    this.checkpoint = checkpoint;
    this.exactStart = Spelling.encode(Arrays.copyOf(word, spelling.limits().exactStart()));
    this.highestStart = spelling.highestStart();
    this.text = new int[word.length + budget];
    this.row = new int[word.length + 2];
    this.rowBefore = row.clone();
    this.rowTwoBefore = row.clone();
  }

  /** Returns the term's {@linkplain Grades grade}, or {@link Grades#NONE} if it is no form. */
  public int grade(BytesRef term) {
    checkpoint.spend(20);
    int grade = budget == 0 ? gradeWithoutEdits(term) : gradeWithEdits(term);
    if (grade == Grades.NONE) {
      return grade;
    }
    grade += spelling.baseGrade();
    return Grades.edits(grade) > 0 && isNoTypo(term) ? Grades.NONE : grade;
  }

  /**
   * Returns the code points {@code [from, to)} of a form that the word stands for. Of the starts
   * that are closest to an unfinished word, that is the one nearest to its length.
   */
  int[] partOf(BytesRef form) {
    if (spelling.inside()) {
      int from = Utf8.count(form.bytes, form.offset, indexIn(form));
      return new int[] {from, from + word.length};
    }
    if (budget == 0) {
      return new int[] {0, word.length};
    }
    gradeWithEdits(form);
    return new int[] {0, closestLength};
  }

  private boolean isNoTypo(BytesRef term) {
    Spelling.Limits limits = spelling.limits();
    return limits.otherWords().contains(term) || limits.knownWords().contains(term);
  }

  /** Returns where the word first starts in the bytes of a term, or -1. */
  private int indexIn(BytesRef term) {
    BytesRef part = spelling.term();
    checkpoint.spend(term.length);
    for (int at = term.offset; at + part.length <= term.offset + term.length; at++) {
      if (term.bytes[at] == part.bytes[part.offset]
          && Arrays.equals(
              term.bytes,
              at,
              at + part.length,
              part.bytes,
              part.offset,
              part.offset + part.length)) {
        return at;
      }
    }
    return -1;
  }

  private int gradeWithoutEdits(BytesRef term) {
    boolean longer = term.length > spelling.term().length;
    if (spelling.inside()) {
      return longer && indexIn(term) >= 0 ? Grades.INSIDE : Grades.NONE;
    }
    if (spelling.lastUpTo() != 0) {
      boolean inRange =
          term.compareTo(spelling.term()) >= 0
              && (term.compareTo(highestStart) < 0 || StringHelper.startsWith(term, highestStart));
      return inRange ? Grades.START : Grades.NONE;
    }
    return (spelling.prefix() || !longer) && StringHelper.startsWith(term, spelling.term())
        ? Grades.of(0, longer)
        : Grades.NONE;
  }

  private int gradeWithEdits(BytesRef term) {
    // A start that two texts share never changes their distance, so it only needs to be there.
    if (exactStart.length > 0 && !StringHelper.startsWith(term, exactStart)) {
      return Grades.NONE;
    }
    int length = 0;
    int at = term.offset;
    int end = at + term.length;
    for (; at < end && length < text.length; at = Utf8.forward(term.bytes, at, 1, end)) {
      text[length++] = Utf8.codePointAt(term.bytes, at, end);
    }
    boolean goesOn = at < end;
    if (length < word.length - budget || (goesOn && !spelling.prefix())) {
      return Grades.NONE;
    }
    int over = budget + 1;
    for (int j = 0; j <= over; j++) {
      row[j] = j;
    }
    int closestStart = over;
    int whole = over;
    for (int i = 1; i <= length && fillRow(i); i++) {
      int distance = i + budget >= word.length ? row[word.length] : over;
      if (distance < closestStart || (distance == closestStart && i <= word.length)) {
        closestStart = distance;
        closestLength = i;
      }
      whole = i == length && !goesOn ? distance : over;
    }
    int distance = spelling.prefix() ? closestStart : whole;
    return distance <= budget && Spelling.isText(term)
        ? Grades.of(distance, distance < whole)
        : Grades.NONE;
  }

  /** Fills the row for the term's first i code points, and returns whether a cell is in budget. */
  private boolean fillRow(int i) {
    int[] cells = rowTwoBefore;
    int[] above = row;
    int[] twoAbove = rowBefore;
    rowTwoBefore = twoAbove;
    rowBefore = above;
    row = cells;
    int from = Math.max(1, i - budget);
    int to = Math.min(word.length, i + budget);
    checkpoint.spend(2L * (to - from));
    // The cells on both sides of the band are over the budget, unless one is in the first column.
    cells[from - 1] = i;
    cells[to + 1] = budget + 1;
    int least = i;
    int letter = text[i - 1];
    for (int j = from; j <= to; j++) {
      int cell = above[j - 1] + (word[j - 1] == letter ? 0 : 1);
      cell = Math.min(cell, Math.min(above[j], cells[j - 1]) + 1);
      if (i > 1 && j > 1 && word[j - 2] == letter && word[j - 1] == text[i - 2]) {
        cell = Math.min(cell, twoAbove[j - 2] + 1);
      }
      cells[j] = cell;
      least = Math.min(least, cell);
    }
    return least <= budget;
  }
}
