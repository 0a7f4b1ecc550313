package org.gramsieve.solr;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.memory.MemoryIndex;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.util.automaton.ByteRunAutomaton;
import org.apache.solr.common.params.ExpandParams;
import org.apache.solr.common.params.FacetParams;
import org.apache.solr.common.params.GroupParams;
import org.apache.solr.common.params.MoreLikeThisParams;
import org.apache.solr.common.params.StatsParams;
import org.apache.solr.common.params.TermsParams;
import org.apache.solr.core.PluginBag;
import org.apache.solr.core.PluginBag.PluginHolder;
import org.apache.solr.core.SolrCore;
import org.apache.solr.handler.MoreLikeThisHandler;
import org.apache.solr.handler.component.QueryComponent;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.request.SolrRequestHandler;
import org.apache.solr.response.SolrQueryResponse;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.search.QParser;
import org.apache.solr.search.SyntaxError;
import org.jspecify.annotations.Nullable;

/**
 * Refuses the parts of a request that read a sieve field's terms without asking its type. The terms
 * are fingerprints, so these would find nothing, or the wrong documents, and report no error.
 */
final class TermCheck {
  /** The request parameters whose values name fields to facet, group or list the terms of. */
  private static final List<String> PARAMS =
      List.of(
          FacetParams.FACET_FIELD,
          FacetParams.FACET_PIVOT,
          FacetParams.FACET_RANGE,
          FacetParams.FACET_INTERVAL,
          StatsParams.STATS_FIELD,
          StatsParams.STATS_FACET,
          GroupParams.GROUP_FIELD,
          ExpandParams.EXPAND_FIELD,
          TermsParams.TERMS_FIELD,
          MoreLikeThisParams.SIMILARITY_FIELDS);

  private static final Pattern LOCAL_PARAMS = Pattern.compile("^\\{![^}]*}");
  private static final Pattern BETWEEN_FIELDS = Pattern.compile("[\\s,^]+");

  /** A function of one field in a JSON facet, such as {@code unique(body)}. */
  private static final Pattern AGGREGATION =
      Pattern.compile("\\s*\\w+\\(\\s*([^(),\\s]+)\\s*\\)\\s*");

  private TermCheck() {}

  /** Solr's query component, which first checks the fields that the later ones will read. */
  static final class Component extends QueryComponent {
    /** Takes the place of Solr's own, in a core that is being made. */
    static void replaceIn(SolrCore core) {
      if (core.getSearchComponent(COMPONENT_NAME).getClass() == QueryComponent.class) {
        Component component = new Component();
        component.setName(COMPONENT_NAME);
        core.getSearchComponents().put(COMPONENT_NAME, component);
      }
    }

    @Override
    public void prepare(ResponseBuilder builder) throws IOException {
      checkRequest(builder.req, false);
      super.prepare(builder);
    }
  }

  /** Solr's handler for similar documents, which runs no components, with the same check. */
  static final class SimilarHandler extends MoreLikeThisHandler {
    /** Takes the place of each of Solr's own, in a core that is being made. */
    static void replaceIn(SolrCore core) {
      PluginBag<SolrRequestHandler> handlers = core.getRequestHandlers();
      for (String path : List.copyOf(handlers.keySet())) {
        PluginHolder<SolrRequestHandler> holder = handlers.getRegistry().get(path);
        if (holder != null && holder.getPluginInfo() != null && isSolrs(holder.getClassName())) {
          SimilarHandler handler = new SimilarHandler();
          PluginBag.initInstance(handler, holder.getPluginInfo());
          handlers.put(path, new PluginHolder<>(holder.getPluginInfo(), handler));
        }
      }
    }

    /** A handler that is loaded lazily has the name that solrconfig.xml gives. */
    private static boolean isSolrs(@Nullable String className) {
      return MoreLikeThisHandler.class.getName().equals(className)
          || "solr.MoreLikeThisHandler".equals(className);
    }

    @Override
    public void handleRequestBody(SolrQueryRequest request, SolrQueryResponse response)
        throws Exception {
      checkRequest(request, true);
      super.handleRequestBody(request, response);
    }
  }

