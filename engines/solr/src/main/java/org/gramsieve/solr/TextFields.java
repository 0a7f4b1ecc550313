package org.gramsieve.solr;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.apache.lucene.search.Query;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.schema.TextField;
import org.gramsieve.DictionaryCache;
import org.gramsieve.SieveRequest;
import org.gramsieve.WordField;
import org.gramsieve.search.Cancellation;
import org.gramsieve.search.Occurrence;
import org.gramsieve.search.WordQuery;
import org.jspecify.annotations.Nullable;

/** Makes word queries on the text fields of a schema. */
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
  static Query query(
      SieveRequest request,
      Map<String, Float> boosts,
      IndexSchema schema,
      DictionaryCache dictionaries) {
    List<WordField> fields = new ArrayList<>();
    for (Map.Entry<String, Float> boost : new TreeMap<>(boosts).entrySet()) {
      SchemaField field = schema.getField(boost.getKey());
      if (!hasWords(field)) {
        throw new IllegalArgumentException(
            ("match searches words, and " + field.getName() + " is not an indexed text field")
                + "; copy it to one with copyField");
      }
      fields.add(
          wordField(field)
              .dictionaryCache(dictionaries)
              .boost(boost.getValue() == null ? 1 : boost.getValue()));
    }
    WordQuery query = request.query(fields);
    for (String name : query.fields()) {
      SchemaField field = schema.getField(name);
      if (query.slop().isPresent() && (field.omitPositions() || field.omitTermFreqAndPositions())) {
        throw new IllegalArgumentException(
            ("phrase and near need positions, which " + name + " omits")
                + "; use all_words, or index the field with positions");
      }
    }
    return new LimitedWordQuery(query);
  }

  /**
   * Returns where a query's words stand in the values of a field.
   *
   * @param queryFields tests which of the query's fields may mark this one
   */
  static List<Occurrence> find(
      WordQuery query,
      String field,
      List<String> values,
      Predicate<String> queryFields,
      IndexSchema schema) {
    Cancellation limits = LimitedQuery.currentLimits();
    if (query.fields().contains(field) && queryFields.test(field)) {
      return query.find(field, values, schema.getFieldType(field).getIndexAnalyzer(), limits);
    }
    // This may be one of several sources of a copy, and so hold only some of the words.
    List<Occurrence> found = new ArrayList<>();
    for (String name : query.fields().stream().filter(queryFields).toList()) {
      SchemaField searched = schema.getField(name);
      WordQuery marking = query.slop().isPresent() ? query : anyWord(query, searched);
      found.addAll(marking.find(name, values, searched.getType().getIndexAnalyzer(), limits));
    }
    return found;
  }

  private static WordQuery anyWord(WordQuery query, SchemaField field) {
    WordQuery any = wordField(field).match(query.text()).maxEdits(query.maxEdits());
    return query.isPrefix() ? any.prefix() : any;
  }

  private static WordField wordField(SchemaField field) {
    return WordField.of(field.getName(), field.getType().getQueryAnalyzer());
  }
}
