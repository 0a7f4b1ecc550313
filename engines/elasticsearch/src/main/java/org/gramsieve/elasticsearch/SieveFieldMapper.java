package org.gramsieve.elasticsearch;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.apache.lucene.document.StoredField;
import org.elasticsearch.common.xcontent.support.XContentMapValues;
import org.elasticsearch.index.analysis.IndexAnalyzers;
import org.elasticsearch.index.analysis.NamedAnalyzer;
import org.elasticsearch.index.mapper.DocumentParserContext;
import org.elasticsearch.index.mapper.FieldMapper;
import org.elasticsearch.index.mapper.MapperBuilderContext;
import org.elasticsearch.xcontent.XContentBuilder;
import org.gramsieve.SieveField;
import org.gramsieve.plugin.PendingValue;
import org.gramsieve.plugin.SieveMapping;
import org.gramsieve.plugin.SieveMapping.Chain;
import org.jspecify.annotations.Nullable;

/** Reads the mapping of a sieve field, and its values in a document. */
final class SieveFieldMapper extends FieldMapper {
  static final TypeParser PARSER =
      new TypeParser((name, context) -> new Builder(name, context.getIndexAnalyzers()));

  private final Builder parameters;

  private SieveFieldMapper(SieveFieldType type, BuilderParams common, Builder parameters) {
    super(parameters.leafName(), type, common);
    this.parameters = parameters;
  }

  @Override
  protected void parseCreateField(DocumentParserContext context) throws IOException {
    SieveMapping mapping = fieldType().mapping();
    String given = context.parser().textOrNull();
    String value = given == null ? mapping.nullValue() : given;
    if (value == null) {
      return;
    }
    if (mapping.ignores(value)) {
      context.addIgnoredField(fullPath());
      return;
    }
    if (mapping.isIndexed()) {
      context.doc().add(new PendingValue(mapping, value));
    }
    if (fieldType().isStored()) {
      context.doc().add(new StoredField(fullPath(), value));
    }
  }

  /** The library makes the field's terms. Only the built-in highlighters use this analyzer. */
  @Override
  public Map<String, NamedAnalyzer> indexAnalyzers() {
    return Map.of(fullPath(), parameters.analyzers.getDefaultIndexAnalyzer());
  }

  @Override
  public SieveFieldType fieldType() {
    return (SieveFieldType) super.fieldType();
  }

  @Override
  protected String contentType() {
    return SieveMapping.NAME;
  }

  @Override
  public FieldMapper.Builder getMergeBuilder() {
    return new Builder(leafName(), parameters.analyzers).init(this);
  }

  /** The parameters of the mapping. Those that shape the index cannot change. */
  private static final class Builder extends FieldMapper.Builder {
    private final IndexAnalyzers analyzers;

    /** The settings of the library's field. */
    private final List<Parameter<?>> settings = new ArrayList<>();

    private final Parameter<@Nullable String> analyzer = text("analyzer", b -> b.analyzer);
    private final Parameter<@Nullable String> normalizer = text("normalizer", b -> b.normalizer);
    private final Parameter<@Nullable String> nullValue = text("null_value", b -> b.nullValue);
    private final Parameter<Integer> ignoreAbove =
        Parameter.intParam("ignore_above", true, m -> of(m).ignoreAbove.get(), Integer.MAX_VALUE);
    private final Parameter<Boolean> splits =
        Parameter.boolParam("split_queries_on_whitespace", true, m -> of(m).splits.get(), false);
    private final Parameter<Boolean> index = Parameter.indexParam(m -> of(m).index.get(), true);
    private final Parameter<Boolean> store = Parameter.storeParam(m -> of(m).store.get(), false);
    private final Parameter<Map<String, String>> meta = Parameter.metaParam();

    Builder(String name, IndexAnalyzers analyzers) {
      super(name);
      this.analyzers = analyzers;
      settings.add(
          Parameter.intParam(
              "gram_size", false, m -> (Integer) setting(m, 0), SieveField.DEFAULT_GRAM_SIZE));
      settings.add(
          new Parameter<@Nullable Integer>(
                  "folding_version",
                  false,
                  () -> null,
                  (key, context, value) -> XContentMapValues.nodeIntegerValue(value),
                  m -> (Integer) setting(m, 1),
                  XContentBuilder::field,
                  Objects::toString)
              .setSerializerCheck((withDefaults, configured, value) -> value != null));
      for (String flag : SieveMapping.FLAGS) {
        int place = settings.size();
        settings.add(Parameter.boolParam(flag, false, m -> (Boolean) setting(m, place), false));
      }
    }

    private static Builder of(FieldMapper mapper) {
      return ((SieveFieldMapper) mapper).parameters;
    }

    private static Object setting(FieldMapper mapper, int place) {
      return of(mapper).settings.get(place).get();
    }

    private static Parameter<@Nullable String> text(
        String name, Function<Builder, Parameter<@Nullable String>> same) {
      return Parameter.stringParam(name, false, m -> same.apply(of(m)).get(), null)
          .acceptsNull()
          .setSerializerCheck((withDefaults, configured, value) -> value != null);
    }

    @Override
    protected Parameter<?>[] getParameters() {
      List<Parameter<?>> all = new ArrayList<>(settings);
      all.addAll(List.of(analyzer, store, meta, normalizer, nullValue, ignoreAbove, splits, index));
      return all.toArray(Parameter<?>[]::new);
    }

    /** Elasticsearch 9 asks a builder for this; Elasticsearch 8 does not. */
    @SuppressWarnings({"MissingOverride", "UnusedMethod", "EffectivelyPrivate"})
    public String contentType() {
      return SieveMapping.NAME;
    }

    @Override
    public SieveFieldMapper build(MapperBuilderContext context) {
      Map<String, Object> given = new HashMap<>();
      settings.forEach(setting -> given.compute(setting.name, (name, absent) -> setting.get()));
      SieveMapping mapping =
          new SieveMapping(
              context.buildFullName(leafName()),
              given,
              Chain.find("analyzer", analyzer.get(), analyzers::get),
              Chain.find("normalizer", normalizer.get(), analyzers::getNormalizer),
              new SieveMapping.Keyword(
                  index.get(), nullValue.get(), ignoreAbove.get(), splits.get()));
      return new SieveFieldMapper(
          new SieveFieldType(mapping, store.get(), meta.get()), builderParams(this, context), this);
    }
  }
}
