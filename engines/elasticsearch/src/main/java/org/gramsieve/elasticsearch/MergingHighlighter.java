package org.gramsieve.elasticsearch;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.BytesRef;
import org.elasticsearch.common.document.DocumentField;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.search.fetch.subphase.highlight.FieldHighlightContext;
import org.elasticsearch.search.fetch.subphase.highlight.HighlightBuilder;
import org.elasticsearch.search.fetch.subphase.highlight.HighlightField;
import org.elasticsearch.search.fetch.subphase.highlight.HighlightUtils;
import org.elasticsearch.search.fetch.subphase.highlight.Highlighter;
import org.elasticsearch.search.fetch.subphase.highlight.SearchHighlightContext.Field;
import org.elasticsearch.search.fetch.subphase.highlight.SearchHighlightContext.FieldOptions;
import org.elasticsearch.xcontent.Text;
import org.gramsieve.elasticsearch.HighlightTakeover.Original;
import org.gramsieve.plugin.FieldMarker;
import org.gramsieve.plugin.HitField;
import org.gramsieve.plugin.MarkOptions;
import org.gramsieve.plugin.SieveMapping;
import org.jspecify.annotations.Nullable;

/**
 * Marks what sieve queries and word queries match, together with the marks of Elasticsearch's own.
 */
final class MergingHighlighter implements Highlighter {
  private volatile Map<String, Highlighter> highlighters = Map.of();

  /** Elasticsearch names all of its highlighters only after it has asked for this one. */
  void setHighlighters(Map<String, Highlighter> highlighters) {
    this.highlighters = highlighters;
  }

  @Override
  public boolean canHighlight(MappedFieldType type) {
    return true;
  }

  @Override
  public @Nullable HighlightField highlight(FieldHighlightContext context) throws IOException {
    String key = SieveMapping.NAME + List.of(context.field.field(), context.fieldName);
    Plan plan = (Plan) context.cache.computeIfAbsent(key, absent -> plan(context));
    List<String> fragments = plan.marker.mark(new Hit(context, plan));
    return fragments.isEmpty()
        ? null
        : new HighlightField(
            context.fieldName, fragments.stream().map(Text::new).toArray(Text[]::new));
  }

  /** What all hits share for one field. */
  private record Plan(FieldMarker marker, Highlighter builtIn, Run asRequested, Run forMarks) {}

  /** One way to run Elasticsearch's highlighter, which caches by the name of the field alone. */
  private record Run(Field entry, Map<String, Object> cache) {}

  private Plan plan(FieldHighlightContext context) {
    Original original =
        Objects.requireNonNullElse(Original.of(context.field), new Original(context.field, false));
    FieldOptions asked = original.field().fieldOptions();
    SearchExecutionContext shardContext = context.context.getSearchExecutionContext();
    ContextShard shard = new ContextShard(shardContext);
    FieldMarker marker =
        new FieldMarker(
            context.field.field().contains("*") ? context.fieldName : context.field.field(),
            shard.describe(context.fieldType),
            new MarkOptions(
                asked.preTags()[0],
                asked.postTags()[0],
                asked.encoder().equals("html"),
                asked.fragmentCharSize(),
                asked.numberOfFragments(),
                asked.scoreOrdered(),
                asked.noMatchSize(),
                asked.requireFieldMatch(),
                asked.matchedFields(),
                asked.options()),
            Objects.requireNonNullElse(asked.highlightQuery(), context.query),
            original.percolated(),
            shard,
            context.context.searcher());
    HighlightBuilder.Field forMarks =
        new HighlightBuilder.Field(context.fieldName)
            .preTags(HitField.OPEN)
            .postTags(HitField.CLOSE)
            .numOfFragments(0)
            .requireFieldMatch(asked.requireFieldMatch())
            .phraseLimit(asked.phraseLimit());
    if (asked.matchedFields() != null) {
      forMarks.matchedFields(asked.matchedFields().toArray(String[]::new));
    }
    if (asked.maxAnalyzedOffset() != null) {
      forMarks.maxAnalyzedOffset(asked.maxAnalyzedOffset());
    }
    String type = asked.highlighterType();
    String usual =
        context.fieldType instanceof SieveFieldType
            ? "unified"
            : context.fieldType.getDefaultHighlighter();
    return new Plan(
        marker,
        Objects.requireNonNull(
            highlighters.get(type == null || type.equals(SieveMapping.NAME) ? usual : type)),
        new Run(original.field(), new HashMap<>()),
        new Run(HighlightTakeover.build(forMarks, shardContext), new HashMap<>()));
  }

  private record Hit(FieldHighlightContext context, Plan plan) implements HitField {
    @Override
    public String hitId() {
      return context.hitContext.hit().getId();
    }

    @Override
    public List<String> values() throws IOException {
      MappedFieldType type = context.fieldType;
      return HighlightUtils.loadFieldValues(
              type, context.context.getSearchExecutionContext(), context.hitContext)
          .stream()
          .map(
              value -> (value instanceof BytesRef ? type.valueForDisplay(value) : value).toString())
          .toList();
    }

    @Override
    public List<String> builtInFragments(Query query) throws IOException {
      boolean isNamed = !context.field.field().contains("*");
      return isNamed || plan.builtIn.canHighlight(context.fieldType)
          ? run(plan.asRequested, query)
          : List.of();
    }

    @Override
    public List<String> builtInMarks(Query query) throws IOException {
      return plan.builtIn.canHighlight(context.fieldType) ? run(plan.forMarks, query) : List.of();
    }

    private List<String> run(Run run, Query query) throws IOException {
      HighlightField marked =
          plan.builtIn.highlight(
              new FieldHighlightContext(
                  context.fieldName,
                  run.entry,
                  context.fieldType,
                  context.context,
                  context.hitContext,
                  query,
                  run.cache));
      return marked == null
          ? List.of()
          : Arrays.stream(marked.fragments()).map(Text::string).toList();
    }

    @Override
    public int maxAnalyzedLength() {
      return context
          .context
          .getSearchExecutionContext()
          .getIndexSettings()
          .getHighlightMaxAnalyzedOffset();
    }

    @Override
    public void addField(String name, List<Object> rows) {
      context
          .hitContext
          .hit()
          .addDocumentFields(Map.of(name, new DocumentField(name, rows)), Map.of());
    }
  }
}
