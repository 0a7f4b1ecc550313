package org.gramsieve.opensearch;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.lucene.analysis.Analyzer;
import org.gramsieve.analysis.WordTokenizerFactory;
import org.gramsieve.plugin.Breaker;
import org.gramsieve.plugin.Caller;
import org.gramsieve.plugin.Dictionaries;
import org.gramsieve.plugin.SieveMapping;
import org.gramsieve.plugin.WordAnalysis;
import org.opensearch.common.settings.Setting;
import org.opensearch.common.settings.Settings;
import org.opensearch.common.util.concurrent.ThreadContext;
import org.opensearch.core.common.breaker.CircuitBreaker;
import org.opensearch.core.common.breaker.CircuitBreakingException;
import org.opensearch.core.common.io.stream.NamedWriteableRegistry;
import org.opensearch.index.IndexModule;
import org.opensearch.index.analysis.AnalyzerProvider;
import org.opensearch.index.analysis.CustomAnalyzerProvider;
import org.opensearch.index.analysis.TokenizerFactory;
import org.opensearch.index.mapper.Mapper;
import org.opensearch.index.mapper.MetadataFieldMapper;
import org.opensearch.indices.analysis.AnalysisModule.AnalysisProvider;
import org.opensearch.indices.breaker.BreakerSettings;
import org.opensearch.ingest.Processor;
import org.opensearch.plugins.AnalysisPlugin;
import org.opensearch.plugins.CircuitBreakerPlugin;
import org.opensearch.plugins.IngestPlugin;
import org.opensearch.plugins.MapperPlugin;
import org.opensearch.plugins.NetworkPlugin;
import org.opensearch.plugins.Plugin;
import org.opensearch.plugins.SearchPlugin;
import org.opensearch.search.fetch.FetchSubPhase;
import org.opensearch.search.fetch.subphase.highlight.Highlighter;
import org.opensearch.transport.TransportInterceptor;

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

  /** OpenSearch calls this once for each node. */
  public GramsievePlugin() {
    Caller.checkAllExist("org.opensearch");
  }

  @Override
  public List<Setting<?>> getSettings() {
    return ContextShard.settings();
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
    Supplier<Breaker> breaker =
        () -> ContextShard.requestBreaker(node.indicesService.getCircuitBreakerService());
    return Map.of(
        SieveMapping.NAME,
        (all, tag, description, definition) ->
            new SieveProcessor(node, breaker, tag, description, definition));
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
