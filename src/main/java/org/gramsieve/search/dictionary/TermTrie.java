package org.gramsieve.search.dictionary;

import java.util.Arrays;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Terms;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Utf8;
import org.gramsieve.match.word.Spelling;

/**
 * The upper levels of a trie of the terms, by code points, which finds the forms of an unfinished
 * word. The terms below a node are a run of ordinals, so a start that thousands of terms share is
 * found in one step.
 *
 * <p>A search goes down with one row of the edit-distance table for each node. The least cell of a
 * row never falls on the way down. Once it is over the budget, nothing below can match, and once it
 * is over the distance of a start that has matched, all terms below match alike.
 */
@Internal
public final class TermTrie implements DictionaryPart {
  public static final Kind<TermTrie> KIND =
      new Kind<>() {
        @Override
        public long bytes(SortedTerms terms, Terms onDisk) {
          return 0;
        }

        @Override
        public TermTrie create(SortedTerms terms, Terms onDisk) {
          return new TermTrie(terms);
        }
      };

  /** A node with no more terms than this gets no children. By {@code bench/run keystrokes}. */
  private static final int MAX_LEAF_TERMS = 4;

  /** A node this many bytes down gets none either, which bounds the nodes and the recursion. */
  private static final int MAX_DEPTH = 48;

  // A node is five numbers. Nodes stand level by level, so the children of one are neighbours.
  private static final int LETTER = 0;
  private static final int FIRST_TERM = 1;
  private static final int END_TERM = 2;
  private static final int DEPTH = 3;
  private static final int FIRST_CHILD = 4;
  private static final int NODE = 5;

  private final SortedTerms terms;
  private int[] nodes = new int[2 * NODE];
  private int size;
  private int checked;
  private int expanded;
  private boolean unsuited;

  private TermTrie(SortedTerms terms) {
    this.terms = terms;
    add(0, 0, terms.size(), 0);
  }

  public SortedTerms terms() {
    return terms;
  }

  @Override
  public long bytes() {
    return unsuited ? UNSUITED : (long) nodes.length * Integer.BYTES;
  }

  @Override
  public int load(LeafReader reader, String field, int steps) {
    BytesRef spare = new BytesRef();
    for (; steps > 0 && checked < terms.size(); steps--) {
      unsuited |= !Spelling.isText(terms.get(checked++, spare));
    }
    for (; steps > 0 && expanded < size && !unsuited; steps--, expanded += NODE) {
      expand(expanded, spare);
    }
    if (expanded < size) {
      return -1;
    }
    // One more node says where the children of the last one end.
    nodes = Arrays.copyOf(nodes, size + NODE);
    nodes[size + FIRST_CHILD] = size;
    return steps;
  }

  private void expand(int node, BytesRef start) {
    nodes[node + FIRST_CHILD] = size;
    int from = nodes[node + FIRST_TERM];
    int to = nodes[node + END_TERM];
    int depth = nodes[node + DEPTH];
    if (to - from <= MAX_LEAF_TERMS || depth >= MAX_DEPTH) {
      return;
    }
    for (from += terms.get(from, start).length == depth ? 1 : 0; from < to; ) {
      terms.get(from, start);
      int letter = Utf8.codePointAt(start.bytes, start.offset + depth, start.offset + start.length);
      start.length = depth + Utf8.length(letter);
      int end = terms.endOfStart(start, from, to);
      add(letter, from, end, start.length);
      from = end;
    }
  }

  private void add(int letter, int from, int to, int depth) {
    nodes = ArrayUtil.grow(nodes, size + NODE);
    nodes[size + LETTER] = letter;
    nodes[size + FIRST_TERM] = from;
    nodes[size + END_TERM] = to;
    nodes[size + DEPTH] = depth;
    size += NODE;
  }

  /**
   * Reports the terms that may have a start within a spelling's edits. All terms of one run are
   * equally far from it, and go on after their closest start.
   */
  public void find(Spelling spelling, Checkpoint checkpoint, RangeConsumer found) {
    Walk walk = new Walk(spelling, checkpoint, found);
    walk.visit(0, 0, 0, spelling.budget() + 1);
  }

