package org.gramsieve.bench;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.Supplier;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.core.KeywordAnalyzer;
import org.apache.lucene.analysis.core.LetterTokenizer;
import org.apache.lucene.analysis.ngram.NGramTokenizer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.Term;
import org.apache.lucene.queries.intervals.IntervalQuery;
import org.apache.lucene.queries.intervals.Intervals;
import org.apache.lucene.queries.intervals.IntervalsSource;
import org.apache.lucene.search.FuzzyQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.NGramPhraseQuery;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.gramsieve.SieveField;
import org.gramsieve.bench.Indexes.Index;
import org.jspecify.annotations.Nullable;

/**
 * The indexes and queries of Lucene's own that a user would pick in Gramsieve's place. They index
 * the same folded text, and as for Gramsieve, folding it counts toward their build time.
 */
final class Peers {
  static final String FIELD = "body";

  /** Lucene's default of 128 terms for a fuzzy word makes some queries fail. */
  private static final int MAX_EXPANSIONS = 1 << 20;

  private static final FieldType POSITIONS = new FieldType(TextField.TYPE_NOT_STORED);

  static {
    POSITIONS.setOmitNorms(true);
    POSITIONS.freeze();
    IndexSearcher.setMaxClauseCount(MAX_EXPANSIONS);
  }

  private Peers() {}

  /** Returns Gramsieve's field with this gram size, or with its default. */
  static SieveField sieveField(@Nullable Integer gramSize) {
    return gramSize == null
        ? SieveField.of(FIELD)
        : SieveField.builder(FIELD).gramSize(gramSize).build();
  }

  /** Opens the index of that field. */
  static Index sieveIndex(Indexes indexes, Corpus corpus, @Nullable Integer gramSize)
      throws IOException {
    String name = gramSize == null ? "gramsieve" : "gramsieve-" + gramSize;
    return sieveIndex(indexes, corpus, name, sieveField(gramSize));
  }

  /** Opens Gramsieve's own index. */
  static Index sieveIndex(Indexes indexes, Corpus corpus, String name, SieveField field)
      throws IOException {
    return indexes.open(name, corpus, new KeywordAnalyzer(), (doc, text) -> field.addTo(doc, text));
  }

  /** Opens an index of bigrams or trigrams with their positions. */
  static Index gramIndex(Indexes indexes, Corpus corpus, int gramSize) throws IOException {
    String name = gramSize == 2 ? "bigrams" : "trigrams";
    return open(indexes, corpus, name, () -> new NGramTokenizer(gramSize, gramSize));
  }

  /** Opens an index of words, which are runs of letters, with their positions. */
  static Index wordIndex(Indexes indexes, Corpus corpus) throws IOException {
    return open(indexes, corpus, "letters", LetterTokenizer::new);
  }

  /** Opens an index in which each text is one term. */
  static Index keywordIndex(Indexes indexes, Corpus corpus) throws IOException {
    return indexes.open(
        "keywords",
        corpus,
        new KeywordAnalyzer(),
        (doc, text) -> doc.add(new StringField(FIELD, QueryCutter.fold(text), Field.Store.NO)));
  }

  private static Index open(
      Indexes indexes, Corpus corpus, String name, Supplier<Tokenizer> tokenizer)
      throws IOException {
    try (Analyzer analyzer =
        new Analyzer() {
          @Override
          protected TokenStreamComponents createComponents(String field) {
            return new TokenStreamComponents(tokenizer.get());
          }
        }) {
      return indexes.open(
          name,
          corpus,
          analyzer,
          (doc, text) -> doc.add(new Field(FIELD, QueryCutter.fold(text), POSITIONS)));
    }
  }

  /** Finds a folded pattern, of at least the gram size, exactly. */
  static Query gramPhrase(String pattern, int gramSize) {
    int[] codePoints = pattern.codePoints().toArray();
    PhraseQuery.Builder phrase = new PhraseQuery.Builder();
    for (int at = 0; at + gramSize <= codePoints.length; at++) {
      phrase.add(new Term(FIELD, new String(codePoints, at, gramSize)), at);
    }
    return new NGramPhraseQuery(gramSize, phrase.build());
  }

  /** Finds the terms within one or two plain edits of a folded pattern, however many they are. */
  static Query fuzzyTerm(String pattern, int edits) {
    return new FuzzyQuery(
        new Term(FIELD, pattern), edits, 0, MAX_EXPANSIONS, /* transpositions= */ false);
  }

  /**
   * Finds a folded phrase with no edit in a word of two letters, one up to five letters, and then
   * two; but no word gets more than the whole pattern may have.
   */
  static Query fuzzyPhrase(String pattern, int maxEdits) {
    return new IntervalQuery(
        FIELD,
        Intervals.phrase(
            Arrays.stream(pattern.strip().split(" ", -1))
                .map(word -> fuzzyWord(word, maxEdits))
                .toArray(IntervalsSource[]::new)));
  }

  private static IntervalsSource fuzzyWord(String word, int maxEdits) {
    int length = word.codePointCount(0, word.length());
    return length <= 2
        ? Intervals.term(word)
        : Intervals.fuzzyTerm(
            word, Math.min(maxEdits, length <= 5 ? 1 : 2), 0, true, MAX_EXPANSIONS);
  }
}
