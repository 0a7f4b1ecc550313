package org.gramsieve.cli.store;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.SortedDocValuesField;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.index.Term;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.SieveField;
import org.gramsieve.cli.input.TextDocument;

/**
 * How a {@link TextDocument} stands in an index. Its text is stored, so that hits are shown as they
 * were indexed, whatever has become of the file.
 */
public final class StoredDocuments {
  /** Sorted doc values: the {@code InputFile.key}. */
  public static final String FILE = "file";

  /** Numeric doc values: the {@link TextDocument#line}. */
  public static final String LINE = "line";

  private static final String CONTENT = "content";
  private static final String ID = "id";
  private static final String TEXT = "text";

  private StoredDocuments() {}

  static Document toLucene(
      TextDocument source, SieveField field, String fileKey, String contentId) {
    Document document = new Document();
    field.fields(source.values()).forEach(document::add);
    document.add(new StringField(CONTENT, contentId, Field.Store.NO));
    document.add(new SortedDocValuesField(FILE, new BytesRef(fileKey)));
    document.add(new NumericDocValuesField(LINE, source.line()));
    if (source.ownId() != null) {
      document.add(new StoredField(ID, source.ownId()));
    }
    for (String value : source.values()) {
      document.add(new StoredField(TEXT, value));
    }
    return document;
  }

  public static TextDocument load(StoredFields fields, int doc, long line) throws IOException {
    Document document = fields.document(doc);
    return new TextDocument(line, document.get(ID), List.of(document.getValues(TEXT)));
  }

  /** Returns the term that all documents of one reading of a file have. */
  static Term allOf(String contentId) {
    return new Term(CONTENT, contentId);
  }
}
