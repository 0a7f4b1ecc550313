package org.gramsieve.search.words;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.FixedBitSet;
import org.gramsieve.search.forms.Form;
import org.gramsieve.search.portable.UnscoredSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The documents that hold one word, where no score is wanted. If they are many and most will be
 * asked for, they are gathered in a bit set, which Lucene fills and counts in bulk. If the word's
 * share of the heap is too small for that, the bits are for one window of documents at a time.
 */
final class WordDocuments extends UnscoredSupplier {
  /** A bit set pays if at least one document in this many is in it. */
  private static final int MAX_DOCS_PER_HIT = 1024;

  /** Skipping pays if a clause that leads has this many times fewer documents. */
  private static final int MIN_SKIP = 16;

  private final Weight weight;
  private final WordPlan plan;
  private final FieldSearch search;
  private final LeafReader reader;
  private final int maxDoc;

  WordDocuments(
      Weight weight, ScoreMode mode, WordPlan plan, FieldSearch search, LeafReader reader) {
    super(weight, mode, reader.maxDoc());
    this.weight = weight;
    this.plan = plan;
    this.search = search;
    this.reader = reader;
    this.maxDoc = reader.maxDoc();
  }

  @Override
  public long cost() {
    return plan.cost();
  }

  @Override
  public DocIdSetIterator iterator(long leadCost) throws IOException {
    PostingsSource source = search.source(reader, leadCost);
    if (plan.isOneTerm()) {
      return plan.forms().get(0).postings(source.seeker(), null, PostingsEnum.NONE);
    }
    boolean isSparse = cost() < maxDoc / MAX_DOCS_PER_HIT;
    if (isSparse || leadCost < cost() / MIN_SKIP) {
      DocIdSetIterator merged = new WordScorer(weight, plan, source, null, null, false).iterator();
      return !isSparse && source.mayAskOnce() ? new Windows(source, merged) : merged;
    }
    return maxDoc <= 8L * source.windowBytes() ? whole(source) : new Windows(source, null);
  }

  private DocIdSetIterator whole(PostingsSource source) throws IOException {
    FixedBitSet documents = new FixedBitSet(maxDoc);
    PostingsEnum postings = null;
    for (Form form : plan.forms()) {
      source.checkpoint().spend(200L + form.docFreq());
      postings = form.postings(source.seeker(), postings, PostingsEnum.NONE);
      documents.or(postings);
    }
    addSequences(openSequences(source), documents, 0, maxDoc);
    return new BitSetIterator(documents, cost());
  }

  private List<ReadingPostings> openSequences(PostingsSource source) throws IOException {
    List<ReadingPostings> sequences = new ArrayList<>();
    for (WordPlan.Sequence sequence : plan.sequences()) {
      sequences.add(new ReadingPostings(sequence.reading(), plan.segment(), source));
    }
    return sequences;
  }

  private static void addSequences(
      List<ReadingPostings> sequences, FixedBitSet documents, int start, int end)
      throws IOException {
    for (ReadingPostings slots : sequences) {
      for (int doc = slots.advance(start); doc < end; doc = slots.advance(doc + 1)) {
        if (!documents.get(doc - start) && slots.starts(null, 0).size() > 0) {
          documents.set(doc - start);
        }
      }
    }
  }

  /** Fills a window of bits at a time. */
  private final class Windows extends DocIdSetIterator {
    private final PostingsSource source;
    private final FormWindows forms;

    /** Gives the first answer, if that may be the only one. */
    private @Nullable DocIdSetIterator first;

    private List<ReadingPostings> sequences = List.of();
    private FixedBitSet documents = new FixedBitSet(0);
    private int start;
    private int end;
    private int doc = -1;

    Windows(PostingsSource source, @Nullable DocIdSetIterator first) {
      this.source = source;
      this.forms = new FormWindows(plan.forms(), PostingsEnum.NONE, source);
      this.first = first;
    }

    @Override
    public int docID() {
      return doc;
    }

    @Override
    public int nextDoc() throws IOException {
      return advance(doc + 1);
    }

    @Override
    public int advance(int target) throws IOException {
      if (first != null) {
        doc = first.advance(target);
        first = null;
        return doc;
      }
      for (; target < maxDoc; target = end) {
        if (target >= end) {
          fill(target);
        }
        int next = documents.nextSetBit(target - start);
        if (next != NO_MORE_DOCS) {
          doc = start + next;
          return doc;
        }
      }
      doc = NO_MORE_DOCS;
      return doc;
    }

    private void fill(int from) throws IOException {
      if (end == 0) {
        documents = new FixedBitSet((int) Math.min(maxDoc - from, 8L * source.windowBytes()));
        sequences = openSequences(source);
      }
      documents.clear();
      start = from;
      end = from + Math.min(documents.length(), maxDoc - from);
      forms.read(start, end, this::add);
      addSequences(sequences, documents, start, end);
    }

    private int add(Form form, PostingsEnum postings, int limit) throws IOException {
      source.checkpoint().spend(Math.min(form.docFreq(), documents.length()));
      int at = postings.docID();
      for (; at < limit; at = postings.nextDoc()) {
        documents.set(at - start);
      }
      return at;
    }

    @Override
    public long cost() {
      return plan.cost();
    }
  }
}
