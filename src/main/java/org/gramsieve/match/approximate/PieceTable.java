package org.gramsieve.match.approximate;

import java.util.List;
import org.apache.lucene.util.BytesRefBuilder;
import org.gramsieve.match.exact.ByteStrings;
import org.gramsieve.match.exact.GramTable;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;
import org.jspecify.annotations.Nullable;

/** Marks pieces with one pass of a {@link GramTable}, which suits many or long ones. Immutable. */
final class PieceTable {
  // Nanoseconds, from bench/run mechanisms --search find.
  private static final double PER_BYTE = 0.1;
  private static final double PER_LOOKUP = 1.1;

  private final GramTable table;
  private final int[] offsets;

  /** The byte of the pattern at which its last piece ends. */
  private final int lastEnd;

  private PieceTable(GramTable table, List<PieceMarker.Needle> pieces) {
    this.table = table;
    this.offsets = pieces.stream().mapToInt(PieceMarker.Needle::offset).toArray();
    this.lastEnd = offsets[offsets.length - 1] + pieces.get(offsets.length - 1).bytes().length;
  }

  /** Returns the table of some pieces in the pattern's order, or null if one is too short. */
  static @Nullable PieceTable of(List<PieceMarker.Needle> pieces) {
    BytesRefBuilder bytes = new BytesRefBuilder();
    int[] starts = new int[pieces.size()];
    int[] ends = new int[pieces.size()];
    for (int p = 0; p < starts.length; p++) {
      starts[p] = bytes.length();
      bytes.append(pieces.get(p).bytes(), 0, pieces.get(p).bytes().length);
      ends[p] = bytes.length();
    }
    GramTable table = GramTable.of(new ByteStrings(bytes.bytes(), starts, ends));
    return table == null ? null : new PieceTable(table, pieces);
  }

  /** Returns about how long so many pieces take for each byte of text; infinity if too short. */
  static double nanosPerByte(int pieces, int pieceBytes) {
    return pieceBytes < GramTable.minLength(pieces)
        ? Double.POSITIVE_INFINITY
        : PER_BYTE + PER_LOOKUP / GramTable.stride(pieces, pieceBytes);
  }

  /** Returns a marker for one thread. */
  PieceMarker marker(Checkpoint checkpoint) {
    Slice block = new Slice();
    return (text, first, end, marks) -> {
      int from = Math.max(text.from, first + offsets[0]);
      int to = (int) Math.min(text.to, (long) end - 1 + lastEnd);
      int rest =
          table.scan(
              block.set(text.bytes, from, to, false, false),
              checkpoint,
              (piece, startByte, endByte) -> {
                int anchor = startByte - offsets[piece];
                if (anchor >= first && anchor < end) {
                  mark(marks, anchor - first);
                }
                return true;
              });
      if (rest != GramTable.DONE) {
        // Hits are so dense that finding them costs more than checking all of the text.
        for (int anchor = Math.max(first, rest - lastEnd); anchor < end; anchor++) {
          mark(marks, anchor - first);
        }
      }
    };
  }

  private static void mark(long[] marks, int bit) {
    marks[bit >>> 6] |= 1L << bit;
  }
}
