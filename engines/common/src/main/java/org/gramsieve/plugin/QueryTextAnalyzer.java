package org.gramsieve.plugin;

import java.io.IOException;
import java.io.StringWriter;
import java.security.SecureRandom;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;

/**
 * The search analyzer of a sieve field. It folds nothing, and only cuts the text of a full-text
 * query into the pieces that are each looked for by themselves. A piece of which the field keeps
 * nothing is dropped, as a stop word would be.
 *
 * <p>Each token starts with a mark. The engines ask a field type for the same query for {@code
 * term} as for a token of {@code match}, and the mark tells the two apart.
 */
final class QueryTextAnalyzer extends Analyzer {
  /** It is random, so that no value in a request can pass for a token. */
  private static final String MARK = Long.toHexString(new SecureRandom().nextLong()) + '\uffff';

  private static final Pattern WHOLE = Pattern.compile(".+", Pattern.DOTALL);
  private static final Pattern WORD = Pattern.compile("\\P{javaWhitespace}+");

  /** Together, its matches are all of a text. */
  private static final Pattern WORD_WITH_SPACE =
      Pattern.compile("\\p{javaWhitespace}*\\P{javaWhitespace}+\\p{javaWhitespace}*|(?s:.+)");

  private final SieveMapping mapping;
  private final boolean forPhrases;

  /**
   * @param forPhrases whether to give a token for each word, with the space around it. The engines
   *     tell a field type of a phrase's slop only if there are several tokens.
   */
  QueryTextAnalyzer(SieveMapping mapping, boolean forPhrases) {
    this.mapping = mapping;
    this.forPhrases = forPhrases;
  }

  static boolean isToken(String text) {
    return text.startsWith(MARK);
  }

  static String withoutMark(String text) {
    return isToken(text) ? text.substring(MARK.length()) : text;
  }

  /** Returns the tokens that the analyzer for phrases has made of a text. */
  static List<String> phraseOf(TokenStream tokens, String field) throws IOException {
    CharTermAttribute term = tokens.addAttribute(CharTermAttribute.class);
    List<String> words = new ArrayList<>();
    tokens.reset();
    while (tokens.incrementToken()) {
      if (!isToken(term.toString())) {
        throw new IllegalArgumentException(
            "a phrase query on the sieve field [" + field + "] takes no [analyzer]");
      }
      words.add(withoutMark(term.toString()));
    }
    return words;
  }

  @Override
  protected TokenStreamComponents createComponents(String field) {
    return new TokenStreamComponents(new Cutter());
  }

  @Override
  protected TokenStream normalize(String field, TokenStream in) {
    if (Caller.parser() == Caller.LUCENE_PARSER) { // It is about to make a regexp query itself.
      checkRepairable("a /regexp/ in query_string", "use a regexp query");
    }
    return in;
  }

  private static void checkRepairable(String what, String remedy) {
    if (!Caller.willBeRepaired()) {
      throw new IllegalArgumentException(
          "on a sieve field, %s works only in a search or an alias; %s".formatted(what, remedy));
    }
  }

  private List<MatchResult> cut(String text) {
    Caller parser = Caller.parser();
    if (parser == null) {
      throw new IllegalArgumentException(
          "a sieve field has no words to suggest or to count; use a text field for that");
    }
    if (mapping.keepsNothingOf(text)) {
      return List.of();
    }
    if (forPhrases) {
      return WORD_WITH_SPACE.matcher(text).results().toList();
    }
    if (parser == Caller.SIMPLE_PARSER) { // It is about to make a prefix query itself.
      checkRepairable("analyze_wildcard", "leave it out");
    } else if (mapping.splitsQueries() || Caller.joinedOperands()) {
      return WORD.matcher(text).results().filter(w -> !mapping.keepsNothingOf(w.group())).toList();
    }
    return WHOLE.matcher(text).results().toList();
  }

  private final class Cutter extends Tokenizer {
    private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
    private final OffsetAttribute offsets = addAttribute(OffsetAttribute.class);
    private Queue<MatchResult> pieces = new ArrayDeque<>();
    private int length;

    @Override
    public void reset() throws IOException {
      super.reset();
      StringWriter text = new StringWriter();
      input.transferTo(text);
      length = text.getBuffer().length();
      pieces = new ArrayDeque<>(cut(text.toString()));
    }

    @Override
    public boolean incrementToken() {
      clearAttributes();
      MatchResult piece = pieces.poll();
      if (piece == null) {
        return false;
      }
      term.append(MARK).append(piece.group());
      offsets.setOffset(piece.start(), piece.end());
      return true;
    }

    @Override
    public void end() throws IOException {
      super.end();
      offsets.setOffset(length, length);
    }
  }
}
