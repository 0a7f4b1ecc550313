package org.gramsieve.match.expression;

import java.util.List;
import org.gramsieve.match.text.Unicode;

/**
 * What stands on one side of a place in a text, as far as an {@link Expression.Assertion} can tell.
 */
enum Neighbour {
  /** A space, punctuation or a symbol. Where no assertion asks, it stands for every neighbour. */
  OTHER(0),
  /** A letter or mark of a script that uses spaces. */
  SPACED_LETTER(1),
  /**
   * A letter, digit or mark of one that uses none. It is in {@code \w}, but is a word by itself.
   */
  UNSPACED_LETTER(2),
  /** Nothing: the value starts or ends here. */
  VALUE_EDGE(3),
  /** Text that was cut off the slice. No assertion holds beside it, and another slice decides. */
  UNKNOWN(4),
  /** A digit or underscore. It counts as a spaced letter, but no hyphen is dropped beside it. */
  DIGIT(5);

  static final List<Neighbour> ALL = List.of(values());

  /** Those that a character can be. */
  static final List<Neighbour> CHARACTERS = List.of(OTHER, SPACED_LETTER, UNSPACED_LETTER, DIGIT);

  static final CodePointSet SPACED_LETTERS = CodePointSet.ofClass(Unicode::isWordCharacter);

  static final CodePointSet DIGITS = CodePointSet.ofClass(c -> of(c) == DIGIT);

  /** The letters of both kinds: {@code \w} in Perl's syntax. */
  static final CodePointSet LETTERS = CodePointSet.ofClass(c -> of(c) != OTHER);

  /** Its index in {@link #ALL}, and in tables and masks. */
  final int number;

  Neighbour(int number) {
    this.number = number;
  }

  static Neighbour of(int codePoint) {
    if (Unicode.isWordCharacter(codePoint)) {
      return Unicode.isLetter(codePoint) || Unicode.isJoining(codePoint) ? SPACED_LETTER : DIGIT;
    }
    return Unicode.isAssigned(codePoint) && !Unicode.isSeparator(codePoint)
        ? UNSPACED_LETTER
        : OTHER;
  }

  boolean isLetter() {
    return isSpaced() || this == UNSPACED_LETTER;
  }

  boolean isSpaced() {
    return this == SPACED_LETTER || this == DIGIT;
  }
}
