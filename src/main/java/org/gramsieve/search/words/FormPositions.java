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

  // For each form that is read from its postings: where it stands, and how many positions follow.
  private final PostingsEnum[] postings;
  private final long[] heads;
  private final int[] unread;
  private final int[] grades;
  private int count;

  /** The positions that were read beforehand. */
  private final Places known = new Places();

  private int nextKnown;
  private int grade;

  FormPositions(int maxPostings) {
    postings = new PostingsEnum[maxPostings];
    heads = new long[maxPostings];
    unread = new int[maxPostings];
    grades = new int[maxPostings];
  }

  void clear() {
    count = 0;
    known.clear();
    nextKnown = 0;
  }

  /** Adds a form whose postings stand on the document, with none of its positions read. */
  void add(PostingsEnum form, int formGrade) throws IOException {
    postings[count] = form;
    heads[count] = -1;
    unread[count] = form.freq();
    grades[count++] = formGrade;
  }

  /** Adds one position of a form. */
  void add(int position, int formGrade) {
    known.add(position, formGrade);
  }

  /** Returns the first position at or after the target, or {@link #END}. Targets must not fall. */
  long advance(long target) throws IOException {
    long least = known.size() == 0 ? END : advanceKnown(target);
    for (int i = 0; i < count; i++) {
      long head = heads[i];
      int left = unread[i];
      while (head < target) {
        head = left-- > 0 ? postings[i].nextPosition() : END;
      }
      heads[i] = head;
      unread[i] = left;
      if (head < least || (head == least && grades[i] < grade)) {
        least = head;
        grade = grades[i];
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
