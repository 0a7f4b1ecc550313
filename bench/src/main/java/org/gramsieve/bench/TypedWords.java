package org.gramsieve.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.index.Term;
import org.apache.lucene.queries.intervals.IntervalQuery;
import org.apache.lucene.queries.intervals.Intervals;
import org.apache.lucene.queries.intervals.IntervalsSource;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.FuzzyQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MultiTermQuery;
import org.apache.lucene.search.Query;
import org.gramsieve.match.word.Token;

/**
 * A few words as someone might type them, and Lucene's own queries for them. Each word gets the
 * edits that a word query gives it.
 *
 * @param source the document that they were cut from
 */
record TypedWords(List<String> words, int source) {
  static final String FIELD = "body";
  private static final int MIN_LETTERS = 4;

  static List<String> wordsOf(Analyzer analyzer, String text) {
    return Token.analyze(analyzer, FIELD, List.of(text), term -> true).stream()
        .map(token -> token.term().utf8ToString())
        .toList();
  }

  /** Cuts runs of words of four letters or more from random documents, and mistypes one of each. */
  static List<TypedWords> cut(
      Corpus corpus, Analyzer analyzer, int length, int count, Random random) {
    return cut(corpus, analyzer, length, count, 1, random);
  }

  /** As the other, with a typo in only one run of this many. */
  static List<TypedWords> cut(
      Corpus corpus, Analyzer analyzer, int length, int count, int runsPerTypo, Random random) {
    List<TypedWords> cut = new ArrayList<>();
    for (int tries = 0; cut.size() < count && tries < 1000 * count; tries++) {
      int source = random.nextInt(corpus.texts().size());
      List<String> all = wordsOf(analyzer, corpus.texts().get(source));
      List<Integer> starts = new ArrayList<>();
      for (int at = 0, run = 0; at < all.size(); at++) {
        String word = all.get(at);
        run =
            word.length() >= MIN_LETTERS && word.chars().allMatch(Character::isLetter)
                ? run + 1
                : 0;
        if (run >= length) {
          starts.add(at + 1 - length);
        }
      }
      if (!starts.isEmpty()) {
        int start = starts.get(random.nextInt(starts.size()));
        List<String> words = new ArrayList<>(all.subList(start, start + length));
        if (cut.size() % runsPerTypo == 0) {
          int wrong = random.nextInt(length);
          words.set(wrong, mistype(words.get(wrong), random));
        }
        cut.add(new TypedWords(words, source));
      }
    }
    return cut;
  }

  static String mistype(String word, Random random) {
    StringBuilder typed = new StringBuilder(word);
    int at = random.nextInt(word.length() - 1);
    char letter = (char) ('a' + random.nextInt(26));
    switch (random.nextInt(4)) {
      case 0 -> typed.insert(at, letter);
      case 1 -> typed.deleteCharAt(at);
      case 2 -> typed.setCharAt(at, letter);
      default -> typed.deleteCharAt(at).insert(at + 1, word.charAt(at));
    }
    return typed.toString();
  }

  String text() {
    return String.join(" ", words);
  }

  static int edits(String word) {
    return word.codePoints().anyMatch(Character::isDigit)
        ? 0
        : Math.min(2, word.codePointCount(0, word.length()) / 3);
  }

  /**
   * Returns a {@code FuzzyQuery} for each word.
   *
   * @param ranked whether it scores, and keeps 50 forms as by default; if not, it keeps all
   */
  Query fuzzyTerms(Occur occur, boolean ranked) {
    BooleanQuery.Builder all = new BooleanQuery.Builder();
    for (String word : words) {
      Term term = new Term(FIELD, word);
      all.add(
          ranked
              ? new FuzzyQuery(term, edits(word))
              : new FuzzyQuery(
                  term,
                  edits(word),
                  0,
                  Integer.MAX_VALUE,
                  true,
                  MultiTermQuery.CONSTANT_SCORE_BLENDED_REWRITE),
          occur);
    }
    return all.build();
  }

  /**
   * Throws if the peer finds a document that ours does not. Split and joined words make ours find
   * more.
   */
  static void requireNoLoss(IndexSearcher searcher, Query ours, Query peer) throws IOException {
    Query lost =
        new BooleanQuery.Builder().add(peer, Occur.FILTER).add(ours, Occur.MUST_NOT).build();
    if (searcher.count(lost) > 0) {
      throw new IllegalStateException(ours + " misses a document");
    }
  }

  Query fuzzyPhrase() {
    return new IntervalQuery(
        FIELD,
        Intervals.phrase(
            words.stream()
                .map(
                    word ->
                        Intervals.fuzzyTerm(
                            word, edits(word), 0, true, IndexSearcher.getMaxClauseCount()))
                .toArray(IntervalsSource[]::new)));
  }
}
