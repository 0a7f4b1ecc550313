package org.gramsieve;

import java.util.List;
import java.util.function.UnaryOperator;
import org.gramsieve.search.WordQuery;

/** The options of a {@link SieveRequest} for a word query. */
record WordRequest(boolean allWords, boolean prefix, UnaryOperator<WordQuery> howMany) {
  private static final String ALL_WORDS = "all_words";
  private static final String PHRASE = "phrase";
  private static final String NEAR = "near";
  private static final String PREFIX = "prefix";

  static final List<String> OPTIONS =
      List.of(
          SieveRequest.MAX_EDITS, ALL_WORDS, SieveRequest.MINIMUM_MATCHES, PHRASE, NEAR, PREFIX);

  static WordRequest of(NamedValues given) {
    boolean allWords = given.flag(ALL_WORDS);
    List<String> rules = given.present(List.of(SieveRequest.MINIMUM_MATCHES, PHRASE, NEAR));
    if (allWords && rules.contains(SieveRequest.MINIMUM_MATCHES)) {
      rules.add(0, ALL_WORDS);
    }
    if (rules.size() > 1) {
      throw new IllegalArgumentException(
          given.labels(rules, " and ") + " do not go together; give one of them");
    }
    if (rules.isEmpty()) {
      return new WordRequest(allWords, given.flag(PREFIX), UnaryOperator.identity());
    }
    int number = given.integer(rules.get(0));
    return new WordRequest(
        allWords,
        given.flag(PREFIX),
        switch (rules.get(0)) {
          case PHRASE -> query -> query.phrase(number);
          case NEAR -> query -> query.near(number);
          default -> query -> query.minimumMatches(number);
        });
  }

  WordQuery applyTo(WordQuery query) {
    query = allWords ? query.allWords() : query;
    return howMany.apply(prefix ? query.prefix() : query);
  }
}
