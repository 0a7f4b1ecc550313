package org.gramsieve.plugin;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexableField;
import org.gramsieve.SieveField;
import org.gramsieve.SieveRequest;
import org.gramsieve.TextSource;
import org.gramsieve.highlight.SieveHighlighter;
import org.gramsieve.plugin.PendingValue.Origin;
import org.jspecify.annotations.Nullable;

/** What the mapping says about one sieve field. */
public final class SieveMapping {
  /** The name of the field type, and also of the query, the highlighter and the analyzer. */
  public static final String NAME = "sieve";

  /** The setting whose fields keep no text of their own. */
  public static final String LEAN = "lean";

  /** The settings of the library's field that are true or false. */
  public static final List<String> FLAGS =
      List.of(
          "case_sensitive",
          "ignore_accents",
          "ignore_separators",
          "html",
          "ignore_hyphens",
          "ocr",
          LEAN);

  /** An analyzer or a normalizer that replaces the default folding, and its name. */
  public record Chain(String name, Analyzer analyzer) {
    /** Looks up what a parameter names, and returns null if the parameter is not set. */
    public static @Nullable Chain find(
        String parameter,
        @Nullable String name,
        Function<String, ? extends @Nullable Analyzer> all) {
      Analyzer found = name == null ? null : all.apply(name);
      if (name != null && found == null) {
        throw new IllegalArgumentException(
            parameter + " [" + name + "] has not been configured in the index's settings");
      }
      return name == null || found == null ? null : new Chain(name, found);
    }
  }

  /** The parameters that a sieve field shares with a keyword field. */
  public record Keyword(
      boolean indexed,
      boolean stored,
      @Nullable String nullValue,
      int ignoreAbove,
      boolean splitsQueries) {}

  private final Map<String, Object> settings;
  private final @Nullable Chain chain;
  private final Keyword keyword;
  private final @Nullable String sourcePath;
  private final SieveField field;

  /**
   * @param settings those for {@link SieveRequest#field}
   * @param texts gives a lean field its values, for its name and its {@link #sourcePath}
   */
  public SieveMapping(
      String name,
      boolean isMultiField,
      Map<String, Object> settings,
      @Nullable Chain analyzer,
      @Nullable Chain normalizer,
      Keyword keyword,
      BiFunction<String, @Nullable String, TextSource> texts) {
    if (analyzer != null && normalizer != null) {
      throw new IllegalArgumentException(
          "the sieve field [" + name + "] takes an [analyzer] or a [normalizer], not both");
    }
    if (keyword.ignoreAbove < 0) {
      throw new IllegalArgumentException(
          "[ignore_above] must be at least 0, but is " + keyword.ignoreAbove);
    }
    this.settings = new TreeMap<>(settings);
    this.keyword = keyword;
    // An analyzer and a normalizer may have the same name, and the index must tell them apart.
    this.chain =
        normalizer == null
            ? analyzer
            : new Chain("normalizer " + normalizer.name, normalizer.analyzer);
    String path = isMultiField ? name.substring(0, name.lastIndexOf('.')) : name;
    this.sourcePath = has(LEAN) && keyword.indexed && !keyword.stored ? path : null;
    SieveField.Builder builder = SieveRequest.field(name, settings);
    if (has(LEAN)) {
      builder.source(texts.apply(name, sourcePath));
    }
    this.field = (chain == null ? builder : builder.analyzer(chain.name, chain.analyzer)).build();
  }

  /**
   * Returns what the engines' query parsers are told of the field. They build a phrase only if it
   * has positions, and hand a wildcard to the field type most often if it is not tokenized.
   */
  public static FieldType searchedAs() {
    FieldType type = new FieldType(TextField.TYPE_NOT_STORED);
    type.setTokenized(false);
    type.freeze();
    return type;
  }

  /** Returns the analyzer for the text of a query, or of a phrase query. */
  public Chain searchAnalyzer(boolean forPhrases) {
    // A cross_fields query groups its fields by the names of their analyzers.
    String name = NAME + List.of(settings, chain == null ? "" : chain.name, splitsQueries());
    return new Chain(name, new QueryTextAnalyzer(this, forPhrases));
  }

  public String name() {
    return field.name();
  }

  public boolean isIndexed() {
    return keyword.indexed;
  }

  /** Returns where searches read this field's text in the source, or null if they do not. */
  public @Nullable String sourcePath() {
    return sourcePath;
  }

  /**
   * Returns what a document gets for one value, which may be nothing.
   *
   * @param given null for a JSON null
   * @param isString whether the source holds it as a string
   */
  public List<IndexableField> fieldsFor(@Nullable String given, boolean isString) {
    String value = given == null ? keyword.nullValue : given;
    if (value == null) {
      return List.of();
    }
    if (ignores(value)) {
      return sourcePath == null ? List.of() : List.of(new PendingValue(this, "", Origin.IGNORED));
    }
    List<IndexableField> fields = new ArrayList<>();
    if (keyword.indexed) {
      fields.add(new PendingValue(this, value, isString ? Origin.STRING : Origin.CONVERTED));
    }
    if (keyword.stored) {
      fields.add(new StoredField(name(), value));
    }
    return fields;
  }

  /** Returns what stands for a JSON null, or null if nothing does. */
  public @Nullable String nullValue() {
    return keyword.nullValue;
  }

  /** Says whether a value is too long to be indexed. */
  public boolean ignores(String value) {
    return value.length() > keyword.ignoreAbove;
  }

  /**
   * Returns the values of a document as they were indexed.
   *
   * @param paths the places in the source that feed the field, which are several with copy_to
   * @param source gives what stands at a path, or the second argument if that is a JSON null
   */
  public List<Object> valuesIn(
      Collection<String> paths, BiFunction<String, @Nullable Object, @Nullable Object> source) {
    List<Object> values = new ArrayList<>();
    for (String path : paths.stream().sorted().toList()) {
      Object found = source.apply(path, nullValue());
      if (found != null) {
        flatten(found, values);
      }
    }
    return values;
  }

  private void flatten(@Nullable Object found, List<Object> values) {
    if (found instanceof List<?> list) {
      list.forEach(item -> flatten(item, values));
      return;
    }
    String value = found == null ? nullValue() : found.toString();
    if (value != null && !ignores(value)) {
      values.add(value);
    }
  }

  SieveField field() {
    return field;
  }

  boolean splitsQueries() {
    return keyword.splitsQueries;
  }

  boolean foldsCase() {
    return chain == null && !has("case_sensitive");
  }

  boolean hasWords() {
    return !has("ignore_separators");
  }

  private boolean has(String flag) {
    return Boolean.TRUE.equals(settings.get(flag));
  }

  /** Returns the text of a query as it is compared, but for white space at its ends. */
  String fold(String text) {
    return field.fold(has("html") ? SieveHighlighter.escapeHtml(text) : text);
  }

  /** Says whether folding leaves nothing of a query's text to look for. */
  boolean keepsNothingOf(String text) {
    return field.foldPattern(text).isEmpty();
  }
}
