package org.gramsieve.match.expression;

import static org.gramsieve.match.spi.TextMatcher.UNBOUNDED;

import org.gramsieve.match.expression.Expression.OneOf;
import org.jspecify.annotations.Nullable;

/**
 * Reads the syntax of Lucene's {@code RegExp} without its optional operators.
 *
 * <p>{@code RegExp}'s own tree will not do. Its fields differ between Lucene 9 and 10, the latter
 * turns {@code \D} and {@code [^A-Z]} into plain ranges that can no longer be folded rightly, and
 * deep nesting overflows its stack.
 */
final class LuceneParser extends RegexpParser {
  private static final String CLASS_LETTERS = "dDsSwW";
  private static final CodePointSet DIGITS = new CodePointSet.Builder().add('0', '9').build();
  private static final CodePointSet WORD_CHARACTERS =
      new CodePointSet.Builder().add(DIGITS).add('A', 'Z').add('_', '_').add('a', 'z').build();

  LuceneParser(String regexp, ExpressionFolder folder, int maxDepth) {
    super(regexp, folder, maxDepth);
  }

  /** As in Lucene, a sequence is never empty, so an operator at its start stands for itself. */
  @Override
  boolean endsSequence(boolean isEmpty) {
    return !isEmpty && (source.atEnd() || source.sees(")|"));
  }

  /** Reads a character or a quoted string. */
  @Override
  @Nullable String text() {
    if (source.sees(".([") || source.seesEscaped(CLASS_LETTERS)) {
      return null;
    }
    if (!source.take("\"")) {
      return character();
    }
    StringBuilder quoted = new StringBuilder();
    while (!source.atEnd() && !source.sees("\"")) {
      quoted.appendCodePoint(source.next());
    }
    source.expect("\"");
    return quoted.toString();
  }

  @Override
  Expression atom() {
    if (source.take(".")) {
      return OneOf.ANY;
    }
    if (source.take("(")) {
      return group();
    }
    CharacterClass members = new CharacterClass(folder, true);
    if (!source.take("[")) {
      member(members);
      return members.build(false);
    }
    boolean negated = source.take("^");
    do {
      member(members);
    } while (!source.atEnd() && !source.sees("]"));
    source.expect("]");
    return members.build(negated);
  }

  private void member(CharacterClass members) {
    if (source.seesEscaped(CLASS_LETTERS)) {
      source.next();
      int letter = source.next();
      switch (letter) {
        case 'd', 'D' -> members.addSet(DIGITS, letter == 'D');
        case 'w', 'W' -> members.addSet(WORD_CHARACTERS, letter == 'W');
        case 's' -> members.addWhiteSpace();
        default -> members.addSet(members.whiteSpace(), true);
      }
      return;
    }
    boolean backslash = source.seesEscaped("\\"); // starts no range in Lucene
    String character = character();
    if (backslash || !source.take("-")) {
      members.add(character);
      return;
    }
    source.take("\\");
    source.addRange(members, character, source.withMarks(source.next()));
  }

  @Override
  boolean seesRepeat() {
    return source.sees("?*+{");
  }

  @Override
  Count repeat() {
    int operator = source.next();
    if (operator != '{') {
      return countOf(operator);
    }
    int min = number();
    int max = !source.take(",") ? min : source.sees("}") ? UNBOUNDED : number();
    source.expect("}");
    return new Count(min, max);
  }

  private String character() {
    boolean escaped = source.take("\\");
    int codePoint = source.next();
    if (escaped && codePoint < 0x80 && Character.isLetter(codePoint)) {
      throw source.error(
          "\\"
              + (char) codePoint
              + " is not in Lucene's syntax, whose classes are \\d, \\s, \\w, \\D, \\S and \\W;"
              + " \\s matches line ends and tabs, and the Perl syntax has more escapes");
    }
    return source.withMarks(codePoint);
  }
}
