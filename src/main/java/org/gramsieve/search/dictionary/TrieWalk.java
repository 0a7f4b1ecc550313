package org.gramsieve.search.dictionary;

import static org.gramsieve.search.dictionary.TermTrie.LETTERS_AHEAD;
import static org.gramsieve.search.dictionary.TermTrie.MAX_DEPTH;
import static org.gramsieve.search.dictionary.TermTrie.NODE;

import java.util.Arrays;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.word.Spelling;

/**
 * One search of a {@link TermTrie} for the starts that are near a word. It goes down with one row
 * of the edit-distance table for each node. The least cell of a row never falls on the way down.
 * Once it is over the budget, nothing below can match, and once it is over the distance of a start
 * that has matched, all terms below match alike.
 *
 * <p>Most nodes that it meets have just used up the budget, so that the rest of the word must
 * follow unchanged. A node's letters ahead rule that out without a look at its children.
 */
final class TrieWalk {
  /** Stands for every letter that the word does not have near some place. They share one row. */
  private static final int OTHER_LETTER = -1;

  private final TermTrie trie;
  private final int[] word;
  private final int budget;
  private final Checkpoint checkpoint;
  private final RangeConsumer found;
  private final int width;
  private final Row[] near;
  private final Row[] other;

  /** A row of the table, for a path of some length. */
  private final class Row {
    /** The cells within the budget of the diagonal, and a border on each side. */
    final int[] cells = new int[width];

    int letter;
    int least;

    /** If the budget is used up: for each way to go on, the letters that must come next. */
    final int[] needs = new int[2 * width * LETTERS_AHEAD];

    int needsEnd;

    Row() {
      Arrays.fill(cells, budget + 1);
    }
  }

  TrieWalk(TermTrie trie, Spelling spelling, Checkpoint checkpoint, RangeConsumer found) {
    this.trie = trie;
    this.word = spelling.codePoints();
    this.budget = spelling.budget();
    this.checkpoint = checkpoint;
    this.found = found;
    width = 2 * budget + 3;
    near = new Row[Math.min(MAX_DEPTH, word.length + budget) + 2];
    other = new Row[near.length];
    Arrays.setAll(near, length -> new Row());
    Arrays.setAll(other, length -> new Row());
  }

  void run() {
    for (int j = 0; j <= budget; j++) {
      near[0].cells[cell(0, j)] = j;
    }
    visit(0, 0, near[0], other[0], budget + 1);
  }

  private int cell(int i, int j) {
    return j - i + budget + 1;
  }

  /**
   * Visits the node at the end of a path of i letters.
   *
   * @param closest the distance of the closest start so far
   */
  private void visit(int node, int i, Row row, Row above, int closest) {
    if (Math.abs(word.length - i) <= budget) {
      closest = Math.min(closest, row.cells[cell(i, word.length)]);
    }
    boolean matched = closest <= budget;
    int from = trie.firstTerm(node);
    int child = trie.firstChild(node);
    int endChild = trie.firstChild(node + NODE);
    checkpoint.spend(20 + endChild - child);
    int alone = child == endChild ? trie.endTerm(node) : matched ? trie.firstTerm(child) : from;
    for (int term = from; term < alone; term++) {
      found.accept(term, term + 1);
    }
    if (child == endChild) {
      return;
    }
    long letters = 0;
    for (int j = Math.max(0, i - budget); j <= i + budget && j < word.length; j++) {
      letters |= 1L << word[j];
    }
    int lettersToGo = word.length - budget - (i + 1);
    fill(other[i + 1], i + 1, OTHER_LETTER, row, above);
    // Neighbours whose terms all match alike make one run, which starts here.
    int run = trie.firstTerm(child);
    for (; child < endChild; child += NODE) {
      Row next = other[i + 1];
      if ((letters & (1L << trie.letter(child))) != 0) {
        next = near[i + 1];
        fill(next, i + 1, trie.letter(child), row, above);
      }
      if (matched && next.least > closest) {
        continue;
      }
      if (matched) {
        report(run, trie.firstTerm(child));
        run = trie.endTerm(child);
      }
      if (matched
          || (next.least < budget ? trie.mayGoOnFor(child, lettersToGo) : mayGoOn(child, next))) {
        visit(child, i + 1, next, row, closest);
      }
    }
    report(run, matched ? trie.endTerm(node) : run);
  }

  private void report(int from, int to) {
    if (from < to) {
      found.accept(from, to);
    }
  }

  private boolean mayGoOn(int node, Row row) {
    for (int need = 0; need < row.needsEnd; need += LETTERS_AHEAD) {
      if (trie.mayGoOnWith(node, row.needs, need)) {
        return true;
      }
    }
    return false;
  }

  /** Fills the row for a path of i letters, of which this is the last. */
  private void fill(Row row, int i, int letter, Row above, Row twoAbove) {
    row.letter = letter;
    row.least = budget + 1;
    int first = Math.max(0, i - budget);
    int last = Math.min(word.length, i + budget);
    for (int j = first, at = cell(i, j); j <= last; j++, at++) {
      int cost = i;
      if (j > 0) {
        cost = above.cells[at] + (word[j - 1] == letter ? 0 : 1);
        cost = Math.min(cost, Math.min(above.cells[at + 1], row.cells[at - 1]) + 1);
        if (i > 1 && j > 1 && word[j - 2] == letter && word[j - 1] == above.letter) {
          cost = Math.min(cost, twoAbove.cells[at] + 1);
        }
      }
      row.cells[at] = cost;
      row.least = Math.min(row.least, cost);
    }
    row.needsEnd = 0;
    for (int j = first, at = cell(i, j); row.least == budget && j <= last; j++, at++) {
      if (row.cells[at] == budget) {
        addNeed(row, j, j + 1);
      }
      // The last edit may be a swap, of which this letter is the first half.
      if (j > 0 && j < word.length && word[j] == letter && above.cells[at] < budget) {
        addNeed(row, j - 1, j + 1);
      }
    }
  }

  /** Notes that a match can go on with one letter of the word, and then with all from another. */
  private void addNeed(Row row, int next, int then) {
    for (int ahead = 0; ahead < LETTERS_AHEAD; ahead++) {
      int j = ahead == 0 ? next : then + ahead - 1;
      row.needs[row.needsEnd++] = j < word.length ? 1 << word[j] : 0;
    }
  }
}
