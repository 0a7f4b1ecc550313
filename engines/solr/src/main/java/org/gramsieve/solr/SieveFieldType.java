package org.gramsieve.solr;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.analysis.Analyzer;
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
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.schema.TextField;
import org.apache.solr.search.PrefixQParserPlugin;
import org.apache.solr.search.QParser;
import org.apache.solr.search.QueryParsing;
import org.apache.solr.uninverting.UninvertingReader;
import org.gramsieve.SieveField;
import org.gramsieve.SieveRequest;
import org.gramsieve.search.SieveWildcardQuery;
import org.jspecify.annotations.Nullable;

/**
 * A field whose text can be searched for any piece. It takes {@code gram_size}, {@code
 * case_sensitive} and {@code ignore_accents}, or an analyzer in place of the default folding.
 *
 * <pre>{@code
 * <fieldType name="sieve" class="org.gramsieve.solr.SieveFieldType" ignore_accents="true"/>
 * }</pre>
 */
public final class SieveFieldType extends TextField {
  /** Solr's parsers send the text of every wildcard, fuzzy, regexp and range query through this. */
  private static final Analyzer NO_MULTI_TERM_QUERIES =
      new Analyzer() {
        @Override
        protected TokenStreamComponents createComponents(String field) {
          throw Refusals.failRequest(
              unsupported(field, "this parser's ~, /regexp/, ranges or wildcards; use {!sieve}"));
        }
      };

  /** The methods of Solr's parsers that go on to let the field type make the query. */
  private static final Set<String> TRANSLATED = Set.of("getPrefixQuery", "getWildcardQuery");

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
  }

  /** Returns the library's field of this name. */
  SieveField field(String name) {
    try {
      SieveField.Builder field = SieveRequest.field(name, settings);
      if (isExplicitAnalyzer() || isExplicitQueryAnalyzer()) {
        if (!getIndexAnalyzer().equals(getQueryAnalyzer())) {
          throw new IllegalArgumentException(
              "text and patterns must fold alike; give one analyzer");
        }
        field.analyzer(getTypeName(), getIndexAnalyzer());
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
    return query(parser, field, Map.of("query", text));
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
   * Serves {@code body:text*}, which searches inside the value, and the {@code prefix} parser,
   * which means its start. {@code edismax} sends {@code body:*} as an empty prefix.
   */
  @Override
  public Query getPrefixQuery(@Nullable QParser parser, SchemaField field, String prefix) {
    if (prefix.isEmpty()) {
      return new FieldExistsQuery(field.getName());
    }
    SolrParams local = parser == null ? null : parser.getLocalParams();
    if (local != null && PrefixQParserPlugin.NAME.equals(local.get(QueryParsing.TYPE))) {
      String pattern = SieveWildcardQuery.escape(prefix) + "*";
      return query(parser, field, Map.of("wildcard", pattern, "whole_value", true));
    }
    return getFieldQuery(parser, field, prefix);
  }

  /** Serves {@code body:t?x*t}. */
  @Override
  public RewriteMethod getRewriteMethod(@Nullable QParser parser, SchemaField field) {
    DeleteCheck.note(parser, field);
    return new WildcardRewrite(field, SieveQParserPlugin.limitsOf(parser));
  }

  private Query query(@Nullable QParser parser, SchemaField field, Map<String, ?> options) {
    DeleteCheck.note(parser, field);
    try {
      return SieveQParserPlugin.query(SieveQParserPlugin.limitsOf(parser), field, options);
    } catch (SolrException e) {
      // A lenient parser may drop text of which the field keeps nothing, as it does a stop word.
      boolean mayDrop = options.get("query") instanceof String text && foldsToNothing(field, text);
      throw mayDrop ? e : Refusals.failRequest(e);
    }
  }

  private boolean foldsToNothing(SchemaField field, String text) {
    try {
      return field(field.getName()).fold(text).isEmpty();
    } catch (IllegalArgumentException cannotBeFolded) {
      return false;
    }
  }

  @Override
  public Query getExistenceQuery(QParser parser, SchemaField field) {
    return new FieldExistsQuery(field.getName());
  }

  @Override
  protected Query getSpecializedExistenceQuery(QParser parser, SchemaField field) {
    return getExistenceQuery(parser, field);
  }

  /**
   * Leaves the text of a prefix or wildcard as it is, and refuses any other. This is the only place
   * where a fuzzy query can be refused, and nothing but the caller tells one from a prefix.
   */
  @Override
  public @Nullable Analyzer getMultiTermAnalyzer() {
    // The frames are this method, the parser's helper for analysis, and its caller.
    boolean translated =
        StackWalker.getInstance()
            .walk(frames -> frames.limit(3).anyMatch(f -> TRANSLATED.contains(f.getMethodName())));
    return translated ? null : NO_MULTI_TERM_QUERIES;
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
