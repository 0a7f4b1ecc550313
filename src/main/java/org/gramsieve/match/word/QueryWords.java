package org.gramsieve.match.word;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Utf8;
import org.gramsieve.match.word.Reading.Slot;
import org.gramsieve.match.word.TokenGraph.Path;

/**
 * The words of a query in one field, and every {@link Reading} by which a text can hold them: as
 * typed or with edits, as a synonym, split in two, or joined with a neighbour. It is immutable.
 */
@Internal
public final class QueryWords {
  /** The most tokens of a query, synonyms included. */
  public static final int MAX_WORDS = 1000;

  /**
   * A word of the query.
   *
   * @param start the UTF-16 offset at which it starts in the query's text
   * @param end the offset before which it ends
   * @param gap how many stop words were dropped between it and the word before
   * @param length the code points of its longest alternative
   * @param distinct its number among the distinct words, which its repeats share
   * @param readings those that cover it
   */
  @Internal
  public record Word(
      int start, int end, int gap, int length, int distinct, List<Reading> readings) {}

  private final List<Reading> readings = new ArrayList<>();
  private final List<Word> words = new ArrayList<>();
  private final int distinctCount;

  /**
   * Works out the readings of a query's tokens.
   *
   * @param prefix whether the last word may be unfinished
   * @throws IllegalArgumentException if there are too many words
   */
  public QueryWords(List<Token> tokens, int maxEdits, boolean prefix) {
    this(tokens, new Speller(maxEdits), prefix);
  }

  public QueryWords(List<Token> tokens, Speller speller, boolean prefix) {
    TokenGraph graph = new TokenGraph(tokens);
    addReadings(graph, speller, prefix);
    int count = graph.gaps().size();
    List<List<Reading>> covering = new ArrayList<>();
    List<List<Path>> paths = new ArrayList<>();
    for (int word = 0; word < count; word++) {
      covering.add(new ArrayList<>());
      paths.add(new ArrayList<>());
    }
    readings.forEach(
        one -> covering.subList(one.firstWord(), one.endWord()).forEach(list -> list.add(one)));
    graph
        .paths()
        .forEach(
            one -> paths.subList(one.firstWord(), one.endWord()).forEach(list -> list.add(one)));
    Map<Set<List<BytesRef>>, Integer> distinct = new LinkedHashMap<>();
    for (int word = 0; word < count; word++) {
      words.add(describe(paths.get(word), graph.gaps().get(word), distinct, covering.get(word)));
    }
    distinctCount = distinct.size();
  }

  /** Refuses a count of tokens that is past the limit. */
  public static void checkWordCount(int count) {
    if (count > MAX_WORDS) {
      throw new IllegalArgumentException(
          "the text has more than "
              + MAX_WORDS
              + " words, synonyms included; search for fewer, or"
              + " look for shared passages in a sieve field");
    }
  }

  /** Refuses now a graph of synonyms that has too many tokens on its paths. */
  public static void checkPaths(List<Token> tokens) {
    if (tokens.stream().anyMatch(token -> token.positionLength() > 1)) {
      checkWordCount(new TokenGraph(tokens).paths().size());
    }
  }

  private void addReadings(TokenGraph graph, Speller speller, boolean prefix) {
    // Readings of one slot that cover the same words become one, so their forms are read together.
    Map<List<Integer>, Set<Spelling>> single = new LinkedHashMap<>();
    List<Path> oneToken = new ArrayList<>();
    for (Path path : graph.paths()) {
      List<Slot> slots = new ArrayList<>();
      for (int i = 0; i < path.tokens().size(); i++) {
        boolean last = path.endWord() == graph.gaps().size() && i == path.tokens().size() - 1;
        BytesRef term = path.tokens().get(i).term();
        Spelling spelling = speller.spell(term, speller.budget(term), prefix && last, 0);
        slots.add(Slot.of(spelling, path.offsets().get(i)));
      }
      if (slots.size() > 1) {
        readings.add(new Reading(path.firstWord(), path.endWord(), List.copyOf(slots)));
      } else {
        spellingsOf(single, path.firstWord(), path.endWord()).addAll(slots.get(0).spellings());
        oneToken.add(path);
      }
    }
    for (Path path : speller.splitsAndJoins() ? oneToken : List.<Path>of()) {
      addSplits(path);
      for (Path next : oneToken) {
        if (next.firstWord() == path.endWord() && graph.gaps().get(next.firstWord()) == 0) {
          BytesRefBuilder joined = new BytesRefBuilder();
          joined.append(path.tokens().get(0).term());
          joined.append(next.tokens().get(0).term());
          spellingsOf(single, path.firstWord(), next.endWord())
              .add(Spelling.exact(joined.get(), Grades.ONE_EDIT));
        }
      }
    }
    List<Reading> merged = new ArrayList<>();
    single.forEach(
        (range, spellings) ->
            merged.add(
                new Reading(
                    range.get(0), range.get(1), List.of(new Slot(List.copyOf(spellings), 0)))));
    readings.addAll(0, merged);
  }

  private static Set<Spelling> spellingsOf(
      Map<List<Integer>, Set<Spelling>> single, int firstWord, int endWord) {
    return single.computeIfAbsent(List.of(firstWord, endWord), range -> new LinkedHashSet<>());
  }

  private void addSplits(Path path) {
    BytesRef term = path.tokens().get(0).term();
    for (int cut = 1; cut < term.length; cut++) {
      if (!Utf8.isContinuation(term.bytes[term.offset + cut])) {
        BytesRef left = new BytesRef(term.bytes, term.offset, cut);
        BytesRef right = new BytesRef(term.bytes, term.offset + cut, term.length - cut);
        readings.add(
            new Reading(
                path.firstWord(),
                path.endWord(),
                List.of(
                    Slot.of(Spelling.exact(left, Grades.ONE_EDIT), 0),
                    Slot.of(Spelling.exact(right, 0), 1))));
      }
    }
  }

  /** Describes a word by the paths that cover the fewest words along with it. */
  private static Word describe(
      List<Path> paths,
      int gap,
      Map<Set<List<BytesRef>>, Integer> distinct,
      List<Reading> readings) {
    int fewest = paths.stream().mapToInt(path -> path.endWord() - path.firstWord()).min().orElse(0);
    Set<List<BytesRef>> alternatives = new HashSet<>();
    int start = Integer.MAX_VALUE;
    int end = 0;
    int length = 0;
    for (Path path : paths) {
      if (path.endWord() - path.firstWord() == fewest) {
        List<BytesRef> terms = path.tokens().stream().map(Token::term).toList();
        alternatives.add(terms);
        start = Math.min(start, path.tokens().get(0).start());
        end = Math.max(end, path.tokens().get(terms.size() - 1).end());
        int codePoints = 0;
        for (BytesRef term : terms) {
          codePoints += Utf8.count(term.bytes, term.offset, term.offset + term.length);
        }
        length = Math.max(length, codePoints);
      }
    }
    distinct.putIfAbsent(alternatives, distinct.size());
    int number = distinct.getOrDefault(alternatives, 0);
    return new Word(Math.min(start, end), end, gap, length, number, List.copyOf(readings));
  }

  public List<Word> words() {
    return words;
  }

  /** Returns all readings, those of one slot first. */
  public List<Reading> readings() {
    return readings;
  }

  public int distinctCount() {
    return distinctCount;
  }

  /** Returns the stretch of a query's text from one word to another. */
  public static String typed(String text, Word first, Word last) {
    int end = Math.min(text.length(), last.end());
    return text.substring(Math.min(end, first.start()), end);
  }
}
