package org.gramsieve.match.word;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.FilteringTokenFilter;
import org.apache.lucene.analysis.TokenFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.miscellaneous.WordDelimiterGraphFilter;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;
import org.gramsieve.match.Internal;
import org.jspecify.annotations.Nullable;

/** Asks a field's analyzer what its tokens alone do not tell. It serves one thread. */
@Internal
public final class FieldAnalysis {
  /**
   * Letters that no stop word and no suffix ends in. Some stemmers take accents only off words of
   * six letters or more.
   */
  private static final String NO_ENDING = "qwkwzq";

  private static final BytesRef NO_ENDING_BYTES = new BytesRef(NO_ENDING);

  private final Analyzer analyzer;
  private final String field;
  private @Nullable List<TokenStream> stages;

  public FieldAnalysis(Analyzer analyzer, String field) {
    this.analyzer = analyzer;
    this.field = field;
  }

  /** Returns the filters from the last to the first, and then the tokenizer. */
  List<TokenStream> stages() {
    if (stages == null) {
      try (TokenStream stream = analyzer.tokenStream(field, "")) {
        stream.reset();
        while (stream.incrementToken()) {
          // A stream must be used up before it is closed.
        }
        stream.end();
        stages = stagesOf(stream);
      } catch (IOException e) {
        throw new UncheckedIOException("the analyzer of field " + field + " failed", e);
      }
    }
    return stages;
  }

  private static List<TokenStream> stagesOf(TokenStream last) {
    List<TokenStream> all = new ArrayList<>(List.of(last));
    for (TokenStream stage = last; stage instanceof TokenFilter filter; all.add(stage)) {
      stage = filter.unwrap();
    }
    return all;
  }

  List<Token> tokens(String text) {
    return Token.analyze(analyzer, field, List.of(text), term -> true);
  }

  /**
   * Returns the tokens of a query's text.
   *
   * @throws IllegalArgumentException if there are too many
   */
  private List<Token> queryTokens(String text) {
    int[] count = {0};
    return Token.analyze(
        analyzer,
        field,
        List.of(text),
        term -> {
          QueryWords.checkWordCount(++count[0]);
          return true;
        });
  }

  /**
   * As {@link #queryTokens}. Where stop words were dropped from a graph, as of synonyms, it has
   * them back as {@linkplain Token#dropped places}: without them nobody can tell which path a gap
   * is on, or that a path has vanished.
   */
  List<Token> graph(String text) {
    List<Token> tokens = queryTokens(text);
    int lastFilter = -1;
    int firstFilter = -1;
    for (int stage = 0; stage < stages().size(); stage++) {
      TokenStream filter = stages().get(stage);
      if (filter instanceof FilteringTokenFilter) {
        lastFilter = lastFilter < 0 ? stage : lastFilter;
        firstFilter = stage;
      } else if (SynonymKeys.addsSynonyms(filter) || filter instanceof WordDelimiterGraphFilter) {
        return lastFilter < 0
            ? tokens
            : withDropped(tokens, placesAt(firstFilter + 1, text), placesAt(lastFilter, text));
      }
    }
    return tokens;
  }

  private List<Token> placesAt(int stage, String text) {
    return Token.analyze(
            analyzer, field, List.of(text), term -> true, last -> stagesOf(last).get(stage))
        .stream()
        .map(Token::asDropped)
        .toList();
  }

  private static List<Token> withDropped(
      List<Token> tokens, List<Token> before, List<Token> after) {
    Set<Token> places = tokens.stream().map(Token::asDropped).collect(Collectors.toSet());
    if (!Set.copyOf(after).containsAll(places)) {
      return tokens; // A later filter has moved them.
    }
    Map<Token, Integer> kept = new HashMap<>();
    after.forEach(place -> kept.merge(place, 1, Integer::sum));
    List<Token> all = new ArrayList<>(tokens);
    for (Token place : before) {
      if (kept.merge(place, -1, Integer::sum) < 0) {
        all.add(place);
      }
    }
    all.sort(Comparator.comparingInt(Token::position));
    return all;
  }

  /**
   * Returns the word at the very end of a text as the analyzer folds it, but neither stemmed nor
   * dropped, or null if there is none. It lets the word go on with letters that spare it both.
   */
  @Nullable Token lastUnstemmed(String text) {
    Token last = null;
    for (Token token : tokens(text + NO_ENDING)) {
      if (StringHelper.endsWith(token.term(), NO_ENDING_BYTES)
          && (last == null || token.start() > last.start())) {
        last = token;
      }
    }
    if (last == null || last.term().length == NO_ENDING_BYTES.length) {
      return null;
    }
    BytesRef term = new BytesRef(last.term().bytes, 0, last.term().length - NO_ENDING_BYTES.length);
    return new Token(term, last.position(), 1, 0, last.start(), text.length());
  }
}
