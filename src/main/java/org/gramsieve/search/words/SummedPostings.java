package org.gramsieve.search.words;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.similarities.Similarity.SimScorer;
import org.apache.lucene.util.FixedBitSet;
import org.gramsieve.match.word.Grades;
import org.gramsieve.search.forms.Form;

/**
 * The documents of an unfinished word that has many forms, in a large share of a segment. It adds
 * one form at a time to a {@link Tally} for each document of a window, so nothing is merged or
 * sorted. Its numbers are by {@code bench/run keystrokes}, in which three letters take 1.8 times as
 * long without it.
 */
final class SummedPostings {
  /** The documents of a window, at 8 bytes each. Each window opens the postings anew. */
  static final int MAX_WINDOW = 1 << 19;

  /** Only an unfinished word has such forms, so a query has one window for each field. */
  private static final int MIN_COMPLETIONS = 32;

  /** Sparser postings are merged, which needs no window to be cleared. */
  private static final int MAX_DOCS_PER_POSTING = 64;

  private final FormWindows windows;
  private final Closeness closeness;
  private final PostingsSource source;

  /** For each document of the window, its {@linkplain Tally#addPacked packed} tally. */
  private final long[] tallies;

  private final FixedBitSet found;
  private int start;
  private int end;
  private int doc = -1;

  private final Tally tally = new Tally();

  /** The last packed tally that could not reach the lowest score of use. Most are the same. */
  private long tooLow;

  SummedPostings(List<Form> forms, Closeness closeness, PostingsSource source, int window) {
    this.windows = new FormWindows(forms, PostingsEnum.FREQS, source);
    this.closeness = closeness;
    this.source = source;
    this.tallies = new long[Math.min(window, source.maxDoc())];
    this.found = new FixedBitSet(tallies.length);
  }

  /** Whether most postings will be asked about, and no one form has most, which could skip. */
  static boolean pays(List<Form> forms, PostingsSource source) {
    int completions = 0;
    int commonest = 0;
    for (Form form : forms) {
      completions += Grades.isCompleted(form.grade()) ? 1 : 0;
      commonest = Math.max(commonest, form.docFreq());
    }
    long postings = Form.docFreq(forms);
    return completions >= MIN_COMPLETIONS
        && postings >= source.maxDoc() / MAX_DOCS_PER_POSTING
        && commonest <= postings / 2
        && source.leadCost() >= postings / 2;
  }

  /** Goes to the first document at or after the target, which may be where it stands. */
  int advance(int target) throws IOException {
    while (doc < target) {
      int next = target < end ? found.nextSetBit(Math.max(0, target - start)) : NO_MORE_DOCS;
      if (next != NO_MORE_DOCS) {
        doc = start + next;
      } else if (Math.max(target, windows.nextStart()) >= source.maxDoc()) {
        doc = NO_MORE_DOCS;
      } else {
        readWindow(Math.max(target, windows.nextStart()));
      }
    }
    return doc;
  }

  /**
   * Returns the first document in {@code [target, limit)} that would reach a score if it were as
   * short as can be, or else the limit. The score must not fall from one call to the next.
   */
  int firstCompetitive(int target, int limit, SimScorer similarity, float minScore)
      throws IOException {
    for (advance(target); doc < limit; advance(doc + 1)) {
      if (tallies[doc - start] != tooLow) {
        copyTo(tally);
        if (tally.score(similarity, 1) >= minScore) {
          return doc;
        }
        tooLow = tallies[doc - start];
      }
    }
    return limit;
  }

  private void readWindow(int first) throws IOException {
    Arrays.fill(tallies, 0, end - start, 0);
    found.clear();
    start = first;
    end = first + Math.min(tallies.length, source.maxDoc() - first);
    windows.read(start, end, this::add);
  }

  /** Adds a form to the tallies of the window, and returns its next document. */
  private int add(Form form, PostingsEnum postings, int limit) throws IOException {
    source.checkpoint().spend(5L * Math.min(form.docFreq(), tallies.length));
    int worth = closeness.of(form.grade());
    int at = postings.docID();
    for (; at < limit; at = postings.nextDoc()) {
      tallies[at - start] = Tally.addPacked(tallies[at - start], worth, postings.freq());
      found.set(at - start);
    }
    return at;
  }

  /** Sets a tally to that of the current document. */
  void copyTo(Tally target) {
    target.setPacked(tallies[doc - start]);
  }
}
