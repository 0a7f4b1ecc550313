package org.gramsieve.match.keyword;

import java.util.Arrays;
import java.util.List;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.RamUsageEstimator;
import org.gramsieve.match.Metric;
import org.gramsieve.match.exact.ByteStrings;
import org.gramsieve.match.keyword.KeywordPiece.Variant;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.text.Checkpoint;
import org.jspecify.annotations.Nullable;

/**
 * The pieces of all keywords that can afford an edit, cut from their {@linkplain Sketch sketches}
 * so that every match holds one unchanged, and the automaton that finds them. Here each variant of
 * a {@link KeywordPiece} is a piece of its own.
 *
 * <p>Many keywords share a piece. The automaton has each piece once, and that piece's <em>uses</em>
 * stand side by side, each with what the {@link ContextScreen} needs. What is read together is
 * stored together, since cache misses are most of the cost of a hit.
 */
final class KeywordPieces {
  /** The most symbols in a piece. */
  static final int MAX_LENGTH = 12;

  /**
   * What {@link KeywordList#maxMatcherBytes} counts for a piece. Under a cost table it counts one
   * for each byte of the list, and variants may take what the pieces leave of that.
   */
  static final int BYTES_PER_PIECE = 128;

  /** The same for a symbol that a variant adds to the automaton, and to the sketches. */
  private static final int BYTES_PER_STATE = 13;

  private static final int BYTES_PER_SYMBOL = 3;

  // The ints of a piece. Its uses end where those of the next piece start.
  private static final int FIRST_USE = 0;
  private static final int LENGTH = 1;
  private static final int NEXT_SUFFIX = 2;
  private static final int PIECE_INTS = 3;

  // The ints of a use: its keyword, and where in the sketches its piece starts. The last has a byte
  // each for the symbols from there on and before, and then the budget that its variant leaves.
  private static final int KEYWORD = 0;
  private static final int PIECE_START = 1;
  private static final int AROUND = 2;
  private static final int USE_INTS = 3;

  final Sketch sketch;
  final Metric metric;
  final AhoCorasick automaton;
  private final byte[] sketches;
  private final int[] pieces;
  private final int[] uses;

  /** Each use's context and terms. */
  private final long[] contexts;

  /** The rules for walks to the left and to the right; none without a cost table. */
  private final List<ContextWalk.Rules> rules;

  private KeywordPieces(Builder from, Checkpoint checkpoint) {
    rules =
        from.rules.isEmpty()
            ? List.of()
            : List.of(
                new ContextWalk.Rules(from.rules, from.sketch, -1),
                new ContextWalk.Rules(from.rules, from.sketch, 1));
    sketch = from.sketch;
    metric = from.metric;
    sketches = Arrays.copyOf(from.sketches.bytes(), from.sketches.length() + Long.BYTES);
    int count = from.count;
    int[] starts = new int[count];
    Arrays.setAll(starts, use -> from.uses[use * USE_INTS + PIECE_START]);
    ByteStrings unsorted = new ByteStrings(sketches, starts, from.pieceEnds);
    int[] order = unsorted.sorted(checkpoint);
    uses = new int[count * USE_INTS];
    contexts = new long[2 * count];
    int[] firstUses = new int[count];
    int pieceCount = 0;
    for (int use = 0; use < count; use++) {
      if (use == 0 || !unsorted.areEqual(order[use - 1], order[use])) {
        firstUses[pieceCount++] = use;
      }
      System.arraycopy(from.uses, order[use] * USE_INTS, uses, use * USE_INTS, USE_INTS);
      System.arraycopy(from.contexts, 2 * order[use], contexts, 2 * use, 2);
      checkpoint.spend(64);
    }
    int[] chosen = new int[pieceCount];
    Arrays.setAll(chosen, piece -> order[firstUses[piece]]);
    ByteStrings distinct = unsorted.select(chosen);
    automaton = AhoCorasick.of(distinct, checkpoint);
    pieces = new int[(pieceCount + 1) * PIECE_INTS];
    for (int piece = 0; piece < pieceCount; piece++) {
      pieces[piece * PIECE_INTS + FIRST_USE] = firstUses[piece];
      pieces[piece * PIECE_INTS + LENGTH] = distinct.length(piece);
      pieces[piece * PIECE_INTS + NEXT_SUFFIX] = automaton.nextSuffix(piece);
    }
    pieces[pieceCount * PIECE_INTS + FIRST_USE] = count;
  }

  int firstUse(int piece) {
    return pieces[piece * PIECE_INTS + FIRST_USE];
  }

  int length(int piece) {
    return pieces[piece * PIECE_INTS + LENGTH];
  }

  /** As {@link AhoCorasick#nextSuffix}. */
  int nextSuffix(int piece) {
    return pieces[piece * PIECE_INTS + NEXT_SUFFIX];
  }

  /**
   * Estimates the work for the piece's first use. Reading that use also brings it into the cache.
   */
  int workOfScreening(int piece) {
    return 4 + 2 * ContextScreen.shift(contexts[2 * firstUse(piece) + 1]);
  }

  int useCount() {
    return uses.length / USE_INTS;
  }

  int keyword(int use) {
    return uses[use * USE_INTS + KEYWORD];
  }

  /** Returns a walk for one thread, or null if there is no cost table. */
  @Nullable ContextWalk walk(Checkpoint checkpoint) {
    return rules.isEmpty() ? null : new ContextWalk(rules.get(0), rules.get(1), metric, checkpoint);
  }

