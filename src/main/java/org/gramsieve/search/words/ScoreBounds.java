package org.gramsieve.search.words;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.similarities.Similarity.SimScorer;
import org.gramsieve.search.forms.Form;
import org.jspecify.annotations.Nullable;

/**
 * Upper bounds on one word's scores in ranges of documents, by which Lucene skips in a query of
 * several clauses.
 *
 * <p>They are the {@link BlockScores} of the word's commonest form. So this looks ahead in the
 * postings of all else, and divides the documents into <em>mixed</em> ranges, which may have other
 * forms and get no bound of their own, and the ranges between them.
 */
final class ScoreBounds {
  /** The fewest documents of a form for which skipping pays. */
  private static final int MIN_DOC_FREQ = 512;

  /**
   * The least share of a word's postings that its commonest form must have. Below it, looking ahead
   * costs more than skipping saves, by {@code bench/run words} on short documents.
   */
  private static final double MIN_SHARE = 0.9;

  /** Two mixed ranges become one unless about this many postings can be skipped between them. */
  private static final int MIN_POSTINGS_TO_SKIP = 8;

  /**
   * The most documents by which a mixed range grows at a time, so that the look ahead stays short.
   */
  private static final int MAX_MERGED = 256;

  private final BlockScores blocks;
  private final FormPostings others;
  private final long minGap;
  private int from = -1;
  private int mixedFrom = -1;
  private int mixedTo = -1;

  private ScoreBounds(BlockScores blocks, FormPostings others, long minGap) {
    this.blocks = blocks;
    this.others = others;
    this.minGap = minGap;
  }

  /**
   * Returns the bounds of a word, or null unless one form has many documents, and nearly all of
   * them.
   */
  static @Nullable ScoreBounds of(WordPlan plan, SimScorer similarity, PostingsSource source)
      throws IOException {
    if (plan.forms().isEmpty()) {
      return null;
    }
    Form commonest = Collections.max(plan.forms(), Comparator.comparingInt(Form::docFreq));
    if (commonest.docFreq() < MIN_DOC_FREQ || commonest.docFreq() < MIN_SHARE * plan.cost()) {
      return null;
    }
    List<Form> others = new ArrayList<>(plan.forms());
    others.remove(commonest);
    for (WordPlan.Sequence sequence : plan.sequences()) {
      others.addAll(plan.segment().ofRarestSlot(sequence.reading()));
    }
    return new ScoreBounds(
        new BlockScores(commonest, plan, similarity, source),
        new FormPostings(others, PostingsEnum.NONE, source),
        (long) MIN_POSTINGS_TO_SKIP * source.maxDoc() / commonest.docFreq());
  }

  /**
   * Goes to the range that holds a document, unless it is past that, and returns the range's last.
   */
  int advance(int target) throws IOException {
    from = Math.max(from, target);
    if (from > mixedTo) {
      mixedFrom = others.advance(from);
      mixedTo = mixedFrom;
      for (int merged = 0; merged < MAX_MERGED && mixedTo != NO_MORE_DOCS; merged++) {
        int next = others.advance(mixedTo + 1);
        if (next == NO_MORE_DOCS || next - mixedTo > minGap) {
          break;
        }
        mixedTo = next;
      }
    }
    return from >= mixedFrom ? mixedTo : Math.min(blocks.advance(from), mixedFrom - 1);
  }

  /**
   * Returns the most that the documents from the last target up to this one can score, if it is
   * known.
   */
  float maxScore(int upTo) throws IOException {
    return upTo < mixedFrom && from < mixedFrom ? blocks.maxScore(upTo) : Float.POSITIVE_INFINITY;
  }
}
