package org.gramsieve.search.words;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.CollectionStatistics;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TermStatistics;
import org.apache.lucene.util.BytesRef;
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
    Map<BytesRef, long[]> byTerm = new HashMap<>();
    for (List<Form> forms : bySegment) {
      for (Form form : forms) {
        long[] figures =
            byTerm.computeIfAbsent(
                form.term(), term -> new long[] {word.closeness().of(form.grade()), 0, 0});
        figures[1] += form.docFreq();
        figures[2] += form.totalTermFreq();
      }
    }
    long docFreq = 0;
    long totalTermFreq = 0;
    for (Map.Entry<BytesRef, long[]> form : byTerm.entrySet()) {
      long[] figures = form.getValue();
      TermStatistics told =
          summed
              ? null
              : searcher.termStatistics(
                  new Term(field, form.getKey()), (int) figures[1], figures[2]);
      if (told == null && !summed) {
        continue; // the searcher counts no document with this form, as when all are deleted
      }
      docFreq += figures[0] * (told == null ? figures[1] : told.docFreq());
      totalTermFreq += figures[0] * (told == null ? figures[2] : told.totalTermFreq());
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
