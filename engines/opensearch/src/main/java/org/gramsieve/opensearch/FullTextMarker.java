package org.gramsieve.opensearch;

import java.io.IOException;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.core.KeywordTokenizer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;

/**
 * The search analyzer of a sieve field: it passes text on whole, with a mark in front.
 *
 * <p>OpenSearch calls the same methods of a field type for {@code term} as for {@code match}, but
 * the first means the whole value and the second a piece of it. Only full-text queries pass through
 * the search analyzer, so the mark tells them apart.
 */
final class FullTextMarker extends Analyzer {
  /**
   * OpenSearch 2 runs a regular expression of {@code query_string} on the field's terms without
   * asking the field type, which would silently find nothing. It then reads the mark as the name of
   * an unknown automaton, and quotes it in its error.
   */
  private static final String MARK =
      "<on a sieve field, use a regexp query in place of a /regexp/ in query_string>";

  static boolean isMarked(String text) {
    return text.startsWith(MARK);
  }

  static String unmark(String text) {
    return isMarked(text) ? text.substring(MARK.length()) : text;
  }

  @Override
  protected TokenStreamComponents createComponents(String field) {
    Tokenizer whole = new KeywordTokenizer();
    return new TokenStreamComponents(whole, new Marking(whole));
  }

  @Override
  protected TokenStream normalize(String field, TokenStream in) {
    return new Marking(in) {
      @Override
      boolean keepsEmptyText() {
        return true;
      }
    };
  }

  private static class Marking extends TokenFilter {
    private final CharTermAttribute term = addAttribute(CharTermAttribute.class);

    Marking(TokenStream in) {
      super(in);
    }

    /** Normalizing must give a token; analyzing must not, for {@code zero_terms_query} to apply. */
    boolean keepsEmptyText() {
      return false;
    }

    @Override
    public final boolean incrementToken() throws IOException {
      if (!input.incrementToken() || (term.length() == 0 && !keepsEmptyText())) {
        return false;
      }
      String text = term.toString();
      term.setEmpty().append(MARK).append(text);
      return true;
    }
  }
}
