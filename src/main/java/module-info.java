/** Finds any piece of text in a Lucene index, exactly or within k edits. */
module org.gramsieve {
  requires transitive org.apache.lucene.core;
  requires org.apache.lucene.analysis.common;
  requires static org.jspecify;

  // Needed only by programs that use block joins, the presearcher or the query parser.
  requires static org.apache.lucene.join;
  requires static org.apache.lucene.monitor;
  requires static org.apache.lucene.queryparser;

  exports org.gramsieve;
  exports org.gramsieve.analysis;
  exports org.gramsieve.highlight;
  exports org.gramsieve.match;
  exports org.gramsieve.monitor;
  exports org.gramsieve.queryparser;
  exports org.gramsieve.search;

  provides org.apache.lucene.analysis.TokenFilterFactory with
      org.gramsieve.analysis.KarpRabinFilterFactory;
  provides org.apache.lucene.analysis.TokenizerFactory with
      org.gramsieve.analysis.FoldingTokenizerFactory,
      org.gramsieve.analysis.WordTokenizerFactory;
}
