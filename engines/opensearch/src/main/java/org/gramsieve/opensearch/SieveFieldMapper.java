package org.gramsieve.opensearch;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.document.StoredField;
import org.gramsieve.SieveField;
import org.gramsieve.SieveRequest;
import org.jspecify.annotations.Nullable;
import org.opensearch.index.analysis.NamedAnalyzer;
import org.opensearch.index.mapper.FieldMapper;
import org.opensearch.index.mapper.ParametrizedFieldMapper;
import org.opensearch.index.mapper.ParseContext;

/** Reads the mapping of a sieve field, and its values in a document. */
final class SieveFieldMapper extends ParametrizedFieldMapper {
  private final Builder mapping;

  private SieveFieldMapper(
      SieveFieldType type, MultiFields multiFields, CopyTo copyTo, Builder mapping) {
    super(mapping.name(), type, multiFields, copyTo);
    this.mapping = mapping;
  }

  static TypeParser parser(RunningSearches searches) {
    return new TypeParser((name, context) -> new Builder(name, searches));
  }

  @Override
  protected void parseCreateField(ParseContext context) throws IOException {
    String value =
        context.externalValueSet()
            ? Objects.toString(context.externalValue(), null)
            : context.parser().textOrNull();
    if (value != null) {
      context.doc().add(new ValuePackingMapper.Value(fieldType(), value));
      if (fieldType().isStored()) {
        context.doc().add(new StoredField(name(), value));
      }
    }
  }

  @Override
  public SieveFieldType fieldType() {
    return (SieveFieldType) super.fieldType();
  }

  @Override
  protected String contentType() {
    return SieveFieldType.NAME;
  }

  @Override
  public ParametrizedFieldMapper.Builder getMergeBuilder() {
    return new Builder(simpleName(), mapping.searches).init(this);
  }

  /** The parameters of the mapping. None but {@code meta} can change. */
  private static final class Builder extends ParametrizedFieldMapper.Builder {
    private final RunningSearches searches;
    private final Parameter<Integer> gramSize =
        Parameter.intParam(
            "gram_size", false, m -> of(m).gramSize.get(), SieveField.DEFAULT_GRAM_SIZE);
    private final Parameter<Boolean> caseSensitive =
        Parameter.boolParam("case_sensitive", false, m -> of(m).caseSensitive.get(), false);
    private final Parameter<Boolean> ignoreAccents =
        Parameter.boolParam("ignore_accents", false, m -> of(m).ignoreAccents.get(), false);
    private final Parameter<@Nullable NamedAnalyzer> analyzer =
        Parameter.analyzerParam("analyzer", false, m -> of(m).analyzer.get(), () -> null)
            .setSerializer((json, name, value) -> json.field(name, nameOf(value)), Builder::nameOf)
            .setSerializerCheck((withDefaults, configured, value) -> value != null);
    private final Parameter<Boolean> store =
        Parameter.storeParam(m -> m.fieldType().isStored(), false);
    private final Parameter<Map<String, String>> meta = Parameter.metaParam();

    Builder(String name, RunningSearches searches) {
      super(name);
      this.searches = searches;
    }

    private static Builder of(FieldMapper mapper) {
      return ((SieveFieldMapper) mapper).mapping;
    }

    private static String nameOf(@Nullable NamedAnalyzer analyzer) {
      return analyzer == null ? "none" : analyzer.name();
    }

    @Override
    protected List<Parameter<?>> getParameters() {
      return List.of(gramSize, caseSensitive, ignoreAccents, analyzer, store, meta);
    }

    @Override
    public SieveFieldMapper build(BuilderContext context) {
      Map<String, Object> settings = new HashMap<>();
      for (Parameter<?> setting : List.of(gramSize, caseSensitive, ignoreAccents)) {
        settings.put(setting.name, setting.get());
      }
      SieveField.Builder field = SieveRequest.field(buildFullName(context), settings);
      NamedAnalyzer chain = analyzer.get();
      if (chain != null) {
        field.analyzer(chain.name(), chain);
      }
      boolean foldsCase = chain == null && !caseSensitive.get();
      SieveFieldType type =
          new SieveFieldType(field.build(), foldsCase, store.get(), meta.get(), searches);
      return new SieveFieldMapper(
          type, multiFieldsBuilder.build(this, context), copyTo.build(), this);
    }
  }
}
