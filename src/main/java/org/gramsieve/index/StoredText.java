package org.gramsieve.index;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.match.Internal;
import org.gramsieve.match.spi.TextMatcher.Checker;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;

/** The text of a field that keeps it, in doc values. */
@Internal
public final class StoredText implements SegmentText {
  /**
   * Since a search may have many clauses, a larger buffer is let go after each use, and no more
   * parts are joined than it takes to fill one this large.
   */
  private static final int MAX_KEPT_BYTES = 1 << 20;

  private final LeafReader reader;
  private final FieldFormat format;
  private final Checkpoint checkpoint;

  private final StoredValues stored;
  private final PartValue part = new PartValue();
  private BytesRefBuilder joined = new BytesRefBuilder();
  private final Slice slice = new Slice();

  /** Opens a field of a segment. */
  public StoredText(LeafReader reader, FieldFormat format, Checkpoint checkpoint) {
    this.reader = reader;
    this.format = format;
    this.checkpoint = checkpoint;
    this.stored = new StoredValues(reader, format);
  }

  @Override
  public void fetch(int[] docs, int count) throws IOException {
    stored.fetchFirstParts(docs, count);
  }

  @Override
  public int checkNext(int doc, int wanted, int spread, Checker checker) throws IOException {
    int first = Integer.numberOfTrailingZeros(wanted);
    read(doc, first);
    int left;
    if (spread == 0 || !part.continues) {
      boolean settled =
          check(part.bytes, part.from, part.to, part.hasSeparators, first > 0, checker);
      left = settled || !part.continues ? 0 : wanted & (wanted - 1);
    } else {
      left = checkJoined(doc, wanted, spread, checker);
    }
    if (slice.bytes.length > MAX_KEPT_BYTES || part.bytes.length > MAX_KEPT_BYTES) {
      part.clear();
      slice.set(BytesRef.EMPTY_BYTES, 0, 0, false, false);
      joined = new BytesRefBuilder();
    }
    return left;
  }

  /** Checks the first wanted part, which has been read, as one text with those that follow. */
  private int checkJoined(int doc, int wanted, int spread, Checker checker) throws IOException {
    int first = Integer.numberOfTrailingZeros(wanted);
    int lastWanted = first;
    boolean hasSeparators = part.hasSeparators;
    joined.clear();
    for (int last = first; last < lastWanted + spread && part.continues; ) {
      joined.append(part.bytes, part.from, part.ownEnd - part.from);
      // A match of unbounded length is most often short. So look after one part and after four,
      // which costs less than copying all the rest.
      if (spread == Parts.MAX_PARTS
          && (last == first || last == first + 3)
          && check(joined.bytes(), 0, joined.length(), hasSeparators, first > 0, checker)) {
        return 0;
      }
      read(doc, ++last);
      hasSeparators |= part.hasSeparators;
      if ((wanted & (1 << last)) != 0 && joined.length() < MAX_KEPT_BYTES) {
        lastWanted = last;
      }
    }
    joined.append(part.bytes, part.from, part.to - part.from);
    boolean settled = check(joined.bytes(), 0, joined.length(), hasSeparators, first > 0, checker);
    return settled || !part.continues ? 0 : wanted & (-2 << lastWanted);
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

  @Override
  public List<FoldedText> values(int doc) throws IOException {
    if (!SignatureCheck.hasField(reader, format)) {
      return List.of();
    }
    // Offsets without text are left behind by Document.removeFields, which knows only one name.
    if (!stored.has(doc, 0) && !SignatureCheck.isSigned(reader, doc, format)) {
      return List.of();
    }
    if (!hasOffsets(doc)) {
      return List.of();
    }
    List<byte[]> texts = texts(doc);
    return OffsetsValue.decode(
        format, Objects.requireNonNull(stored.read(doc, StoredValues.OFFSETS)), texts);
  }

  /** Returns true if a document's offsets are of this format, and false if it is deleted. */
  private boolean hasOffsets(int doc) throws IOException {
    BytesRef offsets = stored.read(doc, StoredValues.OFFSETS);
    if (offsets != null && OffsetsValue.isOf(format, offsets)) {
      return true;
    }
    if (offsets != null || !isDeleted(doc)) {
      SignatureCheck.check(reader, format);
    }
    if (isDeleted(doc)) {
      return false;
    }
    throw offsets == null
        ? missing("the offsets of document " + doc + " are missing")
        : Damage.of(stored.lastField(), "a document's offsets have a bad header");
  }

  /** Returns each value's folded text. Measuring them first saves a second copy of the document. */
  private List<byte[]> texts(int doc) throws IOException {
    int[] lengths = new int[1];
    int count = 1;
    for (int number = 0; number == 0 || part.continues; number++) {
      read(doc, number);
      for (int at = part.from; at < part.ownEnd; at++) {
        int end = PartValue.indexOfSeparator(part.bytes, at, part.ownEnd);
        lengths[count - 1] += end - at;
        lengths = ArrayUtil.grow(lengths, end < part.ownEnd ? ++count : count);
        at = end;
      }
    }
    part.clear();
    List<byte[]> texts = Arrays.stream(lengths, 0, count).mapToObj(byte[]::new).toList();
    for (int number = 0, value = 0, filled = 0; number == 0 || part.continues; number++) {
      read(doc, number);
      for (int at = part.from; at < part.ownEnd; ) {
        int length = Math.min(lengths[value] - filled, part.ownEnd - at);
        System.arraycopy(part.bytes, at, texts.get(value), filled, length);
        filled += length;
        at += length;
        if (at < part.ownEnd) {
          at++; // the separator
          value++;
          filled = 0;
        }
      }
    }
    part.clear();
    return texts;
  }

  private boolean isDeleted(int doc) {
    Bits live = reader.getLiveDocs();
    return live != null && !live.get(doc);
  }

  private void read(int doc, int number) throws IOException {
    if (number == Parts.MAX_PARTS) {
      throw Damage.of(format.name(), "document " + doc + " has too many parts");
    }
    BytesRef value = stored.read(doc, number);
    if (value != null) {
      part.decode(value, stored.lastField());
      checkpoint.spend(64 + ((part.to - part.from) >> 3));
    } else if (isDeleted(doc)) {
      // A document that the writer rejected half way is deleted, but keeps what it had by then.
      part.clear();
    } else {
      throw missing("part " + number + " of document " + doc + " is missing");
    }
  }

  /** Returns the error for a value that was not found, or throws if all of its field is absent. */
  private IOException missing(String what) throws IOException {
    if (reader.getBinaryDocValues(stored.lastField()) == null) {
      throw hidden(stored.lastField());
    }
    return Damage.of(stored.lastField(), what);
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
