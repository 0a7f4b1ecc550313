package org.gramsieve.search.words;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.index.ImpactsEnum;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.MaxScoreCache;
import org.apache.lucene.search.similarities.Similarity.SimScorer;
import org.gramsieve.match.word.Places;
import org.jspecify.annotations.Nullable;

/**
 * The documents that have any of some forms. The few commonest forms have an enum each, which can
 * skip. All others, however many, are merged into {@link RarePostings}.
 */
final class FormPostings {
  /** The most forms with an enum of their own. Each costs a comparison at every document. */
  private static final int MAX_COMMON = 8;

  /** A form with fewer postings than this is read whole in the time that opening an enum takes. */
  private static final int MIN_COMMON_POSTINGS = 128;

  private final PostingsEnum[] common;
  private final int[] grades;
  private final int[] docs;
  private final @Nullable RarePostings rare;
  private final boolean positions;
  private final long cost;
  private int rareDoc;
  private int doc = -1;

  /** For each common form, the best scores of its blocks; none unless pruning was asked for. */
  private final MaxScoreCache[] blockScores;

  /**
   * Opens the postings.
   *
   * @param pruneBy the similarity for {@link #skipUncompetitive}, or null if that is not wanted
   */
  FormPostings(List<Form> forms, int flags, @Nullable SimScorer pruneBy, PostingsSource source)
      throws IOException {
    positions = PostingsEnum.featureRequested(flags, PostingsEnum.POSITIONS);
    List<Form> commonest = new ArrayList<>();
    List<Form> others = new ArrayList<>();
    long docFreqs = 0;
    for (Form form : forms) {
      docFreqs += form.docFreq();
      boolean isCommon = forms.size() == 1 || postingsOf(form) >= MIN_COMMON_POSTINGS;
      (isCommon ? commonest : others).add(form);
    }
    if (commonest.size() > MAX_COMMON) {
      commonest.sort(Comparator.comparingLong(this::postingsOf).reversed());
      others.addAll(commonest.subList(MAX_COMMON, commonest.size()));
    }
    cost = Math.min(docFreqs, source.maxDoc());
    common = new PostingsEnum[Math.min(commonest.size(), MAX_COMMON)];
    grades = new int[common.length];
    docs = new int[common.length];
    Arrays.fill(docs, -1);
    blockScores = new MaxScoreCache[pruneBy == null ? 0 : common.length];
    for (int i = 0; i < common.length; i++) {
      Form form = commonest.get(i);
      grades[i] = form.grade();
      if (pruneBy == null) {
        common[i] = form.postings(source.seeker(), null, flags);
      } else {
        source.seeker().seekExact(form.term(), form.state());
        ImpactsEnum impacts = source.seeker().impacts(flags);
        common[i] = impacts;
        blockScores[i] = new MaxScoreCache(impacts, pruneBy);
      }
    }
    rare = others.isEmpty() ? null : new RarePostings(others, flags, source);
    rareDoc = rare == null ? NO_MORE_DOCS : -1;
  }

  private long postingsOf(Form form) {
    return positions ? form.totalTermFreq() : form.docFreq();
  }

  /** Returns an upper bound on its documents. */
  long cost() {
    return cost;
  }

  /** Goes to the first document at or after the target, which may be where it stands. */
  int advance(int target) throws IOException {
    if (doc >= target) {
      return doc;
    }
    if (rareDoc < target && rare != null) {
      rareDoc = rare.advance(target);
    }
    int least = rareDoc;
    for (int i = 0; i < common.length; i++) {
      int at = docs[i];
      if (at < target) {
        at = at + 1 == target ? common[i].nextDoc() : common[i].advance(target);
        docs[i] = at;
      }
      least = Math.min(least, at);
    }
    doc = least;
    return least;
  }

  /**
   * Returns the first document, from the current one on, that may reach a score. It passes over the
   * documents that have only one form, in a block of its postings whose best score is too low. It
   * goes no further than the limit.
   */
  int skipUncompetitive(float minScore, Closeness closeness, int limit) throws IOException {
    int sole = -1;
    int nextOther = Math.min(rareDoc, limit);
    for (int i = 0; i < common.length; i++) {
      if (docs[i] == doc && sole < 0) {
        sole = i;
      } else {
        nextOther = Math.min(nextOther, docs[i]);
      }
    }
    int from = doc;
    if (sole >= 0 && sole < blockScores.length) {
      float scale = Tally.closeness(closeness.of(grades[sole]));
      while (from < nextOther) {
        int blockEnd = blockScores[sole].advanceShallow(from);
        if (scale * blockScores[sole].getMaxScore(blockEnd) >= minScore) {
          break;
        }
        if (blockEnd >= nextOther - 1) {
          return nextOther;
        }
        from = blockEnd + 1;
      }
    }
    return from;
  }

  /** Adds the forms of the current document to a tally. */
  void tally(Closeness closeness, Tally tally) throws IOException {
    for (int i = 0; i < common.length; i++) {
      if (docs[i] == doc) {
        int worth = closeness.of(grades[i]);
        tally.add(worth, (long) worth * common[i].freq());
      }
    }
    if (rareDoc == doc && rare != null) {
      for (int entry = rare.entries() - 1; entry >= 0; entry--) {
        int worth = closeness.of(rare.grade(entry));
        tally.add(worth, (long) worth * rare.value(entry));
      }
    }
  }

  /** Returns how often the current document has any of the forms. It needs positions. */
  long frequency() throws IOException {
    long sum = rareDoc == doc && rare != null ? rare.entries() : 0;
    for (int i = 0; i < common.length; i++) {
      sum += docs[i] == doc ? common[i].freq() : 0;
    }
    return sum;
  }

  /**
   * Gives the positions of the current document, less an offset and sorted. It may be called once a
   * document. Without positions, each form stands at 0.
   */
  void read(int offset, Places places) throws IOException {
    places.clear();
    for (int i = 0; i < common.length; i++) {
      if (docs[i] == doc) {
        PostingsEnum postings = common[i];
        for (int left = positions ? postings.freq() : 1; left > 0; left--) {
          places.add(positions ? postings.nextPosition() - offset : 0, grades[i]);
        }
      }
    }
    if (rareDoc == doc && rare != null) {
      for (int entry = 0, count = rare.entries(); entry < count; entry++) {
        places.add(positions ? rare.value(entry) - offset : 0, rare.grade(entry));
      }
    }
    places.sort();
  }
}
