package org.gramsieve.search.forms;

import org.apache.lucene.util.IntsRefBuilder;
import org.gramsieve.match.Internal;
import org.gramsieve.match.word.Grades;

/** Forms among the terms on the heap, as runs of ordinals in order. A run has one grade. */
@Internal
public final class FormRanges {
  private static final int RUN = 3;

  private final IntsRefBuilder runs = new IntsRefBuilder();

  /** Adds a run after all others. */
  public void add(int from, int to, int grade) {
    int last = size() - 1;
    if (last >= 0 && to(last) == from && grade(last) == grade) {
      runs.setIntAt(RUN * last + 1, to);
    } else {
      runs.append(from);
      runs.append(to);
      runs.append(grade);
    }
  }

  public int size() {
    return runs.length() / RUN;
  }

  public int from(int run) {
    return runs.intAt(RUN * run);
  }

  /** Returns the ordinal before which a run ends. */
  public int to(int run) {
    return runs.intAt(RUN * run + 1);
  }

  public int grade(int run) {
    return runs.intAt(RUN * run + 2);
  }

  /** Returns the lowest grade, if there is a run. */
  public int minGrade() {
    int least = grade(0);
    for (int run = 1; run < size(); run++) {
      least = Math.min(least, grade(run));
    }
    return least;
  }

  /** Returns the terms of both, each with its lower grade. */
  public FormRanges union(FormRanges other) {
    if (size() == 0 || other.size() == 0) {
      return size() == 0 ? other : this;
    }
    FormRanges both = new FormRanges();
    for (int at = 0, i = 0, j = 0; i < size() || j < other.size(); ) {
      int from = Math.max(at, Math.min(nextFrom(i), other.nextFrom(j)));
      boolean here = nextFrom(i) <= from;
      boolean there = other.nextFrom(j) <= from;
      at = Math.min(here ? to(i) : nextFrom(i), there ? other.to(j) : other.nextFrom(j));
      int none = Integer.MAX_VALUE;
      both.add(from, at, Math.min(here ? grade(i) : none, there ? other.grade(j) : none));
      i += here && to(i) == at ? 1 : 0;
      j += there && other.to(j) == at ? 1 : 0;
    }
    return both;
  }

  private int nextFrom(int run) {
    return run < size() ? from(run) : Integer.MAX_VALUE;
  }

  /** Returns the grade of a term, or {@link Grades#NONE} if it is in no run. */
  public int gradeOf(int ordinal) {
    int[] all = runs.ints();
    int high = size() - 1;
    if (high < 0 || ordinal < all[0] || ordinal >= all[RUN * high + 1]) {
      return Grades.NONE;
    }
    int low = 0;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (all[RUN * middle] <= ordinal) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return ordinal < all[RUN * low + 1] ? all[RUN * low + 2] : Grades.NONE;
  }
}
