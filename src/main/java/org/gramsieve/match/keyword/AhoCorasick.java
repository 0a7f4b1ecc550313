package org.gramsieve.match.keyword;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.lucene.util.RamUsageEstimator;
import org.gramsieve.match.Internal;
import org.gramsieve.match.exact.ByteStrings;
import org.gramsieve.match.text.Checkpoint;

/**
 * Finds many byte strings, the <em>needles</em>, in one pass. After each byte, the automaton stands
 * at the node of the needles' trie that spells the longest suffix of the text so far. A scan takes
 * time in proportion to the text and to the occurrences, whatever the number of needles.
 *
 * <p>Nodes are numbered breadth first. Text spends most of its time near the root, so the first
 * nodes, as many as fit a memory budget, get a row in a table with the next state for each class of
 * bytes. For a small list that is all of them. The others take 13 bytes each: their children are
 * neighbours, and a failure link leads to the next shorter suffix.
 *
 * <p>A <em>state</em> names a node so that the loop has little to do. Below the table's length it
 * is where the node's row starts. It is odd exactly if a needle ends at the node: such a row is
 * moved up by one, and the needle stands in the gap.
 */
@Internal
public final class AhoCorasick {
  /** Stands for no needle, or no node. */
  public static final int NONE = -1;

  /** The state before any text. */
  static final int START = 0;

  private static final int TABLE_BUDGET_INTS = 1 << 21;
  private static final int BYTES_BETWEEN_CHECKPOINTS = 1 << 14;
  private static final int MAX_UNNOTED_LINKS = 8;

  // The ints of a node. Its children end where those of the next node start.
  private static final int FIRST_CHILD = 0;
  private static final int FAILURE = 1;
  private static final int NEEDLE = 2;
  private static final int NODE_INTS = 3;

  /** Each byte's column in a row. Column 0 is for the bytes that no needle holds. */
  final int[] columns = new int[256];

  final int[] table;
  private final int rowInts;
  private final int rows;
  private final int[] nodes;
  private final byte[] labels;
  private final int[] nextSuffix;

  /**
   * Receives occurrences.
   *
   * @hidden
   */
  @FunctionalInterface
  @Internal
  public interface Listener {
    /** Takes a needle that ends before this byte, and returns false to stop the scan. */
    boolean found(int needle, int endByte);
  }

  /** Builds the automaton of these needles. None may be empty; equal ones are each reported. */
  public static AhoCorasick of(ByteStrings needles, Checkpoint checkpoint) {
    return new AhoCorasick(needles, TABLE_BUDGET_INTS, checkpoint);
  }

  AhoCorasick(ByteStrings needles, int tableBudgetInts, Checkpoint checkpoint) {
    int[] order = needles.sorted(checkpoint);
    int[] levelStarts = levelStarts(needles, order);
    int nodeCount = levelStarts[levelStarts.length - 1];
    nodes = new int[Math.multiplyExact(nodeCount + 1, NODE_INTS)];
    labels = new byte[nodeCount];
    nextSuffix = new int[needles.size()];
    buildTrie(needles, order, levelStarts, checkpoint);
    int columnCount = assignColumns();
    rowInts = (columnCount + 2) & ~1;
    rows = Math.max(1, Math.min(nodeCount, tableBudgetInts / rowInts));
    table = new int[rows * rowInts];
    for (int node = 0; node < nodeCount; node++) {
      linkChildren(node);
      if (node < rows) {
        fillRow(node, columnCount);
      }
      checkpoint.spend(32);
    }
  }

  /**
   * Reports every occurrence in {@code text[from, to)}, in order of end and then longest first.
   * Returns false if the listener stopped the scan.
   */
  public boolean scan(byte[] text, int from, int to, Checkpoint checkpoint, Listener listener) {
    int state = START;
    for (int at = from; at < to; ) {
      int stop = at + Math.min(to - at, BYTES_BETWEEN_CHECKPOINTS);
      checkpoint.spend(2L * (stop - at));
      while (at < stop) {
        state = step(state, text[at++]);
        if (endsNeedle(state)) {
          for (int needle = longestNeedle(state); needle != NONE; needle = nextSuffix[needle]) {
            checkpoint.spend(4);
            if (!listener.found(needle, at)) {
              return false;
            }
          }
        }
      }
    }
    return true;
  }

