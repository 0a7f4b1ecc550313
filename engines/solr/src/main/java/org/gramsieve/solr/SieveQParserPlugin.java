package org.gramsieve.solr;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.search.Query;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.DisMaxParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.core.SolrCore;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.search.QParser;
import org.apache.solr.search.QParserPlugin;
import org.apache.solr.search.QueryParsing;
import org.apache.solr.util.SolrPluginUtils;
import org.gramsieve.DictionaryCache;
import org.gramsieve.RequestLimits;
import org.gramsieve.SieveField;
import org.gramsieve.SieveRequest;
import org.jspecify.annotations.Nullable;

/**
 * Parses <code>{!sieve f=body k=3}quarterly report</code>. The local parameters are the options of
 * {@link SieveRequest}, with {@code k} short for {@code max_edits}. On a string or text field it
 * searches the parts of terms. A word query searches text fields: <code>
 * {!sieve qf='title^3 abstract'}qaurter reprot</code>.
 *
 * <pre>{@code
 * <queryParser name="sieve" class="org.gramsieve.solr.SieveQParserPlugin">
 *   <int name="max_edits">10</int>
 * </queryParser>
 * }</pre>
 */
public final class SieveQParserPlugin extends QParserPlugin {
  static final String NAME = "sieve";
  private static final String MATCH = "match";
  private static final List<String> WORD_KINDS = List.of(MATCH, "search_box", "resembles");
  private static final String MAX_DICTIONARY_MB = "max_dictionary_mb";

  private RequestLimits limits = RequestLimits.DEFAULT;
  private DictionaryCache dictionaries = DictionaryCache.shared();

  /** Solr calls this for each core. */
  public SieveQParserPlugin() {}

  @Override
  public void init(NamedList<?> args) {
    Map<String, Object> settings = new HashMap<>();
    args.forEach((name, value) -> settings.put(name, value));
    Object megabytes = settings.remove(MAX_DICTIONARY_MB);
    if (megabytes != null) {
      if (!megabytes.toString().matches("[0-9]{1,9}")) {
        throw new IllegalArgumentException(
            MAX_DICTIONARY_MB + " must be a whole number of at least 0, but is " + megabytes);
      }
      dictionaries = DictionaryCache.of(Long.parseLong(megabytes.toString()) << 20);
    }
    limits = RequestLimits.of(settings);
  }

  /** Segments outlive a core that is reloaded, and would keep its own cache alive. */
  @Override
  public void close() throws IOException {
    if (!dictionaries.equals(DictionaryCache.shared())) {
      dictionaries.setMaxBytes(0);
    }
    super.close();
  }

  /** Solr shows this among the core's plugins. */
  @Override
  public String getDescription() {
    return limits
        + "; "
        + dictionaries
        + "; stored lists: "
        + StoredLists.ramBytesUsed()
        + " bytes";
  }

  @Override
  public QParser createParser(
      @Nullable String text, @Nullable SolrParams local, SolrParams params, SolrQueryRequest req) {
    return new Parser(text, local == null ? SolrParams.of() : local, params, req);
  }

  /** Returns the core's sieve parser, whose settings hold for the rest of the plugin too. */
  static SieveQParserPlugin of(SolrCore core) {
    return core.getQueryPlugin(NAME) instanceof SieveQParserPlugin plugin
        ? plugin
        : new SieveQParserPlugin();
  }

  static RequestLimits limitsOf(@Nullable QParser parser) {
    return parser == null ? RequestLimits.DEFAULT : of(parser.getReq().getCore()).limits;
  }

  RequestLimits limits() {
    return limits;
  }

  DictionaryCache dictionaries() {
    return dictionaries;
  }

  /** Builds a query, or throws a 400. */
  static LimitedQuery query(RequestLimits limits, SieveField field, Map<String, ?> options) {
    try {
      SieveRequest request = SieveRequest.of(options);
      request.check(limits);
      return new LimitedQuery(request.query(field));
    } catch (IllegalArgumentException e) {
      throw badRequest(e);
    }
  }

