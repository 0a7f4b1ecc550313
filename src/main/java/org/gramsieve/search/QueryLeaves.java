package org.gramsieve.search;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.join.ToChildBlockJoinQuery;
import org.apache.lucene.search.join.ToParentBlockJoinQuery;

/** Collects the queries of one class from a tree, but for those in {@code MUST_NOT} clauses. */
final class QueryLeaves<T extends Query> extends QueryVisitor {
  private static final boolean HAS_JOIN_MODULE = hasJoinModule();

  private final Class<T> kind;
  private final Set<T> found = new LinkedHashSet<>();

  private QueryLeaves(Class<T> kind) {
    this.kind = kind;
  }

  /** Returns the distinct ones, in the order in which they are met. */
  static <T extends Query> List<T> of(Query tree, Class<T> kind) {
    QueryLeaves<T> leaves = new QueryLeaves<>(kind);
    tree.visit(leaves);
    return List.copyOf(leaves.found);
  }

  @Override
  public void visitLeaf(Query leaf) {
    if (kind.isInstance(leaf)) {
      found.add(kind.cast(leaf));
    } else if (HAS_JOIN_MODULE) {
      BlockJoins.visitInside(leaf, this);
    }
  }

  @Override
  public QueryVisitor getSubVisitor(BooleanClause.Occur occur, Query parent) {
    return occur == BooleanClause.Occur.MUST_NOT ? EMPTY_VISITOR : this;
  }

  private static boolean hasJoinModule() {
    try {
      Class<?> join = Class.forName("org.apache.lucene.search.join.ToParentBlockJoinQuery");
      return QueryLeaves.class.getModule().canRead(join.getModule());
    } catch (ClassNotFoundException absent) {
      return false;
    }
  }

  /**
   * Lucene's block joins call themselves leaves. This class is loaded only if their module, which
   * is optional, is there.
   */
  private static final class BlockJoins {
    static void visitInside(Query leaf, QueryVisitor visitor) {
      if (leaf instanceof ToParentBlockJoinQuery join) {
        join.getChildQuery().visit(visitor);
      } else if (leaf instanceof ToChildBlockJoinQuery join) {
        join.getParentQuery().visit(visitor);
      }
    }
  }
}
