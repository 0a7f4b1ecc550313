package org.gramsieve.match.word;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Unicode;
import org.gramsieve.match.word.SearchSyntax.Kind;
import org.gramsieve.match.word.SearchSyntax.Part;
import org.jspecify.annotations.Nullable;

/**
 * All that one field's analyzer says of a query's text. It is immutable, and no option changes it.
 * For {@code match} it is just the tokens.
 */
@Internal
public final class TypedText {
  /** Those of minus words are not among them. */
  final List<Token> tokens = new ArrayList<>();

  final boolean searchBox;

  /** Whether it is the text of {@code resembles}. */
  boolean name;

  final List<Demand> demands = new ArrayList<>();
  final List<NearSynonym> nearSynonyms = new ArrayList<>();

  /** Whether the last word of a search box may go on. */
  boolean unfinished;

  /** That word as it was typed, if the analyzer tells. */
  @Nullable BytesRef unstemmed;

  /** The stems that it has run past. */
  List<Spelling> stems = List.of();

  /** Whether the analyzer makes stems. */
  final boolean stemmed;

  private TypedText(boolean searchBox, boolean stemmed) {
    this.stemmed = stemmed;
    this.searchBox = searchBox;
  }

  /**
   * Analyses the text of {@code match}.
   *
   * @throws IllegalArgumentException if it has too many words
   */
  public static TypedText ofMatch(String text, FieldAnalysis analysis) {
    TypedText typed = new TypedText(false, Stems.areMadeBy(analysis));
    typed.tokens.addAll(analysis.graph(text));
    QueryWords.checkPaths(typed.tokens);
    return typed;
  }

  /** As {@link #ofMatch}, for a search box. */
  public static TypedText ofSearchBox(String text, FieldAnalysis analysis) {
    TypedText typed = new TypedText(true, Stems.areMadeBy(analysis));
    int count = 0;
    for (Part part : SearchSyntax.parse(text)) {
      count += typed.add(part, text, analysis);
      QueryWords.checkWordCount(count);
    }
    TextLimits.check(typed.tokens, typed.demands);
    QueryWords.checkPaths(typed.tokens);
    return typed;
  }

  /** As {@link #ofMatch}, for a whole name. */
  public static TypedText ofName(String text, FieldAnalysis analysis) {
    TypedText typed = new TypedText(false, false);
    typed.name = true;
    typed.tokens.addAll(graphOf(text, analysis));
    TextLimits.checkName(new WordPaths(typed.tokens).words.size());
    TextLimits.check(typed.tokens, List.of());
    return typed;
  }

  /** Returns whether words split and join as in a search box, and synonyms get no edits. */
  boolean isShort() {
    return searchBox || name;
  }

  private static List<Token> graphOf(String text, FieldAnalysis analysis) {
    List<Token> graph = analysis.graph(text);
    List<Token> own = new ArrayList<>(graph);
    own.replaceAll(token -> isOwnSynonym(token, graph, text) ? token.typedAs(token.term()) : token);
    return own;
  }

  /** Adds a part, and returns how many tokens it has. */
  private int add(Part part, String text, FieldAnalysis analysis) {
    String words = part.stretch().of(text);
    List<Token> own = graphOf(words, analysis);
    if (part.kind() != Kind.PLAIN) {
      Demand demand = Demand.of(part.stretch(), part.kind() == Kind.EXCLUDED, own);
      if (demand != null) {
        demands.add(demand);
      }
    } else if (part.stretch().end() == text.length()) {
      readLastWord(words, own, analysis);
    }
    if (part.kind() != Kind.EXCLUDED) {
      int from = tokens.size();
      int position = endPosition(tokens);
      own.forEach(token -> tokens.add(token.shifted(position, part.stretch().start())));
      if (part.kind() == Kind.PLAIN) {
        addNearSynonyms(text, tokens.subList(from, tokens.size()), analysis);
      }
    }
    return (int) own.stream().filter(token -> !token.dropped()).count();
  }

