package org.gramsieve.solr;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.apache.lucene.search.Query;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.core.PluginBag;
import org.apache.solr.core.SolrCore;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.search.CollapsingQParserPlugin;
import org.apache.solr.search.ComplexPhraseQParserPlugin;
import org.apache.solr.search.DisMaxQParserPlugin;
import org.apache.solr.search.ExtendedDismaxQParserPlugin;
import org.apache.solr.search.GraphTermsQParserPlugin;
import org.apache.solr.search.JoinQParserPlugin;
import org.apache.solr.search.LuceneQParserPlugin;
import org.apache.solr.search.MaxScoreQParserPlugin;
import org.apache.solr.search.MinHashQParserPlugin;
import org.apache.solr.search.PayloadCheckQParserPlugin;
import org.apache.solr.search.PayloadScoreQParserPlugin;
import org.apache.solr.search.QParser;
import org.apache.solr.search.QParserPlugin;
import org.apache.solr.search.RawQParserPlugin;
import org.apache.solr.search.SignificantTermsQParserPlugin;
import org.apache.solr.search.SimpleQParserPlugin;
import org.apache.solr.search.SurroundQParserPlugin;
import org.apache.solr.search.SyntaxError;
import org.apache.solr.search.XmlQParserPlugin;
import org.apache.solr.search.join.GraphQParserPlugin;
import org.apache.solr.search.join.HashRangeQParserPlugin;
import org.apache.solr.search.mlt.MLTContentQParserPlugin;
import org.apache.solr.search.mlt.MLTQParserPlugin;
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

  private static final Map<Class<?>, Factory> SUBCLASSES =
      Map.of(
          ExtendedDismaxQParserPlugin.class, EdismaxParser::new,
          DisMaxQParserPlugin.class, DismaxParser::new);

  /** These look up terms without asking the type, in fields that their text may name. */
  private static final Set<Class<?>> READ_TERMS =
      Set.of(ComplexPhraseQParserPlugin.class, SurroundQParserPlugin.class, XmlQParserPlugin.class);

  /** These do so in the fields that these local parameters name. */
  private static final Map<Class<?>, List<String>> READ_TERMS_OF =
      Map.ofEntries(
          Map.entry(RawQParserPlugin.class, List.of("f")),
          Map.entry(PayloadScoreQParserPlugin.class, List.of("f")),
          Map.entry(PayloadCheckQParserPlugin.class, List.of("f")),
          Map.entry(GraphTermsQParserPlugin.class, List.of("f")),
          Map.entry(HashRangeQParserPlugin.class, List.of("f")),
          Map.entry(MinHashQParserPlugin.class, List.of("field")),
          Map.entry(CollapsingQParserPlugin.class, List.of("field")),
          Map.entry(SignificantTermsQParserPlugin.class, List.of("field")),
          Map.entry(GraphQParserPlugin.class, List.of("from", "to")),
          Map.entry(JoinQParserPlugin.class, List.of("from", "to")),
          Map.entry(MLTQParserPlugin.class, List.of("qf")),
          Map.entry(MLTContentQParserPlugin.class, List.of("qf")));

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

  private static @Nullable Factory replacementOf(QParserPlugin plugin) {
    if (READ_TERMS.contains(plugin.getClass())) {
      return (text, local, params, request) ->
          TermCheck.checkQuery(plugin.createParser(text, local, params, request));
    }
    List<String> names = READ_TERMS_OF.get(plugin.getClass());
    if (names != null) {
      return (text, local, params, request) -> {
        TermCheck.checkLocalParams(local, names, request.getSchema());
        return plugin.createParser(text, local, params, request);
      };
    }
    if (plugin.getClass() == LuceneQParserPlugin.class) {
      return onSieveFields(StandardParser::fieldsOf, StandardParser::new, plugin);
    }
    if (plugin.getClass() == MaxScoreQParserPlugin.class) {
      return onSieveFields(StandardParser::fieldsOf, StandardParser.MaxScore::new, plugin);
    }
    return plugin.getClass() == SimpleQParserPlugin.class
        ? onSieveFields(
            (text, all) -> SimpleParser.boostsOf(all).keySet(), SimpleParser::new, plugin)
        : SUBCLASSES.get(plugin.getClass());
  }

  /** Leaves each query to Solr's own parser, unless one of its fields is a sieve field. */
  private static Factory onSieveFields(
      BiFunction<String, SolrParams, Collection<String>> fields,
      Factory standIn,
      QParserPlugin own) {
    return (text, local, params, request) ->
        fields.apply(text, SolrParams.wrapDefaults(local, params)).stream()
                .anyMatch(
                    name -> request.getSchema().getFieldTypeNoEx(name) instanceof SieveFieldType)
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
