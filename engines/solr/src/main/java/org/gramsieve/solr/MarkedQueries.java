package org.gramsieve.solr;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.queries.function.FunctionQuery;
import org.apache.lucene.queries.function.valuesource.QueryValueSource;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.solr.schema.IndexSchema;
import org.gramsieve.search.Cancellation;
import org.gramsieve.search.GramsieveQuery;
import org.gramsieve.search.Occurrence;
import org.gramsieve.search.WordQuery;

/** The library's queries in a tree whose occurrences are marked: all but the negated ones. */
final class MarkedQueries extends QueryVisitor {
  private final Set<GramsieveQuery> queries = new LinkedHashSet<>();
  private boolean mayHideSome;

  private MarkedQueries() {}

  /** Marks no typo of a word to which a search on this searcher gives no edits. */
  static MarkedQueries of(Query tree, IndexSearcher searcher) throws IOException {
    MarkedQueries marked = new MarkedQueries();
    tree.visit(marked);
    for (GramsieveQuery query : List.copyOf(marked.queries)) {
      if (query instanceof WordQuery words) {
        marked.queries.remove(words);
        marked.queries.add(words.decideTypos(searcher));
      }
    }
    return marked;
  }

  boolean isEmpty() {
    return queries.isEmpty();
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
    for (GramsieveQuery query : queries) {
      boolean searchesIt = query.fields().contains(field) && queryFields.test(field);
      for (String name : searchesIt ? List.of(field) : query.fields()) {
        if (queryFields.test(name)) {
          Analyzer analyzer = schema.getFieldType(name).getIndexAnalyzer();
          found.addAll((searchesIt ? query : forACopy(query)).find(name, values, analyzer, limits));
        }
      }
    }
    return found;
  }

  /** One of several sources of a copy may hold only some of the words. */
  private static GramsieveQuery forACopy(GramsieveQuery query) {
    return query instanceof WordQuery words && words.slop().isEmpty() ? words.anyWord() : query;
  }

  @Override
  public void visitLeaf(Query leaf) {
    if (leaf instanceof FunctionQuery function
        && function.getValueSource() instanceof QueryValueSource score) {
      score.getQuery().visit(this);
    } else {
      queries.addAll(GramsieveQuery.leavesOf(PatternRewrite.applyTo(leaf)));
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