  /** A rule such as {@code tv => tv, television} gives the typed word back as a synonym. */
  private static boolean isOwnSynonym(Token token, List<Token> graph, String text) {
    return token.synonym()
        && !token.dropped()
        && Spelling.isText(token.term())
        && new Stretch(token.start(), token.end())
            .of(text)
            .equalsIgnoreCase(token.term().utf8ToString())
        && graph.stream()
            .filter(other -> other.start() == token.start())
            .allMatch(
                other ->
                    other.position() >= token.position()
                        && other.endPosition() <= token.endPosition());
  }

  private static int endPosition(List<Token> tokens) {
    int end = 0;
    for (Token token : tokens) {
      end = Math.max(end, token.endPosition());
    }
    return end;
  }

  /** Finds the unfinished word, and gives it a token if the analyzer dropped it. */
  private void readLastWord(String text, List<Token> own, FieldAnalysis analysis) {
    int afterSpace = text.length();
    while (afterSpace > 0 && !Unicode.isSpace(text.charAt(afterSpace - 1))) {
      afterSpace--;
    }
    int end = 0;
    int from = afterSpace;
    for (Token token : own) {
      end = Math.max(end, token.dropped() ? 0 : token.end());
      from = token.end() >= text.length() ? Math.min(from, token.start()) : from;
    }
    // White space within a token, as of a keyword field, finishes nothing.
    unfinished = end > afterSpace || end >= text.length();
    int offset = Math.min(from, end);
    Token last = from == text.length() ? null : analysis.lastUnstemmed(text.substring(offset));
    if (last == null || !Spelling.isText(last.term())) {
      return;
    }
    int start = offset + last.start();
    int dropped = 0;
    while (dropped < own.size() && !isDroppedAt(start, own.get(dropped))) {
      dropped++;
    }
    if (dropped < own.size()) {
      own.set(dropped, own.get(dropped).typedAs(last.term()));
    } else if (start >= end) {
      if (!analysis.tokens(text.substring(start)).isEmpty()) {
        return; // No stop word, but something that belongs to the word before, as in "John's".
      }
      own.add(last.shifted(endPosition(own), offset));
    }
    unfinished = true;
    unstemmed = last.term();
    stems = stemmed ? Stems.passedBy(last.term(), analysis) : stems;
  }

  private static boolean isDroppedAt(int start, Token token) {
    return token.dropped() && !token.synonym() && token.start() == start;
  }

  private void addNearSynonyms(String text, List<Token> own, FieldAnalysis analysis) {
    for (TokenStream stage : analysis.stages()) {
      if (SynonymKeys.addsSynonyms(stage)) {
        List<Stretch> words =
            own.stream()
                .filter(token -> !token.synonym())
                .map(token -> new Stretch(token.start(), token.end()))
                .distinct()
                .toList();
        nearSynonyms.addAll(
            NearSynonym.find(text, words, unfinished, SynonymKeys.of(stage), analysis));
      }
    }
  }

  /** Returns the tokens of the words, with no stop word among them. */
  public List<Token> tokens() {
    return tokens.stream().filter(token -> !token.dropped()).toList();
  }

  /** Refuses options under which this text has too many costly words. */
  public void checkOptions(boolean infix, int maxEdits, TypoRules rules) {
    TextLimits.checkOptions(tokens, infix, maxEdits, rules);
  }

  public boolean hasWords() {
    return !tokens().isEmpty();
  }

  /** Returns how many spellings there are that the length of the text does not account for. */
  public int extraSpellings() {
    return nearSynonyms.stream().mapToInt(near -> near.synonyms().size()).sum();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TypedText that && identity().equals(that.identity());
  }

  @Override
  public int hashCode() {
    return tokens.hashCode();
  }

  private List<@Nullable Object> identity() {
    return Arrays.<@Nullable Object>asList(
        tokens, searchBox, name, demands, nearSynonyms, unfinished, unstemmed, stems);
  }
}
