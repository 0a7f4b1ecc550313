package org.gramsieve.index;

import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.ByteArrayDataOutput;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.match.text.Utf8;

/**
 * The doc value of one part: a byte of flags, the length of the text as a vInt, the text, and, if
 * another part follows, the bytes of its margin less one. An instance is a reusable view of one.
 */
final class PartValue {
  private static final int CONTINUES = 1;
  private static final int HAS_SEPARATORS = 2;

  byte[] bytes = BytesRef.EMPTY_BYTES;

  /** The text is {@code bytes[from, to)}, and its margin starts at {@link #ownEnd}. */
  int from;

  int ownEnd;
  int to;
  boolean continues;
  boolean hasSeparators;

  /** Encodes the part {@code text[from, ownEnd)} of a text of this length. */
  static BytesRef encode(byte[] text, int length, int from, int ownEnd) throws IOException {
    int to = Utf8.forward(text, ownEnd, Parts.MARGIN, length);
    int flags = to > ownEnd ? CONTINUES : 0;
    flags |= indexOfSeparator(text, from, to) < to ? HAS_SEPARATORS : 0;
    byte[] value = new byte[to - from + 7];
    ByteArrayDataOutput out = new ByteArrayDataOutput(value);
    out.writeByte((byte) flags);
    out.writeVInt(to - from);
    out.writeBytes(text, from, to - from);
    if (to > ownEnd) {
      out.writeByte((byte) (to - ownEnd - 1));
    }
    return new BytesRef(value, 0, out.getPosition());
  }

  /** Returns where the first separator stands in {@code text[from, to)}, or {@code to}. */
  static int indexOfSeparator(byte[] text, int from, int to) {
    while (from < to && text[from] != FieldFormat.SEPARATOR) {
      from++;
    }
    return from;
  }

  /** Makes this a last part with no text. */
  void clear() {
    bytes = BytesRef.EMPTY_BYTES;
    from = 0;
    ownEnd = 0;
    to = 0;
    continues = false;
  }

  /** Points this view at a value. */
  void decode(BytesRef value, String field) throws CorruptIndexException {
    bytes = value.bytes;
    int at = value.offset;
    int end = at + value.length;
    int flags = at < end ? bytes[at++] : -1;
    long length = 0;
    boolean more = true;
    for (int shift = 0; more && at < end && shift < Integer.SIZE; shift += 7) {
      more = bytes[at] < 0;
      length |= (bytes[at++] & 0x7FL) << shift;
    }
    continues = (flags & CONTINUES) != 0;
    hasSeparators = (flags & HAS_SEPARATORS) != 0;
    from = at;
    to = continues ? end - 1 : end;
    if (more || (flags & ~(CONTINUES | HAS_SEPARATORS)) != 0 || length != to - from) {
      throw Damage.of(field, "a part of the text is truncated or has a bad header");
    }
    ownEnd = continues ? to - 1 - (bytes[to] & 0xFF) : to;
    if (ownEnd < from) {
      throw Damage.of(field, "a part of the text is shorter than its margin");
    }
  }
}
