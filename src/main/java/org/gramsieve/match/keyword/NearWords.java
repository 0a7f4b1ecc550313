package org.gramsieve.match.keyword;

import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.spi.FuzzyPattern;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;
import org.gramsieve.match.text.Span;
import org.gramsieve.match.text.Utf8;
import org.gramsieve.match.verify.WindowChecker;

/** Pairs keywords with the words that are near to them as a whole, for one thread. */
final class NearWords implements PieceScanner.Candidates {
  private final NearKeywords near;
  private final Checkpoint checkpoint;
  private final PieceScanner scanner;
  private final WindowChecker checker;
  private final Slice word = new Slice();

  /** For each keyword, the last word that it was compared with. */
  private final SparseLongMap compared = new SparseLongMap();

  private WordTable words = new WordTable();
  private PairCosts found = new PairCosts();
  private Slice text = word;

  NearWords(NearKeywords near, Checkpoint checkpoint) {
    this.near = near;
    this.checkpoint = checkpoint;
    this.scanner = new PieceScanner(near.pieces, this, checkpoint);
    this.checker = new WindowChecker(Span.VALUE, near.rules, checkpoint);
  }

  /** Adds the pairs that are not equal. */
  void find(WordTable words, PairCosts found) {
    this.words = words;
    this.found = found;
    text = words.text();
    compared.clear();
    scanner.scan(text);
    for (int keyword : near.uncut) {
      FuzzyPattern pattern = near.pattern(keyword, checkpoint);
      for (int spelling = 0; spelling < words.size(); spelling++) {
        compare(keyword, pattern, spelling);
      }
    }
  }

  @Override
  public boolean consider(int keyword, int atByte) {
    int spelling = words.wordAt(atByte);
    int longer = words.end(spelling) - words.start(spelling) - near.keywords.length(keyword);
    if (near.options.costs().rules().isEmpty()
        && Math.abs(longer) > Utf8.MAX_BYTES * (near.budgets[keyword] / EditCosts.ONE)) {
      return true;
    }
    int entry = compared.find(keyword);
    if (entry == SparseLongMap.ABSENT) {
      compared.add(keyword, spelling);
    } else if (compared.value(entry) == spelling) {
      return true;
    } else {
      compared.setValue(entry, spelling);
    }
    compare(keyword, near.pattern(keyword, checkpoint), spelling);
    return true;
  }

  @Override
  public boolean isDone() {
    return false;
  }

  private void compare(int keyword, FuzzyPattern pattern, int spelling) {
    checkpoint.spend(16);
    word.set(text.bytes, words.start(spelling), words.end(spelling), false, false);
    int length = Utf8.count(word.bytes, word.from, word.to);
    if (length >= pattern.minLength() && length <= pattern.maxLength()) {
      long cost = checker.closest(pattern, word, word.from, word.to, pattern.budget(), false);
      if (cost != WindowChecker.NO_MATCH && cost > 0) {
        found.add(keyword, spelling, cost);
      }
    }
  }
}
