package org.gramsieve.match.keyword;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Slice;
import org.gramsieve.match.text.Span;

/**
 * Folded text that grows and shrinks at its end, and tells which keyword ends there. It keeps the
 * automata's states after every byte, so nothing is read again once the end is cut off. It serves
 * one thread.
 */
@Internal
public final class KeywordStack {
  private final List<ExactKeywords> lists;
  private final Span span;
  private final Slice text;

  /** For each list and each length of the text, the state after it. */
  private final int[][] states;

  private final List<Map<Long, Integer>> shortcuts;

  KeywordStack(List<ExactKeywords> lists, Span span, int capacity) {
    this.lists = lists;
    this.span = span;
    this.text = Slice.of(new byte[capacity], 0);
    this.states = new int[lists.size()][capacity + 1];
    this.shortcuts = Stream.<Map<Long, Integer>>generate(HashMap::new).limit(lists.size()).toList();
  }

  /** Returns an array that starts with the text. It must not be changed. */
  public byte[] bytes() {
    return text.bytes;
  }

  /** Returns the number of bytes. */
  public int size() {
    return text.to;
  }

  /** Keeps the first bytes alone. */
  public void truncate(int size) {
    text.to = size;
  }

  /** Appends a byte. With {@code afterBreak}, no keyword that starts before it will be found. */
  public void push(byte b, boolean afterBreak) {
    for (int list = 0; list < states.length; list++) {
      int before = afterBreak ? AhoCorasick.START : states[list][text.to];
      states[list][text.to + 1] = lists.get(list).automaton().step(before, b, shortcuts.get(list));
    }
    text.bytes[text.to++] = b;
  }

  /**
   * Returns the bytes of the longest occurrence that ends the text, or 0.
   *
   * @param source where the last byte came from, which shows whether an occurrence may end there
   * @param endByte the end of that byte in the source
   */
  public int longestAtEnd(Slice source, int endByte) {
    int longest = 0;
    for (int list = 0; list < states.length; list++) {
      longest = Math.max(longest, lists.get(list).longestAtEnd(text, states[list][text.to]));
    }
    return longest > 0 && span.isEdge(source, endByte) ? longest : 0;
  }
}
