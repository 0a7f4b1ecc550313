package org.gramsieve.match.approximate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.gramsieve.match.Metric;
import org.gramsieve.match.approximate.PieceMarker.Needle;
import org.gramsieve.match.spi.FuzzyPattern;
import org.gramsieve.match.spi.Pieces;
import org.gramsieve.match.spi.Pieces.Piece;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Mechanism;
import org.gramsieve.match.text.Slice;
import org.gramsieve.match.text.Utf8;

/**
 * Finds the pieces of one pattern in a slice, or whatever else shows where it may stand. A hit is
 * reported as its <em>anchor</em>: the byte at which the pattern would start if the text held it
 * unchanged, which may lie before the slice. It serves one thread.
 */
abstract class PieceHits {
  static final int NO_MORE = Integer.MAX_VALUE;

  /** A longer piece would hardly be rarer, or faster to find. */
  private static final int MAX_PIECE_LENGTH = 16;

  /**
   * Pieces that are slower than this to find are many and short, and hit so often that screening
   * all of the text is faster. From {@code bench/run cliffs}.
   */
  private static final double MAX_NANOS_PER_BYTE = 2;

  /** Under a cost table, pieces that are shorter than this on average hit nearly everywhere. */
  private static final int MIN_PIECE_LENGTH = 3;

  /** Starts on a slice. */
  abstract void reset(Slice text);

  /** Returns the first anchor from this one on, or {@link #NO_MORE}. Calls never go back. */
  abstract int next(int anchor);

  /** Compiles the pieces of a pattern, and returns a maker of finders that share them. */
  static Function<Checkpoint, PieceHits> compile(FuzzyPattern pattern) {
    int plainEdits = pattern.plainEdits() * (pattern.costs().metric() == Metric.SWAP ? 2 : 1);
    if (Mechanism.WU_MANBER.isOn()
        && pattern.length() < BlockLoop.BEST.breakEvenPieceLength() * (pattern.maxEdits() + 1)
        && plainEdits <= WuManber.MAX_EDITS
        && pattern.maxByteLength() <= WuManber.MAX_BYTES) {
      return checkpoint -> new WuManber(pattern, plainEdits, checkpoint);
    }
    boolean probes = probing(pattern) < hashing(pattern);
    if (!pattern.hasRules() && nanosPerByte(pattern) == MAX_NANOS_PER_BYTE) {
      return checkpoint -> new Everywhere();
    }
    Pieces cutter = new Pieces(pattern);
    List<Piece> pieces =
        probes
            ? cutter.rarest(pattern.codePoints(), MAX_PIECE_LENGTH)
            : cutter.even(MAX_PIECE_LENGTH);
    if (pieces.isEmpty()
        || (pattern.hasRules() && pieces.size() * MIN_PIECE_LENGTH > pattern.length())) {
      return checkpoint -> new Everywhere();
    }
    List<Needle> needles = needles(pattern.codePoints(), pieces);
    ShiftedHamming filter = new ShiftedHamming(pattern);
    PieceTable table = probes ? null : PieceTable.of(needles);
    if (table != null) {
      return checkpoint -> new Marked(pattern, table.marker(checkpoint), filter, checkpoint);
    }
    PieceMarker marker = new PieceProbes(needles);
    return checkpoint -> new Marked(pattern, marker, filter, checkpoint);
  }

  /** Returns about how long finding the pieces of a pattern takes for each byte of text. */
  static double nanosPerByte(FuzzyPattern pattern) {
    return Math.min(MAX_NANOS_PER_BYTE, Math.min(probing(pattern), hashing(pattern)));
  }

  private static double probing(FuzzyPattern pattern) {
    return PieceProbes.nanosPerByte(pattern.codePoints(), pattern.maxEdits() + 1);
  }

  private static double hashing(FuzzyPattern pattern) {
    int pieces = pattern.maxEdits() + 1;
    return Mechanism.PIECE_TABLE.isOn()
        ? PieceTable.nanosPerByte(pieces, Math.min(MAX_PIECE_LENGTH, pattern.byteLength() / pieces))
        : Double.POSITIVE_INFINITY;
  }

  private static List<Needle> needles(int[] codePoints, List<Piece> pieces) {
    List<Needle> needles = new ArrayList<>();
    int position = 0;
    int offset = 0;
    for (Piece piece : pieces) {
      for (; position < piece.start(); position++) {
        offset += Utf8.length(codePoints[position]);
      }
      needles.add(new Needle(Utf8.encode(codePoints, piece.start(), piece.end()), offset));
    }
    return needles;
  }

  /** For a pattern that cannot be cut into pieces worth finding. */
  private static final class Everywhere extends PieceHits {
    private int end;

    @Override
    void reset(Slice text) {
      end = text.to;
    }

    @Override
    int next(int anchor) {
      return anchor < end ? anchor : NO_MORE;
    }
  }

  /** Has the pieces marked a block at a time, and hands on the marks that pass a quick filter. */
  private static final class Marked extends PieceHits {
    private static final int BLOCK_BYTES = 1 << 12;

    private final PieceMarker marker;
    private final ShiftedHamming filter;
    private final Checkpoint checkpoint;
    private final int blockBytes;
    private final long[] marks;
    private Slice text = new Slice();
    private int blockStart;
    private int blockEnd;

    Marked(FuzzyPattern pattern, PieceMarker marker, ShiftedHamming filter, Checkpoint checkpoint) {
      this.marker = marker;
      this.filter = filter;
      this.checkpoint = checkpoint;
      // The pieces of a block's anchors run on past it by the pattern's length.
      this.blockBytes = Math.max(BLOCK_BYTES, 2 * pattern.byteLength());
      this.marks = new long[blockBytes / Long.SIZE + 2];
    }

    @Override
    void reset(Slice text) {
      this.text = text;
      blockEnd = Integer.MIN_VALUE;
    }

    @Override
    int next(int anchor) {
      for (; anchor < text.to; anchor = blockEnd) {
        if (anchor >= blockEnd) {
          blockStart = anchor;
          blockEnd = (int) Math.min(text.to, (long) anchor + blockBytes);
          checkpoint.spend(blockEnd - blockStart);
          Arrays.fill(marks, 0);
          marker.mark(text, blockStart, blockEnd, marks);
        }
        int found = firstPassing(anchor - blockStart);
        if (found != NO_MORE) {
          return found;
        }
      }
      return NO_MORE;
    }

    private int firstPassing(int firstBit) {
      long wanted = -1L << firstBit;
      for (int w = firstBit >>> 6; w <= (blockEnd - blockStart - 1) >>> 6; w++, wanted = -1L) {
        for (long bits = marks[w] & wanted; bits != 0; bits &= bits - 1) {
          int anchor = blockStart + w * Long.SIZE + Long.numberOfTrailingZeros(bits);
          if (filter.passes(text.bytes, anchor)) {
            return anchor;
          }
        }
      }
      return NO_MORE;
    }
  }
}
