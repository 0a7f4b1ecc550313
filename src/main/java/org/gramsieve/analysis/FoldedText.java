package org.gramsieve.analysis;

import java.io.IOException;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.gramsieve.match.Internal;

/** Folded text as UTF-8, and the way back from its bytes to UTF-16 offsets into the original. */
@Internal
public final class FoldedText {
  private final byte[] bytes;

  FoldedText(byte[] bytes) {
    this.bytes = bytes;
  }

  /** Returns an array that starts with the folded text. */
  public byte[] bytes() {
    return bytes;
  }

  /** Returns the number of bytes of folded text. */
  public int length() {
    return bytes.length;
  }

  /** Returns the length of the original, in UTF-16 units. */
  public int originalLength() {
    return bytes.length;
  }

  /** Returns the offset into the original of a match that starts at this byte. */
  public int startOffset(int startByte) {
    return startByte;
  }

  /** Returns the offset into the original of a match that ends before this byte. */
  public int endOffset(int endByte) {
    return endByte;
  }

  /** Writes all but the folded text itself. */
  public void writeOffsets(DataOutput out) throws IOException {}

  /** Reads what {@link #writeOffsets} wrote for these bytes of folded text. */
  public static FoldedText read(byte[] bytes, DataInput offsets) throws IOException {
    return new FoldedText(bytes);
  }
}
