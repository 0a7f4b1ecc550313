package org.gramsieve.search;

import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.word.FieldAnalysis;
import org.gramsieve.match.word.Proximity;
import org.gramsieve.match.word.Token;
import org.gramsieve.match.word.TokenMatcher;
import org.gramsieve.search.words.FieldWords;
import org.gramsieve.search.words.Likeness;
import org.gramsieve.search.words.NeededWords;
import org.gramsieve.search.words.WordOptions;
import org.jspecify.annotations.Nullable;

/**
 * Finds a word query's occurrences in one document after another, and remembers which terms are
 * forms of its words. It serves one thread.
 *
 * @hidden
 */
@Internal
public final class WordFinder {
  /** After this many UTF-16 units of text it forgets the terms, which bounds their memory. */
  private static final int MAX_REMEMBERED_TEXT = 1 << 22;

  private final FieldWords asked;
  private final WordOptions options;
  private final @Nullable Proximity proximity;
  private final @Nullable NeededWords needed;
  private final Checkpoint checkpoint;
  private TokenMatcher matcher;
  private long rememberedText;

  /** Creates a finder for one of a query's fields. */
  public WordFinder(WordQuery query, String field, Cancellation cancellation) {
    asked = query.wordsIn(field);
    options = query.options();
    proximity = options.proximity();
    // Words that are missing here may be in the other fields.
    needed = query.fields().size() > 1 ? null : NeededWords.of(asked.words(), options);
    checkpoint = new Checkpoint(cancellation::check);
    matcher = new TokenMatcher(asked.words(), proximity, checkpoint);
  }

  /** Returns the occurrences in a document whose values this analyzer cuts into words. */
  public List<Occurrence> find(List<String> values, Analyzer analyzer) {
    if (rememberedText > MAX_REMEMBERED_TEXT) {
      rememberedText = 0;
      matcher = new TokenMatcher(asked.words(), proximity, checkpoint);
    }
    // The likeness of a name depends on all words of the value.
    List<Token> tokens =
        Token.analyze(
            analyzer,
            asked.field().name(),
            values,
            term -> options.resembles() || matcher.wants(term));
    for (String value : values) {
      rememberedText += value.length();
    }
    if (tokens.isEmpty()) {
      return List.of();
    }
    List<TokenMatcher.Match> matches =
        matcher.match(tokens, values, new FieldAnalysis(analyzer, asked.field().name()));
    if (options.resembles()) {
      int length = (int) tokens.stream().mapToInt(Token::position).distinct().count();
      return WordOccurrence.of(
          Likeness.paired(asked.words(), options, matches, length, checkpoint), asked, values);
    }
    return needed == null
            || (needed.areAmong(matcher.distinctWords(matches)) && !matcher.lacksAQuote())
        ? WordOccurrence.of(matches, asked, values)
        : List.of();
  }
}
