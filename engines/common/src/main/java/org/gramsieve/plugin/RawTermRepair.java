package org.gramsieve.plugin;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.RegexpQuery;
import org.apache.lucene.search.SynonymQuery;
import org.apache.lucene.search.WildcardQuery;
import org.apache.lucene.util.IOSupplier;
import org.apache.lucene.util.automaton.ByteRunAutomaton;
import org.apache.lucene.util.automaton.RegExp;
import org.jspecify.annotations.Nullable;

/**
 * Replaces the queries that an engine has made without asking the field type. They would run on the
 * terms of a sieve field, which are fingerprints.
 *
 * <p>{@code simple_query_string} does so under {@code analyze_wildcard}, {@code query_string} for
 * any regular expression in OpenSearch 2, and every full-text query may if it has an {@code
 * analyzer} of its own.
 */
public final class RawTermRepair {
  /** The full-text queries that show their {@code analyzer} only when they are printed. */
  private static final Set<String> RARE_FULL_TEXT =
      Set.of("match_phrase", "match_phrase_prefix", "match_bool_prefix", "common");

  private final Shard shard;

  public RawTermRepair(Shard shard) {
    this.shard = shard;
  }

  /** Says whether the builder of this name is one of the rarer kinds, and has an analyzer. */
  public static boolean printsAnalyzer(String name, Object builder) {
    return RARE_FULL_TEXT.contains(name) && builder.toString().contains("\"analyzer\"");
  }

  /** Says whether the index has a sieve field. */
  public boolean mayBeNeeded() {
    return shard.fieldsMatching("*").stream().anyMatch(name -> sieveField(name) != null);
  }

  /**
   * Says whether a clause makes such a query. The engine has built the whole query before, so a
   * clause that fails here is one that it skips, as under {@code ignore_unmapped}.
   */
  public boolean isNeeded(Supplier<Query> clause) {
    try {
      return !fieldsLookedUpBy(clause.get()).isEmpty();
    } catch (RuntimeException skipped) {
      return false;
    }
  }

  private Set<String> fieldsLookedUpBy(Query tree) {
    Set<String> fields = new TreeSet<>();
    tree.visit(
        new QueryVisitor() {
          @Override
          public void consumeTerms(Query leaf, Term... terms) {
            Arrays.stream(terms).forEach(term -> fields.add(term.field()));
          }

          @Override
          public void consumeTermsMatching(Query leaf, String field, Supplier<ByteRunAutomaton> a) {
            fields.add(field);
          }

          @Override
          public QueryVisitor getSubVisitor(BooleanClause.Occur occur, Query parent) {
            return this;
          }
        });
    fields.removeIf(name -> sieveField(name) == null);
    return fields;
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

  /**
   * Has an engine build one full-text query, and returns it repaired.
   *
   * @param boost the query's own, which is taken off
   */
  public @Nullable Query build(IOSupplier<@Nullable Query> engine, float boost, boolean lenient)
      throws IOException {
    Query raw = engine.get();
    if (boost != 1 && raw instanceof BoostQuery boosted) {
      raw = boosted.getQuery();
    }
    return raw == null ? null : repair(raw, lenient);
  }

  /** Full-text queries use only these compound queries. */
  private Query repair(Query query, boolean lenient) {
    if (query instanceof BooleanQuery bool) {
      BooleanQuery.Builder repaired = new BooleanQuery.Builder();
      for (BooleanClause clause : bool) {
        repaired.add(repair(PortableClause.query(clause), lenient), PortableClause.occur(clause));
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
    SieveMapping field =
        fieldsLookedUpBy(query).stream().findFirst().map(this::sieveField).orElse(null);
    try {
      return field == null ? query : replace(query, field);
    } catch (IllegalArgumentException refused) {
      if (lenient) {
        return new MatchNoDocsQuery(refused.getMessage());
      }
      throw refused;
    }
  }

  private Query replace(Query raw, SieveMapping field) {
    BuiltInQueries queries = new BuiltInQueries(field, shard);
    if (raw instanceof PrefixQuery prefix) {
      return queries.piece(prefix.getPrefix().text());
    }
    if (raw instanceof WildcardQuery wildcard) {
      return queries.wildcardInside(wildcard.getTerm().text());
    }
    if (raw instanceof RegexpQuery regexp) {
      return queries.regexpInside(regexp.getRegexp().text(), RegExp.ALL);
    }
    if (raw instanceof SynonymQuery synonyms) {
      return new DisjunctionMaxQuery(
          synonyms.getTerms().stream().map(term -> queries.piece(term.text())).toList(), 0);
    }
    throw new IllegalArgumentException(
        "this query takes no [analyzer] on the sieve field [" + field.name() + "]; leave it out");
  }

  private @Nullable SieveMapping sieveField(String name) {
    MappedField field = shard.field(name);
    return field == null ? null : field.sieve();
  }
}
