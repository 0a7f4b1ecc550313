package org.gramsieve.analysis;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.analysis.fold.Folding;
import org.gramsieve.analysis.fold.StandardFolding;
import org.gramsieve.match.Internal;
import org.gramsieve.match.word.Proximity;

/**
 * The analyzer of a {@code WordField} that is given none. It is a {@link WordTokenizer}, and keeps
 * a document's values too far apart for any phrase.
 *
 * <pre>{@code
 * IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig(new SieveAnalyzer()));
 * }</pre>
 */
public final class SieveAnalyzer extends Analyzer {
  /** The positions between two values, which is more than the highest slop of a word query. */
  public static final int VALUE_GAP = Proximity.MAX_SLOP + 1;

  private final Folding folding;

  /** Creates an analyzer that ignores case and keeps accents. */
  public SieveAnalyzer() {
    this(false, false);
  }

  /**
   * Creates an analyzer.
   *
   * @param caseSensitive whether case is kept
   * @param ignoreAccents whether letters lose their accents
   */
  public SieveAnalyzer(boolean caseSensitive, boolean ignoreAccents) {
    this(StandardFolding.version2(caseSensitive, ignoreAccents));
  }

  /**
   * Creates an analyzer that folds in this way.
   *
   * @hidden
   */
  @Internal
  public SieveAnalyzer(Folding folding) {
    this.folding = folding;
  }

  @Override
  protected TokenStreamComponents createComponents(String fieldName) {
    return new TokenStreamComponents(new WordTokenizer(attributeFactory(fieldName), folding));
  }

  /** Folds the text of a prefix, wildcard or range query, which is not cut into words. */
  @Override
  protected TokenStream normalize(String fieldName, TokenStream in) {
    return new TokenFilter(in) {
      private final CharTermAttribute term = addAttribute(CharTermAttribute.class);

      @Override
      public boolean incrementToken() throws IOException {
        if (!input.incrementToken()) {
          return false;
        }
        FoldedText text = folding.foldPattern(term.toString());
        term.setEmpty().append(new String(text.bytes(), 0, text.length(), StandardCharsets.UTF_8));
        return true;
      }
    };
  }

  @Override
  public int getPositionIncrementGap(String fieldName) {
    return VALUE_GAP;
  }
}
