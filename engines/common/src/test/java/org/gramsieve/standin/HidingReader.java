package org.gramsieve.standin;

import java.io.IOException;
import java.util.stream.StreamSupport;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.FilterDirectoryReader;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.StoredFieldVisitor;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.index.Terms;

/** Stands in for field-level security: it hides one field's terms, doc values and stored bytes. */
final class HidingReader extends FilterDirectoryReader {
  /** An index whose name starts with this hides the field that the rest of its name gives. */
  static final String PREFIX = "hiding-";

  private final String hidden;

  HidingReader(DirectoryReader in, String hidden) throws IOException {
    super(
        in,
        new SubReaderWrapper() {
          @Override
          public LeafReader wrap(LeafReader segment) {
            return new Segment(segment, hidden);
          }
        });
    this.hidden = hidden;
  }

  @Override
  protected DirectoryReader doWrapDirectoryReader(DirectoryReader other) throws IOException {
    return new HidingReader(other, hidden);
  }

  @Override
  public CacheHelper getReaderCacheHelper() {
    return in.getReaderCacheHelper();
  }

  private static final class Segment extends FilterLeafReader {
    private final String hidden;

    Segment(LeafReader in, String hidden) {
      super(in);
      this.hidden = hidden;
    }

    @Override
    public FieldInfos getFieldInfos() {
      return new FieldInfos(
          StreamSupport.stream(in.getFieldInfos().spliterator(), false)
              .filter(field -> !field.name.equals(hidden))
              .toArray(FieldInfo[]::new));
    }

    @Override
    public Terms terms(String field) throws IOException {
      return field.equals(hidden) ? null : in.terms(field);
    }

    @Override
    public BinaryDocValues getBinaryDocValues(String field) throws IOException {
      return field.equals(hidden) ? null : in.getBinaryDocValues(field);
    }

    @Override
    public StoredFields storedFields() throws IOException {
      StoredFields all = in.storedFields();
      return new StoredFields() {
        @Override
        public void document(int doc, StoredFieldVisitor visitor) throws IOException {
          all.document(
              doc,
              new StoredFieldVisitor() {
                @Override
                public Status needsField(FieldInfo field) throws IOException {
                  return field.name.equals(hidden) ? Status.NO : visitor.needsField(field);
                }

                @Override
                public void binaryField(FieldInfo field, byte[] value) throws IOException {
                  visitor.binaryField(field, value);
                }
              });
        }
      };
    }

    @Override
    public CacheHelper getCoreCacheHelper() {
      return in.getCoreCacheHelper();
    }

    @Override
    public CacheHelper getReaderCacheHelper() {
      return in.getReaderCacheHelper();
    }
  }
}
