package org.gramsieve.solr;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.apache.lucene.search.Query;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.core.PluginBag;
import org.apache.solr.core.SolrCore;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.search.QParser;
import org.apache.solr.search.QParserPlugin;
import org.apache.solr.search.QueryParsing;
import org.apache.solr.search.SyntaxError;
import org.jspecify.annotations.Nullable;

/**
 * Replaces a core's built-in query parsers by ones that know sieve fields. Solr tells a field type
 * neither the operator, nor a slop, nor that a word is fuzzy, so the type alone cannot be right.
 * Where the schema has no sieve field, they hand each request to Solr's own parser unread.
 */
final class Parsers {
  /** A part of parsing, whose query is null if there is nothing to search for. */
  interface Step {
    @Nullable Query run() throws SyntaxError;
  }

  private interface Factory {
    QParser create(String text, SolrParams local, SolrParams params, SolrQueryRequest request);
  }

  private Parsers() {}

  /** Replaces the parsers, under whatever names they have, of a core that is being made. */
  static void replace(SolrCore core) {
    PluginBag<QParserPlugin> registry = registryOf(core);
    for (String name : List.copyOf(registry.keySet())) {
      Factory factory = registry.isLoaded(name) ? replacementOf(registry.get(name)) : null;
      if (factory != null) {
        registry.put(name, new Replacement(registry.get(name), factory));
      }
    }
  }

  private static @Nullable Factory replacementOf(QParserPlugin own) {
    String standardName =
        QParserPlugin.standardPlugins.entrySet().stream()
            .filter(standard -> standard.getValue().getClass() == own.getClass())
            .map(Map.Entry::getKey)
            .findAny()
            .orElse("");
    return switch (standardName) {
      case "lucene" -> onSieveFields(StandardParser::fieldsOf, StandardParser::new, own);
      case "maxscore" -> onSieveFields(StandardParser::fieldsOf, StandardParser.MaxScore::new, own);
      case "simple" -> onSieveFields(SimpleParser::fieldsOf, SimpleParser::new, own);
      case "edismax" -> EdismaxParser::new;
      case "dismax" -> DismaxParser::new;
      // The rest look up terms without asking the type. The first three name fields in their text.
      case "complexphrase", "surround", "xmlparser" ->
          (text, local, params, request) ->
              TermCheck.checkQuery(own.createParser(text, local, params, request));
      case "raw", "payload_score", "payload_check", "graphTerms", "hash_range" ->
          checking(own, "f");
      case "min_hash", "collapse", "significantTerms" -> checking(own, "field");
      case "graph", "join" -> checking(own, "from", "to");
      case "mlt", "mlt_content" -> checking(own, "qf");
      default -> null;
    };
  }

  /** Refuses a sieve field in the local parameters of these names. */
  private static Factory checking(QParserPlugin own, String... names) {
    return (text, local, params, request) -> {
      for (String name : names) {
        // A join's source may be a field of another collection.
        if (local != null && !(name.equals("from") && local.get("fromIndex") != null)) {
          String use = "{!" + local.get(QueryParsing.TYPE) + "}";
          TermCheck.checkNames(local.getParams(name), use, request.getSchema());
        }
      }
      return own.createParser(text, local, params, request);
    };
  }

  /** Leaves each query to Solr's own parser, unless one of its fields is a sieve field. */
  private static Factory onSieveFields(
      BiFunction<String, SolrParams, Collection<String>> fields,
      Factory standIn,
      QParserPlugin own) {
    return (text, local, params, request) ->
        fields.apply(text, SolrParams.wrapDefaults(local, params)).stream()
                .anyMatch(name -> SieveFieldType.isOf(name, request.getSchema()))
            ? standIn.create(text, local, params, request)
            : own.createParser(text, local, params, request);
  }

  /**
   * Solr takes parsers only from solrconfig.xml. A configset that lacked one of some twenty lines
   * there would get wrong hits and no error, so the plugin registers them itself.
   */
  @SuppressWarnings("unchecked")
  private static PluginBag<QParserPlugin> registryOf(SolrCore core) {
    try {
      java.lang.reflect.Field registry = SolrCore.class.getDeclaredField("qParserPlugins");
      registry.setAccessible(true);
      return (PluginBag<QParserPlugin>) registry.get(core);
    } catch (ReflectiveOperationException e) {
      throw new SolrException(
          ErrorCode.SERVER_ERROR,
          "sieve: cannot register query parsers; use a version of Solr that the plugin supports",
          e);
    }
  }

  /** Makes {@code debugQuery} name Solr's own parser, as clients may expect. */
  static void debugAs(Class<? extends QParser> original, NamedList<Object> debug) {
    debug.remove("QParser");
    debug.add("QParser", original.getSimpleName());
  }

  private static final class Replacement extends QParserPlugin {
    private final QParserPlugin own;
    private final Factory factory;

    Replacement(QParserPlugin own, Factory factory) {
      this.own = own;
      this.factory = factory;
    }

    @Override
    public QParser createParser(
        String text, SolrParams local, SolrParams params, SolrQueryRequest request) {
      return UsedFields.inSchema(request)
          ? factory.create(text, local, params, request)
          : own.createParser(text, local, params, request);
    }
  }
}
