package org.gramsieve.plugin;

import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.Query;

/** Reads a Boolean clause on Lucene 10. */
final class PortableClause {
  private PortableClause() {}

  static Query query(BooleanClause clause) {
    return clause.query();
  }

  static BooleanClause.Occur occur(BooleanClause clause) {
    return clause.occur();
  }
}
