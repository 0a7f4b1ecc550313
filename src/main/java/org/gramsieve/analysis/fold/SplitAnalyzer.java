package org.gramsieve.analysis.fold;

import java.io.IOException;
import java.io.StringReader;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.AnalyzerWrapper;
import org.apache.lucene.analysis.CharFilter;
import org.gramsieve.match.text.Checkpoint;
import org.jspecify.annotations.Nullable;

/**
 * A user's analyzer in two halves: its char filters, and the rest. A token's offsets only say where
 * it starts and ends in the original. Running the halves apart gives the source of each character.
 *
 * <p>It is never closed: all that it holds is a token stream for each thread, which goes with it.
 */
final class SplitAnalyzer extends AnalyzerWrapper {
  private final Analyzer analyzer;
  private final String field;

  /** The tokenizer and the token filters alone. */
  final Analyzer withoutCharFilters =
      new Analyzer() {
        @Override
        protected TokenStreamComponents createComponents(String fieldName) {
          return SplitAnalyzer.this.components();
        }
      };

  SplitAnalyzer(Analyzer analyzer, String field) {
    super(GLOBAL_REUSE_STRATEGY);
    this.analyzer = analyzer;
    this.field = field;
  }

  /** Returns what the char filters make of a text; null if there are none, or it is empty. */
  @Nullable FilteredText filter(String text, Checkpoint checkpoint) throws IOException {
    if (text.isEmpty()
        || !(initReader(field, new StringReader(text)) instanceof CharFilter filter)) {
      return null;
    }
    FilteredText.Builder filtered = new FilteredText.Builder(text.length());
    FilteredText.read(filter, text.length(), checkpoint, filtered);
    return filtered.build();
  }

  private TokenStreamComponents components() {
    return createComponents(field);
  }

  @Override
  protected Analyzer getWrappedAnalyzer(String fieldName) {
    return analyzer;
  }

  Analyzer whole() {
    return analyzer;
  }
}