  private final class Walk {
    private final int[] word;
    private final int budget;
    private final Checkpoint checkpoint;
    private final RangeConsumer found;

    /** The code points on the way to the current node. */
    private final int[] path = new int[MAX_DEPTH + 2];

    /**
     * For each length of the path, the cells within the budget of the diagonal, and two borders.
     */
    private final int[] rows;

    private final int width;

    /** For each length of the path, a bit for each letter of the word that can go on from there. */
    private final long[] nextLetters = new long[MAX_DEPTH + 2];

    Walk(Spelling spelling, Checkpoint checkpoint, RangeConsumer found) {
      this.word = spelling.codePoints();
      this.budget = spelling.budget();
      this.checkpoint = checkpoint;
      this.found = found;
      width = 2 * budget + 3;
      rows = new int[path.length * width];
      Arrays.fill(rows, budget + 1);
      for (int j = 0; j <= budget; j++) {
        rows[cell(0, j)] = j;
      }
      for (int i = 0; i < nextLetters.length; i++) {
        for (int j = Math.max(0, i - budget); j <= i + budget && j < word.length; j++) {
          nextLetters[i] |= 1L << word[j];
        }
      }
    }

    private int cell(int i, int j) {
      return i * width + j - i + budget + 1;
    }

    /**
     * Visits a node whose row is filled.
     *
     * @param least the least cell of that row
     * @param closest the distance of the closest start so far
     */
    void visit(int node, int i, int least, int closest) {
      int from = nodes[node + FIRST_TERM];
      int to = nodes[node + END_TERM];
      int child = nodes[node + FIRST_CHILD];
      int endChild = nodes[node + NODE + FIRST_CHILD];
      checkpoint.spend(20 + endChild - child);
      if (Math.abs(word.length - i) <= budget) {
        closest = Math.min(closest, rows[cell(i, word.length)]);
      }
      boolean matched = closest <= budget;
      if (matched && least > closest) {
        found.accept(from, to);
      } else if (child == endChild) {
        for (int term = from; term < to; term++) {
          if (matched || least < budget || mayGoOn(term, nodes[node + DEPTH], i)) {
            found.accept(term, term + 1);
          }
        }
      } else {
        if (matched && nodes[child + FIRST_TERM] > from) {
          found.accept(from, from + 1);
        }
        long letters = matched || least < budget ? -1L : nextLetters[i];
        for (; child < endChild; child += NODE) {
          if ((letters & (1L << nodes[child + LETTER])) != 0) {
            int below = fillRow(i + 1, nodes[child + LETTER]);
            if (matched || below <= budget) {
              visit(child, i + 1, below, closest);
            }
          }
        }
      }
    }

    /** Whether a term's next letter is one that needs no further edit. */
    private boolean mayGoOn(int term, int depth, int i) {
      int at = terms.start(term) + depth;
      int end = terms.start(term + 1);
      return at < end && (nextLetters[i] & (1L << Utf8.codePointAt(terms.text(), at, end))) != 0;
    }

    /** Fills the row for a path of i code points, and returns its least cell. */
    private int fillRow(int i, int letter) {
      path[i] = letter;
      int least = budget + 1;
      for (int j = Math.max(0, i - budget); j <= Math.min(word.length, i + budget); j++) {
        int at = cell(i, j);
        int cost = i;
        if (j > 0) {
          cost = rows[at - width] + (word[j - 1] == letter ? 0 : 1);
          cost = Math.min(cost, Math.min(rows[at - width + 1], rows[at - 1]) + 1);
          if (i > 1 && j > 1 && word[j - 2] == letter && word[j - 1] == path[i - 1]) {
            cost = Math.min(cost, rows[at - 2 * width] + 1);
          }
        }
        rows[at] = cost;
        least = Math.min(least, cost);
      }
      return least;
    }
  }
}
