package org.gramsieve.search.words;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.gramsieve.search.WordQuery;

/** The rules of word queries, the slow and obvious way, for words that have spaces between them. */
public final class WordOracle {
  /** Some words of the query, and the positions at which the text holds them. */
  private record Hit(int firstWord, int endWord, List<Integer> positions) {}

  private final WordQuery query;
  private final List<String> asked;

  public WordOracle(WordQuery query) {
    this.query = query;
    this.asked = words(query.text());
  }

  public static List<String> words(String text) {
    return text.isBlank() ? List.of() : List.of(text.trim().split(" +", -1));
  }

  /** Returns the least edits between a word and a term, or any start of the term. */
  public static int distance(String word, String term, boolean prefix) {
    int[] a = term.codePoints().toArray();
    int[] b = word.codePoints().toArray();
    int[][] table = new int[a.length + 1][b.length + 1];
    int closestStart = Integer.MAX_VALUE;
    for (int i = 0; i <= a.length; i++) {
      for (int j = 0; j <= b.length; j++) {
        int cell = i + j;
        if (i > 0 && j > 0) {
          cell = Math.min(table[i - 1][j], table[i][j - 1]) + 1;
          cell = Math.min(cell, table[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
        }
        if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
          cell = Math.min(cell, table[i - 2][j - 2] + 1);
        }
        table[i][j] = cell;
      }
      closestStart = Math.min(closestStart, table[i][b.length]);
    }
    return prefix ? closestStart : table[a.length][b.length];
  }

  public static int budget(String word, int maxEdits) {
    return word.codePoints().anyMatch(Character::isDigit)
        ? 0
        : Math.min(maxEdits, word.codePointCount(0, word.length()) / 3);
  }

  private List<Hit> hits(List<String> text) {
    List<Hit> hits = new ArrayList<>();
    for (int i = 0; i < asked.size(); i++) {
      String word = asked.get(i);
      for (int j = 0; j < text.size(); j++) {
        if (distance(word, text.get(j), query.isPrefix() && i == asked.size() - 1)
            <= budget(word, query.maxEdits())) {
          hits.add(new Hit(i, i + 1, List.of(j)));
        }
        if (query.maxEdits() > 0
            && j + 1 < text.size()
            && word.equals(text.get(j) + text.get(j + 1))) {
          hits.add(new Hit(i, i + 1, List.of(j, j + 1)));
        }
        if (query.maxEdits() > 0
            && i + 1 < asked.size()
            && text.get(j).equals(word + asked.get(i + 1))) {
          hits.add(new Hit(i, i + 2, List.of(j)));
        }
      }
    }
    return hits;
  }

  /**
   * Returns, for each value, the positions of the words to mark; all are empty unless the document
   * matches.
   */
  public List<Set<Integer>> marks(List<String> values) {
    List<Set<Integer>> marks = new ArrayList<>();
    Set<String> found = new HashSet<>();
    for (String value : values) {
      Set<Integer> marked = new TreeSet<>();
      List<Hit> hits = hits(words(value));
      if (query.slop().isPresent()) {
        extend(hits, 0, List.of(), marked);
      } else {
        hits.forEach(hit -> marked.addAll(hit.positions()));
      }
      hits.forEach(hit -> found.addAll(asked.subList(hit.firstWord(), hit.endWord())));
      marks.add(marked);
    }
    if (found.size()
        < (query.needsAllWords() ? new HashSet<>(asked).size() : query.minimumMatches())) {
      marks.forEach(Set::clear);
    }
    return marks;
  }

  public boolean matches(List<String> values) {
    return marks(values).stream().anyMatch(marked -> !marked.isEmpty());
  }

  /** Tries every way to go on from these words and positions to a whole phrase. */
  private void extend(List<Hit> hits, int done, List<Integer> used, Set<Integer> marked) {
    int others =
        used.isEmpty() ? 0 : Collections.max(used) - Collections.min(used) + 1 - used.size();
    if (done == asked.size() && others <= query.slop().getAsInt()) {
      marked.addAll(used);
    }
    if (others > query.slop().getAsInt() + 2 * (asked.size() - done)) {
      return;
    }
    for (Hit hit : hits) {
      if (hit.firstWord() == done
          && Collections.disjoint(used, hit.positions())
          && !(query.isInOrder()
              && !used.isEmpty()
              && hit.positions().get(0) < used.get(used.size() - 1))) {
        List<Integer> more = new ArrayList<>(used);
        more.addAll(hit.positions());
        extend(hits, hit.endWord(), more, marked);
      }
    }
  }
}
