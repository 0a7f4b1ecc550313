package org.gramsieve.solr;

import java.io.Reader;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.core.KeywordTokenizer;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.queries.function.ValueSource;
import org.apache.lucene.search.FieldExistsQuery;
import org.apache.lucene.search.MultiTermQuery.RewriteMethod;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.SortField;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.CharsRef;
import org.apache.lucene.util.CharsRefBuilder;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.schema.TextField;
import org.apache.solr.search.FunctionQParser;
import org.apache.solr.search.PrefixQParserPlugin;
import org.apache.solr.search.QParser;
import org.apache.solr.uninverting.UninvertingReader;
import org.gramsieve.SieveField;
import org.gramsieve.SieveRequest;
import org.gramsieve.search.SieveWildcardQuery;
import org.jspecify.annotations.Nullable;

/**
 * A field whose text can be searched for any piece. It takes the settings of {@link
 * SieveRequest#field}, and analyzers in place of the default folding.
 *
 * <pre>{@code
 * <fieldType name="sieve" class="org.gramsieve.solr.SieveFieldType" ignore_accents="true"/>
 * }</pre>
 */
public final class SieveFieldType extends TextField {
  /**
   * A parser that does not know sieve fields sends the text of a prefix, a pattern or a fuzzy word
   * through this. It then asks the type about all but the fuzzy word, which it would look for among
   * the fingerprints. So the clause stands refused until the type is asked.
   */
  private static final Analyzer MULTI_TERM =
      new Analyzer() {
        @Override
        protected TokenStreamComponents createComponents(String field) {
          return new TokenStreamComponents(new KeywordTokenizer());
        }

        @Override
        protected Reader initReader(String field, Reader text) {
          Refusals.untilWithdrawn(unsupported(field, "this parser's fuzzy words; use {!sieve}"));
          return text;
        }
      };

  private final Map<String, String> settings = new HashMap<>();

  /** Solr calls this for each {@code fieldType} element. */
  public SieveFieldType() {}

  @Override
  protected void init(IndexSchema schema, Map<String, String> args) {
    super.init(schema, args);
    // Without the first, parsers hand text over whole. The doc values hold no readable values.
    properties &= ~(TOKENIZED | USE_DOCVALUES_AS_STORED | UNINVERTIBLE);
    args.remove("positionIncrementGap");
    settings.putAll(args);
    args.clear();
    field(getTypeName()); // Refuses bad settings when the schema loads.
  }

  @Override
  public void checkSchemaField(SchemaField field) {
    super.checkSchemaField(field);
    if (!field.indexed()) {
      throw unsupported(field.getName(), "indexed=\"false\"; use a string field to store text");
    }
    if (!field.stored() && field(field.getName()).isLean()) {
      throw unsupported(
          field.getName(), "stored=\"false\", since a lean field reads its stored text");
    }
  }

  static boolean isOf(String field, IndexSchema schema) {
    return schema.getFieldTypeNoEx(field) instanceof SieveFieldType;
  }

  /** Returns the library's field of this name. */
  SieveField field(String name) {
    try {
      SieveField.Builder field = SieveRequest.field(name, settings);
      if (isExplicitAnalyzer() || isExplicitQueryAnalyzer()) {
        if (getIndexAnalyzer().equals(getQueryAnalyzer())) {
          field.analyzer(getTypeName(), getIndexAnalyzer());
        } else {
          field.analyzer(getTypeName(), getIndexAnalyzer(), getQueryAnalyzer());
        }
      }
      return field.build();
    } catch (IllegalArgumentException e) {
      throw new SolrException(
          ErrorCode.BAD_REQUEST, "field type " + getTypeName() + ": " + e.getMessage(), e);
    }
  }

  @Override
  public List<IndexableField> createFields(SchemaField field, Object value) {
    String text = value.toString();
    List<IndexableField> fields = new ArrayList<>(ValuePacker.fieldsFor(field, text));
    if (field.stored()) {
      fields.add(new StoredField(field.getName(), text));
    }
    return fields;
  }

