package org.gramsieve.elasticsearch;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.apache.lucene.analysis.Analyzer;
import org.elasticsearch.common.breaker.CircuitBreaker;
import org.elasticsearch.common.breaker.CircuitBreakingException;
import org.elasticsearch.common.io.stream.NamedWriteableRegistry;
import org.elasticsearch.common.settings.Setting;
import org.elasticsearch.common.settings.Settings;
import org.elasticsearch.common.util.concurrent.ThreadContext;
import org.elasticsearch.index.IndexModule;
import org.elasticsearch.index.analysis.AnalyzerProvider;
import org.elasticsearch.index.analysis.CustomAnalyzerProvider;
import org.elasticsearch.index.analysis.TokenizerFactory;
import org.elasticsearch.index.mapper.Mapper;
import org.elasticsearch.index.mapper.MetadataFieldMapper;
import org.elasticsearch.indices.analysis.AnalysisModule.AnalysisProvider;
import org.elasticsearch.indices.breaker.BreakerSettings;
import org.elasticsearch.ingest.Processor;
import org.elasticsearch.plugins.AnalysisPlugin;
import org.elasticsearch.plugins.CircuitBreakerPlugin;
import org.elasticsearch.plugins.IngestPlugin;
import org.elasticsearch.plugins.MapperPlugin;
import org.elasticsearch.plugins.NetworkPlugin;
import org.elasticsearch.plugins.Plugin;
import org.elasticsearch.plugins.SearchPlugin;
import org.elasticsearch.search.fetch.FetchSubPhase;
import org.elasticsearch.search.fetch.subphase.highlight.Highlighter;
import org.elasticsearch.transport.TransportInterceptor;
import org.gramsieve.analysis.WordTokenizerFactory;
import org.gramsieve.plugin.Caller;
import org.gramsieve.plugin.Dictionaries;
import org.gramsieve.plugin.SieveMapping;
import org.gramsieve.plugin.WordAnalysis;

/**
 * Adds the field type, query, highlighter, suggester, processor and analyzer named {@code sieve}.
 */
public final class GramsievePlugin extends Plugin
    implements AnalysisPlugin,
        CircuitBreakerPlugin,
        IngestPlugin,
        MapperPlugin,
        NetworkPlugin,
        SearchPlugin {
  private final MergingHighlighter highlighter = new MergingHighlighter();
  private final RequestRepair repair = new RequestRepair();

  /** Elasticsearch calls this once for each node. */
  public GramsievePlugin() {
    Caller.checkAllExist("org.elasticsearch");
  }

  @Override
  public List<Setting<?>> getSettings() {
    return ContextShard.settings();
  }

  @Override
  public Collection<?> createComponents(PluginServices services) {
    ContextShard.breakers = services.indicesService().getCircuitBreakerService();
    return List.of(repair);
  }

  @Override
  public void onIndexModule(IndexModule module) {
    module.addSearchOperationListener(new SearchHooks());
    module.addIndexEventListener(repair.listener());
  }

  @Override
  public List<TransportInterceptor> getTransportInterceptors(
      NamedWriteableRegistry registry, ThreadContext threadContext) {
    return List.of(repair.interceptor(registry));
  }

  @Override
  public List<NamedWriteableRegistry.Entry> getNamedWriteables() {
    return List.of(RepairedQueryBuilder.OLD_FORM);
  }

  @Override
  public Map<String, Mapper.TypeParser> getMappers() {
    return Map.of(SieveMapping.NAME, SieveFieldMapper.PARSER);
  }

  @Override
  public Map<String, MetadataFieldMapper.TypeParser> getMetadataMappers() {
    return Map.of(ValuePackingMapper.NAME, ValuePackingMapper.PARSER);
  }

  @Override
  public Map<String, AnalysisProvider<AnalyzerProvider<? extends Analyzer>>> getAnalyzers() {
    // A custom analyzer is the one kind whose gap between values the engine leaves as it is.
    Settings unused = Settings.builder().put("tokenizer", WordTokenizerFactory.NAME).build();
    return Map.of(
        SieveMapping.NAME,
        (index, environment, name, settings) -> {
          Analyzer analyzer = analysis(name, settings).analyzer();
          return new CustomAnalyzerProvider(index, name, unused) {
            @Override
            public Analyzer get() {
              return analyzer;
            }
          };
        });
  }

  @Override
  public Map<String, AnalysisProvider<TokenizerFactory>> getTokenizers() {
    return Map.of(
        WordTokenizerFactory.NAME,
        (index, environment, name, settings) ->
            TokenizerFactory.newFactory(name, analysis(name, settings)::tokenizer));
  }

  private static WordAnalysis analysis(String name, Settings settings) {
    return WordAnalysis.of(name, settings.keySet(), key -> settings.getAsBoolean(key, false));
  }

  @Override
  public List<QuerySpec<?>> getQueries() {
    return List.of(
        new QuerySpec<>(SieveMapping.NAME, SieveQueryBuilder::new, SieveQueryBuilder::parse));
  }

  @Override
  public List<SuggesterSpec<?>> getSuggesters() {
    return List.of(
        new SuggesterSpec<>(
            SieveMapping.NAME,
            SieveSuggestionBuilder::new,
            SieveSuggestionBuilder::parse,
            SieveSuggestion::new));
  }

  @Override
  public Map<String, Processor.Factory> getProcessors(Processor.Parameters node) {
    return Map.of(SieveMapping.NAME, PortableProcessor.factory(node, ContextShard::requestBreaker));
  }

  @Override
  public Map<String, Highlighter> getHighlighters() {
    return Map.of(SieveMapping.NAME, highlighter);
  }

  @Override
  public List<FetchSubPhase> getFetchSubPhases(FetchPhaseConstructionContext context) {
    highlighter.setHighlighters(context.getHighlighters());
    return List.of(new HighlightTakeover(context.getHighlighters()));
  }

  @Override
  public Settings additionalSettings() {
    return Settings.builder().loadFromMap(Dictionaries.DEFAULTS).build();
  }

  @Override
  public BreakerSettings getCircuitBreaker(Settings settings) {
    return BreakerSettings.updateFromSettings(
        new BreakerSettings(
            Dictionaries.BREAKER,
            0,
            1,
            CircuitBreaker.Type.MEMORY,
            CircuitBreaker.Durability.TRANSIENT),
        settings);
  }

  @Override
  public void setCircuitBreaker(CircuitBreaker breaker) {
    Dictionaries.countWith(
        bytes -> reserve(breaker, bytes), bytes -> breaker.addWithoutBreaking(-bytes));
  }

  private static boolean reserve(CircuitBreaker breaker, long bytes) {
    // Each search asks again, and a breaker that trips writes to the log.
    double wanted = (breaker.getUsed() + bytes) * breaker.getOverhead();
    if (breaker.getLimit() >= 0 && wanted > breaker.getLimit()) {
      return false;
    }
    try {
      breaker.addEstimateBytesAndMaybeBreak(bytes, Dictionaries.BREAKER);
      return true;
    } catch (CircuitBreakingException nodeIsFull) {
      return false;
    }
  }
}
