package org.gramsieve.plugin;

import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.AutomatonQuery;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.RegexpQuery;
import org.apache.lucene.search.WildcardQuery;
import org.apache.lucene.util.automaton.ByteRunAutomaton;
import org.apache.lucene.util.automaton.RegExp;
import org.jspecify.annotations.Nullable;

/**
 * Replaces the prefix, wildcard and regexp queries that a query parser has made without asking the
 * field type. They would run on the terms of a sieve field, which are fingerprints.
 *
 * <p>{@code simple_query_string} does so under {@code analyze_wildcard}, and {@code query_string}
 * with an {@code analyzer} of its own, or for any regular expression in OpenSearch 2.
 */
public final class RawTermRepair {
  private final Shard shard;

  public RawTermRepair(Shard shard) {
    this.shard = shard;
  }

  /** Says whether a tree holds such a query, in a negated clause or any other. */
  public boolean isNeeded(Query tree) {
    boolean[] found = {false};
    tree.visit(
        new QueryVisitor() {
          @Override
          public void consumeTerms(Query leaf, Term... terms) {
            found[0] |= sieveFieldOf(leaf) != null;
          }

          @Override
          public void consumeTermsMatching(Query leaf, String field, Supplier<ByteRunAutomaton> a) {
            found[0] |= sieveFieldOf(leaf) != null;
          }

          @Override
          public QueryVisitor getSubVisitor(BooleanClause.Occur occur, Query parent) {
            return this;
          }
        });
    return found[0];
  }

  /**
   * Says whether a parser passes over the fields that refuse an operand.
   *
   * @param asked its option {@code lenient}, if that is set
   * @param fields the fields that the request names
   */
  public static boolean isLenient(@Nullable Boolean asked, Collection<String> fields) {
    return asked != null ? asked : fields.isEmpty() || fields.contains("*");
  }

  /** Repairs what one of the two parsers has made. They use only these compound queries. */
  public Query repair(Query query, boolean lenient) {
    if (query instanceof BooleanQuery bool) {
      BooleanQuery.Builder repaired = new BooleanQuery.Builder();
      for (BooleanClause clause : bool) {
        repaired.add(repair(Clauses.query(clause), lenient), Clauses.occur(clause));
      }
      return repaired.setMinimumNumberShouldMatch(bool.getMinimumNumberShouldMatch()).build();
    }
    if (query instanceof DisjunctionMaxQuery best) {
      List<Query> repaired = best.getDisjuncts().stream().map(one -> repair(one, lenient)).toList();
      return new DisjunctionMaxQuery(repaired, best.getTieBreakerMultiplier());
    }
    if (query instanceof BoostQuery boosted) {
      return new BoostQuery(repair(boosted.getQuery(), lenient), boosted.getBoost());
    }
    SieveMapping field = sieveFieldOf(query);
    try {
      return field == null ? query : replace(query, new BuiltInQueries(field, shard));
    } catch (IllegalArgumentException refused) {
      if (lenient) {
        return new MatchNoDocsQuery(refused.getMessage());
      }
      throw refused;
    }
  }

  private static Query replace(Query raw, BuiltInQueries queries) {
    if (raw instanceof PrefixQuery prefix) {
      return queries.piece(prefix.getPrefix().text());
    }
    if (raw instanceof WildcardQuery wildcard) {
      return queries.wildcardInside(wildcard.getTerm().text());
    }
    return raw instanceof RegexpQuery regexp
        ? queries.regexpInside(regexp.getRegexp().text(), RegExp.ALL)
        : raw;
  }

  private @Nullable SieveMapping sieveFieldOf(Query query) {
    MappedField field = query instanceof AutomatonQuery raw ? shard.field(raw.getField()) : null;
    return field == null ? null : field.sieve();
  }
}
