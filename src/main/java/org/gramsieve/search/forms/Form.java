package org.gramsieve.search.forms;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermState;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.match.Internal;
import org.jspecify.annotations.Nullable;

/** A term of one segment that is within the edits of a word, and how to get back to it. */
@Internal
public record Form(BytesRef term, int grade, TermState state, int docFreq, long totalTermFreq) {
  /** Returns the form at which an enum stands. */
  static Form at(TermsEnum terms, int grade) throws IOException {
    return new Form(
        BytesRef.deepCopyOf(terms.term()),
        grade,
        terms.termState(),
        terms.docFreq(),
        terms.totalTermFreq());
  }

  /** Returns an upper bound on the documents that have any of these forms. */
  public static long docFreq(List<Form> forms) {
    long sum = 0;
    for (Form form : forms) {
      sum += form.docFreq;
    }
    return sum;
  }

  public PostingsEnum postings(TermsEnum terms, @Nullable PostingsEnum reuse, int flags)
      throws IOException {
    terms.seekExact(term, state);
    return terms.postings(reuse, flags);
  }
}
