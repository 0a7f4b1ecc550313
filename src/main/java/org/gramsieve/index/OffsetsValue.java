package org.gramsieve.index;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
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
    Output out = new Output();
    out.writeByte((byte) FieldFormat.VERSION);
    out.writeShort(format.signatureHash());
    for (FoldedText value : values) {
      value.writeOffsets(out);
    }
    CRC32C checksum = new CRC32C();
    checksum.update(text.bytes, text.offset, text.length);
    checksum.update(out.written.bytes(), 0, out.written.length());
    out.writeInt((int) checksum.getValue());
    return out.written.get();
  }

  /** Lucene's growing outputs start at a kilobyte, and most values have nine bytes. */
  private static final class Output extends DataOutput {
    final BytesRefBuilder written = new BytesRefBuilder();

    @Override
    public void writeByte(byte b) {
      written.append(b);
    }

    @Override
    public void writeBytes(byte[] bytes, int offset, int length) {
      written.append(bytes, offset, length);
    }
  }

  /** Returns whether a value names this version and these settings. */
  static boolean isOf(FieldFormat format, BytesRef value) {
    return value.length >= HEADER_BYTES + Integer.BYTES
        && value.bytes[value.offset] == FieldFormat.VERSION
        && (short) BitUtil.VH_LE_SHORT.get(value.bytes, value.offset + 1) == format.signatureHash();
  }

  /**
   * Returns the document's values, given a value that {@link #isOf} the format, and their texts.
   */
  static List<FoldedText> decode(FieldFormat format, BytesRef value, List<byte[]> texts)
      throws IOException {
    int end = value.offset + value.length - Integer.BYTES;
    if ((int) BitUtil.VH_LE_INT.get(value.bytes, end) != checksum(texts, value)) {
      throw Damage.of(format.name(), "a document's text and offsets fail their checksum");
    }
    // The input does not check its limit, but it cannot read past the end of an array of its own.
    byte[] offsets = Arrays.copyOfRange(value.bytes, value.offset + HEADER_BYTES, end);
    ByteArrayDataInput in = new ByteArrayDataInput(offsets);
    List<FoldedText> values = new ArrayList<>();
    try {
      // A document without values has an empty text, and no records.
      if (offsets.length > 0 || texts.size() > 1 || texts.get(0).length > 0) {
        for (byte[] text : texts) {
          values.add(FoldedText.read(text, in));
        }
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

  private static int checksum(List<byte[]> texts, BytesRef value) {
    CRC32C crc = new CRC32C();
    for (int v = 0; v < texts.size(); v++) {
      if (v > 0) {
        crc.update(FieldFormat.SEPARATOR);
      }
      crc.update(texts.get(v));
    }
    crc.update(value.bytes, value.offset, value.length - Integer.BYTES);
    return (int) crc.getValue();
  }
}
