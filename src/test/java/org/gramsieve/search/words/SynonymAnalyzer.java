package org.gramsieve.search.words;

import java.io.IOException;
import java.io.StringReader;
import java.text.ParseException;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.CharArraySet;
import org.apache.lucene.analysis.StopFilter;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.analysis.synonym.SolrSynonymParser;
import org.apache.lucene.analysis.synonym.SynonymGraphFilter;
import org.apache.lucene.analysis.synonym.SynonymMap;
import org.gramsieve.analysis.WordTokenizer;

/** Adds synonyms, and then drops stop words. */
public final class SynonymAnalyzer extends Analyzer {
  private final SynonymMap synonyms;
  private final CharArraySet stopWords;

  public SynonymAnalyzer(String rules, String... stopWords) throws IOException, ParseException {
    SolrSynonymParser parser = new SolrSynonymParser(true, true, new StandardAnalyzer());
    parser.parse(new StringReader(rules));
    this.synonyms = parser.build();
    this.stopWords = StopFilter.makeStopSet(stopWords);
  }

  /** Returns the analyzer for the index, which only drops the stop words. */
  public Analyzer withoutSynonyms() {
    return new StandardAnalyzer(stopWords);
  }

  @Override
  protected TokenStreamComponents createComponents(String field) {
    Tokenizer words = new WordTokenizer(false, false);
    return new TokenStreamComponents(
        words, new StopFilter(new SynonymGraphFilter(words, synonyms, true), stopWords));
  }
}
