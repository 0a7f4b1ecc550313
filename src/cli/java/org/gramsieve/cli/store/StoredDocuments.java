package org.gramsieve.cli.store;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.SortedDocValuesField;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.SortedDocValues;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.SieveField;
import org.gramsieve.cli.input.TextDocument;
import org.jspecify.annotations.Nullable;

/**
 * How a {@link TextDocument} stands in an index. Its text is stored, so that hits are shown as they
 * were indexed, whatever has become of the file.
 */
public final class StoredDocuments {
  /** Sorted doc values: the {@code InputFile.key}. */
  public static final String FILE = "file";

  /** Numeric doc values: the {@link TextDocument#line}. */
  public static final String LINE = "line";

  /** The text field of {@code --match}. */
  static final String WORDS = "words";

  /** The stored values, against which a lean field checks its candidates. */
  static final String TEXT = "text";

  private static final String CONTENT = "content";
  private static final String ID = "id";

  /** Takes a document, and the key of its file. */
  public interface Visitor {
    void visit(String fileKey, TextDocument document) throws IOException;
  }

  private final @Nullable SieveField field;
  private final boolean words;

  /** Makes documents with a sieve field, if one is given, and with or without their words. */
  StoredDocuments(@Nullable SieveField field, boolean words) {
    this.field = field;
    this.words = words;
  }

  /** Returns a document that {@link #allOf} finds by each of these ids. */
  Document toLucene(TextDocument source, String fileKey, List<String> contentIds) {
    Document document = new Document();
    document.add(new SortedDocValuesField(FILE, new BytesRef(fileKey)));
    document.add(new NumericDocValuesField(LINE, source.line()));
    if (source.ownId() != null) {
      document.add(new StoredField(ID, source.ownId()));
    }
    for (String value : source.values()) {
      document.add(new StoredField(TEXT, value));
      if (words) {
        document.add(new WordsValue(value, source.values().size()));
      }
    }
    if (field != null) {
      field.fields(source.values()).forEach(document::add);
    }
    contentIds.forEach(id -> document.add(new StringField(CONTENT, id, Field.Store.NO)));
    return document;
  }

  public static TextDocument load(StoredFields fields, int doc, long line) throws IOException {
    Document document = fields.document(doc);
    return new TextDocument(line, document.get(ID), List.of(document.getValues(TEXT)));
  }

  /** Returns stored fields that unpack each block once, which suits reading many neighbours. */
  public static StoredFields sequential(LeafReader leaf) throws IOException {
    return leaf instanceof CodecReader codec
        ? codec.getFieldsReader().getMergeInstance()
        : leaf.storedFields();
  }

  /** Visits every document of an index, in no useful order. */
  public static void forEach(IndexReader reader, Visitor visitor) throws IOException {
    for (LeafReaderContext context : reader.leaves()) {
      LeafReader leaf = context.reader();
      SortedDocValues files = DocValues.getSorted(leaf, FILE);
      NumericDocValues lines = DocValues.getNumeric(leaf, LINE);
      StoredFields fields = sequential(leaf);
      Bits live = leaf.getLiveDocs();
      for (int doc; (doc = files.nextDoc()) != DocIdSetIterator.NO_MORE_DOCS; ) {
        if (live == null || live.get(doc)) {
          String key = files.lookupOrd(files.ordValue()).utf8ToString();
          visitor.visit(key, load(fields, doc, lineOf(lines, doc)));
        }
      }
    }
  }

  /** Returns the line of a document that is not before the last one asked for. */
  public static long lineOf(NumericDocValues lines, int doc) throws IOException {
    if (!lines.advanceExact(doc)) {
      throw new CorruptIndexException("a document has no line", "document " + doc);
    }
    return lines.longValue();
  }

  /** Returns the term that all documents of one reading of a file have. */
  static Term allOf(String contentId) {
    return new Term(CONTENT, contentId);
  }

  /** Returns the documents with an id that stand after a line, but for those of a later reading. */
  static Query after(long line, String contentId, String laterId) {
    return new BooleanQuery.Builder()
        .add(new TermQuery(allOf(contentId)), Occur.FILTER)
        .add(NumericDocValuesField.newSlowRangeQuery(LINE, line + 1, Long.MAX_VALUE), Occur.FILTER)
        .add(new TermQuery(allOf(laterId)), Occur.MUST_NOT)
        .build();
  }
}
