package org.gramsieve.match.expression;

import static org.gramsieve.match.spi.TextMatcher.UNBOUNDED;

import java.util.ArrayList;
import java.util.List;
import org.gramsieve.match.expression.Expression.Literal;
import org.gramsieve.match.expression.Expression.OneOf;
import org.gramsieve.match.expression.ExpressionFolder.CharacterClass;
import org.jspecify.annotations.Nullable;

/**
 * Reads the syntax of Lucene's {@code RegExp} without its optional operators, and folds as it goes.
 *
 * <p>{@code RegExp}'s own tree will not do. Its fields differ between Lucene 9 and 10, the latter
 * turns {@code \D} and {@code [^A-Z]} into plain ranges that can no longer be folded rightly, and
 * deep nesting overflows its stack.
 */
final class RegexpParser {
  /** Bounds the memory and time that classes of wide ranges take to fold. */
  private static final int MAX_FOLDED_MEMBERS = 500_000;

  /** More marks than this on one letter are not natural text. */
  private static final int LONGEST_CHARACTER = 32;

  private final String source;
  private final ExpressionFolder folder;
  private final int maxDepth;
  private int at;
  private int openGroups;
  private int foldedMembers;

  /** The deepest nesting of repeats in the part that is being read. */
  private int repeatDepth;

  RegexpParser(String source, ExpressionFolder folder, int maxDepth) {
    this.source = source;
    this.folder = folder;
    this.maxDepth = maxDepth;
  }

  Expression parse() {
    Expression expression = choice();
    if (at < source.length()) {
      throw error("this ) closes no group; write \\) for the character");
    }
    return expression;
  }

  private Expression choice() {
    List<Expression> options = new ArrayList<>();
    do {
      options.add(sequence());
    } while (take('|'));
    return Expression.choice(options);
  }

  /** As in Lucene, a sequence is never empty, so an operator at its start stands for itself. */
  private Expression sequence() {
    List<Expression> items = new ArrayList<>();
    StringBuilder run = new StringBuilder();
    do {
      String text = text();
      if (text != null && !sees("?*+{")) {
        run.append(text);
        continue;
      }
      items.add(folder.literal(run));
      run.setLength(0);
      int depthBeside = repeatDepth;
      repeatDepth = 0;
      items.add(repeats(text != null ? folder.literal(text) : atom()));
      repeatDepth = Math.max(repeatDepth, depthBeside);
    } while (at < source.length() && !sees(")|"));
    items.add(folder.literal(run));
    return folder.sequence(items);
  }

  /** Reads a character or a quoted string, if one comes next. */
  private @Nullable String text() {
    if (sees(".([") || seesPredefinedClass()) {
      return null;
    }
    if (!take('"')) {
      return character();
    }
    int start = at;
    while (at < source.length() && !sees("\"")) {
      at++;
    }
    expect('"');
    return source.substring(start, at - 1);
  }

  private Expression atom() {
    if (take('.')) {
      return OneOf.ANY;
    }
    if (take('(')) {
      checkDepth(++openGroups, "groups");
      Expression group = sees(")") ? Literal.EMPTY : choice();
      expect(')');
      openGroups--;
      return group;
    }
    CharacterClass members = folder.new CharacterClass();
    if (!take('[')) {
      member(members);
      return members.build(false);
    }
    boolean negated = take('^');
    do {
      member(members);
    } while (at < source.length() && !sees("]"));
    expect(']');
    return members.build(negated);
  }

  private void member(CharacterClass members) {
    if (seesPredefinedClass()) {
      members.addPredefined(source.charAt(at + 1));
      at += 2;
      return;
    }
    boolean backslash = source.startsWith("\\\\", at); // starts no range in Lucene
    String character = character();
    if (backslash || !take('-')) {
      members.add(character);
      return;
    }
    take('\\');
    int first = rangeEnd(character);
    int last = rangeEnd(withMarks(next()));
    if (first > last) {
      throw error("the range ends before it starts; write \\- for a hyphen");
    }
    foldedMembers += members.addRange(first, last);
    if (foldedMembers > MAX_FOLDED_MEMBERS) {
      throw Dfa.tooLarge(null);
    }
  }

  private int rangeEnd(String character) {
    int codePoint = character.codePointAt(0);
    if (character.length() > Character.charCount(codePoint)) {
      throw error("a range cannot start or end with a separate accent; use the composed letter");
    }
    return codePoint;
  }

  private Expression repeats(Expression atom) {
    Expression repeated = atom;
    while (sees("?*+{")) {
      checkDepth(++repeatDepth, "repeats");
      int operator = next();
      int min = operator == '+' ? 1 : 0;
      int max = operator == '?' ? 1 : UNBOUNDED;
      if (operator == '{') {
        min = number();
        max = !take(',') ? min : sees("}") ? UNBOUNDED : number();
        expect('}');
        if (min > max) {
          throw error("the repeat's least count, " + min + ", is above its greatest, " + max);
        }
      }
      repeated = folder.repeat(repeated, min, max);
    }
    return repeated;
  }

  private int number() {
    if (!sees("0123456789")) {
      throw error("a repeat count is missing; write \\{ for the character");
    }
    long number = 0;
    while (sees("0123456789")) {
      number = 10 * number + (next() - '0');
      if (number >= UNBOUNDED) {
        throw error("the repeat count is too large; use * or + instead");
      }
    }
    return (int) number;
  }

  private String character() {
    boolean escaped = take('\\');
    int codePoint = next();
    if (escaped && codePoint < 0x80 && Character.isLetter(codePoint)) {
      throw error(
          "\\"
              + (char) codePoint
              + " is not in Lucene's syntax, whose classes are \\d, \\s, \\w, \\D, \\S and \\W;"
              + " \\s matches line ends and tabs");
    }
    return withMarks(codePoint);
  }

  /** Reads the marks that fold into one with a letter, so that a repeat applies to them all. */
  private String withMarks(int letter) {
    String character = Character.toString(letter);
    while (at < source.length()
        && character.length() < LONGEST_CHARACTER
        && folder.combines(character, source.codePointAt(at))) {
      character += Character.toString(next());
    }
    return character;
  }

  private boolean seesPredefinedClass() {
    return sees("\\") && at + 1 < source.length() && "dDsSwW".indexOf(source.charAt(at + 1)) >= 0;
  }

  private boolean sees(String anyOf) {
    return at < source.length() && anyOf.indexOf(source.charAt(at)) >= 0;
  }

  private boolean take(char wanted) {
    boolean found = at < source.length() && source.charAt(at) == wanted;
    at += found ? 1 : 0;
    return found;
  }

  private void expect(char wanted) {
    if (!take(wanted)) {
      throw error("a closing " + wanted + " is missing");
    }
  }

  private int next() {
    if (at == source.length()) {
      throw error("it ends too soon; put \\ before an operator to match that character");
    }
    int codePoint = source.codePointAt(at);
    at += Character.charCount(codePoint);
    return codePoint;
  }

  private void checkDepth(int depth, String what) {
    if (depth > maxDepth) {
      throw error("its " + what + " nest more than " + maxDepth + " deep; flatten them");
    }
  }

  private IllegalArgumentException error(String problem) {
    return new IllegalArgumentException(
        "cannot read the regular expression at offset " + at + ": " + problem);
  }
}