  /** Returns the size of the automaton on the heap. */
  public long ramBytesUsed() {
    return RamUsageEstimator.shallowSizeOf(this)
        + RamUsageEstimator.sizeOf(columns)
        + RamUsageEstimator.sizeOf(table)
        + RamUsageEstimator.sizeOf(nodes)
        + RamUsageEstimator.sizeOf(labels)
        + RamUsageEstimator.sizeOf(nextSuffix);
  }

  /** Returns a bound on the heap that it takes to build and hold an automaton of this size. */
  public static long maxRamBytes(long needles, long totalBytes, int maxLength, int distinctBytes) {
    long nodeCount = totalBytes + 2;
    long ints = nodeCount * NODE_INTS + 2 * needles + maxLength;
    return maxTableBytes(totalBytes, distinctBytes) + nodeCount + ints * Integer.BYTES;
  }

  /** Returns the share of {@link #maxRamBytes} that is for the table and for small things. */
  public static long maxTableBytes(long totalBytes, int distinctBytes) {
    long ints = Math.min(TABLE_BUDGET_INTS, (totalBytes + 1) * (distinctBytes + 3));
    return 16_384 + ints * Integer.BYTES;
  }

  /** Returns whether every state is a row of the table. */
  boolean isDense() {
    return rows == labels.length;
  }

  static boolean endsNeedle(int state) {
    return (state & 1) != 0;
  }

  /** Returns the longest needle that ends at a state at which {@linkplain #endsNeedle one does}. */
  int longestNeedle(int state) {
    return state < table.length ? table[state - 1] : nodes[nodeOf(state) * NODE_INTS + NEEDLE];
  }

  /** Returns the next needle that ends wherever this one does: an equal one, or a shorter one. */
  public int nextSuffix(int needle) {
    return nextSuffix[needle];
  }

  int step(int state, byte b) {
    return state < table.length ? table[state + columns[b & 0xFF]] : stepInTrie(state, b);
  }

  private int stepInTrie(int state, byte b) {
    int column = columns[b & 0xFF];
    if (column == 0) {
      return START;
    }
    do {
      int node = nodeOf(state) * NODE_INTS;
      int child = child(node, b);
      if (child != NONE) {
        return stateOf(child);
      }
      state = nodes[node + FAILURE];
    } while (state >= table.length);
    return table[state + column];
  }

  /**
   * As {@link #step(int, byte)}, for a caller that goes back to earlier states. In a scan, a long
   * chain of failure links is paid for by the text that led so deep, but such a caller could follow
   * it again and again. So this notes where long chains lead, by state and byte.
   */
  int step(int state, byte b, Map<Long, Integer> shortcuts) {
    List<Long> passed = null;
    Integer next = null;
    for (int links = 0; next == null && state >= table.length; links++) {
      int node = nodeOf(state) * NODE_INTS;
      int child = child(node, b);
      if (child != NONE) {
        next = stateOf(child);
      } else if (links >= MAX_UNNOTED_LINKS) {
        passed = passed == null ? new ArrayList<>() : passed;
        passed.add((long) state << Byte.SIZE | (b & 0xFF));
        next = shortcuts.get(passed.get(passed.size() - 1));
      }
      state = nodes[node + FAILURE];
    }
    int result = next != null ? next : step(state, b);
    if (passed != null) {
      passed.forEach(key -> shortcuts.put(key, result));
    }
    return result;
  }

