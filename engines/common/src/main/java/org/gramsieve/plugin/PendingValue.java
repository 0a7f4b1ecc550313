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

  private final SieveMapping owner;

  public PendingValue(SieveMapping owner, String text) {
    super(owner.name(), text, StoredField.TYPE);
    this.owner = owner;
  }

  /** Replaces the pending values among a document's fields by what the library makes of them. */
  public static void pack(List<IndexableField> document) {
    Map<SieveMapping, List<String>> values = new LinkedHashMap<>();
    for (IndexableField field : document) {
      if (field instanceof PendingValue value) {
        values.computeIfAbsent(value.owner, owner -> new ArrayList<>()).add(value.stringValue());
      }
    }
    if (values.isEmpty()) {
      return;
    }
    document.removeIf(PendingValue.class::isInstance);
    values.forEach(
        (owner, texts) -> {
          document.addAll(owner.field().fields(texts));
          if (texts.contains("")) {
            document.add(new StringField(METADATA_FIELD, owner.name(), Store.NO));
          }
        });
  }

  /** Returns the term of the documents with an empty value, which no sieve query matches. */
  static Term emptyValueIn(SieveMapping field) {
    return new Term(METADATA_FIELD, field.name());
  }
}
