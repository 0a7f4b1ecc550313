package org.gramsieve.search.words;

import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;
import org.gramsieve.match.word.Places;

/**
 * Walks the positions at which one document has any of some forms. It reads no further than it is
 * asked to, so a search can stop at its first match.
 */
final class FormPositions {
  /** Comes after all positions. An offset can be added to it without overflow. */
  static final long END = Long.MAX_VALUE / 2;

  private final PostingsEnum[] postings;
  private final int[] grades;

  // For each of those that the document has: its index, its position, and how many follow.
  private final int[] present;
  private final long[] heads;
  private final int[] unread;
  private int count;

  /** The positions that were read beforehand. */
  private final Places known = new Places();

  private int nextKnown;
  private int grade;

  /** Takes the postings and the grades of the forms whose positions are read on demand. */
  FormPositions(PostingsEnum[] postings, int[] grades) {
    this.postings = postings;
    this.grades = grades;
    present = new int[postings.length];
    heads = new long[postings.length];
    unread = new int[postings.length];
  }

  void clear() {
    count = 0;
    known.clear();
    nextKnown = 0;
  }

  /** Adds a form whose postings stand on the document, with none of its positions read. */
  void addForm(int form, int frequency) {
    present[count] = form;
    heads[count] = -1;
    unread[count++] = frequency;
  }

  /** Adds one position of a form. */
  void addPosition(int position, int formGrade) {
    known.add(position, formGrade);
  }

  /** Returns the first position at or after the target, or {@link #END}. Targets must not fall. */
  long advance(long target) throws IOException {
    long least = known.size() == 0 ? END : advanceKnown(target);
    for (int i = 0; i < count; i++) {
      int form = present[i];
      long head = heads[i];
      int left = unread[i];
      while (head < target) {
        head = left-- > 0 ? postings[form].nextPosition() : END;
      }
      heads[i] = head;
      unread[i] = left;
      if (head < least || (head == least && grades[form] < grade)) {
        least = head;
        grade = grades[form];
      }
    }
    return least;
  }

  private long advanceKnown(long target) {
    known.sort();
    for (; nextKnown < known.size(); nextKnown++) {
      if (known.position(nextKnown) >= target) {
        grade = known.grade(nextKnown);
        return known.position(nextKnown);
      }
    }
    return END;
  }

  /** Returns the lowest grade of the forms at the current position. */
  int grade() {
    return grade;
  }
}
