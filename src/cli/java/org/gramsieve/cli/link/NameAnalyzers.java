package org.gramsieve.cli.link;

import java.io.IOException;
import java.io.StringReader;
import java.text.ParseException;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.AnalyzerWrapper;
import org.apache.lucene.analysis.CharArraySet;
import org.apache.lucene.analysis.StopFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.synonym.SolrSynonymParser;
import org.apache.lucene.analysis.synonym.SynonymGraphFilter;
import org.apache.lucene.analysis.synonym.SynonymMap;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;

/** Adds stop words and synonyms to the analyzer that cuts names into words. */
public final class NameAnalyzers {
  private NameAnalyzers() {}

  /**
   * Returns the words of these entries, as the analyzer folds them.
   *
   * @throws IllegalArgumentException for an entry of several words, each of which would be dropped
   *     wherever it stands
   */
  public static CharArraySet stopWords(List<String> entries, Analyzer words) throws IOException {
    CharArraySet stopWords = new CharArraySet(entries.size(), /* ignoreCase= */ false);
    for (String entry : entries) {
      try (TokenStream tokens = words.tokenStream("", entry)) {
        CharTermAttribute term = tokens.addAttribute(CharTermAttribute.class);
        tokens.reset();
        for (int count = 0; tokens.incrementToken(); count++) {
          if (count > 0) {
            throw new IllegalArgumentException(
                "\"" + entry + "\" is several words; write one word on each line");
          }
          stopWords.add(term.toString());
        }
        tokens.end();
      }
    }
    return stopWords;
  }

  public static Analyzer without(CharArraySet stopWords, Analyzer words) {
    return stopWords.isEmpty() ? words : filtered(words, in -> new StopFilter(in, stopWords));
  }

  /** Takes rules in Solr's format, and returns an analyzer for queries. */
  public static Analyzer withSynonyms(String rules, Analyzer words)
      throws IOException, ParseException {
    SolrSynonymParser parser = new SolrSynonymParser(/* dedup= */ true, /* expand= */ true, words);
    parser.parse(new StringReader(rules));
    SynonymMap synonyms = parser.build();
    return synonyms.fst == null
        ? words
        : filtered(words, in -> new SynonymGraphFilter(in, synonyms, /* ignoreCase= */ false));
  }

  private static Analyzer filtered(Analyzer words, UnaryOperator<TokenStream> filter) {
    return new AnalyzerWrapper(Analyzer.GLOBAL_REUSE_STRATEGY) {
      @Override
      protected Analyzer getWrappedAnalyzer(String field) {
        return words;
      }

      @Override
      protected TokenStreamComponents wrapComponents(String field, TokenStreamComponents parts) {
        return new TokenStreamComponents(parts.getSource(), filter.apply(parts.getTokenStream()));
      }
    };
  }
}
