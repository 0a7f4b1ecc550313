package org.gramsieve.search.words;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Matches;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.TermStatistics;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.SparseFixedBitSet;
import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.word.FormChecker;
import org.gramsieve.match.word.Grades;
import org.gramsieve.match.word.QueryWords;
import org.gramsieve.match.word.Spelling;
import org.gramsieve.match.word.Stretch;
import org.gramsieve.search.portable.DelegatingWeight;
import org.jspecify.annotations.Nullable;

/**
 * Finds the words of a query that enough documents hold as typed, in any of its fields.
 *
 * <p>It counts the searcher's own live documents, each once, and stops at enough. Those of other
 * shards come from the searcher's statistics.
 */
@Internal
public final class CommonWords {
  /** A spelling without edits in a field. */
  private record Typed(String field, Spelling spelling) {}

  private final IndexSearcher searcher;
  private final int enough;
  private final boolean summed;
  private final Checkpoint checkpoint;

  /** For the word that is being counted, each term's frequencies in documents and in all. */
  private final Map<Term, long[]> frequencies = new HashMap<>();

  private int documents;

  CommonWords(IndexSearcher searcher, WordOptions options, Checkpoint checkpoint) {
    this.searcher = searcher;
    this.enough = options.typosIfFewerThan();
    this.summed = options.summedStatistics();
    this.checkpoint = checkpoint;
  }

  /**
   * Returns the weight of a query whose words get edits only if they are rare. A segment's hits
   * then depend on the other segments, so they must not be cached.
   */
  public static Weight weight(
      Query query,
      QueryText text,
      WordOptions options,
      IndexSearcher searcher,
      ScoreMode mode,
      float boost,
      Supplier<Checkpoint> checkpoints)
      throws IOException {
    QueryText decided = text.withCommonWordsOf(searcher, options, checkpoints.get());
    if (options.summedStatistics() && mode.needsScores()) {
      // While a server gathers statistics, a word that is rare here may prove common in all shards.
      // Its statistics without edits will then be wanted from this one too.
      QueryText exact = text.withAllWordsCommon(options);
      if (!exact.commonWords().equals(decided.commonWords())) {
        new WordSearch(exact.read(options), options)
            .weight(query, searcher, mode, boost, checkpoints);
      }
    }
    Weight weight =
        new WordSearch(decided.read(options), options)
            .weight(query, searcher, mode, boost, checkpoints);
    return new DelegatingWeight(query, weight) {
      @Override
      public @Nullable Matches matches(LeafReaderContext context, int doc) throws IOException {
        return weight.matches(context, doc);
      }

      @Override
      public boolean isCacheable(LeafReaderContext context) {
        return false;
      }
    };
  }

  /** Returns where the common words stand in the query's text. */
  Set<Stretch> among(List<FieldWords> fields) throws IOException {
    Map<Stretch, List<Typed>> words = new LinkedHashMap<>();
    for (FieldWords field : fields) {
      for (QueryWords.Word word : field.words().words()) {
        List<Typed> typed = words.computeIfAbsent(word.stretch(), unused -> new ArrayList<>());
        word.asTyped().forEach(spelling -> typed.add(new Typed(field.field().name(), spelling)));
      }
    }
    Map<List<Typed>, Boolean> decided = new HashMap<>();
    Set<Stretch> common = new HashSet<>();
    for (Map.Entry<Stretch, List<Typed>> word : words.entrySet()) {
      Boolean isCommon = decided.get(word.getValue());
      if (isCommon == null) {
        isCommon = !word.getValue().isEmpty() && count(word.getValue()) >= enough;
        decided.put(word.getValue(), isCommon);
      }
      if (isCommon) {
        common.add(word.getKey());
      }
    }
    return common;
  }

  private long count(List<Typed> word) throws IOException {
    documents = 0;
    frequencies.clear();
    for (LeafReaderContext context : searcher.getTopReaderContext().leaves()) {
      if (documents < enough && context.reader().maxDoc() > 0) {
        SparseFixedBitSet seen = new SparseFixedBitSet(context.reader().maxDoc());
        for (Typed typed : word) {
          countIn(context.reader(), typed, seen);
        }
      }
    }
    if (summed) {
      return ShardSums.of(searcher, word.get(0).field(), "documents" + word, documents);
    }
    return documents >= enough ? documents : documents + elsewhere();
  }

  private void countIn(LeafReader reader, Typed typed, SparseFixedBitSet seen) throws IOException {
    Terms terms = reader.terms(typed.field());
    if (terms == null || documents >= enough) {
      return;
    }
    TermsEnum forms = terms.iterator();
    checkpoint.spend(1000);
    if (forms.seekCeil(typed.spelling().term()) == TermsEnum.SeekStatus.END) {
      return;
    }
    FormChecker checker = new FormChecker(typed.spelling(), checkpoint);
    Bits live = reader.getLiveDocs();
    PostingsEnum postings = null;
    for (BytesRef term = forms.term();
        term != null && documents < enough && checker.grade(term) != Grades.NONE;
        term = forms.next()) {
      long[] sums = frequencies.computeIfAbsent(new Term(typed.field(), term), t -> new long[2]);
      sums[0] += forms.docFreq();
      sums[1] += forms.totalTermFreq();
      postings = forms.postings(postings, PostingsEnum.NONE);
      for (int doc; documents < enough && (doc = postings.nextDoc()) != NO_MORE_DOCS; ) {
        checkpoint.spend(10);
        documents += (live == null || live.get(doc)) && !seen.getAndSet(doc) ? 1 : 0;
      }
    }
  }

  /** Returns what a searcher that looks terms up in other shards knows of beyond its own. */
  private long elsewhere() throws IOException {
    long more = 0;
    for (Map.Entry<Term, long[]> term : frequencies.entrySet()) {
      long[] own = term.getValue();
      int docFreq = (int) Math.min(Integer.MAX_VALUE, own[0]);
      TermStatistics all = searcher.termStatistics(term.getKey(), docFreq, own[1]);
      more += all == null ? 0 : Math.max(0, all.docFreq() - docFreq);
    }
    return more;
  }
}
