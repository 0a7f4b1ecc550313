package org.gramsieve.elasticsearch;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.elasticsearch.common.xcontent.support.XContentMapValues;
import org.elasticsearch.index.analysis.IndexAnalyzers;
import org.elasticsearch.index.analysis.NamedAnalyzer;
import org.elasticsearch.index.mapper.DocumentParserContext;
import org.elasticsearch.index.mapper.FieldMapper;
import org.elasticsearch.index.mapper.Mapper;
import org.elasticsearch.index.mapper.MapperBuilderContext;
import org.elasticsearch.index.mapper.MappingLookup;
import org.elasticsearch.index.mapper.SourceFieldMapper;
import org.elasticsearch.xcontent.XContentBuilder;
import org.elasticsearch.xcontent.XContentParser.Token;
import org.gramsieve.SieveField;
import org.gramsieve.plugin.LeanRules;
import org.gramsieve.plugin.SieveMapping;
import org.gramsieve.plugin.SieveMapping.Chain;
import org.jspecify.annotations.Nullable;

/** Reads the mapping of a sieve field, and its values in a document. */
final class SieveFieldMapper extends FieldMapper {
  static final TypeParser PARSER =
      new TypeParser(
          (name, context) ->
              new Builder(name, context.getIndexAnalyzers(), context.isWithinMultiField()));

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
    if (value != null && mapping.ignores(value)) {
      context.addIgnoredField(fullPath());
    }
    boolean isString = context.parser().currentToken() == Token.VALUE_STRING;
    mapping.fieldsFor(given, isString).forEach(context.doc()::add);
  }

  @Override
  protected void doValidate(MappingLookup mappers) {
    String path = fieldType().mapping().sourcePath();
    if (path == null) {
      return;
    }
    SourceFieldMapper source = (SourceFieldMapper) mappers.getMapper(SourceFieldMapper.NAME);
    String sourceFault = null;
    if (!source.enabled()) {
      sourceFault = "turned off";
    } else if (!source.isStored()) {
      sourceFault = "synthetic";
    } else if (!source.isComplete()) {
      sourceFault = "filtered by [includes] or [excludes]";
    }
    String copiedFrom = null;
    for (Mapper other : mappers.fieldMappers()) {
      if (other instanceof FieldMapper field && field.copyTo().copyToFields().contains(path)) {
        copiedFrom = field.fullPath();
      }
    }
    new LeanRules(
            sourceFault,
            mappers.getMapper(path).typeName(),
            mappers.isMultiField(path),
            mappers.nestedLookup().getNestedParent(path),
            copiedFrom)
        .check(fullPath());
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
    return new Builder(leafName(), parameters.analyzers, parameters.isMultiField).init(this);
  }

  /** The parameters of the mapping. Those that shape the index cannot change. */
  private static final class Builder extends FieldMapper.Builder {
    private final IndexAnalyzers analyzers;
    private final boolean isMultiField;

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

    Builder(String name, IndexAnalyzers analyzers, boolean isMultiField) {
      super(name);
      this.analyzers = analyzers;
      this.isMultiField = isMultiField;
      // A lean field's default is the library's affair.
      settings.add(number("gram_size", () -> isLean() ? null : SieveField.DEFAULT_GRAM_SIZE));
      settings.add(number("folding_version", () -> null));
      settings.add(number("piece_length", () -> null));
      for (String flag : SieveMapping.FLAGS) {
        int place = settings.size();
        settings.add(Parameter.boolParam(flag, false, m -> (Boolean) setting(m, place), false));
      }
    }

    /** Returns the setting for the next place in {@link #settings}. */
    private Parameter<@Nullable Integer> number(
        String name, Supplier<@Nullable Integer> byDefault) {
      int place = settings.size();
      return new Parameter<@Nullable Integer>(
              name,
              false,
              byDefault,
              (key, context, value) -> XContentMapValues.nodeIntegerValue(value),
              m -> (Integer) setting(m, place),
              XContentBuilder::field,
              Objects::toString)
          .setSerializerCheck(
              (withDefaults, configured, value) -> value != null && (withDefaults || configured));
    }

    private boolean isLean() {
      return settings.stream()
          .anyMatch(one -> one.name.equals(SieveMapping.LEAN) && Boolean.TRUE.equals(one.get()));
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
              isMultiField,
              given,
              Chain.find("analyzer", analyzer.get(), analyzers::get),
              Chain.find("normalizer", normalizer.get(), analyzers::getNormalizer),
              new SieveMapping.Keyword(
                  index.get(), store.get(), nullValue.get(), ignoreAbove.get(), splits.get()),
              SourceTexts::new);
      return new SieveFieldMapper(
          new SieveFieldType(mapping, store.get(), meta.get()), builderParams(this, context), this);
    }
  }
}
