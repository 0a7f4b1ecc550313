package org.gramsieve.monitor;

import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.gramsieve.search.RequiredTerms;
import org.gramsieve.search.RequiredText;
import org.gramsieve.search.RequiredWords;
import org.gramsieve.search.SieveQuery;
import org.gramsieve.search.WordQuery;

/** Visits a tree of queries for what every hit needs. */
final class Needs extends QueryVisitor {
  private final Occur occur;
  private final List<Need> leaves = new ArrayList<>();
  private final List<Needs> children = new ArrayList<>();

  private Needs(Occur occur) {
    this.occur = occur;
  }

  static Need of(Query query) {
    Needs root = new Needs(Occur.MUST);
    query.visit(root);
    return root.need();
  }

  @Override
  public QueryVisitor getSubVisitor(Occur childOccur, Query parent) {
    if (childOccur == Occur.MUST_NOT) {
      return QueryVisitor.EMPTY_VISITOR;
    }
    Needs child = new Needs(childOccur);
    children.add(child);
    return child;
  }

  /** Takes any one of the terms as enough, which is safe whether or not the query needs all. */
  @Override
  public void consumeTerms(Query query, Term... terms) {
    leaves.add(anyOf(List.of(terms)));
  }

  @Override
  public void visitLeaf(Query query) {
    if (query instanceof SieveQuery sieve) {
      RequiredText text = RequiredText.of(sieve);
      leaves.add(text == null ? anyOf(RequiredTerms.anyOf(sieve)) : TextNeeds.of(text));
    } else if (query instanceof WordQuery words) {
      leaves.add(WordNeeds.of(RequiredWords.of(words)));
    } else {
      leaves.add(Need.NOTHING);
    }
  }

  private Need anyOf(List<Term> terms) {
    return terms.isEmpty()
        ? Need.NOTHING
        : Need.anyOf(
            terms.stream()
                .<Need>map(term -> Need.Clue.ofTerm(Need.Kind.TERM, term.field(), term.bytes(), 0))
                .toList());
  }

  private Need need() {
    List<Need> parts = new ArrayList<>(leaves);
    // Optional clauses are needed only where nothing beside them is required.
    boolean hasRequired =
        occur != Occur.SHOULD
            && (!leaves.isEmpty() || children.stream().anyMatch(one -> one.occur != Occur.SHOULD));
    children.stream()
        .filter(child -> !hasRequired || child.occur != Occur.SHOULD)
        .forEach(child -> parts.add(child.need()));
    return hasRequired || parts.isEmpty() ? Need.allOf(parts) : Need.anyOf(parts);
  }
}