  /** Returns whether the hit that the screen looks at may belong to a match with this use in it. */
  boolean passes(int use, ContextScreen screen, @Nullable ContextWalk walk) {
    long terms = contexts[2 * use + 1];
    if (!screen.agreesEnough(contexts[2 * use], terms)) {
      return false;
    }
    int start = uses[use * USE_INTS + PIECE_START];
    int around = uses[use * USE_INTS + AROUND];
    int from = start - (around >>> 8 & 0xFF);
    int to = start + (around & 0xFF);
    return screen.agreesInRuns(sketches, from, to, start, terms)
        && (walk == null
            || terms == 0
            || walk.passes(sketches, from, start, to, around >>> 16, screen));
  }

  long ramBytesUsed() {
    return RamUsageEstimator.shallowSizeOf(this)
        + sketch.ramBytesUsed()
        + rules.stream().mapToLong(ContextWalk.Rules::ramBytesUsed).sum()
        + automaton.ramBytesUsed()
        + RamUsageEstimator.sizeOf(sketches)
        + RamUsageEstimator.sizeOf(pieces)
        + RamUsageEstimator.sizeOf(uses)
        + RamUsageEstimator.sizeOf(contexts);
  }

  /** Collects the pieces of one keyword after another. */
  static final class Builder {
    private final Sketch sketch;
    private final Metric metric;
    private final List<EditCosts.Rule> rules;
    private final ByteStrings keywords;
    private final SymbolModel model;
    private final int maxLength;
    private final BytesRefBuilder sketches = new BytesRefBuilder();
    private int[] pieceEnds = new int[0];
    private int[] uses = new int[0];
    private long[] contexts = new long[0];
    private int count;
    private long spareBytes;

    /** Prepares for some of these keywords, from which it learns what pieces are common. */
    Builder(ByteStrings keywords, EditPrices prices, Checkpoint checkpoint) {
      this.keywords = keywords;
      this.sketch = prices.sketch;
      this.metric = prices.metric;
      this.rules = prices.rules;
      this.model = new SymbolModel(keywords.bytes.length);
      for (int keyword = 0; keyword < keywords.size(); keyword++) {
        checkpoint.spend(16L * keywords.length(keyword));
        model.learn(sketch.symbols(keywords.codePoints(keyword)));
      }
      this.maxLength = model.usefulLength(keywords.size(), MAX_LENGTH);
    }

    /** Adds a keyword, or returns false if its budget can touch every piece of any cut. */
    boolean add(int keyword, EditPrices.Priced priced) {
      byte[] symbols = priced.symbols;
      spareBytes += (long) BYTES_PER_PIECE * keywords.length(keyword);
      int variantBytes =
          BYTES_PER_PIECE
              + BYTES_PER_STATE * maxLength
              + BYTES_PER_SYMBOL * (Math.min(symbols.length, 2 * ContextScreen.SIDE) + MAX_LENGTH);
      List<KeywordPiece> cut =
          new KeywordCutter(priced, metric, model, maxLength)
              .cut(pieces -> (int) ((spareBytes - (long) BYTES_PER_PIECE * pieces) / variantBytes));
      int whole = sketches.length();
      sketches.append(symbols, 0, symbols.length);
      for (KeywordPiece piece : cut) {
        spareBytes -= BYTES_PER_PIECE + (piece.variants.size() - 1L) * variantBytes;
        for (Variant variant : piece.variants) {
          addUse(keyword, priced, variant, whole);
        }
      }
      return !cut.isEmpty();
    }

    /** Adds a variant of the keyword whose sketch starts at {@code whole} among the sketches. */
    private void addUse(int keyword, EditPrices.Priced priced, Variant variant, int whole) {
      int before = Math.min(ContextScreen.SIDE, variant.from());
      int after = Math.min(ContextScreen.SIDE, priced.symbols.length - variant.to());
      int length = Math.min(MAX_LENGTH, variant.symbols().length);
      after = length < variant.symbols().length ? 0 : after;
      int start = whole + variant.from();
      if (variant.cost() > 0) {
        sketches.append(priced.symbols, variant.from() - before, before);
        start = sketches.length();
        sketches.append(variant.symbols(), 0, length);
        sketches.append(priced.symbols, variant.to(), after);
      }
      pieceEnds = ArrayUtil.grow(pieceEnds, count + 1);
      uses = ArrayUtil.grow(uses, (count + 1) * USE_INTS);
      contexts = ArrayUtil.grow(contexts, 2 * (count + 1));
      pieceEnds[count] = start + length;
      uses[count * USE_INTS + KEYWORD] = keyword;
      uses[count * USE_INTS + PIECE_START] = start;
      uses[count * USE_INTS + AROUND] =
          ContextWalk.units(priced.budget - variant.cost()) << 16 | before << 8 | (length + after);
      contexts[2 * count] =
          ContextScreen.context(
              sketches.bytes(), start - before, start, start + length, start + length + after);
      contexts[2 * count + 1] =
          ContextScreen.terms(
              before,
              after,
              priced.maxErrorsAround(variant, before, after),
              priced.maxShiftAround(variant, before, after));
      count++;
    }

    KeywordPieces build(Checkpoint checkpoint) {
      return new KeywordPieces(this, checkpoint);
    }
  }
}
