package org.gramsieve.match.word;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.match.Internal;
import org.gramsieve.match.word.TokenGraph.Path;
import org.jspecify.annotations.Nullable;

/**
 * The words of a query in one field, and every {@link Reading} by which a text can hold them: as
 * typed or with edits, as a synonym, split, or joined with a neighbour. It is immutable.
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
   * @param asTyped spellings without edits, whose forms are the word as it was typed
   * @param optional whether it is a stop word, which stays only for its synonyms
   * @param quoted whether it counts only within its {@link Demand}
   */
  @Internal
  public record Word(
      int start,
      int end,
      int gap,
      int length,
      int distinct,
      List<Reading> readings,
      List<Spelling> asTyped,
      boolean optional,
      boolean quoted) {
    public Stretch stretch() {
      return new Stretch(start, end);
    }
  }

  /**
   * The options of a query that bear on its readings.
   *
   * @param prefix whether the last word of {@code match} may be unfinished
   * @param commonWords those that get no edits, since enough documents hold them
   */
  @Internal
  public record Rules(
      Speller speller,
      boolean prefix,
      boolean infix,
      @Nullable Proximity proximity,
      Set<Stretch> commonWords) {
    boolean isInOrder() {
      return proximity != null && proximity.ordered();
    }
  }

  final TypedText text;
  private final List<Reading> readings;
  private final List<Reading> initials;
  private final List<Word> words = new ArrayList<>();
  private final int distinctCount;

  /**
   * Works out the readings of a query's text.
   *
   * @throws IllegalArgumentException if there are too many words
   */
  public QueryWords(TypedText text, Rules rules) {
    this.text = text;
    WordPaths graph = new WordPaths(text.tokens);
    ReadingMaker maker = new ReadingMaker(text, graph, rules);
    readings = maker.make();
    // Stop words may be missing only beside some other word.
    boolean othersExist = graph.words.stream().anyMatch(word -> word.blank() == 0);
    if (othersExist && rules.proximity() != null) {
      passOverStopWords(graph.words, rules.isInOrder());
    }
    List<List<Reading>> covering = new ArrayList<>();
    graph.words.forEach(word -> covering.add(new ArrayList<>()));
    readings.forEach(
        one -> covering.subList(one.firstWord(), one.endWord()).forEach(list -> list.add(one)));
    Map<Set<List<BytesRef>>, Integer> distinct = new LinkedHashMap<>();
    for (int word = 0; word < graph.words.size(); word++) {
      WordPaths.Node node = graph.words.get(word);
      Set<List<BytesRef>> alternatives = new HashSet<>();
      for (Path path : graph.narrowest.get(word)) {
        alternatives.add(path.tokens().stream().map(Token::term).toList());
      }
      int gap =
          rules.isInOrder()
              ? node.gapOutsidePaths()
              : node.gap() + (rules.proximity() != null && othersExist ? node.blank() : 0);
      words.add(
          new Word(
              node.stretch().start(),
              node.stretch().end(),
              gap,
              longest(alternatives),
              distinct.computeIfAbsent(alternatives, unused -> distinct.size()),
              List.copyOf(covering.get(word)),
              maker.asTyped.get(word),
              othersExist && node.blank() > 0,
              maker.quoted[word]));
    }
    distinctCount = distinct.size();
    text.demands.forEach(demand -> readings.add(demand.reading()));
    // No word lists these, so that they do not make it look common.
    readings.addAll(maker.initials(/* ofLetters= */ false));
    initials = maker.initials(/* ofLetters= */ true);
  }

  private static int longest(Set<List<BytesRef>> alternatives) {
    int longest = 0;
    for (List<BytesRef> terms : alternatives) {
      longest = Math.max(longest, terms.stream().mapToInt(Spelling::length).sum());
    }
    return longest;
  }

  /**
   * A phrase needs a reading for each word. So each reading gets copies that also cover the stop
   * words after it, and those at the start of the query.
   */
  private void passOverStopWords(List<WordPaths.Node> nodes, boolean ordered) {
    int leading = 0;
    while (nodes.get(leading).blank() > 0) {
      leading++;
    }
    int ofStopWords = 0;
    for (Reading reading : List.copyOf(readings)) {
      boolean mayLead = reading.firstWord() > 0 && reading.firstWord() <= leading;
      int length = reading.length();
      for (int end = reading.endWord(); ; end++) {
        if (end > reading.endWord()) {
          readings.add(new Reading(reading.firstWord(), end, reading.slots(), length));
          checkWordCount(nodes.get(reading.firstWord()).blank() > 0 ? ++ofStopWords : 0);
        }
        if (mayLead) {
          readings.add(new Reading(0, end, reading.slots(), length).withoutLead());
        }
        if (end == nodes.size() || nodes.get(end).blank() == 0) {
          break;
        }
        length += ordered ? nodes.get(end).gapOutsidePaths() + nodes.get(end).blank() : 0;
      }
    }
    readings.sort(Comparator.comparing(reading -> reading.slots().size() > 1));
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
  static void checkPaths(List<Token> tokens) {
    if (tokens.stream().anyMatch(token -> token.positionLength() > 1)) {
      checkWordCount(new WordPaths(tokens).paths.size());
    }
  }

  public List<Word> words() {
    return words;
  }

  /**
   * Returns all readings: those of one slot, those of several, and then those that no word lists.
   */
  public List<Reading> readings() {
    return readings;
  }

  /**
   * Returns the readings of a name's single letters as the starts of words. They have too many
   * forms to be looked up, so they are not among the {@link #readings}.
   */
  public List<Reading> initials() {
    return initials;
  }

  public List<Reading> readingsAndInitials() {
    return initials.isEmpty()
        ? readings
        : Stream.concat(readings.stream(), initials.stream()).toList();
  }

  /** Returns the quotes and minus words of a search box. */
  public List<Demand> demands() {
    return text.demands;
  }

  public int distinctCount() {
    return distinctCount;
  }

  /** Returns the stretch of a query's text from one word to another. */
  public static String typed(String text, Word first, Word last) {
    return new Stretch(first.start(), last.end()).of(text);
  }
}