  private static void checkRequest(SolrQueryRequest request, boolean findsSimilar) {
    if (!UsedFields.inSchema(request)) {
      return;
    }
    for (String name : PARAMS) {
      // Handlers may hold these as defaults for a component that most requests leave off.
      String component = name.substring(0, name.indexOf('.'));
      if ((findsSimilar && component.equals(MoreLikeThisParams.MLT))
          || request.getParams().getBool(component, false)) {
        checkNames(request.getParams().getParams(name), name, request.getSchema());
      }
    }
    if (request.getJSON() != null) {
      checkFacets(request.getJSON().get("facet"), request.getSchema());
    }
  }

  private static void checkFacets(@Nullable Object facets, IndexSchema schema) {
    if (!(facets instanceof Map<?, ?> byName)) {
      return;
    }
    for (Object facet : byName.values()) {
      if (facet instanceof String function) {
        Matcher field = AGGREGATION.matcher(function);
        refuseIfSieve(field.matches() ? field.group(1) : null, "json.facet", schema);
      } else {
        checkFacet(facet, schema);
      }
    }
  }

  private static void checkFacet(@Nullable Object facet, IndexSchema schema) {
    if (facet instanceof Map<?, ?> options) {
      // A domain may join on fields. The short form has the facet's type as its key, and the field
      // or the options as its value.
      for (String key : List.of("field", "terms", "range", "from", "to")) {
        if (options.get(key) instanceof String field) {
          refuseIfSieve(field, "json.facet", schema);
        }
      }
      for (String key : List.of("terms", "range", "query", "domain", "join", "graph")) {
        checkFacet(options.get(key), schema);
      }
      checkFacets(options.get("facet"), schema);
    }
  }

  static void checkNames(String @Nullable [] lists, String use, IndexSchema schema) {
    for (String list : lists == null ? new String[0] : lists) {
      BETWEEN_FIELDS
          .splitAsStream(LOCAL_PARAMS.matcher(list).replaceFirst(""))
          .forEach(field -> refuseIfSieve(field, use, schema));
    }
  }

  /** Returns the parser, unless its query would look up a term of a sieve field. */
  static QParser checkQuery(QParser parser) {
    try {
      Query query = parser.getQuery();
      if (query != null) {
        new Lookups(parser.getReq().getSchema()).check(query);
      }
      return parser;
    } catch (SyntaxError e) {
      return parser; // It reports this again when its caller asks for the query.
    }
  }

  private static void refuseIfSieve(@Nullable String field, String use, IndexSchema schema) {
    if (field != null && SieveFieldType.isOf(field, schema)) {
      throw Refusals.failRequest(
          SieveFieldType.unsupported(
              field,
              use + ", since it has no terms; use {!sieve}, or copy it to a string or text field"));
    }
  }

  /** Some queries show their terms only when rewritten, which this does on an empty index. */
  private static final class Lookups extends QueryVisitor {
    private final IndexSchema schema;
    private final Set<Query> rewritten = new HashSet<>();

    Lookups(IndexSchema schema) {
      this.schema = schema;
    }

    void check(Query query) {
      query.visit(this);
    }

    @Override
    public QueryVisitor getSubVisitor(Occur occur, Query parent) {
      return this;
    }

    @Override
    public void consumeTerms(Query query, Term... terms) {
      Arrays.stream(terms).forEach(term -> lookUp(term.field()));
    }

    @Override
    public void consumeTermsMatching(
        Query query, String field, Supplier<ByteRunAutomaton> automaton) {
      lookUp(field);
    }

    @Override
    public void visitLeaf(Query leaf) {
      if (!leaf.getClass().getName().startsWith("org.apache.lucene.queryparser.")
          || !rewritten.add(leaf)) {
        return;
      }
      try {
        check(leaf.rewrite(new IndexSearcher(new Empty())));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    private void lookUp(String field) {
      refuseIfSieve(field, "this parser", schema);
    }

    private final class Empty extends VisibleDocuments {
      Empty() {
        super((LeafReader) new MemoryIndex().createSearcher().getIndexReader(), null);
      }

      @Override
      public @Nullable Terms terms(String field) {
        lookUp(field);
        return null;
      }
    }
  }
}
