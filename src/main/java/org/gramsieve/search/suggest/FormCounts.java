package org.gramsieve.search.suggest;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.word.Spelling;
import org.gramsieve.search.forms.Form;
import org.gramsieve.search.forms.SegmentForms;
import org.jspecify.annotations.Nullable;

/**
 * The forms of some spellings in a whole index, with how many live documents have each. A term that
 * only deleted or hidden documents have is left out.
 */
final class FormCounts {
  /** A form, its documents, and those of them that are among some that were given. */
  record Count(BytesRef term, int grade, int docs, int among) {
    Count plus(Count other) {
      return new Count(term, grade, docs + other.docs, among + other.among);
    }
  }

  private final List<Spelling> spellings;
  private final int[] given;
  private final Checkpoint checkpoint;
  private final Map<BytesRef, Count> counts = new HashMap<>();
  private @Nullable PostingsEnum reuse;

  /**
   * @param given live documents of the index, in order
   */
  FormCounts(List<Spelling> spellings, int[] given, Checkpoint checkpoint) {
    this.spellings = spellings;
    this.given = given;
    this.checkpoint = checkpoint;
  }

  void add(LeafReaderContext leaf, Terms terms, SegmentForms segment) throws IOException {
    TermsEnum seeker = terms.iterator();
    Bits live = leaf.reader().getLiveDocs();
    int from = ceiling(0, leaf.docBase);
    int to = ceiling(from, leaf.docBase + leaf.reader().maxDoc());
    for (Form form : segment.of(spellings)) {
      checkpoint.spend(200);
      int docs = live == null ? form.docFreq() : countLive(open(form, seeker), live);
      if (docs > 0) {
        int among = from == to ? 0 : countGiven(open(form, seeker), from, to, leaf.docBase);
        counts.merge(form.term(), new Count(form.term(), form.grade(), docs, among), Count::plus);
      }
    }
    reuse = null;
  }

  private PostingsEnum open(Form form, TermsEnum seeker) throws IOException {
    checkpoint.spend(form.docFreq());
    reuse = form.postings(seeker, reuse, PostingsEnum.NONE);
    return reuse;
  }

  private static int countLive(PostingsEnum postings, Bits live) throws IOException {
    int count = 0;
    for (int doc = postings.nextDoc(); doc != NO_MORE_DOCS; doc = postings.nextDoc()) {
      count += live.get(doc) ? 1 : 0;
    }
    return count;
  }

  private int countGiven(PostingsEnum postings, int next, int to, int docBase) throws IOException {
    int count = 0;
    while (next < to && postings.advance(given[next] - docBase) != NO_MORE_DOCS) {
      int doc = docBase + postings.docID();
      next = ceiling(next, doc);
      if (next < to && given[next] == doc) {
        count++;
        next++;
      }
    }
    return count;
  }

  private int ceiling(int from, int doc) {
    int index = Arrays.binarySearch(given, from, given.length, doc);
    return index < 0 ? -index - 1 : index;
  }

  Collection<Count> all() {
    return counts.values();
  }
}
