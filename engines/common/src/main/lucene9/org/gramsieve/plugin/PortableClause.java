package org.gramsieve.plugin;

import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.Query;

/** Reads a Boolean clause on Lucene 9. */
final class PortableClause {
  private PortableClause() {}

  static Query query(BooleanClause clause) {
    return clause.getQuery();
  }

  static BooleanClause.Occur occur(BooleanClause clause) {
    return clause.getOccur();
  }
}
