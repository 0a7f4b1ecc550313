package org.gramsieve.opensearch;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Query;
import org.gramsieve.search.SieveQuery;
import org.jspecify.annotations.Nullable;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.search.fetch.FetchContext;
import org.opensearch.search.fetch.FetchSubPhase;
import org.opensearch.search.fetch.FetchSubPhaseProcessor;
import org.opensearch.search.fetch.subphase.highlight.SearchHighlightContext;

/**
 * Adds the marks of sieve queries to an ordinary {@code highlight} request. It is a phase after
 * OpenSearch's own, which finds none, because a highlighter would be used only if asked for by
 * name.
 */
final class SieveHighlightPhase implements FetchSubPhase {
  private static final Set<String> TEXT_TYPES =
      Set.of(SieveFieldType.NAME, "text", "match_only_text", "keyword");

  private final RunningSearches searches;

  SieveHighlightPhase(RunningSearches searches) {
    this.searches = searches;
  }

  @Override
  public @Nullable FetchSubPhaseProcessor getProcessor(FetchContext context) {
    if (context.highlight() == null) {
      return null;
    }
    List<FieldMarker> markers = new ArrayList<>();
    for (SearchHighlightContext.Field field : context.highlight().fields()) {
      addMarkers(field, context, markers);
    }
    if (markers.isEmpty()) {
      return null;
    }
    return new FetchSubPhaseProcessor() {
      @Override
      public void setNextReader(LeafReaderContext leaf) {}

      @Override
      public void process(HitContext hit) throws IOException {
        for (FieldMarker marker : markers) {
          marker.mark(hit);
        }
      }
    };
  }

  private void addMarkers(
      SearchHighlightContext.Field field, FetchContext context, List<FieldMarker> markers) {
    SearchHighlightContext.FieldOptions options = field.fieldOptions();
    Query tree = options.highlightQuery();
    List<SieveQuery> all = SieveQuery.leavesOf(tree != null ? tree : context.parsedQuery().query());
    if (all.isEmpty()) {
      return;
    }
    for (String name : context.mapperService().simpleMatchToFullName(field.field())) {
      MappedFieldType type = context.mapperService().fieldType(name);
      if (type == null || (field.field().contains("*") && !TEXT_TYPES.contains(type.typeName()))) {
        continue;
      }
      List<SieveQuery> queries =
          all.stream()
              .filter(query -> !options.requireFieldMatch() || query.field().equals(type.name()))
              .toList();
      if (!queries.isEmpty()) {
        markers.add(
            new FieldMarker(name, type, field, queries, context, searches.of(context.searcher())));
      }
    }
  }
}
