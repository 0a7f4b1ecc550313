package org.gramsieve.search.suggest;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.Bits;
import org.gramsieve.match.text.Checkpoint;
import org.jspecify.annotations.Nullable;

/**
 * What a suggestion may have in the place of a typed word: a term, or a few that stand together. It
 * knows the live documents that have it by their count and an even sample, so that asking how many
 * have another too takes a bounded time.
 */
final class Choice {
  /** The steps of a {@link Checkpoint} for a document, and for opening a segment. */
  private static final int STEPS_PER_DOC = 30;

  private static final int STEPS_PER_SEGMENT = 2000;

  final int grade;
  private final PhraseQuery terms;
  private final Weight weight;
  private final List<LeafReaderContext> leaves;
  private final Checkpoint checkpoint;
  private int[] sample = {};
  private int count;

  Choice(PhraseQuery terms, int grade, IndexSearcher searcher, Checkpoint checkpoint)
      throws IOException {
    this.grade = grade;
    this.terms = terms;
    this.weight = searcher.createWeight(searcher.rewrite(terms), ScoreMode.COMPLETE_NO_SCORES, 1);
    this.leaves = searcher.getTopReaderContext().leaves();
    this.checkpoint = checkpoint;
  }

  String text() {
    return Arrays.stream(terms.getTerms())
        .map(term -> Term.toString(term.bytes()))
        .collect(Collectors.joining(" "));
  }

  Term lastTerm() {
    return terms.getTerms()[terms.getTerms().length - 1];
  }

  /** Counts its documents, and keeps every nth, with n so high that they are at most this many. */
  Choice counted(int maxSample) throws IOException {
    int size = 0;
    int stride = 1;
    for (LeafReaderContext leaf : leaves) {
      Cursor cursor = open(leaf);
      Bits live = leaf.reader().getLiveDocs();
      for (int doc = cursor.docs.nextDoc(); doc != NO_MORE_DOCS; doc = cursor.docs.nextDoc()) {
        if ((live == null || live.get(doc)) && cursor.matches() && (count++ & (stride - 1)) == 0) {
          sample = ArrayUtil.grow(sample, size + 1);
          sample[size++] = leaf.docBase + doc;
          if (size > maxSample) {
            size = (size + 1) / 2;
            stride *= 2;
            for (int i = 1; i < size; i++) {
              sample[i] = sample[2 * i];
            }
          }
        }
      }
    }
    sample = Arrays.copyOf(sample, size);
    return this;
  }

  int count() {
    return count;
  }

  /** Returns some of its documents, in order. */
  int[] sample() {
    return sample;
  }

  /** Returns about how many documents have both this and another. */
  double countWith(Choice other) throws IOException {
    return count > other.count
        ? other.countWith(this)
        : (double) other.among(sample).length * count / sample.length;
  }

  /** Returns those of some documents, which are in order, that have it. */
  int[] among(int[] docs) throws IOException {
    int[] found = new int[docs.length];
    int size = 0;
    int next = 0;
    for (LeafReaderContext leaf : leaves) {
      int end = leaf.docBase + leaf.reader().maxDoc();
      Cursor cursor = next < docs.length && docs[next] < end ? open(leaf) : null;
      for (; cursor != null && next < docs.length && docs[next] < end; next++) {
        int doc = docs[next] - leaf.docBase;
        int at = cursor.docs.docID() < doc ? cursor.docs.advance(doc) : cursor.docs.docID();
        if (at == doc && cursor.matches()) {
          found[size++] = docs[next];
        }
      }
    }
    return Arrays.copyOf(found, size);
  }

  private Cursor open(LeafReaderContext leaf) throws IOException {
    checkpoint.spend(STEPS_PER_SEGMENT);
    Scorer scorer = weight.scorer(leaf);
    TwoPhaseIterator check = scorer == null ? null : scorer.twoPhaseIterator();
    if (check != null) {
      return new Cursor(check.approximation(), check, checkpoint);
    }
    return new Cursor(
        scorer == null ? DocIdSetIterator.empty() : scorer.iterator(), null, checkpoint);
  }

  /** Stops at each document that has the terms, so that a long search for a phrase can be ended. */
  private record Cursor(
      DocIdSetIterator docs, @Nullable TwoPhaseIterator check, Checkpoint checkpoint) {
    boolean matches() throws IOException {
      checkpoint.spend(check == null ? STEPS_PER_DOC : STEPS_PER_DOC + (long) check.matchCost());
      return check == null || check.matches();
    }
  }
}
