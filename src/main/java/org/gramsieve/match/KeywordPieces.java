package org.gramsieve.match;

import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.RamUsageEstimator;

/**
 * The pieces of all keywords that can afford an edit, cut from their {@linkplain Sketch sketches}
 * so that every match holds one unchanged, and the automaton that finds them.
 *
 * <p>Many keywords share a piece. The automaton has each piece once, and that piece's <em>uses</em>
 * stand side by side, each with its keyword and what the {@link ContextScreen} needs.
 */
final class KeywordPieces {
  /** Longer pieces would hardly be rarer, and only make the automaton larger. */
  static final int MAX_LENGTH = 12;

  final Sketch sketch;
  final Metric metric;
  final AhoCorasick automaton;

  // For each piece. Its uses end where those of the next piece start.
  final int[] firstUses;
  final byte[] lengths;
  final byte[] shifts;

  // For each use.
  final int[] keywords;
  final long[] contexts;
  final long[] terms;

  private KeywordPieces(Builder from, Checkpoint checkpoint) {
    sketch = from.sketch;
    metric = from.metric;
    int useCount = from.count;
    int[] bounds = from.bounds;
    Words uses =
        new Words(
            from.symbols.bytes(),
            Arrays.copyOfRange(bounds, 0, useCount),
            Arrays.copyOfRange(bounds, 1, useCount + 1));
    int[] order = uses.sorted(checkpoint);
    int[] starts = new int[useCount + 1];
    int pieceCount = 0;
    keywords = new int[useCount];
    contexts = new long[useCount];
    terms = new long[useCount];
    for (int use = 0; use < useCount; use++) {
      if (use == 0 || !uses.areEqual(order[use - 1], order[use])) {
        starts[pieceCount++] = use;
      }
      keywords[use] = from.keywords[order[use]];
      contexts[use] = from.contexts[order[use]];
      terms[use] = from.terms[order[use]];
      checkpoint.spend(64);
    }
    starts[pieceCount] = useCount;
    firstUses = Arrays.copyOf(starts, pieceCount + 1);
    lengths = new byte[pieceCount];
    shifts = new byte[pieceCount];
    int[] distinct = new int[pieceCount];
    for (int piece = 0; piece < pieceCount; piece++) {
      distinct[piece] = order[firstUses[piece]];
      lengths[piece] = (byte) uses.length(distinct[piece]);
      for (int use = firstUses[piece]; use < firstUses[piece + 1]; use++) {
        shifts[piece] = (byte) Math.max(shifts[piece], ContextScreen.shift(terms[use]));
      }
    }
    automaton = AhoCorasick.of(uses.select(distinct), checkpoint);
  }

  long ramBytesUsed() {
    return RamUsageEstimator.shallowSizeOf(this)
        + sketch.ramBytesUsed()
        + automaton.ramBytesUsed()
        + RamUsageEstimator.sizeOf(firstUses)
        + RamUsageEstimator.sizeOf(lengths)
        + RamUsageEstimator.sizeOf(shifts)
        + RamUsageEstimator.sizeOf(keywords)
        + RamUsageEstimator.sizeOf(contexts)
        + RamUsageEstimator.sizeOf(terms);
  }

  /** Collects the pieces of one keyword after another. */
  static final class Builder {
    private final Sketch sketch;
    private final Metric metric;
    private final BytesRefBuilder symbols = new BytesRefBuilder();
    private int[] bounds = new int[1];
    private int[] keywords = new int[0];
    private long[] contexts = new long[0];
    private long[] terms = new long[0];
    private int count;

    Builder(Sketch sketch, Metric metric) {
      this.sketch = sketch;
      this.metric = metric;
    }

    /** Adds a keyword, or returns false if its budget can touch every piece of any cut. */
    boolean add(int keyword, EditPrices.Priced priced) {
      int[] cut = priced.cut(MAX_LENGTH);
      int capacity = count + cut.length / 2;
      bounds = ArrayUtil.grow(bounds, capacity + 1);
      keywords = ArrayUtil.grow(keywords, capacity);
      contexts = ArrayUtil.grow(contexts, capacity);
      terms = ArrayUtil.grow(terms, capacity);
      long shift = priced.maxShift();
      for (int i = 0; i < cut.length; i += 2) {
        int start = cut[i];
        int end = cut[i + 1];
        long errors = priced.maxErrorsAround(start, end, ContextScreen.SIDE);
        symbols.append(priced.symbols, start, end - start);
        keywords[count] = keyword;
        contexts[count] = ContextScreen.context(priced.symbols, start, end);
        terms[count] = ContextScreen.terms(priced.symbols.length, start, end, errors, shift);
        bounds[++count] = symbols.length();
      }
      return cut.length > 0;
    }

    KeywordPieces build(Checkpoint checkpoint) {
      return new KeywordPieces(this, checkpoint);
    }
  }
}
