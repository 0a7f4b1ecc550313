package org.gramsieve.solr;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.lucene.queryparser.charstream.FastCharStream;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.Query;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.common.util.StrUtils;
import org.apache.solr.parser.QueryParserConstants;
import org.apache.solr.parser.QueryParserTokenManager;
import org.apache.solr.parser.Token;
import org.apache.solr.parser.TokenMgrError;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.search.LuceneQParser;
import org.apache.solr.search.MaxScoreQParser;
import org.apache.solr.search.QParser;
import org.apache.solr.search.QueryParsing;
import org.apache.solr.search.QueryUtils;
import org.apache.solr.search.SolrQueryParser;
import org.apache.solr.search.SyntaxError;
import org.jspecify.annotations.Nullable;

/**
 * Solr's standard grammar, which also knows operators, slop and fuzzy words on a sieve field.
 * Solr's parser has no hook for another grammar, so this one stands in for it, but only for a text
 * that names such a field.
 */
final class StandardParser extends LuceneQParser {
  StandardParser(String text, SolrParams local, SolrParams params, SolrQueryRequest request) {
    super(text, local, params, request);
  }

  /** Returns the default field, and those that a text names. */
  static List<String> fieldsOf(@Nullable String text, SolrParams params) {
    if (text == null || text.isEmpty()) {
      return List.of();
    }
    List<String> names = new ArrayList<>(List.of(params.get(CommonParams.DF, "")));
    List<Token> tokens = tokensOf(text);
    for (int i = 1; i < tokens.size(); i++) {
      if (tokens.get(i).kind == QueryParserConstants.COLON) {
        names.add(ForeignParser.unescape(tokens.get(i - 1).image));
      }
    }
    return names;
  }

  /** Returns the tokens of a text, with its end as the last, or none if Solr cannot read it. */
  static List<Token> tokensOf(String text) {
    List<Token> tokens = new ArrayList<>();
    QueryParserTokenManager lexer =
        new QueryParserTokenManager(new FastCharStream(new StringReader(text)));
    try {
      do {
        tokens.add(lexer.getNextToken());
      } while (tokens.get(tokens.size() - 1).kind != QueryParserConstants.EOF);
      return tokens;
    } catch (TokenMgrError unreadable) {
      return List.of();
    }
  }

  @Override
  public Query parse() throws SyntaxError {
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
    return new String[] {getParam(CommonParams.DF)};
  }

  @Override
  public void addDebugInfo(NamedList<Object> debug) {
    Parsers.debugAs(LuceneQParser.class, debug);
  }

  /** Solr's own {@code maxscore}, which gets the clauses as one nested query. */
  static final class MaxScore extends MaxScoreQParser {
    private final StandardParser clauses;

    MaxScore(String text, SolrParams local, SolrParams params, SolrQueryRequest request) {
      super("{!lucene}", local, params, request);
      // Local parameters such as tag and cache are for this parser alone.
      SolrParams all = SolrParams.wrapDefaults(local, params);
      clauses = new StandardParser(text, SolrParams.of(), all, request);
    }

    /** Under AND, Solr would put the nested query into a required clause. */
    @Override
    public @Nullable String getParam(String name) {
      return name.equals(QueryParsing.OP) ? null : super.getParam(name);
    }

    @Override
    public QParser subQuery(String text, @Nullable String type) {
      clauses.setFlags(flags);
      clauses.recurseCount = recurseCount;
      return clauses;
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
