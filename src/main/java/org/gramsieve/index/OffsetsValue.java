package org.gramsieve.index;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.analysis.fold.FoldedText;

/**
 * The doc value that leads from a document's folded text back to its original offsets: the format
 * version in a byte, two bytes of the signature's hash, each value's offsets, and a CRC-32C of the
 * folded text and all of this.
 */
final class OffsetsValue {
  private static final int HEADER_BYTES = 1 + Short.BYTES;

  private OffsetsValue() {}

  static BytesRef encode(FieldFormat format, List<FoldedText> values, BytesRef text)
      throws IOException {
    ByteBuffersDataOutput out = new ByteBuffersDataOutput();
    out.writeByte((byte) FieldFormat.VERSION);
    out.writeShort(format.signatureHash());
    for (FoldedText value : values) {
      value.writeOffsets(out);
    }
    out.writeInt(0);
    BytesRef value = new BytesRef(out.toArrayCopy());
    BitUtil.VH_LE_INT.set(value.bytes, value.length - Integer.BYTES, checksum(text, value));
    return value;
  }

  /** Returns whether a value names this version and these settings. */
  static boolean isOf(FieldFormat format, BytesRef value) {
    return value.length >= HEADER_BYTES + Integer.BYTES
        && value.bytes[value.offset] == FieldFormat.VERSION
        && (short) BitUtil.VH_LE_SHORT.get(value.bytes, value.offset + 1) == format.signatureHash();
  }

  /** Returns the document's values, given a value that {@link #isOf} the format, and its text. */
  static List<FoldedText> decode(FieldFormat format, BytesRef value, BytesRef text)
      throws IOException {
    int end = value.offset + value.length - Integer.BYTES;
    if ((int) BitUtil.VH_LE_INT.get(value.bytes, end) != checksum(text, value)) {
      throw Damage.of(format.name(), "a document's text and offsets fail their checksum");
    }
    // The input does not check its limit, but it cannot read past the end of an array of its own.
    byte[] offsets = Arrays.copyOfRange(value.bytes, value.offset + HEADER_BYTES, end);
    ByteArrayDataInput in = new ByteArrayDataInput(offsets);
    List<FoldedText> values = new ArrayList<>();
    try {
      for (int from = 0; from <= text.length && (offsets.length > 0 || text.length > 0); ) {
        int to = PartValue.indexOfSeparator(text.bytes, from, text.length);
        values.add(FoldedText.read(Arrays.copyOfRange(text.bytes, from, to), in));
        from = to + 1;
      }
    } catch (IndexOutOfBoundsException e) {
      throw (IOException)
          Damage.of(format.name(), "a document's offsets end too soon").initCause(e);
    }
    if (!in.eof()) {
      throw Damage.of(format.name(), "a document has more offsets than values");
    }
    return values;
  }

  private static int checksum(BytesRef text, BytesRef value) {
    CRC32C crc = new CRC32C();
    crc.update(text.bytes, text.offset, text.length);
    crc.update(value.bytes, value.offset, value.length - Integer.BYTES);
    return (int) crc.getValue();
  }
}
