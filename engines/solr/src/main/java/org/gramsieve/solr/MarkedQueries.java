package org.gramsieve.solr;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.lucene.queries.function.FunctionQuery;
import org.apache.lucene.queries.function.valuesource.QueryValueSource;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.solr.schema.IndexSchema;
import org.gramsieve.search.Cancellation;
import org.gramsieve.search.Occurrence;
import org.gramsieve.search.SieveQuery;
import org.gramsieve.search.WordQuery;

/** The library's queries in a tree whose occurrences are marked: all but the negated ones. */
final class MarkedQueries extends QueryVisitor {
  private final Set<SieveQuery> sieves = new LinkedHashSet<>();
  private final Set<WordQuery> words = new LinkedHashSet<>();
  private boolean mayHideSome;

  private MarkedQueries() {}

  static MarkedQueries of(Query tree) {
    MarkedQueries queries = new MarkedQueries();
    tree.visit(queries);
    return queries;
  }

  boolean isEmpty() {
    return sieves.isEmpty() && words.isEmpty();
  }

  /** Says whether the tree could hold a sieve query that is not among these. */
  boolean mayHideSome() {
    return mayHideSome;
  }

  /** Returns the occurrences in a field's values of the queries whose fields pass a test. */
  List<Occurrence> find(
      String field, List<String> values, Predicate<String> queryFields, IndexSchema schema) {
    Cancellation limits = LimitedQuery.currentLimits();
    List<Occurrence> found = new ArrayList<>();
    for (SieveQuery query : sieves) {
      if (queryFields.test(query.field())) {
        found.addAll(query.find(values, limits));
      }
    }
    for (WordQuery query : words) {
      found.addAll(TextFields.find(query, field, values, queryFields, schema));
    }
    return found;
  }

  @Override
  public void visitLeaf(Query leaf) {
    if (leaf instanceof FunctionQuery function
        && function.getValueSource() instanceof QueryValueSource score) {
      score.getQuery().visit(this);
    } else {
      sieves.addAll(SieveQuery.leavesOf(WildcardRewrite.applyTo(leaf)));
      words.addAll(WordQuery.leavesOf(leaf));
    }
    mayHideSome |= !(leaf instanceof MatchAllDocsQuery);
  }

  @Override
  public QueryVisitor getSubVisitor(Occur occur, Query parent) {
    if (occur != Occur.MUST_NOT) {
      return this;
    }
    return new QueryVisitor() {
      @Override
      public void visitLeaf(Query leaf) {
        mayHideSome = true;
      }

      @Override
      public QueryVisitor getSubVisitor(Occur inner, Query innerParent) {
        return this;
      }
    };
  }
}
