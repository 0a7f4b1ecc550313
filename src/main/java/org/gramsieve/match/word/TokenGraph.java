package org.gramsieve.match.word;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.apache.lucene.util.BytesRef;

/**
 * Divides a query's tokens into words. The tokens are the edges of a graph whose nodes are
 * positions, and without synonyms of several words that graph is a line.
 *
 * <p>A word starts at each position that no token passes over, and wherever one token's text ends
 * before the next one's begins. So in {@code new york} with the synonym {@code ny}, both typed
 * words are words, and the synonym stands for the two. In {@code ny} with the synonym {@code new
 * york}, all tokens have the same offsets, and there is one word with two paths.
 */
final class TokenGraph {
  /**
   * Tokens that follow each other, and together stand for the words {@code [firstWord, endWord)}.
   *
   * @param offsets how many positions each is after the first
   * @param lead the stop words before the first
   * @param trail those after the last
   */
  record Path(
      int firstWord, int endWord, List<Token> tokens, List<Integer> offsets, int lead, int trail) {
    boolean isSynonym() {
      return tokens.get(0).synonym();
    }

    boolean isOneWord() {
      return endWord == firstWord + 1;
    }

    /** Returns the term of the first token. */
    BytesRef term() {
      return tokens.get(0).term();
    }
  }

  private final NavigableMap<Integer, List<Token>> leaving = new TreeMap<>();
  private final Map<Integer, List<Token>> arriving = new TreeMap<>();

  /** The number of the word that starts at a position. */
  private final NavigableMap<Integer, Integer> wordStarts = new TreeMap<>();

  private final List<Integer> gaps = new ArrayList<>();
  private final List<Path> paths = new ArrayList<>();
  private final Set<Integer> reached = new HashSet<>();
  private int steps;

  TokenGraph(List<Token> tokens) {
    for (Token token : tokens) {
      leaving.computeIfAbsent(token.position(), at -> new ArrayList<>()).add(token);
      arriving.computeIfAbsent(token.endPosition(), at -> new ArrayList<>()).add(token);
    }
    int furthest = tokens.isEmpty() ? 0 : leaving.firstKey();
    for (Map.Entry<Integer, List<Token>> node : leaving.entrySet()) {
      int position = node.getKey();
      if (furthest <= position || partsText(position, node.getValue())) {
        wordStarts.put(position, gaps.size());
        gaps.add(Math.max(0, position - furthest));
      }
      for (Token token : node.getValue()) {
        furthest = Math.max(furthest, token.endPosition());
      }
    }
    // A path whose first token was a stop word starts at a position that nothing reaches.
    for (int position : leaving.keySet()) {
      if (wordStarts.containsKey(position) || !reached.contains(position)) {
        int word = Objects.requireNonNull(wordStarts.floorEntry(position)).getValue();
        follow(word, position, 0, List.of(), List.of());
      }
    }
  }

  private boolean partsText(int position, List<Token> after) {
    return arriving.getOrDefault(position, List.of()).stream()
        .anyMatch(before -> after.stream().anyMatch(next -> before.end() <= next.start()));
  }

  private void follow(
      int word, int position, int offset, List<Token> tokens, List<Integer> offsets) {
    reached.add(position);
    for (Token token : leaving.getOrDefault(position, List.of())) {
      QueryWords.checkWordCount(token.dropped() ? steps : ++steps);
      List<Token> longer = with(tokens, token);
      List<Integer> longerOffsets = with(offsets, offset);
      // Past the positions of dropped stop words, the path goes on where no other one does.
      int end = token.endPosition();
      Integer next = leaving.ceilingKey(end);
      if (next != null
          && !wordStarts.containsKey(next)
          && (next == end || !arriving.containsKey(next))) {
        follow(word, next, offset + 1 + next - end, longer, longerOffsets);
      } else {
        Map.Entry<Integer, Integer> nextWord = wordStarts.ceilingEntry(end);
        int endWord = nextWord == null ? gaps.size() : nextWord.getValue();
        paths.add(new Path(word, endWord, longer, longerOffsets, 0, 0));
      }
    }
  }

  private static <T> List<T> with(List<T> list, T last) {
    List<T> longer = new ArrayList<>(list);
    longer.add(last);
    return longer;
  }

  /** Returns, for each word, how many stop words were dropped between it and the one before. */
  List<Integer> gaps() {
    return gaps;
  }

  List<Path> paths() {
    return paths;
  }
}
