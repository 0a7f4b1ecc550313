package org.gramsieve.match.word;

import java.util.List;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Unicode;
import org.jspecify.annotations.Nullable;

/**
 * Narrows a token to the characters that were typed: the start of an unfinished word in a search
 * box, or a word inside a term. It serves one thread.
 *
 * <p>An analyzer does not say which characters became which part of a term. Where the text is at
 * hand, this analyses its starts to find out. With offsets alone it counts characters, or leaves
 * the token whole if their number shows that they were folded.
 */
final class TypedPart {
  private final TypedText typed;
  private final List<String> values;
  private final @Nullable FieldAnalysis analysis;
  private final Checkpoint checkpoint;

  /**
   * @param analysis that which made the tokens of the values; null if they come from an index
   */
  TypedPart(
      TypedText typed,
      List<String> values,
      @Nullable FieldAnalysis analysis,
      Checkpoint checkpoint) {
    this.typed = typed;
    this.values = values;
    this.analysis = analysis;
    this.checkpoint = checkpoint;
  }

  /** Returns the typed part of a token, which is a form of a spelling at some grade. */
  Token of(Token token, Spelling spelling, int grade) {
    if (token.start() < 0 || !(typed.searchBox || spelling.inside())) {
      return token;
    }
    BytesRef unstemmed = typed.unstemmed;
    boolean isStem = typed.stems.contains(spelling) || (spelling.prefix() && grade == 0);
    if (typed.stemmed && unstemmed != null && isStem && isStemOfLastWord(spelling)) {
      return ofStem(token, unstemmed, grade);
    }
    if (spelling.inside() || (spelling.prefix() && Grades.isCompleted(grade))) {
      int[] part = new FormChecker(spelling, checkpoint).partOf(token.term());
      return Spelling.isText(token.term()) ? cut(token, part[0], part[1]) : token;
    }
    return token;
  }

  /** The end of a split word is a prefix of grade 0 too, but no token of the query. */
  private boolean isStemOfLastWord(Spelling spelling) {
    return !spelling.prefix()
        || spelling.term().equals(typed.unstemmed)
        || typed.tokens.stream().anyMatch(token -> token.term().equals(spelling.term()));
  }

  /** A word with the same stem need not start with the typed letters, and is then left whole. */
  private Token ofStem(Token token, BytesRef start, int grade) {
    if (analysis == null) {
      int end = Math.min(token.end(), token.start() + start.utf8ToString().length());
      return grade > 0 || start.equals(token.term()) ? token.at(token.start(), end) : token;
    }
    String text = textOf(token);
    int end = endOf(start, text, analysis);
    return end < 0 ? token : token.at(token.start(), token.start() + pastMarks(text, end));
  }

  /** Returns the part of a token that the code points {@code [from, to)} of its term came from. */
  private Token cut(Token token, int from, int to) {
    String term = token.term().utf8ToString();
    int start = term.offsetByCodePoints(0, from);
    int end = term.offsetByCodePoints(start, to - from);
    int length = token.end() - token.start();
    if (length == term.length() || (analysis == null && typed.stemmed && length >= end)) {
      return token.at(token.start() + start, token.start() + pastMarks(term, end));
    }
    if (analysis == null) {
      return token;
    }
    String text = textOf(token);
    int first =
        endOf(new BytesRef(term.substring(0, term.offsetByCodePoints(start, 1))), text, analysis);
    int last = endOf(new BytesRef(term.substring(0, end)), text, analysis);
    if (first < 0 || last < first) {
      return token;
    }
    return token.at(
        token.start() + (from == 0 ? 0 : text.offsetByCodePoints(first, -1)),
        token.start() + pastMarks(text, last));
  }

  private String textOf(Token token) {
    return new Stretch(token.start(), token.end()).of(values.get(token.value()));
  }

  /**
   * Returns the length of the shortest start of a word that folds to some letters or more, or -1.
   */
  private int endOf(BytesRef letters, String word, FieldAnalysis folding) {
    if (!foldsTo(letters, word, folding)) {
      return -1;
    }
    int tooShort = 0;
    int enough = word.codePointCount(0, word.length());
    while (tooShort + 1 < enough) {
      int middle = (tooShort + enough) / 2;
      if (foldsTo(letters, word.substring(0, word.offsetByCodePoints(0, middle)), folding)) {
        enough = middle;
      } else {
        tooShort = middle;
      }
    }
    return word.offsetByCodePoints(0, enough);
  }

  private boolean foldsTo(BytesRef letters, String start, FieldAnalysis folding) {
    checkpoint.spend(1000 + 20L * start.length());
    Token folded = folding.lastUnstemmed(start);
    return folded != null && folded.start() == 0 && StringHelper.startsWith(folded.term(), letters);
  }

  /** Moves an offset past the marks that belong to the character before it. */
  private static int pastMarks(String text, int offset) {
    while (offset < text.length() && Unicode.isJoining(text.codePointAt(offset))) {
      offset = text.offsetByCodePoints(offset, 1);
    }
    return offset;
  }
}
