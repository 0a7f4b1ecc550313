package org.gramsieve.match;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.gramsieve.match.Pieces.Piece;

/**
 * Finds the pieces of one pattern in a slice, or whatever else shows where it may stand. A hit is
 * reported as its <em>anchor</em>: the byte at which the pattern would start if the text held it
 * unchanged, which may lie before the slice. It serves one thread.
 */
abstract class PieceHits {
  static final int NO_MORE = Integer.MAX_VALUE;

  /** A longer piece would hardly be rarer. */
  private static final int LONGEST_PIECE = 12;

  /** With more pieces than this, one pass of an automaton beats a pass of a probe for each. */
  private static final int MOST_PROBES = 16;

  /** Starts on a slice. */
  abstract void reset(Slice text);

  /** Returns the first anchor from this one on, or {@link #NO_MORE}. Calls never go back. */
  abstract int next(int anchor);

  /** Compiles the pieces of a pattern, and returns a maker of finders that share them. */
  static Function<Checkpoint, PieceHits> compile(FuzzyPattern pattern) {
    int plainEdits = pattern.plainEdits() * (pattern.costs().metric() == Metric.SWAP ? 2 : 1);
    if (pattern.length() < BlockLoop.BEST.breakEvenPieceLength() * (pattern.maxEdits() + 1)
        && plainEdits <= WuManber.MOST_EDITS
        && pattern.maxByteLength() <= WuManber.MOST_BYTES) {
      return checkpoint -> new WuManber(pattern, plainEdits, checkpoint);
    }
    int[] codePoints = pattern.codePoints();
    List<Piece> pieces = new Pieces(pattern).rarest(codePoints, LONGEST_PIECE);
    byte[][] needles = new byte[pieces.size()][];
    int[] offsets = new int[pieces.size()];
    for (int p = 0, position = 0, offset = 0; p < needles.length; p++) {
      Piece piece = pieces.get(p);
      for (; position < piece.start(); position++) {
        offset += Utf8.length(codePoints[position]);
      }
      needles[p] = Utf8.encode(codePoints, piece.start(), piece.end());
      offsets[p] = offset;
    }
    if (pieces.isEmpty()) {
      return checkpoint -> new Everywhere();
    }
    if (pieces.size() <= MOST_PROBES) {
      Probe[] probes = new Probe[needles.length];
      Arrays.setAll(probes, p -> Probe.of(needles[p]));
      return checkpoint -> new Probed(needles, offsets, probes, checkpoint);
    }
    AhoCorasick automaton = AhoCorasick.of(needles);
    return checkpoint -> new Scanned(needles, offsets, automaton, checkpoint);
  }

  /** For a pattern that cannot be cut. */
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

  /** Runs a probe for each piece, a block of text at a time so that they share the cache. */
  private static final class Probed extends PieceHits {
    private static final int BLOCK_BYTES = 1 << 14;

    private final byte[][] needles;
    private final int[] offsets;
    private final Probe[] probes;
    private final Checkpoint checkpoint;

    /** For each piece, the anchor of its next hit in the block, or the end of the block. */
    private final int[] anchors;

    private Slice text = new Slice();
    private int blockEnd;

    Probed(byte[][] needles, int[] offsets, Probe[] probes, Checkpoint checkpoint) {
      this.needles = needles;
      this.offsets = offsets;
      this.probes = probes;
      this.checkpoint = checkpoint;
      this.anchors = new int[needles.length];
    }

    @Override
    void reset(Slice text) {
      this.text = text;
      blockEnd = Integer.MIN_VALUE;
    }

    @Override
    int next(int anchor) {
      for (; anchor < text.to; anchor = blockEnd) {
        boolean newBlock = anchor >= blockEnd;
        if (newBlock) {
          blockEnd = (int) Math.min(text.to, (long) anchor + BLOCK_BYTES);
          checkpoint.spend(blockEnd - anchor);
        }
        int first = blockEnd;
        for (int p = 0; p < anchors.length; p++) {
          if (newBlock || anchors[p] < anchor) {
            anchors[p] = find(p, anchor);
          }
          first = Math.min(first, anchors[p]);
        }
        if (first < blockEnd) {
          return first;
        }
      }
      return NO_MORE;
    }

    private int find(int p, int anchor) {
      byte[] needle = needles[p];
      int last = Math.min(text.to - needle.length, blockEnd - 1 + offsets[p]);
      for (int at = Math.max(text.from, anchor + offsets[p]); ; at++) {
        at = probes[p].next(text.bytes, at, last);
        if (at < 0) {
          return blockEnd;
        }
        if (Arrays.equals(needle, 0, needle.length, text.bytes, at, at + needle.length)) {
          return at - offsets[p];
        }
      }
    }
  }

  /** Marks the anchors of all pieces in one pass of an automaton. */
  private static final class Scanned extends PieceHits implements AhoCorasick.Listener {
    private final byte[][] needles;
    private final int[] offsets;
    private final AhoCorasick automaton;
    private final Checkpoint checkpoint;
    private final BitSet anchors = new BitSet();
    private int lowest;

    Scanned(byte[][] needles, int[] offsets, AhoCorasick automaton, Checkpoint checkpoint) {
      this.needles = needles;
      this.offsets = offsets;
      this.automaton = automaton;
      this.checkpoint = checkpoint;
    }

    @Override
    void reset(Slice text) {
      anchors.clear();
      lowest = text.from - offsets[offsets.length - 1];
      automaton.scan(text.bytes, text.from, text.to, checkpoint, this);
    }

    @Override
    public boolean found(int piece, int endByte) {
      checkpoint.spend(2);
      anchors.set(endByte - needles[piece].length - offsets[piece] - lowest);
      return true;
    }

    @Override
    int next(int anchor) {
      int bit = anchors.nextSetBit(Math.max(0, anchor - lowest));
      return bit < 0 ? NO_MORE : bit + lowest;
    }
  }
}
