package org.gramsieve.solr;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.lucene.search.DoubleValuesSource;
import org.apache.solr.analysis.ReversedWildcardFilterFactory;
import org.apache.solr.analysis.TokenizerChain;
import org.apache.solr.schema.FieldType;
import org.apache.solr.schema.FieldType.MultiValueSelector;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.schema.NumberType;
import org.apache.solr.schema.PreAnalyzedField;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.schema.StrField;
import org.apache.solr.schema.TextField;
import org.apache.solr.search.QParser;
import org.gramsieve.DictionaryCache;
import org.gramsieve.SieveField;
import org.gramsieve.SieveRequest;
import org.gramsieve.WordField;
import org.gramsieve.search.WordQuery;
import org.jspecify.annotations.Nullable;

/** Makes the library's queries on the text and string fields of a schema. */
final class TextFields {
  private TextFields() {}

  /** Says whether a field has words that a word query can search. */
  static boolean hasWords(@Nullable SchemaField field) {
    return field != null
        && field.indexed()
        && field.getType() instanceof TextField
        && !(field.getType() instanceof SieveFieldType);
  }

  /**
   * @param boosts the fields by their names, each with its boost or null
   * @throws IllegalArgumentException if a field does not suit the request
   */
  static WordQuery query(
      SieveRequest request,
      Map<String, Float> boosts,
      QParser parser,
      DictionaryCache dictionaries) {
    IndexSchema schema = parser.getReq().getSchema();
    List<WordField> fields = new ArrayList<>();
    for (Map.Entry<String, Float> boost : new TreeMap<>(boosts).entrySet()) {
      SchemaField field = schema.getField(boost.getKey());
      UsedFields.note(parser, field);
      fields.add(
          wordField(field, dictionaries).boost(boost.getValue() == null ? 1 : boost.getValue()));
      if (request.needsPositions() && (field.omitPositions() || field.omitTermFreqAndPositions())) {
        throw new IllegalArgumentException(
            ("phrase and near need positions, which " + field.getName() + " omits")
                + "; use all_words, or index the field with positions");
      }
    }
    Function<String, DoubleValuesSource> popularity =
        name -> numbers(schema.getField(name), parser);
    // Each field analyzes the text, and there may be thousands. So one stands in for all at first.
    WordQuery first = request.query(fields.subList(0, 1), popularity);
    UsedFields.reserve(parser.getReq(), fields.size() * first.retainedRamBytes());
    WordQuery query = fields.size() == 1 ? first : request.query(fields, popularity);
    if (query.isInfix()) {
      boosts.keySet().forEach(name -> checkNotReversed(schema.getField(name)));
    }
    return query;
  }

  /** Returns a field as one whose terms are searched for their parts. */
  static SieveField onTerms(
      SchemaField field, Map<String, ?> settings, DictionaryCache dictionaries) {
    FieldType type = field.getType();
    boolean isText = hasWords(field) && !(type instanceof PreAnalyzedField);
    if (!isText && !(type instanceof StrField && field.indexed())) {
      throw new IllegalArgumentException(
          (field.getName() + " is not a sieve field, nor an indexed string or text field")
              + "; copy it to one with copyField");
    }
    checkNotReversed(field);
    SieveField.Builder terms = SieveRequest.field(field.getName(), settings);
    return (isText ? terms.onTerms(type.getIndexAnalyzer()) : terms.onTerms())
        .dictionaryCache(dictionaries)
        .build();
  }

  private static void checkNotReversed(SchemaField field) {
    if (field.getType().getIndexAnalyzer() instanceof TokenizerChain chain
        && Stream.of(chain.getTokenFilterFactories())
            .anyMatch(ReversedWildcardFilterFactory.class::isInstance)) {
      throw new IllegalArgumentException(
          (field.getName() + " also holds its words reversed, whose parts would be false hits")
              + "; search a field without that filter");
    }
  }

  static WordField wordField(SchemaField field, DictionaryCache dictionaries) {
    if (!hasWords(field)) {
      throw new IllegalArgumentException(
          ("this searches words, and " + field.getName() + " is not an indexed text field")
              + "; copy it to one with copyField");
    }
    return WordField.of(field.getName(), field.getType().getQueryAnalyzer())
        .dictionaryCache(dictionaries);
  }

  /** Returns the values of a numeric field. Of several in a document, the greatest counts. */
  private static DoubleValuesSource numbers(SchemaField field, QParser parser) {
    NumberType type = field.getType().getNumberType();
    String name = field.getName();
    if (type == null || !field.hasDocValues()) {
      throw new IllegalArgumentException(
          "popularity needs a numeric field with docValues, and " + name + " is none");
    }
    if (field.multiValued()) {
      return field
          .getType()
          .getSingleValueSource(MultiValueSelector.MAX, field, parser)
          .asDoubleValuesSource();
    }
    return switch (type) {
      case FLOAT -> DoubleValuesSource.fromFloatField(name);
      case DOUBLE -> DoubleValuesSource.fromDoubleField(name);
      case INTEGER, LONG, DATE -> DoubleValuesSource.fromLongField(name);
    };
  }
}
