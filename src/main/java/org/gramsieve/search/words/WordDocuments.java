package org.gramsieve.search.words;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.function.Supplier;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.FixedBitSet;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.search.forms.Form;
import org.gramsieve.search.portable.UnscoredSupplier;

/**
 * The documents that hold one word, where no score is wanted. If they are many and most will be
 * asked for, they are gathered in a bit set, which Lucene fills and counts in bulk.
 */
final class WordDocuments extends UnscoredSupplier {
  /** A bit set pays if at least one document in this many is in it. */
  private static final int MAX_DOCS_PER_HIT = 1024;

  /** Skipping pays if a clause that leads has this many times fewer documents. */
  private static final int MIN_SKIP = 16;

  private final Weight weight;
  private final WordPlan plan;
  private final Terms terms;
  private final int maxDoc;
  private final Supplier<Checkpoint> checkpoints;

  WordDocuments(
      Weight weight,
      ScoreMode mode,
      WordPlan plan,
      Terms terms,
      int maxDoc,
      Supplier<Checkpoint> checkpoints) {
    super(weight, mode, maxDoc);
    this.weight = weight;
    this.plan = plan;
    this.terms = terms;
    this.maxDoc = maxDoc;
    this.checkpoints = checkpoints;
  }

  @Override
  public long cost() {
    return plan.cost();
  }

  @Override
  public DocIdSetIterator iterator(long leadCost) throws IOException {
    PostingsSource source = PostingsSource.of(terms, maxDoc, leadCost, checkpoints.get());
    if (plan.isOneTerm()) {
      return plan.forms().get(0).postings(source.seeker(), null, PostingsEnum.NONE);
    }
    if (cost() < maxDoc / MAX_DOCS_PER_HIT || leadCost < cost() / MIN_SKIP) {
      return new WordScorer(weight, plan, source, null, null, false).iterator();
    }
    FixedBitSet documents = new FixedBitSet(maxDoc);
    PostingsEnum postings = null;
    for (Form form : plan.forms()) {
      source.checkpoint().spend(200L + form.docFreq());
      postings = form.postings(source.seeker(), postings, PostingsEnum.NONE);
      documents.or(postings);
    }
    for (WordPlan.Sequence sequence : plan.sequences()) {
      ReadingPostings slots = new ReadingPostings(sequence.reading(), plan.segment(), source);
      for (int doc = slots.advance(0); doc != NO_MORE_DOCS; doc = slots.advance(doc + 1)) {
        if (!documents.get(doc) && slots.starts(null, 0).size() > 0) {
          documents.set(doc);
        }
      }
    }
    return new BitSetIterator(documents, cost());
  }
}
