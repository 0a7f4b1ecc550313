package org.gramsieve.solr;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.Query;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.DisMaxParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.common.util.StrUtils;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.search.LuceneQParser;
import org.apache.solr.search.MaxScoreQParser;
import org.apache.solr.search.QParser;
import org.apache.solr.search.QueryParsing;
import org.apache.solr.search.QueryUtils;
import org.apache.solr.search.SolrQueryParser;
import org.apache.solr.search.SyntaxError;
import org.jspecify.annotations.Nullable;

/** Solr's standard parser, which also knows operators, slop and patterns on a sieve field. */
class StandardParser extends LuceneQParser {
  StandardParser(String text, SolrParams local, SolrParams params, SolrQueryRequest request) {
    super(text, local, params, request);
  }

  @Override
  public @Nullable Query parse() throws SyntaxError {
    if (qstr == null || qstr.isEmpty()) {
      return null;
    }
    Syntax syntax = new Syntax(this, getParam(CommonParams.DF));
    syntax.setDefaultOperator(QueryParsing.parseOP(getParam(QueryParsing.OP)));
    syntax.setSplitOnWhitespace(splitsOnWhitespace(this));
    syntax.setAllowSubQueryParsing(true);
    return syntax.parse(qstr);
  }

  static boolean splitsOnWhitespace(QParser parser) {
    return StrUtils.parseBool(
        parser.getParam(QueryParsing.SPLIT_ON_WHITESPACE),
        SolrQueryParser.DEFAULT_SPLIT_ON_WHITESPACE);
  }

  @Override
  public String[] getDefaultHighlightFields() {
    return qstr == null || qstr.isEmpty()
        ? new String[0]
        : new String[] {getParam(CommonParams.DF)};
  }

  @Override
  public void addDebugInfo(NamedList<Object> debug) {
    Parsers.debugAs(LuceneQParser.class, debug);
  }

  /** Solr's {@code maxscore}: the same, but of the optional clauses only the best one counts. */
  static final class MaxScore extends StandardParser {
    MaxScore(String text, SolrParams local, SolrParams params, SolrQueryRequest request) {
      super(text, local, params, request);
    }

    @Override
    public @Nullable Query parse() throws SyntaxError {
      Query parsed = super.parse();
      return parsed instanceof BoostQuery boosted
          ? new BoostQuery(withBestOptional(boosted.getQuery()), boosted.getBoost())
          : parsed == null ? null : withBestOptional(parsed);
    }

    private Query withBestOptional(Query parsed) {
      if (!(parsed instanceof BooleanQuery clauses)) {
        return parsed;
      }
      List<Query> optional = new ArrayList<>();
      BooleanQuery.Builder all = new BooleanQuery.Builder();
      for (BooleanClause clause : clauses) {
        if (clause.getOccur() == Occur.SHOULD) {
          optional.add(clause.getQuery());
        } else {
          all.add(clause);
        }
      }
      if (!optional.isEmpty()) {
        float tie = Float.parseFloat(Objects.requireNonNullElse(getParam(DisMaxParams.TIE), "0"));
        all.add(new DisjunctionMaxQuery(optional, tie), Occur.SHOULD);
      }
      return all.build();
    }

    @Override
    public void addDebugInfo(NamedList<Object> debug) {
      Parsers.debugAs(MaxScoreQParser.class, debug);
    }
  }

  /** Takes the clauses of which Solr tells a field type too little. */
  private static final class Syntax extends SolrQueryParser {
    Syntax(QParser parser, @Nullable String defaultField) {
      super(parser, defaultField);
    }

    /** Solr joins the words of a field that it does not tokenize by OR, whatever the operator. */
    @Override
    protected Query getFieldQuery(String field, List<String> words, boolean raw)
        throws SyntaxError {
      if (operator != AND_OPERATOR || Clauses.of(parser, field) == null) {
        return super.getFieldQuery(field, words, raw);
      }
      BooleanQuery.Builder all = new BooleanQuery.Builder();
      for (String word : words) {
        all.add(getFieldQuery(field, word, false), Occur.MUST);
      }
      return QueryUtils.build(all, parser);
    }

    @Override
    protected @Nullable Query getFieldQuery(String field, String text, int slop)
        throws SyntaxError {
      return clause(field, c -> c.phrase(text, slop), () -> super.getFieldQuery(field, text, slop));
    }

    @Override
    protected @Nullable Query getPrefixQuery(String field, String prefix) throws SyntaxError {
      return clause(field, c -> c.prefix(prefix), () -> super.getPrefixQuery(field, prefix));
    }

    @Override
    protected @Nullable Query getWildcardQuery(String field, String pattern) throws SyntaxError {
      return pattern.equals("*")
          ? super.getWildcardQuery(field, pattern)
          : clause(field, c -> c.wildcard(pattern), () -> super.getWildcardQuery(field, pattern));
    }

    @Override
    protected @Nullable Query getFuzzyQuery(String field, String text, float edits)
        throws SyntaxError {
      return clause(
          field, c -> c.fuzzy(text, edits), () -> super.getFuzzyQuery(field, text, edits));
    }

    @Override
    protected @Nullable Query getRegexpQuery(String field, String regexp) throws SyntaxError {
      return clause(field, c -> c.regexp(regexp), () -> super.getRegexpQuery(field, regexp));
    }

    private @Nullable Query clause(
        String field, Function<Clauses, Query> onSieve, Parsers.Step bySolr) throws SyntaxError {
      Clauses clauses = Clauses.of(parser, field);
      return clauses == null ? bySolr.run() : Refusals.failing(() -> onSieve.apply(clauses));
    }
  }
}
