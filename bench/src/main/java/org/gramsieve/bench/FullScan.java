package org.gramsieve.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.apache.lucene.util.LongHeap;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.match.approximate.ApproximateMatcher;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.spi.FuzzyPattern;
import org.gramsieve.match.spi.TextMatcher;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;
import org.gramsieve.match.text.Span;

/**
 * Doing without an index, at its best: the text is in memory and already folded, and the library's
 * own matcher reads each document only until its outcome is settled.
 */
record FullScan(List<byte[]> docs, int edits, EditCosts costs) implements Contestant {
  /** Folds a corpus for scanning. A deleted document is empty. */
  static List<byte[]> fold(Corpus corpus, IntPredicate isLive) {
    List<byte[]> docs = new ArrayList<>();
    for (String text : corpus.texts()) {
      FoldedText folded = QueryCutter.FOLDING.foldValue(isLive.test(docs.size()) ? text : "");
      docs.add(Arrays.copyOf(folded.bytes(), folded.length()));
    }
    return docs;
  }

  @Override
  public String name() {
    return "scan";
  }

  @Override
  public long count(String pattern) {
    return docs(pattern).cardinality();
  }

  @Override
  public long topTen(String pattern) {
    TextMatcher.Checker checker = checker(pattern, true);
    Slice slice = new Slice();
    LongHeap best = new LongHeap(10);
    for (int doc = 0; doc < docs.size(); doc++) {
      float score = score(checker, slice, doc);
      if (score > 0) {
        best.insertWithOverflow((long) Float.floatToIntBits(score) << 32 | (docs.size() - doc));
      }
    }
    return best.size();
  }

  @Override
  public BitSet docs(String pattern) {
    TextMatcher.Checker checker = checker(pattern, false);
    Slice slice = new Slice();
    BitSet found = new BitSet();
    for (int doc = 0; doc < docs.size(); doc++) {
      if (score(checker, slice, doc) > 0) {
        found.set(doc);
      }
    }
    return found;
  }

  private TextMatcher.Checker checker(String pattern, boolean needsScore) {
    int[] codePoints = pattern.codePoints().toArray();
    return ApproximateMatcher.of(
            new FuzzyPattern(codePoints, EditCosts.cost(edits), costs), Span.ANY)
        .checker(needsScore, Checkpoint.never());
  }

  private float score(TextMatcher.Checker checker, Slice slice, int doc) {
    byte[] text = docs.get(doc);
    checker.reset();
    checker.check(slice.set(text, 0, text.length, false, false));
    return checker.score();
  }
}
