package org.gramsieve.analysis.fold;

import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Slice;
import org.gramsieve.match.text.Unicode;
import org.gramsieve.match.text.Utf8;

/**
 * Folds the terms of an index as {@link StandardFolding#foldValue} does, but from bytes to bytes
 * and with no offsets. It allocates nothing unless a term has combining marks or rare characters.
 * It serves one thread.
 */
@Internal
public final class TermFolder {
  // An entry of the table for a byte is its folding, with these flags.
  private static final int KEPT = 1 << 8;
  private static final int SPACE = 1 << 9;
  private static final int NOT_ASCII = 1 << 10;

  private static final Map<StandardFolding, int[]> TABLES = new ConcurrentHashMap<>();

  private final StandardFolding folding;
  private final ClusterCache characters;
  private final int[] table;
  private final Slice folded = new Slice();
  private byte[] out = new byte[64];

  public TermFolder(StandardFolding folding) {
    this.folding = folding;
    this.characters = ClusterCache.of(folding);
    this.table = TABLES.computeIfAbsent(folding, TermFolder::tableOf);
  }

  private static int[] tableOf(StandardFolding folding) {
    int[] table = new int[256];
    for (int c = 0; c < table.length; c++) {
      FoldedText text = folding.foldPattern(Character.toString(c));
      int to = text.length() == 0 ? -1 : text.bytes()[0];
      table[c] = c >= 0x80 ? NOT_ASCII : to < 0 ? 0 : to | KEPT | (to == ' ' ? SPACE : 0);
    }
    return table;
  }

  /** Returns what an ASCII character folds to, or -1 if it is a space or is dropped. */
  public int foldAscii(int c) {
    return (table[c] & (KEPT | SPACE)) == KEPT ? (byte) table[c] : -1;
  }

  /** Returns a view of the folded term, until the next call. A term that is not UTF-8 is empty. */
  public Slice fold(byte[] term, int from, int to) {
    // A character of two bytes may fold to three, and a whole int is written for it.
    if (out.length < 2 * (to - from) + Integer.BYTES) {
      out = ArrayUtil.growNoCopy(out, 2 * (to - from) + Integer.BYTES);
    }
    byte[] bytes = out;
    int length = 0;
    int seen = 0;
    int afterSpace = SPACE;
    for (int at = from; at < to; at++) {
      int entry = table[term[at] & 0xFF];
      bytes[length] = (byte) entry;
      // With no branch: the byte stays if it is kept, and is not a space that follows one.
      length += ((entry & ~((entry & afterSpace) >>> 1)) & KEPT) >>> 8;
      afterSpace = entry & SPACE;
      seen |= entry;
    }
    if ((seen & NOT_ASCII) != 0) {
      length = foldSimple(term, from, to, (seen & SPACE) != 0 && folding.version() > 1);
      if (length < 0) {
        return foldAny(new BytesRef(term, from, to - from));
      }
    }
    length -= length > 0 && bytes[length - 1] == ' ' ? 1 : 0;
    return folded.set(bytes, 0, length, false, false);
  }

  /**
   * Folds a term whose characters each fold by themselves, and returns the length; else -1.
   *
   * @param mayLoseSpaces whether a space between characters of an unspaced script would be dropped
   */
  private int foldSimple(byte[] term, int from, int to, boolean mayLoseSpaces) {
    int length = 0;
    for (int at = from; at < to; ) {
      if (term[at] >= 0) {
        int entry = table[term[at++]];
        boolean repeated = (entry & SPACE) != 0 && (length == 0 || out[length - 1] == ' ');
        out[length] = (byte) entry;
        length += (entry & KEPT) == 0 || repeated ? 0 : 1;
        continue;
      }
      int c = twoOrThreeBytes(term, at, to);
      int entry = c < 0 ? ClusterCache.NOT_SIMPLE : characters.character((char) c);
      if (entry == ClusterCache.NOT_SIMPLE
          || (mayLoseSpaces && (entry & ClusterCache.UNSPACED) != 0)) {
        return -1;
      }
      at += Utf8.length(c);
      BitUtil.VH_LE_INT.set(out, length, entry);
      int end = length + ClusterCache.byteCount(entry);
      if (!folding.ignoreSeparators() || !Unicode.isSeparator(Utf8.codePointAt(out, length, end))) {
        length = end;
      }
    }
    return length;
  }

  /**
   * Returns the character whose shortest encoding has two or three bytes and starts here, or -1.
   */
  private static int twoOrThreeBytes(byte[] term, int at, int to) {
    int lead = term[at] & 0xFF;
    if (lead < 0xC2 || lead > 0xEF || at + 1 == to || !Utf8.isContinuation(term[at + 1])) {
      return -1;
    }
    int c = (lead & 0x1F) << 6 | (term[at + 1] & 0x3F);
    if (lead < 0xE0) {
      return c;
    }
    return c < 0x20 || at + 2 == to || !Utf8.isContinuation(term[at + 2])
        ? -1
        : c << 6 | (term[at + 2] & 0x3F);
  }

  private Slice foldAny(BytesRef term) {
    String text = new String(term.bytes, term.offset, term.length, StandardCharsets.UTF_8);
    FoldedText all = folding.foldValue(term.bytesEquals(new BytesRef(text)) ? text : "");
    return folded.set(all.bytes(), 0, all.length(), false, false);
  }
}
