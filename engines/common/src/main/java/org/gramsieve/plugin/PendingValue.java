package org.gramsieve.plugin;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.Term;

/**
 * Stands in a document for one value of a sieve field, until the document has been parsed.
 *
 * <p>The library takes all values of a field at once. A field's mapper sees them one by one, from
 * arrays, {@code copy_to} and {@code include_in_parent}, and cannot tell which is the last.
 */
public final class PendingValue extends Field {
  /**
   * The metadata field whose terms name the sieve fields in which a document has an empty value.
   */
  public static final String METADATA_FIELD = "_sieve";

  /** How a value relates to the source. */
  enum Origin {
    STRING,
    /** It is the text of a number or of a null, which a source need not give back alike. */
    CONVERTED,
    /** It stands in the source, but is not indexed. */
    IGNORED
  }

  private final SieveMapping owner;
  private final Origin origin;

  PendingValue(SieveMapping owner, String text, Origin origin) {
    super(owner.name(), text, StoredField.TYPE);
    this.owner = owner;
    this.origin = origin;
  }

  /** Replaces the pending values among a document's fields by what the library makes of them. */
  public static void pack(List<IndexableField> document) {
    Map<SieveMapping, List<PendingValue>> values = new LinkedHashMap<>();
    for (IndexableField field : document) {
      if (field instanceof PendingValue value) {
        values.computeIfAbsent(value.owner, owner -> new ArrayList<>()).add(value);
      }
    }
    if (!values.isEmpty()) {
      document.removeIf(PendingValue.class::isInstance);
      values.forEach((owner, pending) -> pack(owner, pending, document));
    }
  }

  private static void pack(
      SieveMapping owner, List<PendingValue> values, List<IndexableField> document) {
    List<String> texts =
        values.stream()
            .filter(value -> value.origin != Origin.IGNORED)
            .map(Field::stringValue)
            .toList();
    if (texts.isEmpty()) {
      return;
    }
    document.addAll(owner.field().fields(texts));
    if (texts.contains("")) {
      document.add(new StringField(METADATA_FIELD, owner.name(), Store.NO));
    }
    // A lean field reads the source only where its strings are just what was indexed.
    if (owner.sourcePath() != null
        && values.stream().anyMatch(value -> value.origin != Origin.STRING)) {
      texts.forEach(text -> document.add(new StoredField(owner.name(), text)));
    }
  }

  /** Returns the term of the documents with an empty value, which no sieve query matches. */
  static Term emptyValueIn(SieveMapping field) {
    return new Term(METADATA_FIELD, field.name());
  }
}
