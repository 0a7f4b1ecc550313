package org.gramsieve.opensearch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.search.Query;
import org.gramsieve.plugin.Leaves;
import org.gramsieve.plugin.MarkedFields;
import org.gramsieve.plugin.SieveMapping;
import org.jspecify.annotations.Nullable;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.search.fetch.FetchContext;
import org.opensearch.search.fetch.FetchSubPhase;
import org.opensearch.search.fetch.FetchSubPhaseProcessor;
import org.opensearch.search.fetch.subphase.highlight.HighlightBuilder;
import org.opensearch.search.fetch.subphase.highlight.HighlightPhase;
import org.opensearch.search.fetch.subphase.highlight.Highlighter;
import org.opensearch.search.fetch.subphase.highlight.SearchHighlightContext;
import org.opensearch.search.fetch.subphase.highlight.SearchHighlightContext.Field;

/**
 * Hands the entries of a {@code highlight} request to {@link MergingHighlighter}, which would
 * otherwise be used only if asked for by name. {@link SearchHooks} does so before the fetch phase.
 * No hook runs for {@code top_hits}, so as a step of that phase this highlights its hits again.
 */
final class HighlightTakeover implements FetchSubPhase {
  /** An entry as the user wrote it. It travels among the options of the one that replaces it. */
  record Original(Field field, boolean percolated) {
    private static final String KEY = "original";

    static @Nullable Original of(Field field) {
      Map<String, Object> options = field.fieldOptions().options();
      return options != null && options.get(KEY) instanceof Original original ? original : null;
    }
  }

  private final Map<String, Highlighter> highlighters;

  HighlightTakeover(Map<String, Highlighter> highlighters) {
    this.highlighters = highlighters;
  }

  @Override
  public @Nullable FetchSubPhaseProcessor getProcessor(FetchContext context) {
    if (context.highlight() == null || Leaves.percolates(context.parsedQuery().query())) {
      return null;
    }
    Query query = context.parsedQuery().query();
    SearchHighlightContext taken = of(context.highlight(), query, context.getQueryShardContext());
    return taken == null
        ? null
        : new HighlightPhase(highlighters).getProcessor(context, taken, query);
  }

  /** Returns the request with entries replaced, or null if none needs to be. */
  static @Nullable SearchHighlightContext of(
      SearchHighlightContext request, Query query, QueryShardContext context) {
    List<Field> fields = new ArrayList<>();
    boolean changed = false;
    for (Field field : request.fields()) {
      Query marked = Objects.requireNonNullElse(field.fieldOptions().highlightQuery(), query);
      String type = field.fieldOptions().highlighterType();
      List<String> names =
          Original.of(field) == null
              ? MarkedFields.of(field.field(), type, marked, new ContextShard(context))
              : List.of();
      if (names.isEmpty()) {
        fields.add(field);
      }
      for (String name : names) {
        HighlightBuilder.Field entry =
            new HighlightBuilder.Field(name)
                .highlighterType(SieveMapping.NAME)
                .forceSource(request.forceSource(field))
                .options(Map.of(Original.KEY, new Original(field, Leaves.percolates(query))));
        fields.add(build(entry, context));
        changed = true;
      }
    }
    return changed ? new SearchHighlightContext(fields) : null;
  }

  static Field build(HighlightBuilder.Field entry, QueryShardContext context) {
    try {
      return new HighlightBuilder().field(entry).build(context).fields().iterator().next();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
