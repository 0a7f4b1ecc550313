package org.gramsieve.solr;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import org.apache.lucene.queryparser.simple.SimpleQueryParser;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.SimpleParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.search.QParser;
import org.apache.solr.search.QueryParsing;
import org.apache.solr.search.SimpleQParserPlugin;
import org.apache.solr.search.SolrQueryParser;
import org.apache.solr.search.SyntaxError;
import org.apache.solr.util.SolrPluginUtils;
import org.jspecify.annotations.Nullable;

/** Solr's {@code simple}, for a list of fields that holds a sieve field. */
final class SimpleParser extends QParser {
  private static final Map<String, Integer> OPERATORS =
      Map.of(
          SimpleParams.AND_OPERATOR, SimpleQueryParser.AND_OPERATOR,
          SimpleParams.NOT_OPERATOR, SimpleQueryParser.NOT_OPERATOR,
          SimpleParams.OR_OPERATOR, SimpleQueryParser.OR_OPERATOR,
          SimpleParams.PREFIX_OPERATOR, SimpleQueryParser.PREFIX_OPERATOR,
          SimpleParams.PHRASE_OPERATOR, SimpleQueryParser.PHRASE_OPERATOR,
          SimpleParams.PRECEDENCE_OPERATORS, SimpleQueryParser.PRECEDENCE_OPERATORS,
          SimpleParams.ESCAPE_OPERATOR, SimpleQueryParser.ESCAPE_OPERATOR,
          SimpleParams.WHITESPACE_OPERATOR, SimpleQueryParser.WHITESPACE_OPERATOR,
          SimpleParams.FUZZY_OPERATOR, SimpleQueryParser.FUZZY_OPERATOR,
          SimpleParams.NEAR_OPERATOR, SimpleQueryParser.NEAR_OPERATOR);

  private final FieldMix.Fields fields;
  private final boolean requiresAll;
  private final FieldMix mix;

  SimpleParser(String text, SolrParams local, SolrParams params, SolrQueryRequest request) {
    super(text, local, params, request);
    fields = FieldMix.Fields.of(this, boostsOf(SolrParams.wrapDefaults(local, params)));
    requiresAll = QueryParsing.parseOP(getParam(QueryParsing.OP)) == SolrQueryParser.AND_OPERATOR;
    mix = new FieldMix(request.getSchema(), requiresAll || (text != null && text.contains("+")));
  }

  static Set<String> fieldsOf(@Nullable String text, SolrParams params) {
    return boostsOf(params).keySet();
  }

  private static Map<String, Float> boostsOf(SolrParams params) {
    Map<String, Float> boosts = SolrPluginUtils.parseFieldBoosts(params.get(SimpleParams.QF));
    return boosts.isEmpty() ? Map.of(params.get(CommonParams.DF, ""), 1f) : boosts;
  }

  @Override
  public @Nullable Query parse() throws SyntaxError {
    Syntax syntax = new Syntax();
    syntax.setDefaultOperator(requiresAll ? Occur.MUST : Occur.SHOULD);
    return mix.parse(() -> syntax.parse(Objects.requireNonNullElse(qstr, "")));
  }

  private int operators() {
    String names = getParam(SimpleParams.QO);
    return names == null
        ? -1
        : Arrays.stream(names.split(","))
            .mapToInt(name -> OPERATORS.getOrDefault(name.strip().toUpperCase(Locale.ROOT), 0))
            .reduce(0, (a, b) -> a | b);
  }

  private final class Syntax extends SimpleQueryParser {
    Syntax() {
      super(req.getSchema().getQueryAnalyzer(), fields.others(), operators());
    }

    @Override
    protected @Nullable Query newDefaultQuery(String text) {
      Query ofOthers = super.newDefaultQuery(text);
      return mix.drops(fields, ofOthers) ? null : either(ofOthers, text, f -> f.text(text));
    }

    @Override
    protected @Nullable Query newPhraseQuery(String text, int slop) {
      return either(super.newPhraseQuery(text, slop), text, f -> f.phrase(text, slop));
    }

    @Override
    protected @Nullable Query newPrefixQuery(String text) {
      return either(bySolr(text, "*"), text, f -> f.prefix(text));
    }

    @Override
    protected @Nullable Query newFuzzyQuery(String text, int edits) {
      return either(bySolr(text, "~" + edits), text, f -> f.fuzzy(text, edits));
    }

    /** Solr's own class, which is private, analyzes a prefix or a fuzzy word by the schema. */
    private @Nullable Query bySolr(String text, String operator) {
      if (fields.others().isEmpty()) {
        return null;
      }
      StringJoiner others = new StringJoiner(" ");
      fields.others().forEach((name, boost) -> others.add(name + "^" + boost));
      SolrParams onOthers = SolrParams.of(SimpleParams.QF, others.toString());
      String escaped = text.replaceAll("(?s)\\p{ASCII}", "\\\\$0");
      try {
        Query query =
            new SimpleQParserPlugin().createParser(escaped + operator, null, onOthers, req).parse();
        return query instanceof MatchNoDocsQuery ? null : query;
      } catch (SyntaxError e) {
        throw new SolrException(ErrorCode.BAD_REQUEST, e);
      }
    }

    private @Nullable Query either(
        @Nullable Query ofOthers, String text, Function<Clauses, Query> clause) {
      BooleanQuery.Builder any = new BooleanQuery.Builder();
      if (ofOthers != null) {
        any.add(ofOthers, Occur.SHOULD);
      }
      mix.clauses(fields, FieldMix.Reading.of(text, clause)).forEach(c -> any.add(c, Occur.SHOULD));
      return mix.kept(simplify(any.build()));
    }
  }
}
