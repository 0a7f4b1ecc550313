package org.gramsieve.opensearch;

import java.util.List;
import java.util.Map;
import org.opensearch.common.settings.Setting;
import org.opensearch.index.IndexModule;
import org.opensearch.index.mapper.Mapper;
import org.opensearch.index.mapper.MetadataFieldMapper;
import org.opensearch.plugins.MapperPlugin;
import org.opensearch.plugins.Plugin;
import org.opensearch.plugins.SearchPlugin;
import org.opensearch.search.fetch.FetchSubPhase;

/** Adds the {@code sieve} field type, the {@code sieve} query, and highlighting for both. */
public final class GramsievePlugin extends Plugin implements MapperPlugin, SearchPlugin {
  private final RunningSearches searches = new RunningSearches();

  /** OpenSearch calls this once for each node. */
  public GramsievePlugin() {}

  @Override
  public List<Setting<?>> getSettings() {
    return SieveSettings.ALL;
  }

  @Override
  public void onIndexModule(IndexModule module) {
    module.addSearchOperationListener(searches);
  }

  @Override
  public Map<String, Mapper.TypeParser> getMappers() {
    return Map.of(SieveFieldType.NAME, SieveFieldMapper.parser(searches));
  }

  @Override
  public Map<String, MetadataFieldMapper.TypeParser> getMetadataMappers() {
    return Map.of(ValuePackingMapper.NAME, ValuePackingMapper.PARSER);
  }

  @Override
  public List<QuerySpec<?>> getQueries() {
    return List.of(
        new QuerySpec<>(SieveQueryBuilder.NAME, SieveQueryBuilder::new, SieveQueryBuilder::parse));
  }

  @Override
  public List<FetchSubPhase> getFetchSubPhases(FetchPhaseConstructionContext context) {
    return List.of(new SieveHighlightPhase(searches));
  }
}
