package org.gramsieve.solr;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.Query;
import org.apache.solr.common.params.DisMaxParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.search.DisMaxQParser;
import org.apache.solr.search.ExtendedDismaxQParser;
import org.apache.solr.search.QParser;
import org.apache.solr.search.QueryUtils;
import org.apache.solr.search.SyntaxError;
import org.apache.solr.util.SolrPluginUtils;
import org.jspecify.annotations.Nullable;

/**
 * Solr's {@code edismax} with sieve fields. Solr makes each clause for the other fields as if there
 * were no sieve fields, whose clauses are then added as alternatives.
 */
final class EdismaxParser extends ExtendedDismaxQParser {
  private final SolrParams allParams;
  private final FieldMix mix;

  /** Whether the text being parsed is that of {@code pf}, {@code pf2} or {@code pf3}. */
  private boolean boosting;

  EdismaxParser(String text, SolrParams local, SolrParams params, SolrQueryRequest request) {
    super(text, local, params, request);
    allParams = SolrParams.wrapDefaults(local, params);
    mix = FieldMix.underMinimumMatch(request.getSchema(), allParams, text);
  }

  @Override
  public @Nullable Query parse() throws SyntaxError {
    return mix.parse(super::parse);
  }

  @Override
  protected void addPhraseFieldQueries(
      BooleanQuery.Builder query, List<Clause> clauses, ExtendedDismaxConfiguration config)
      throws SyntaxError {
    boosting = true;
    super.addPhraseFieldQueries(query, clauses, config);
    boosting = false;
  }

  @Override
  protected ExtendedSolrQueryParser createEdismaxQueryParser(QParser parser, String field) {
    return new Syntax(field);
  }

  @Override
  public void addDebugInfo(NamedList<Object> debug) {
    super.addDebugInfo(debug);
    Parsers.debugAs(ExtendedDismaxQParser.class, debug);
  }

  private final class Syntax extends ExtendedSolrQueryParser {
    private final float tie = allParams.getFloat(DisMaxParams.TIE, 0);

    Syntax(String defaultField) {
      super(EdismaxParser.this, defaultField);
    }

    @Override
    protected @Nullable Query getFieldQuery(String name, String text, boolean quoted, boolean raw)
        throws SyntaxError {
      if (quoted) {
        return getFieldQuery(name, text, getPhraseSlop());
      }
      FieldMix.Fields fields = fieldsOf(name);
      Query ofOthers = ofOthers(fields, () -> super.getFieldQuery(name, text, false, raw));
      return fields.sieves().isEmpty() || !mix.drops(fields, ofOthers)
          ? join(name, ofOthers, mix.clauses(fields, word(text)))
          : null;
    }

    @Override
    protected @Nullable Query getFieldQuery(String name, String text, int slop) throws SyntaxError {
      // Solr ends each word of a boosting phrase with a space, and boosts by no single word.
      String phrase = boosting ? text.strip() : text;
      FieldMix.Reading reading =
          boosting && Clauses.wordsOf(phrase).size() < 2
              ? field -> null
              : FieldMix.Reading.of(phrase, field -> field.phrase(phrase, slop));
      return clause(name, reading, () -> super.getFieldQuery(name, text, slop));
    }

    /** Serves a run of bare words. */
    @Override
    protected @Nullable Query getFieldQuery(String name, List<String> words, boolean raw)
        throws SyntaxError {
      FieldMix.Fields fields = fieldsOf(name);
      Query ofOthers = ofOthers(fields, () -> super.getFieldQuery(name, words, raw));
      if (fields.sieves().isEmpty()) {
        return mix.kept(ofOthers);
      }
      if (mix.drops(fields, ofOthers)) {
        return null;
      }
      // Solr has made a clause for each word across the fields, or one for each field.
      boolean byWord = ofOthers instanceof BooleanQuery;
      if (getAlias(name) == null || (ofOthers != null && !byWord)) {
        return join(name, ofOthers, mix.clauses(fields, field -> run(field, words)));
      }
      List<BooleanClause> clauses = ofOthers instanceof BooleanQuery b ? b.clauses() : List.of();
      boolean inStep =
          clauses.isEmpty() || (clauses.size() == words.size() && allCount(name, words));
      BooleanQuery.Builder all = new BooleanQuery.Builder();
      for (int i = 0; i < (inStep ? words.size() : clauses.size()); i++) {
        // With stop words or synonyms, no clause is known to be a certain word's. The whole run in
        // a sieve field then satisfies every clause, which keeps their number for mm.
        FieldMix.Reading reading = inStep ? word(words.get(i)) : shareOfRun(words, clauses.size());
        Query others = clauses.isEmpty() ? null : clauses.get(i).getQuery();
        Query either = join(name, others, mix.clauses(fields, reading));
        if (either != null) {
          all.add(either, Occur.SHOULD);
        }
      }
      BooleanQuery built = QueryUtils.build(all, parser);
      return built.clauses().isEmpty() ? null : built;
    }

