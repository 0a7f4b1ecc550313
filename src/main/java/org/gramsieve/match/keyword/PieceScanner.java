package org.gramsieve.match.keyword;

import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;
import org.gramsieve.match.text.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * Finds the places where keywords may stand within their budgets, for one thread. It sketches the
 * text a block at a time, finds the {@link KeywordPieces} in it, and screens each hit.
 */
final class PieceScanner implements AhoCorasick.Listener {
  private static final int BLOCK = 4096;
  private static final int BATCH = 64;

  // What the screen may read around the end of a piece.
  private static final int AHEAD = ContextScreen.MARGIN;
  private static final int BEHIND = KeywordPieces.MAX_LENGTH + AHEAD;

  /** Receives the hits that pass the screen. */
  interface Candidates {
    /**
     * Takes a hit, and returns false if no later hit of this keyword is wanted. Every match of a
     * keyword holds a code point that is reported; they come in the order of the text.
     */
    boolean consider(int keyword, int atByte);

    /** Returns whether no more hits at all are wanted. */
    boolean isDone();
  }

  private final KeywordPieces pieces;
  private final Candidates candidates;
  private final Checkpoint checkpoint;
  private final LaneScanner scanner;
  private final ContextScreen screen;
  private final @Nullable ContextWalk walk;

  /** The pieces none of whose keywords are wanted any more. */
  private final SparseLongMap spent = new SparseLongMap();

  // Where the text has none, the screen reads stale symbols, which can only let more through.
  private byte[] symbols = new byte[0];
  private int[] byteOffsets = new int[0];
  private int filled;

  private final int[] hitPieces = new int[BATCH];
  private final int[] hitEnds = new int[BATCH];
  private int hitCount;

  PieceScanner(KeywordPieces pieces, Candidates candidates, Checkpoint checkpoint) {
    this.pieces = pieces;
    this.candidates = candidates;
    this.checkpoint = checkpoint;
    this.scanner = new LaneScanner(pieces.automaton);
    this.screen = new ContextScreen(pieces.metric);
    this.walk = pieces.walk(checkpoint);
  }

  void scan(Slice text) {
    int needed = BEHIND + Math.min(BLOCK, text.to - text.from) + AHEAD;
    if (symbols.length < needed) {
      symbols = new byte[Math.max(needed, Math.min(BLOCK, 2 * symbols.length))];
      byteOffsets = new int[symbols.length];
    }
    spent.clear();
    filled = BEHIND;
    int from = BEHIND;
    for (int at = text.from; at < text.to; ) {
      at = fill(text.bytes, at, text.to);
      int to = at == text.to ? filled : filled - AHEAD;
      if (!scanner.scan(symbols, from, to, checkpoint, this) || !screenHits()) {
        return;
      }
      System.arraycopy(symbols, to - BEHIND, symbols, 0, BEHIND + AHEAD);
      System.arraycopy(byteOffsets, to - BEHIND, byteOffsets, 0, BEHIND + AHEAD);
      filled = BEHIND + AHEAD;
      from = BEHIND - KeywordPieces.MAX_LENGTH;
    }
  }

  /** Sketches text until it ends or the block is full, and returns the byte that it got to. */
  private int fill(byte[] text, int from, int to) {
    Sketch sketch = pieces.sketch;
    byte[] symbols = this.symbols;
    int[] byteOffsets = this.byteOffsets;
    int count = filled;
    int at = from;
    for (; at < to && count < symbols.length - AHEAD; at++) {
      if (!Utf8.isContinuation(text[at])) {
        int symbol = sketch.symbol(Utf8.codePointAt(text, at, to));
        symbols[count] = (byte) symbol;
        byteOffsets[count] = at;
        count += symbol == Sketch.DROPPED ? 0 : 1;
      }
    }
    checkpoint.spend(at - from);
    filled = count;
    return at;
  }

  /** Only notes the hit, so that a batch of hits waits for its cache misses together. */
  @Override
  public boolean found(int longest, int end) {
    hitPieces[hitCount] = longest;
    hitEnds[hitCount] = end;
    hitCount += end > BEHIND ? 1 : 0; // The last block had the earlier ones.
    return hitCount < BATCH || screenHits();
  }

  /** Returns whether more hits are wanted. */
  private boolean screenHits() {
    int count = hitCount;
    hitCount = 0;
    long work = 0;
    for (int hit = 0; hit < count; hit++) {
      work += pieces.workOfScreening(hitPieces[hit]);
    }
    checkpoint.spend(work);
    for (int hit = 0; hit < count && !candidates.isDone(); hit++) {
      for (int piece = hitPieces[hit];
          piece != AhoCorasick.NONE;
          piece = pieces.nextSuffix(piece)) {
        if (spent.size() == 0 || spent.find(piece) == SparseLongMap.ABSENT) {
          screenUses(piece, hitEnds[hit]);
        }
      }
    }
    return !candidates.isDone();
  }

  private void screenUses(int piece, int end) {
    int first = pieces.firstUse(piece);
    int last = pieces.firstUse(piece + 1);
    checkpoint.spend(8L * (last - first));
    screen.lookAt(symbols, end - pieces.length(piece), end);
    boolean wanted = false;
    for (int use = first; use < last; use++) {
      wanted |=
          !pieces.passes(use, screen, walk)
              || candidates.consider(pieces.keyword(use), byteOffsets[end - 1]);
    }
    if (!wanted) {
      spent.add(piece, 0);
    }
  }
}
