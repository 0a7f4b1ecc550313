package org.gramsieve.plugin;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.util.automaton.ByteRunAutomaton;
import org.gramsieve.search.GramsieveQuery;
import org.jspecify.annotations.Nullable;

/** Parts a tree of queries into what the plugin marks, and what the engine's highlighters do. */
public final class Leaves {
  private Leaves() {}

  /** Says whether a tree holds a sieve query or a word query that is not negated. */
  public static boolean hasOurs(Query tree) {
    return of(tree).stream().anyMatch(Leaves::isOurs);
  }

  /** Says whether a tree runs stored queries, which are known only hit by hit. */
  public static boolean percolates(Query tree) {
    return of(tree).stream()
        .anyMatch(leaf -> leaf.getClass().getName().endsWith(".PercolateQuery"));
  }

  /**
   * Our queries hide from Lucene's unified highlighter, which sees them in a {@code top_hits}
   * aggregation. It would analyze the whole field, mark nothing, and refuse a long value.
   */
  static boolean areShownTo(QueryVisitor visitor) {
    return !visitor.getClass().getPackageName().endsWith(".uhighlight");
  }

  /** Returns the distinct leaves that are not negated and have no terms of their own. */
  static List<Query> of(Query tree) {
    Set<Query> leaves = new LinkedHashSet<>();
    tree.visit(
        new QueryVisitor() {
          @Override
          public void visitLeaf(Query leaf) {
            leaves.add(leaf);
          }
        });
    return List.copyOf(leaves);
  }

  /** Returns a query for any of the largest parts without one of ours, or null if there is none. */
  static @Nullable Query withoutOurs(Query tree) {
    if (!hasOurs(tree)) {
      return tree;
    }
    Set<Query> parts = new LinkedHashSet<>();
    tree.visit(
        new QueryVisitor() {
          @Override
          public void visitLeaf(Query leaf) {
            if (!isOurs(leaf)) {
              parts.add(leaf);
            }
          }

          @Override
          public void consumeTerms(Query leaf, Term... terms) {
            parts.add(leaf);
          }

          @Override
          public void consumeTermsMatching(Query leaf, String field, Supplier<ByteRunAutomaton> a) {
            parts.add(leaf);
          }

          @Override
          public QueryVisitor getSubVisitor(Occur occur, Query parent) {
            if (!hasOurs(parent)) {
              parts.add(parent);
              return EMPTY_VISITOR;
            }
            return super.getSubVisitor(occur, parent);
          }
        });
    BooleanQuery.Builder any = new BooleanQuery.Builder();
    parts.forEach(part -> any.add(part, Occur.SHOULD));
    return parts.isEmpty() ? null : any.build();
  }

  private static boolean isOurs(Query leaf) {
    return leaf instanceof GramsieveQuery || leaf instanceof FixedPrefixQuery;
  }
}
