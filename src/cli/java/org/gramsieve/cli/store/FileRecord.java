package org.gramsieve.cli.store;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.cli.console.FileNames;
import org.gramsieve.cli.input.DocumentReader.Outcome;
import org.gramsieve.cli.input.InputFile;
import org.gramsieve.cli.input.ReadOptions;
import org.gramsieve.cli.store.NewDocuments.Mark;
import org.jspecify.annotations.Nullable;

/**
 * What an index knows of one file. It is a Lucene document of its own, so that a file can get a new
 * name or time without its text being indexed again.
 *
 * @param key see {@code InputFile.key}
 * @param name the name by which it was last reached
 * @param absoluteName the same, for use from another working directory
 * @param routes the keys of all paths by which it was reached, with their links
 * @param stamp see {@link FileStamp#of}
 * @param content what was indexed of it
 */
public record FileRecord(
    String key,
    String name,
    String absoluteName,
    Set<String> routes,
    String stamp,
    Content content) {
  private static final String KEY_FIELD = "record";
  private static final String DATA_FIELD = "recordData";

  /**
   * One reading of a file.
   *
   * @param id marks the documents that came of it; it is empty if the file was skipped
   * @param digest of the file's bytes
   * @param options see {@code ReadOptions.effectOn}
   * @param errors see {@code FileNotes.errors}; or why the file was skipped
   * @param marks tell which documents a later reading can keep. They stand last in a record, where
   *     release 1.1 neither writes nor reads anything.
   */
  record Content(String id, String digest, String options, List<String> errors, List<Mark> marks) {
    /** Has a file judged again that an earlier release skipped, such as a log with zeros. */
    private static final String SKIPPING_RULES = "\0skipped by rules 2";

    static Content of(
        String id,
        String digest,
        InputFile file,
        ReadOptions how,
        Outcome outcome,
        List<Mark> marks) {
      String options = how.effectOn(file) + (outcome.lacksKeys() ? placeOf(file) : "");
      return outcome.skipped() == null
          ? new Content(id, digest, options, outcome.errors(), marks)
          : new Content(
              "", digest, options + SKIPPING_RULES, List.of(outcome.skipped()), List.of());
    }

    boolean isSkipped() {
      return id.isEmpty();
    }

    /** Whether the same bytes, read in this way, would give the same documents. */
    boolean isReadLike(InputFile file, ReadOptions how) {
      String effect = how.effectOn(file);
      return isSkipped()
          ? options.equals(effect + SKIPPING_RULES)
          : options.equals(effect) || options.equals(effect + placeOf(file));
    }

    /** This matters only for a file that lacks the keys. */
    private static String placeOf(InputFile file) {
      return file.isNamed() ? "\0named" : "\0in a folder";
    }
  }

  /** Returns the records of an index by key. */
  static Map<String, FileRecord> readAll(IndexReader reader) throws IOException {
    Map<String, FileRecord> records = new HashMap<>();
    for (LeafReaderContext leaf : reader.leaves()) {
      BinaryDocValues data = DocValues.getBinary(leaf.reader(), DATA_FIELD);
      while (data.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        if (isLive(leaf.reader(), data.docID())) {
          FileRecord record = decode(data.binaryValue());
          records.put(record.key, record);
        }
      }
    }
    return records;
  }

  public static FileRecord read(IndexReader reader, String key) throws IOException {
    FileRecord record = find(reader, key);
    if (record == null) {
      throw new CorruptIndexException("a file has documents but no record", key);
    }
    return record;
  }

  static @Nullable FileRecord find(IndexReader reader, String key) throws IOException {
    for (LeafReaderContext leaf : reader.leaves()) {
      PostingsEnum postings = leaf.reader().postings(new Term(KEY_FIELD, key), PostingsEnum.NONE);
      while (postings != null && postings.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        BinaryDocValues data = DocValues.getBinary(leaf.reader(), DATA_FIELD);
        if (isLive(leaf.reader(), postings.docID()) && data.advanceExact(postings.docID())) {
          return decode(data.binaryValue());
        }
      }
    }
    return null;
  }

  /** Returns the name if it leads to the file from the working directory, else the absolute one. */
  public String nameFrom(FileNames names) {
    Path here = FileNames.realButForLastPart(names.resolve(name));
    return FileNames.key(FileNames.real(here)).equals(key) || routes.contains(FileNames.key(here))
        ? name
        : absoluteName;
  }

  /** Keeps only these routes. If the name went by another, one of these becomes the name. */
  FileRecord withRoutes(Set<String> left) {
    List<String> paths = left.stream().map(FileNames::textOfKey).sorted().toList();
    return paths.contains(absoluteName)
        ? new FileRecord(key, name, absoluteName, left, stamp, content)
        : new FileRecord(key, paths.get(0), paths.get(0), left, stamp, content);
  }

  /** Returns a record whose file is read at its next update, even if it has not changed. */
  FileRecord unread() {
    Content stale = new Content(content.id, content.digest, "", content.errors, List.of());
    return new FileRecord(key, name, absoluteName, routes, stamp, stale);
  }

  FileRecord withStamp(String newStamp) {
    return new FileRecord(key, name, absoluteName, routes, newStamp, content);
  }

  /** Adds this record, in place of any with its key. */
  void write(IndexWriter writer) throws IOException {
    ByteBuffersDataOutput out = new ByteBuffersDataOutput();
    for (String text :
        List.of(key, name, absoluteName, stamp, content.id, content.digest, content.options)) {
      out.writeString(text);
    }
    writeStrings(out, content.errors);
    writeStrings(out, routes);
    for (Mark mark : content.marks) {
      out.writeLong(mark.line());
      out.writeLong(mark.high());
      out.writeLong(mark.low());
    }
    writer.updateDocument(
        new Term(KEY_FIELD, key),
        List.of(
            new StringField(KEY_FIELD, key, Field.Store.NO),
            new BinaryDocValuesField(DATA_FIELD, new BytesRef(out.toArrayCopy()))));
  }

  /** Deletes this record and the file's documents. */
  void delete(IndexWriter writer) throws IOException {
    writer.deleteDocuments(new Term(KEY_FIELD, key), StoredDocuments.allOf(content.id));
  }

  private static FileRecord decode(BytesRef bytes) throws IOException {
    ByteArrayDataInput in = new ByteArrayDataInput(bytes.bytes, bytes.offset, bytes.length);
    String key = in.readString();
    String name = in.readString();
    String absoluteName = in.readString();
    String stamp = in.readString();
    String id = in.readString();
    String digest = in.readString();
    String options = in.readString();
    List<String> errors = readStrings(in);
    Set<String> routes = Set.copyOf(readStrings(in));
    List<Mark> marks = new ArrayList<>();
    while (!in.eof()) {
      marks.add(new Mark(in.readLong(), in.readLong(), in.readLong()));
    }
    Content content = new Content(id, digest, options, errors, marks);
    return new FileRecord(key, name, absoluteName, routes, stamp, content);
  }

  private static void writeStrings(DataOutput out, Collection<String> strings) throws IOException {
    out.writeVInt(strings.size());
    for (String string : strings) {
      out.writeString(string);
    }
  }

  private static List<String> readStrings(DataInput in) throws IOException {
    List<String> strings = new ArrayList<>();
    for (int left = in.readVInt(); left > 0; left--) {
      strings.add(in.readString());
    }
    return strings;
  }

  private static boolean isLive(LeafReader reader, int doc) {
    Bits live = reader.getLiveDocs();
    return live == null || live.get(doc);
  }
}
