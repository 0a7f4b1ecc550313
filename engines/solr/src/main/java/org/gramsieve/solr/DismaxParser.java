package org.gramsieve.solr;

import java.util.Map;
import org.apache.lucene.search.Query;
import org.apache.solr.common.params.DisMaxParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.search.DisMaxQParser;
import org.apache.solr.search.SyntaxError;
import org.apache.solr.util.SolrPluginUtils;
import org.jspecify.annotations.Nullable;

/** Solr's {@code dismax}, which also honours {@code qs} and {@code ps} on sieve fields. */
final class DismaxParser extends DisMaxQParser {
  /** The name under which the fields are searched together. No schema can have it. */
  private static final String ALL_FIELDS = "\uFFFC";

  private final FieldMix mix;

  DismaxParser(String text, SolrParams local, SolrParams params, SolrQueryRequest request) {
    super(text, local, params, request);
    mix =
        FieldMix.underMinimumMatch(
            request.getSchema(), SolrParams.wrapDefaults(local, params), text);
  }

  @Override
  public @Nullable Query parse() throws SyntaxError {
    return mix.parse(super::parse);
  }

  @Override
  protected SolrPluginUtils.DisjunctionMaxQueryParser getParser(
      Map<String, Float> boosts, String slopName, SolrParams allParams, float tie) {
    FieldMix.Fields fields = FieldMix.Fields.of(this, boosts);
    if (fields.sieves().isEmpty()) {
      return super.getParser(boosts, slopName, allParams, tie);
    }
    SolrPluginUtils.DisjunctionMaxQueryParser syntax =
        new SolrPluginUtils.DisjunctionMaxQueryParser(this, ALL_FIELDS) {
          @Override
          protected @Nullable Query getFieldQuery(
              String name, String text, boolean quoted, boolean raw) throws SyntaxError {
            Query ofOthers = super.getFieldQuery(name, text, quoted, raw);
            if (!name.equals(ALL_FIELDS) || (!quoted && mix.drops(fields, ofOthers))) {
              return ofOthers;
            }
            int slop = quoted ? getPhraseSlop() : 0;
            FieldMix.Reading reading = FieldMix.Reading.of(text, f -> f.phrase(text, slop));
            Query best = FieldMix.best(ofOthers, mix.clauses(fields, reading), tie);
            return slopName.equals(DisMaxParams.PS) ? best : mix.kept(best);
          }
        };
    syntax.addAlias(ALL_FIELDS, tie, fields.others());
    syntax.setPhraseSlop(allParams.getInt(slopName, 0));
    syntax.setSplitOnWhitespace(true);
    return syntax;
  }

  @Override
  public void addDebugInfo(NamedList<Object> debug) {
    super.addDebugInfo(debug);
    Parsers.debugAs(DisMaxQParser.class, debug);
  }
}
