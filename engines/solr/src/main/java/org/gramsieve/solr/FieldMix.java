package org.gramsieve.solr;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.Query;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.schema.TextField;
import org.apache.solr.search.DisMaxQParser;
import org.apache.solr.search.QParser;
import org.apache.solr.search.QueryParsing;
import org.apache.solr.search.SolrQueryParser;
import org.apache.solr.search.SyntaxError;
import org.jspecify.annotations.Nullable;

/**
 * The rules by which {@code edismax}, {@code dismax} and {@code simple} search sieve fields beside
 * others. Their aim is that adding a sieve field to {@code qf} takes no hit away, and fails no
 * request. One object serves one query text.
 */
final class FieldMix {
  /** The fields that a name stands for: the sieve fields with their boosts, and the others. */
  record Fields(Map<Clauses, Float> sieves, Map<String, Float> others) {
    Fields() {
      this(new LinkedHashMap<>(), new LinkedHashMap<>());
    }

    static Fields of(QParser parser, Map<String, Float> boosts) {
      Fields fields = new Fields();
      boosts.forEach((name, boost) -> fields.add(parser, name, boost == null ? 1 : boost));
      return fields;
    }

    void add(QParser parser, String name, float boost) {
      Clauses clauses = Clauses.of(parser, name);
      if (clauses == null) {
        others.put(name, boost);
      } else {
        sieves.put(clauses, boost);
      }
    }
  }

  /** Makes a clause on one sieve field, or null if it has nothing to search for. */
  interface Reading {
    @Nullable Query on(Clauses field);

    /** Returns a reading that drops text of which the field keeps nothing, like a stop word. */
    static Reading of(String text, Function<Clauses, Query> clause) {
      return field -> field.keepsNothingOf(text) ? null : clause.apply(field);
    }
  }

  private static final Pattern REQUIRING_OPERATOR =
      Pattern.compile("(?<![^\\s(])(\\+|(AND|&&)\\s)");

  private final IndexSchema schema;
  private boolean dropsStopWords;
  private boolean droppedAWord;
  private boolean keptAClause;
  private @Nullable SolrException refusal;

  /**
   * @param requiresSeveral whether a hit may need more than any one clause. A word that the text
   *     fields drop would then be required of the sieve fields alone, so they drop it too.
   */
  FieldMix(IndexSchema schema, boolean requiresSeveral) {
    this.schema = schema;
    dropsStopWords = requiresSeveral;
  }

  /** Returns the rules for a parser that has {@code mm}. */
  static FieldMix underMinimumMatch(IndexSchema schema, SolrParams params, @Nullable String text) {
    String minimum = DisMaxQParser.parseMinShouldMatch(schema, params).strip();
    return new FieldMix(
        schema,
        !Set.of("0", "0%", "1").contains(minimum)
            || QueryParsing.parseOP(params.get(QueryParsing.OP)) == SolrQueryParser.AND_OPERATOR
            || (text != null && REQUIRING_OPERATOR.matcher(text).find()));
  }

  /** Parses the text, and does so again with its stop words if it has nothing else. */
  @Nullable Query parse(Parsers.Step parsing) throws SyntaxError {
    Query query = parsing.run();
    if (droppedAWord && !keptAClause) {
      dropsStopWords = false;
      query = parsing.run();
    }
    if (refusal != null) {
      throw Refusals.failRequest(refusal);
    }
    return query;
  }

  /**
   * Returns the clause of each sieve field. One that refuses it is left out if there are other
   * fields. If not, {@link #parse} fails, since a lenient parser would catch an exception here.
   */
  List<Query> clauses(Fields fields, Reading reading) {
    List<Query> clauses = new ArrayList<>();
    for (Map.Entry<Clauses, Float> sieve : fields.sieves.entrySet()) {
      try {
        Query clause = reading.on(sieve.getKey());
        if (clause != null) {
          clauses.add(boosted(clause, sieve.getValue()));
        }
      } catch (SolrException e) {
        refusal = fields.others.isEmpty() ? e : refusal;
      }
    }
    return clauses;
  }

  /**
   * Says whether the sieve fields leave out a bare word.
   *
   * @param ofOthers what the other fields made of it
   */
  boolean drops(Fields fields, @Nullable Query ofOthers) {
    boolean drops =
        dropsStopWords
            && ofOthers == null
            && fields.others.keySet().stream()
                .anyMatch(name -> schema.getFieldTypeNoEx(name) instanceof TextField);
    droppedAWord |= drops;
    return drops;
  }

  /** Notes a clause that goes into the query, and returns it. */
  @Nullable Query kept(@Nullable Query clause) {
    keptAClause |= clause != null;
    return clause;
  }

  /** Returns a query that scores by the best of all these fields' clauses, if there is one. */
  static @Nullable Query best(@Nullable Query ofOthers, List<Query> ofSieves, float tie) {
    if (ofSieves.isEmpty()) {
      return ofOthers;
    }
    List<Query> all = new ArrayList<>(ofSieves);
    if (ofOthers instanceof DisjunctionMaxQuery several) {
      all.addAll(several.getDisjuncts());
    } else if (ofOthers != null) {
      all.add(ofOthers);
    }
    return new DisjunctionMaxQuery(all, tie);
  }

  static Query boosted(Query query, float boost) {
    return boost == 1 ? query : new BoostQuery(query, boost);
  }
}
