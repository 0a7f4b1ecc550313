package org.gramsieve.search.words;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.CollectionStatistics;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TermStatistics;
import org.gramsieve.search.forms.Form;

/**
 * Gives all forms of a word one set of statistics: the sum of theirs, each weighed by its {@link
 * Closeness}. A rare misspelling thus ranks as the word does, and not as a rare term would.
 */
final class WordStatistics {
  private final IndexSearcher searcher;
  private final String field;
  private final boolean summed;

  /**
   * @param summed whether the searcher adds up what each shard tells it of a term
   */
  WordStatistics(IndexSearcher searcher, String field, boolean summed) {
    this.searcher = searcher;
    this.field = field;
    this.summed = summed;
  }

  /** Returns the statistics of a word, given its forms in each segment. */
  TermStatistics of(WordClause word, List<List<Form>> bySegment, CollectionStatistics collection)
      throws IOException {
    List<Form> forms = new ArrayList<>();
    bySegment.forEach(forms::addAll);
    forms.sort(Comparator.comparing(Form::term)); // a merge, as each segment's are in order
    long docFreq = 0;
    long totalTermFreq = 0;
    for (int next = 0; next < forms.size(); ) {
      Form form = forms.get(next);
      int docs = 0;
      long occurrences = 0;
      for (; next < forms.size() && forms.get(next).term().equals(form.term()); next++) {
        docs += forms.get(next).docFreq();
        occurrences += forms.get(next).totalTermFreq();
      }
      TermStatistics told =
          summed
              ? new TermStatistics(form.term(), docs, occurrences)
              : searcher.termStatistics(new Term(field, form.term()), docs, occurrences);
      if (told != null) { // else the searcher counts no document with it, as when all are deleted
        long worth = word.closeness().of(form.grade());
        docFreq += worth * told.docFreq();
        totalTermFreq += worth * told.totalTermFreq();
      }
    }
    if (summed) {
      docFreq = sumOverShards(word, "docFreq", docFreq);
      totalTermFreq = sumOverShards(word, "totalTermFreq", totalTermFreq);
    }
    // A document with several forms is counted several times, so the sums can pass the field's own.
    docFreq = clamp(docFreq, 1, collection.docCount());
    return new TermStatistics(
        word.name(), docFreq, clamp(totalTermFreq, docFreq, collection.sumTotalTermFreq()));
  }

  private static long clamp(long worth, long min, long max) {
    return Math.max(min, Math.min(max, (worth + Closeness.FULL / 2) / Closeness.FULL));
  }

  /**
   * A shard cannot ask about forms that only others have. So each reports its whole sum as the
   * frequency of a made-up term, whose name is the same on all. It starts with a noncharacter, and
   * is valid UTF-8, since Solr sends it as text. A frequency must be positive, so each adds one,
   * and the count of shards is taken off again.
   */
  private long sumOverShards(WordClause word, String figure, long own) throws IOException {
    Term name = new Term(field, "\uFDD0" + figure + word.spellings());
    TermStatistics all = searcher.termStatistics(name, 1, own + 1);
    return all.totalTermFreq() - all.docFreq();
  }
}
