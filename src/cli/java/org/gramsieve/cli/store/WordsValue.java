package org.gramsieve.cli.store;

import java.io.IOException;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.DelegatingAnalyzerWrapper;
import org.apache.lucene.analysis.TokenFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.gramsieve.analysis.SieveAnalyzer;

/**
 * One value in the field of words, which brings its own gap to the next one. The analyzer's gap
 * would use up Lucene's positions in a list of 200,000 strings, so in such a list the gaps shrink.
 */
public final class WordsValue extends Field {
  /** Leaves half of the positions to the words. */
  private static final int MAX_POSITIONS_IN_GAPS = Integer.MAX_VALUE / 2;

  private final int gap;

  WordsValue(String value, int valuesInDocument) {
    super(StoredDocuments.WORDS, value, TextField.TYPE_NOT_STORED);
    this.gap = valuesInDocument == 1 ? 0 : gapAmong(valuesInDocument);
  }

  private static int gapAmong(int values) {
    return Math.min(SieveAnalyzer.VALUE_GAP, MAX_POSITIONS_IN_GAPS / Math.max(1, values));
  }

  /** Returns the analyzer that puts this many values where an index has them. */
  public static Analyzer analyzerFor(int values, Analyzer words) {
    return gapAmong(values) == SieveAnalyzer.VALUE_GAP ? words : withGap(words, gapAmong(values));
  }

  /** A writer of these values needs a gap of 0. */
  static Analyzer withGap(Analyzer words, int gap) {
    return new DelegatingAnalyzerWrapper(Analyzer.GLOBAL_REUSE_STRATEGY) {
      @Override
      protected Analyzer getWrappedAnalyzer(String field) {
        return words;
      }

      @Override
      public int getPositionIncrementGap(String field) {
        return gap;
      }
    };
  }

  @Override
  public TokenStream tokenStream(Analyzer analyzer, TokenStream reuse) {
    TokenStream words = super.tokenStream(analyzer, reuse);
    if (gap == 0) {
      return words;
    }
    return new TokenFilter(words) {
      private final PositionIncrementAttribute step =
          addAttribute(PositionIncrementAttribute.class);

      @Override
      public boolean incrementToken() throws IOException {
        return input.incrementToken();
      }

      /** Lucene adds the increment that a stream ends with to the next value's first position. */
      @Override
      public void end() throws IOException {
        super.end();
        step.setPositionIncrement(gap);
      }
    };
  }
}