    /** Says whether the other fields drop none of the words. */
    private boolean allCount(String name, List<String> words) throws SyntaxError {
      for (String word : words) {
        if (super.getFieldQuery(name, word, false, false) == null) {
          return false;
        }
      }
      return true;
    }

    private FieldMix.Reading word(String text) {
      return FieldMix.Reading.of(text, field -> field.text(text));
    }

    private FieldMix.Reading shareOfRun(List<String> words, int shares) {
      return field -> {
        Query run = run(field, words);
        return run == null ? null : FieldMix.boosted(run, 1f / shares);
      };
    }

    /** Returns the words in one field, under the operator and {@code mm}. */
    private @Nullable Query run(Clauses field, List<String> words) {
      BooleanQuery.Builder run = new BooleanQuery.Builder();
      Occur occur = operator == AND_OPERATOR ? Occur.MUST : Occur.SHOULD;
      words.stream()
          .filter(word -> !field.keepsNothingOf(word))
          .forEach(word -> run.add(field.text(word), occur));
      SolrPluginUtils.setMinShouldMatch(run, DisMaxQParser.parseMinShouldMatch(schema, allParams));
      BooleanQuery built = QueryUtils.build(run, parser);
      return built.clauses().isEmpty() ? null : built;
    }

    @Override
    protected @Nullable Query getPrefixQuery(String name, String prefix) throws SyntaxError {
      FieldMix.Reading reading =
          prefix.isEmpty()
              ? Clauses::exists
              : FieldMix.Reading.of(prefix, field -> field.prefix(prefix));
      return clause(name, reading, () -> super.getPrefixQuery(name, prefix));
    }

    @Override
    protected @Nullable Query getWildcardQuery(String name, String pattern) throws SyntaxError {
      return pattern.equals("*")
          ? super.getWildcardQuery(name, pattern)
          : clause(name, f -> f.wildcard(pattern), () -> super.getWildcardQuery(name, pattern));
    }

    @Override
    protected @Nullable Query getFuzzyQuery(String name, String text, float edits)
        throws SyntaxError {
      return clause(
          name,
          FieldMix.Reading.of(text, field -> field.fuzzy(text, edits)),
          () -> super.getFuzzyQuery(name, text, edits));
    }

    /** Solr takes a regexp only after the name of a field, and never for an alias. */
    @Override
    protected @Nullable Query getRegexpQuery(String name, String regexp) throws SyntaxError {
      return getAlias(name) != null
          ? super.getRegexpQuery(name, regexp)
          : clause(name, field -> field.regexp(regexp), () -> super.getRegexpQuery(name, regexp));
    }

    @Override
    protected @Nullable Query getRangeQuery(
        String name, String from, String to, boolean withFrom, boolean withTo) throws SyntaxError {
      return clause(
          name,
          field -> field.range(from, to),
          () -> super.getRangeQuery(name, from, to, withFrom, withTo));
    }

    private @Nullable Query clause(String name, FieldMix.Reading reading, Parsers.Step bySolr)
        throws SyntaxError {
      FieldMix.Fields fields = fieldsOf(name);
      return join(name, ofOthers(fields, bySolr), mix.clauses(fields, reading));
    }

    private @Nullable Query ofOthers(FieldMix.Fields fields, Parsers.Step bySolr)
        throws SyntaxError {
      return onlySieves(fields) ? null : bySolr.run();
    }

    private @Nullable Query join(String name, @Nullable Query ofOthers, List<Query> ofSieves) {
      Query joined =
          getAlias(name) == null && !ofSieves.isEmpty()
              ? ofSieves.get(0)
              : FieldMix.best(ofOthers, ofSieves, tie);
      return boosting ? joined : mix.kept(joined);
    }

    @Override
    protected @Nullable List<Query> getQueries(Alias alias) throws SyntaxError {
      return super.getQueries(withoutSieves(alias));
    }

    @Override
    protected @Nullable List<Query> getMultiTermQueries(Alias alias) throws SyntaxError {
      return super.getMultiTermQueries(withoutSieves(alias));
    }

    private Alias withoutSieves(Alias alias) {
      Alias rest = new Alias() {}; // Its constructor is protected.
      rest.tie = alias.tie;
      rest.fields = new LinkedHashMap<>(alias.fields);
      rest.fields.keySet().removeIf(name -> onlySieves(fieldsOf(name)));
      return rest;
    }

    private boolean onlySieves(FieldMix.Fields fields) {
      return fields.others().isEmpty() && !fields.sieves().isEmpty();
    }

    private FieldMix.Fields fieldsOf(String name) {
      FieldMix.Fields fields = new FieldMix.Fields();
      collect(name, 1, new HashSet<>(), fields);
      return fields;
    }

    /** An alias that leads to itself counts among the others, so that Solr reports it. */
    private void collect(String name, float boost, Set<String> path, FieldMix.Fields fields) {
      Alias alias = getAlias(name);
      if (alias == null) {
        fields.add(parser, name, boost);
      } else if (path.add(name)) {
        alias.fields.forEach((f, b) -> collect(f, b == null ? boost : boost * b, path, fields));
        path.remove(name);
      } else {
        fields.others().put(name, boost);
      }
    }
  }
}