  /** Returns the child for a byte of the node whose ints start here, or {@link #NONE}. */
  private int child(int node, byte b) {
    int low = nodes[node + FIRST_CHILD];
    int high = nodes[node + NODE_INTS + FIRST_CHILD];
    while (high - low > 4) {
      int middle = (low + high) >>> 1;
      if ((labels[middle] & 0xFF) > (b & 0xFF)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    for (int child = low; child < high; child++) {
      if (labels[child] == b) {
        return child;
      }
    }
    return NONE;
  }

  private int stateOf(int node) {
    int odd = nodes[node * NODE_INTS + NEEDLE] == NONE ? 0 : 1;
    return (node < rows ? node * rowInts : table.length + 2 * (node - rows)) + odd;
  }

  private int nodeOf(int stateWithoutRow) {
    return rows + ((stateWithoutRow - table.length) >>> 1);
  }

  /** Returns the first node of each depth, and last the number of nodes. */
  private static int[] levelStarts(ByteStrings needles, int[] order) {
    int[] starts = new int[needles.maxLength() + 2];
    starts[1] = 1;
    for (int i = 0; i < order.length; i++) {
      int length = needles.length(order[i]);
      if (length == 0) {
        throw new IllegalArgumentException("needle " + order[i] + " is empty");
      }
      int shared = i == 0 ? 0 : needles.commonPrefix(order[i - 1], order[i]);
      for (int depth = shared + 1; depth <= length; depth++) {
        starts[depth + 1]++;
      }
    }
    for (int depth = 1; depth < starts.length; depth++) {
      starts[depth] += starts[depth - 1];
    }
    return starts;
  }

  /** Sorted needles reach the nodes of one depth in breadth-first order, so each takes the next. */
  private void buildTrie(ByteStrings needles, int[] order, int[] nextNode, Checkpoint checkpoint) {
    nodes[FIRST_CHILD] = 1;
    nodes[NEEDLE] = NONE;
    nodes[labels.length * NODE_INTS + FIRST_CHILD] = labels.length;
    for (int i = 0; i < order.length; i++) {
      int needle = order[i];
      int length = needles.length(needle);
      int shared = i == 0 ? 0 : needles.commonPrefix(order[i - 1], needle);
      for (int depth = shared + 1; depth <= length; depth++) {
        int node = nextNode[depth]++;
        labels[node] = needles.bytes[needles.starts[needle] + depth - 1];
        nodes[node * NODE_INTS + FIRST_CHILD] = nextNode[depth + 1];
        nodes[node * NODE_INTS + NEEDLE] = NONE;
      }
      int last = (nextNode[length] - 1) * NODE_INTS;
      nextSuffix[needle] = nodes[last + NEEDLE];
      nodes[last + NEEDLE] = needle;
      checkpoint.spend(8L * length);
    }
  }

  /** Gives each byte in use a column, and returns the number of columns. */
  private int assignColumns() {
    int count = 1;
    for (int node = 1; node < labels.length; node++) {
      if (columns[labels[node] & 0xFF] == 0) {
        columns[labels[node] & 0xFF] = count++;
      }
    }
    return count;
  }

  /** Sets the children's failure links and needles. It steps through shallower nodes only. */
  private void linkChildren(int node) {
    int at = node * NODE_INTS;
    for (int child = nodes[at + FIRST_CHILD]; child < nodes[at + NODE_INTS]; child++) {
      int failure = node == 0 ? START : step(nodes[at + FAILURE], labels[child]);
      nodes[child * NODE_INTS + FAILURE] = failure;
      if (!endsNeedle(failure)) {
        continue;
      }
      // The failure node may be of this node's depth and have no row yet.
      int failureNode = failure < table.length ? failure / rowInts : nodeOf(failure);
      int suffix = nodes[failureNode * NODE_INTS + NEEDLE];
      int needle = nodes[child * NODE_INTS + NEEDLE];
      if (needle == NONE) {
        nodes[child * NODE_INTS + NEEDLE] = suffix;
      } else {
        while (nextSuffix[needle] != NONE) {
          needle = nextSuffix[needle];
        }
        nextSuffix[needle] = suffix;
      }
    }
  }

  private void fillRow(int node, int columnCount) {
    int at = node * NODE_INTS;
    int row = stateOf(node);
    if (node != 0) {
      System.arraycopy(table, nodes[at + FAILURE], table, row, columnCount);
    }
    if (endsNeedle(row)) {
      table[row - 1] = nodes[at + NEEDLE];
    }
    for (int child = nodes[at + FIRST_CHILD]; child < nodes[at + NODE_INTS]; child++) {
      table[row + columns[labels[child] & 0xFF]] = stateOf(child);
    }
  }
}