  static SolrException badRequest(IllegalArgumentException cause) {
    return new SolrException(ErrorCode.BAD_REQUEST, "sieve: " + cause.getMessage(), cause);
  }

  private final class Parser extends QParser {
    Parser(@Nullable String text, SolrParams local, SolrParams params, SolrQueryRequest req) {
      super(text, local, params, req);
    }

    @Override
    public Query parse() {
      try {
        return isMatch() ? wordQuery() : sieveQuery();
      } catch (IllegalArgumentException e) {
        throw Refusals.failRequest(badRequest(e));
      } catch (SolrException e) {
        throw Refusals.failRequest(e);
      }
    }

    /** The text is that of {@code match} wherever {@code qf} names the fields. */
    private boolean isMatch() {
      if (localParams.get(DisMaxParams.QF) != null || namesWordKind()) {
        return true;
      }
      // Under defType there are no local parameters.
      return !localParams.iterator().hasNext()
          && boosts().keySet().stream()
              .map(req.getSchema()::getFieldOrNull)
              .anyMatch(TextFields::hasWords);
    }

    private boolean namesWordKind() {
      return WORD_KINDS.stream().anyMatch(name -> localParams.get(name) != null);
    }

    private Query sieveQuery() {
      SchemaField field = req.getSchema().getField(fieldName());
      UsedFields.note(this, field);
      LocalOptions local = new LocalOptions(params, req.getCore());
      Map<String, Object> options = local.read(localParams, qstr, "query");
      LimitedQuery query = query(limits, sieveOf(field, options), options);
      if (local.hasStoredList()) {
        UsedFields.reserveToCompile(req, query.wrapped());
      }
      return query;
    }

    /** Takes the settings of a string or text field out of the options. */
    private SieveField sieveOf(SchemaField field, Map<String, Object> options) {
      if (field.getType() instanceof SieveFieldType type) {
        return type.field(field.getName());
      }
      Map<String, Object> settings = new HashMap<>(options);
      settings.keySet().retainAll(SieveRequest.TERM_SETTINGS);
      options.keySet().removeAll(settings.keySet());
      return TextFields.onTerms(field, settings, dictionaries);
    }

    private Query wordQuery() {
      Map<String, Object> options =
          new LocalOptions(params, req.getCore()).read(localParams, qstr, MATCH);
      if (!namesWordKind()) {
        options.putIfAbsent(MATCH, ""); // An empty text finds nothing, and is no error.
      }
      SieveRequest request = SieveRequest.of(options);
      request.check(limits);
      return new LimitedQuery(TextFields.query(request, wordFields(), this, dictionaries));
    }

    private Map<String, Float> wordFields() {
      boolean hasF = localParams.get(QueryParsing.F) != null;
      if (hasF && localParams.get(DisMaxParams.QF) != null) {
        throw new IllegalArgumentException("give f or qf, not both");
      }
      return hasF || boosts().isEmpty() ? Map.of(fieldName(), 1f) : boosts();
    }

    private Map<String, Float> boosts() {
      try {
        SolrParams all = SolrParams.wrapDefaults(localParams, params);
        return SolrPluginUtils.parseFieldBoosts(all.getParams(DisMaxParams.QF));
      } catch (NumberFormatException e) {
        throw new IllegalArgumentException("a boost in qf must be a number, as in title^3", e);
      }
    }

    private String fieldName() {
      String name = localParams.get(QueryParsing.F, params.get(CommonParams.DF));
      if (name == null) {
        throw new IllegalArgumentException("name the field with f, as in {!sieve f=body}");
      }
      return name;
    }

    @Override
    public String[] getDefaultHighlightFields() {
      return isMatch() ? wordFields().keySet().toArray(String[]::new) : new String[] {fieldName()};
    }
  }
}
