package org.gramsieve.opensearch;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gramsieve.SieveField;
import org.gramsieve.highlight.SieveHighlighter;
import org.gramsieve.search.Cancellation;
import org.gramsieve.search.Occurrence;
import org.gramsieve.search.SieveQuery;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.document.DocumentField;
import org.opensearch.common.xcontent.support.XContentMapValues;
import org.opensearch.core.common.text.Text;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.search.SearchHit;
import org.opensearch.search.fetch.FetchContext;
import org.opensearch.search.fetch.FetchSubPhase.HitContext;
import org.opensearch.search.fetch.subphase.highlight.HighlightField;
import org.opensearch.search.fetch.subphase.highlight.HighlightUtils;
import org.opensearch.search.fetch.subphase.highlight.SearchHighlightContext;
import org.opensearch.search.fetch.subphase.highlight.SearchHighlightContext.FieldOptions;

/** Gives each hit the fragments, and if asked the occurrences, of one field. */
final class FieldMarker {
  private static final String OCCURRENCES = "occurrences";

  private final String name;
  private final MappedFieldType type;
  private final List<SieveQuery> queries;
  private final FetchContext context;
  private final FieldOptions options;
  private final boolean forceSource;
  private final Cancellation cancellation;
  private final SieveHighlighter highlighter;

  /** The name is the one in the request, which may be an alias. */
  FieldMarker(
      String name,
      MappedFieldType type,
      SearchHighlightContext.Field field,
      List<SieveQuery> queries,
      FetchContext context,
      @Nullable RunningSearch search) {
    this.name = name;
    this.type = type;
    this.queries = queries;
    this.context = context;
    this.options = field.fieldOptions();
    this.forceSource = context.highlight().forceSource(field);
    this.cancellation = search == null ? Cancellation.NEVER : search;
    this.highlighter = highlighter(type.name(), options).cancellation(cancellation);
    if (search != null) {
      queries.forEach(search::count);
    }
  }

  private static SieveHighlighter highlighter(String field, FieldOptions options) {
    int count = options.numberOfFragments();
    int size = count > 0 ? options.fragmentCharSize() : 0;
    SieveHighlighter highlighter =
        SieveHighlighter.of(SieveField.of(field))
            .tags(options.preTags()[0], options.postTags()[0])
            .encoder(
                options.encoder().equals("html")
                    ? HighlightUtils.Encoders.HTML::encodeText
                    : HighlightUtils.Encoders.DEFAULT::encodeText)
            .snippetSize(size > 0 ? size : Integer.MAX_VALUE)
            .maxSnippets(count > 0 ? count : Integer.MAX_VALUE);
    return options.scoreOrdered() ? highlighter : highlighter.inTextOrder();
  }

  void mark(HitContext hit) throws IOException {
    List<String> values =
        HighlightUtils.loadFieldValues(type, context.getQueryShardContext(), hit, forceSource)
            .stream()
            .map(value -> type.valueForDisplay(value).toString())
            .toList();
    List<Occurrence> found = new ArrayList<>();
    queries.forEach(query -> found.addAll(query.find(values, cancellation)));
    if (found.isEmpty()) {
      return;
    }
    addFragments(hit.hit(), found, values);
    Map<String, Object> extras = options.options();
    if (extras != null
        && XContentMapValues.nodeBooleanValue(extras.get(OCCURRENCES), OCCURRENCES, false)) {
      addOccurrences(hit.hit(), found, values);
    }
  }

  /** A field of another type keeps the marks that ordinary terms have given it. */
  private void addFragments(SearchHit hit, List<Occurrence> found, List<String> values) {
    Map<String, HighlightField> fields = new HashMap<>(hit.getHighlightFields());
    if (type instanceof SieveFieldType || !hasMarks(fields.get(name))) {
      Text[] fragments =
          highlighter.snippets(found, values).stream()
              .map(snippet -> new Text(snippet.text()))
              .toArray(Text[]::new);
      fields.put(name, new HighlightField(name, fragments));
      hit.highlightFields(fields);
    }
  }

  private boolean hasMarks(@Nullable HighlightField field) {
    return field != null
        && Arrays.stream(field.fragments())
            .anyMatch(fragment -> fragment.string().contains(options.preTags()[0]));
  }

  private void addOccurrences(SearchHit hit, List<Occurrence> found, List<String> values) {
    int limit = SieveSettings.MAX_OCCURRENCES.get(context.getIndexSettings().getSettings());
    if (found.size() > limit) {
      throw new IllegalArgumentException(
          "[%s] of hit [%s] has %s occurrences, above the limit of %s; narrow the query, or raise %s"
              .formatted(
                  name, hit.getId(), found.size(), limit, SieveSettings.MAX_OCCURRENCES.getKey()));
    }
    found.sort(
        Comparator.comparingInt(Occurrence::value)
            .thenComparingInt(Occurrence::start)
            .thenComparingInt(Occurrence::end));
    List<Object> rows = new ArrayList<>();
    for (Occurrence one : found) {
      Map<String, Object> row = new LinkedHashMap<>();
      row.put("value", one.value());
      row.put("start", one.start());
      row.put("end", one.end());
      row.put("distance", one.distance());
      row.put("pattern", one.pattern());
      row.put("text", values.get(one.value()).substring(one.start(), one.end()));
      rows.add(row);
    }
    String key = name + "." + OCCURRENCES;
    hit.setDocumentField(key, new DocumentField(key, rows));
  }
}
