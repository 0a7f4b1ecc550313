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
  private static final int MAX_LEAF_TERMS = 6;

  /** A node this many bytes down gets none either, which bounds the nodes and the recursion. */
  static final int MAX_DEPTH = 48;

  /** For this many of the letters after a node, it knows which its terms have there. */
  static final int LETTERS_AHEAD = 3;

  // A node is several numbers. Nodes stand level by level, so the children of one are neighbours.
  private static final int LETTER = 0;
  private static final int FIRST_TERM = 1;
  private static final int END_TERM = 2;
  private static final int DEPTH = 3;
  private static final int FIRST_CHILD = 4;
  private static final int AHEAD = 5;
  static final int NODE = AHEAD + LETTERS_AHEAD;

  private final SortedTerms terms;
  private int[] nodes = new int[2 * NODE];
  private int size;
  private int checked;
  private int expanded;
  private int summed;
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
    if (summed == 0) {
      // One more node says where the children of the last one end.
      nodes = Arrays.copyOf(nodes, size + NODE);
      nodes[size + FIRST_CHILD] = size;
    }
    for (; steps > 0 && summed < size; steps--) {
      summed += NODE;
      sumLettersAhead(size - summed);
    }
    return summed < size ? -1 : steps;
  }

  /** Takes a node's letters ahead from its children, which have theirs, or else from its terms. */
  private void sumLettersAhead(int node) {
    int endChild = firstChild(node + NODE);
    for (int child = firstChild(node); child < endChild; child += NODE) {
      nodes[node + AHEAD] |= 1 << letter(child);
      for (int ahead = 1; ahead < LETTERS_AHEAD; ahead++) {
        nodes[node + AHEAD + ahead] |= nodes[child + AHEAD + ahead - 1];
      }
    }
    for (int term = firstTerm(node); firstChild(node) == endChild && term < endTerm(node); term++) {
      int at = terms.start(term) + nodes[node + DEPTH];
      int end = terms.start(term + 1);
      for (int ahead = 0; ahead < LETTERS_AHEAD && at < end; ahead++) {
        nodes[node + AHEAD + ahead] |= 1 << Utf8.codePointAt(terms.text(), at, end);
        at = Utf8.forward(terms.text(), at, 1, end);
      }
    }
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
    new TrieWalk(this, spelling, checkpoint, found).run();
  }

  // What a walk reads.

  int letter(int node) {
    return nodes[node + LETTER];
  }

  int firstTerm(int node) {
    return nodes[node + FIRST_TERM];
  }

  int endTerm(int node) {
    return nodes[node + END_TERM];
  }

  /** Returns a node's first child. Its children end where those of the next node start. */
  int firstChild(int node) {
    return nodes[node + FIRST_CHILD];
  }

  /** Returns whether a term below a node may go on for this many letters. */
  boolean mayGoOnFor(int node, int letters) {
    return letters <= 0 || nodes[node + AHEAD + Math.min(letters, LETTERS_AHEAD) - 1] != 0;
  }

  /** Returns whether terms below a node may go on with letters of these {@link LetterSets}. */
  boolean mayGoOnWith(int node, int[] letters, int from) {
    int missing = 0;
    for (int ahead = 0; ahead < LETTERS_AHEAD; ahead++) {
      missing |= letters[from + ahead] & ~nodes[node + AHEAD + ahead];
    }
    return missing == 0;
  }
}
