package org.gramsieve.index;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Terms;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.match.Internal;
import org.gramsieve.match.spi.TextMatcher.Checker;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;
import org.jspecify.annotations.Nullable;

/**
 * Reads the folded text of a segment's documents, from doc values alone. Documents must be asked
 * for in order. It serves one thread.
 */
@Internal
public final class StoredText {
  private final LeafReader reader;
  private final FieldFormat format;
  private final Checkpoint checkpoint;

  /** Each is opened when first needed, since opening allocates room for its longest value. */
  private final @Nullable BinaryDocValues[] parts = new BinaryDocValues[Parts.MOST];

  private final @Nullable BinaryDocValues[] longParts = new BinaryDocValues[Parts.MOST];
  private @Nullable BinaryDocValues offsets;
  private final PartValue part = new PartValue();
  private final BytesRefBuilder joined = new BytesRefBuilder();
  private final Slice slice = new Slice();

  /** Opens a field of a segment. */
  public StoredText(LeafReader reader, FieldFormat format, Checkpoint checkpoint) {
    this.reader = reader;
    this.format = format;
    this.checkpoint = checkpoint;
  }

  /**
   * Shows a checker the first of the wanted parts of a document, with as many following ones as a
   * match that starts there can run into.
   *
   * @param wanted a mask of parts, which is not empty
   * @param spread the {@link Parts#spread} of the checker's matches
   * @return the wanted parts that are left, which is none once the checker has seen enough
   */
  public int checkNext(int doc, int wanted, int spread, Checker checker) throws IOException {
    int first = Integer.numberOfTrailingZeros(wanted);
    int last = first;
    read(doc, first);
    boolean settled;
    if (spread == 0 || !part.continues) {
      settled = check(part.bytes, part.from, part.to, part.hasSeparators, first > 0, checker);
    } else {
      boolean hasSeparators = part.hasSeparators;
      joined.clear();
      for (int end = first + spread; last < end && part.continues; ) {
        joined.append(part.bytes, part.from, part.ownEnd - part.from);
        // An unbounded match is most often short, and copying the rest costs more than a look.
        if (spread == Parts.MOST
            && (last == first || last == first + 3)
            && check(joined.bytes(), 0, joined.length(), hasSeparators, first > 0, checker)) {
          return 0;
        }
        read(doc, ++last);
        hasSeparators |= part.hasSeparators;
        end = (wanted & (1 << last)) != 0 ? last + spread : end;
      }
      joined.append(part.bytes, part.from, part.to - part.from);
      settled = check(joined.bytes(), 0, joined.length(), hasSeparators, first > 0, checker);
    }
    return settled || !part.continues ? 0 : wanted & (-2 << last);
  }

  private boolean check(
      byte[] text, int from, int to, boolean hasSeparators, boolean cutBefore, Checker checker) {
    for (int start = from; start < to; ) {
      int end = hasSeparators ? PartValue.indexOfSeparator(text, start, to) : to;
      if (start < end
          && checker.check(
              slice.set(
                  text, start, end, cutBefore && start == from, part.continues && end == to))) {
        return true;
      }
      start = end + 1;
    }
    return false;
  }

  /**
   * Returns all values of a document, with their offsets; none if it does not have the field.
   *
   * @throws IllegalStateException if the document was indexed in another way
   */
  public List<FoldedText> values(int doc) throws IOException {
    if (!SignatureCheck.hasField(reader, format)) {
      return List.of();
    }
    if (offsets == null) {
      offsets = reader.getBinaryDocValues(format.offsetsField());
    }
    // Offsets without text are left behind by Document.removeFields, which knows only one name.
    if (valueOf(doc, format.name(), parts, 0) == null
        && !SignatureCheck.isSigned(reader, doc, format)) {
      return List.of();
    }
    if (offsets == null || !offsets.advanceExact(doc)) {
      if (isDeleted(doc)) {
        return List.of();
      }
      checkSignatures();
      if (offsets == null) {
        throw hidden(format.offsetsField());
      }
      throw Damage.of(format.offsetsField(), "the offsets of document " + doc + " are missing");
    }
    BytesRef value = offsets.binaryValue();
    if (!OffsetsValue.isOf(format, value)) {
      checkSignatures();
      if (isDeleted(doc)) {
        return List.of();
      }
      throw Damage.of(format.offsetsField(), "a document's offsets have a bad header");
    }
    joined.clear();
    for (int number = 0; number == 0 || part.continues; number++) {
      read(doc, number);
      joined.append(part.bytes, part.from, part.ownEnd - part.from);
    }
    return OffsetsValue.decode(format, value, joined.get());
  }

  /** Throws if what looks like damage is a field with other settings, which the terms can name. */
  private void checkSignatures() throws IOException {
    Terms terms = reader.terms(format.name());
    if (terms != null) {
      SignatureCheck.check(reader, terms.iterator(), format);
    }
  }

  private boolean isDeleted(int doc) {
    Bits live = reader.getLiveDocs();
    return live != null && !live.get(doc);
  }

  private void read(int doc, int number) throws IOException {
    if (number == Parts.MOST) {
      throw Damage.of(format.name(), "document " + doc + " has too many parts");
    }
    String field = format.partField(number);
    BytesRef value = valueOf(doc, field, parts, number);
    if (value != null && PartValue.isForwarding(value)) {
      field = format.longPartField(number);
      value = valueOf(doc, field, longParts, number);
    }
    if (value != null) {
      part.decode(value, field);
      checkpoint.spend(64 + ((part.to - part.from) >> 3));
    } else if (isDeleted(doc)) {
      // A document that the writer rejected half way is deleted, but keeps what it had by then.
      part.clear();
    } else if (reader.getBinaryDocValues(field) == null) {
      throw hidden(field);
    } else {
      throw Damage.of(field, "part " + number + " of document " + doc + " is missing");
    }
  }

  private @Nullable BytesRef valueOf(
      int doc, String field, @Nullable BinaryDocValues[] opened, int number) throws IOException {
    if (opened[number] == null) {
      opened[number] = reader.getBinaryDocValues(field);
    }
    BinaryDocValues values = opened[number];
    return values != null && values.advanceExact(doc) ? values.binaryValue() : null;
  }

  /**
   * A reader may filter fields by name, and damaged flags may point to a field that never was. The
   * two look alike, and an engine drops a shard for corruption, so neither is reported as that.
   */
  private IllegalStateException hidden(String field) {
    return new IllegalStateException(
        "the reader has no field \""
            + field
            + "\", which is part of field \""
            + format.name()
            + "\"; if it hides fields, as field-level security does, allow \""
            + format.name()
            + ".*\" too; if not, "
            + Damage.REMEDY);
  }
}