  /** Serves {@code body:text} and {@code body:"some text"}, which search inside the value. */
  @Override
  public Query getFieldQuery(@Nullable QParser parser, SchemaField field, String text) {
    if (parser instanceof FunctionQParser) {
      throw noTerms(); // termfreq and its like would look the text up as a term.
    }
    ForeignParser foreign = ForeignParser.of(parser, field.getName());
    return piece(parser, field, text, foreign == null ? 0 : foreign.slopOf(text));
  }

  private static Query piece(@Nullable QParser parser, SchemaField field, String text, int slop) {
    Clauses clauses = new Clauses(parser, field);
    // A lenient parser may drop text of which the field keeps nothing, as it does a stop word.
    return clauses.keepsNothingOf(text)
        ? clauses.text(text)
        : Refusals.failing(() -> clauses.phrase(text, slop));
  }

  /** Serves a long {@code body:(a OR b OR ...)} in a filter. */
  @Override
  public Query getSetQuery(QParser parser, SchemaField field, Collection<String> texts) {
    return query(parser, field, Map.of("keywords", List.copyOf(texts)));
  }

  /** Serves the {@code term} parser, which means the whole value. */
  @Override
  public Query getFieldTermQuery(@Nullable QParser parser, SchemaField field, String text) {
    return query(parser, field, Map.of("query", text, "whole_value", true));
  }

  /**
   * Serves the {@code prefix} parser, which means the start of the value, and {@code body:text*} in
   * the parser of another plugin, which searches inside it.
   */
  @Override
  public Query getPrefixQuery(@Nullable QParser parser, SchemaField field, String prefix) {
    if (parser != null && parser.getClass().getEnclosingClass() != PrefixQParserPlugin.class) {
      Refusals.withdraw();
      return prefix.isEmpty() ? getExistenceQuery(parser, field) : piece(parser, field, prefix, 0);
    }
    String pattern = SieveWildcardQuery.escape(prefix) + "*";
    return prefix.isEmpty()
        ? new FieldExistsQuery(field.getName())
        : query(parser, field, Map.of("wildcard", pattern, "whole_value", true));
  }

  @Override
  public RewriteMethod getRewriteMethod(@Nullable QParser parser, SchemaField field) {
    Refusals.withdraw();
    UsedFields.note(parser, field);
    return new PatternRewrite(new Clauses(null, field, SieveQParserPlugin.limitsOf(parser)));
  }

  @Override
  protected Query getSpecializedRangeQuery(
      QParser parser,
      SchemaField field,
      @Nullable String from,
      @Nullable String to,
      boolean withFrom,
      boolean withTo) {
    return Refusals.failing(() -> new Clauses(parser, field).range(from, to));
  }

  private static Query query(@Nullable QParser parser, SchemaField field, Map<String, ?> options) {
    return Refusals.failing(() -> new Clauses(parser, field).query(options));
  }

  @Override
  public Query getExistenceQuery(QParser parser, SchemaField field) {
    return new FieldExistsQuery(field.getName());
  }

  @Override
  public Analyzer getMultiTermAnalyzer() {
    return MULTI_TERM;
  }

  // The field's terms are fingerprints. What would take them for text must fail, not mislead.

  @Override
  public void readableToIndexed(CharSequence value, BytesRefBuilder result) {
    throw noTerms();
  }

  @Override
  public CharsRef indexedToReadable(BytesRef term, CharsRefBuilder result) {
    throw noTerms();
  }

  @Override
  public Object toObject(SchemaField field, BytesRef term) {
    throw noTerms();
  }

  @Override
  public SortField getSortField(SchemaField field, boolean reverse) {
    throw noTerms();
  }

  @Override
  public ValueSource getValueSource(SchemaField field, QParser parser) {
    throw noTerms();
  }

  @Override
  public UninvertingReader.@Nullable Type getUninversionType(SchemaField field) {
    return null;
  }

  private SolrException noTerms() {
    return new SolrException(
        ErrorCode.BAD_REQUEST,
        "a field of type "
            + getTypeName()
            + " has no terms to look up, list or sort by; use {!sieve}, or copy it to a string"
            + " field");
  }

  static SolrException unsupported(String field, String what) {
    return new SolrException(
        ErrorCode.BAD_REQUEST, "the sieve field " + field + " does not support " + what);
  }
}
