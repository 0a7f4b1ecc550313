package org.gramsieve.match.expression;

import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The text of a regular expression, and the place up to which a parser has read it. */
final class RegexpSource {
  /** Bounds the memory and time that wide ranges and named classes take. */
  private static final int MAX_CLASS_MEMBERS = 500_000;

  /** In UTF-16 units. More marks than this on one letter are not natural text. */
  private static final int MAX_CHARACTER_LENGTH = 32;

  private final String text;
  private final ExpressionFolder folder;
  private int at;
  private int classMembers;

  RegexpSource(String text, ExpressionFolder folder) {
    this.text = text;
    this.folder = folder;
  }

  boolean atEnd() {
    return at == text.length();
  }

  /** Returns whether one of these characters comes next. */
  boolean sees(String anyOf) {
    return !atEnd() && anyOf.indexOf(text.charAt(at)) >= 0;
  }

  boolean sees(Pattern pattern) {
    return pattern.matcher(text).region(at, text.length()).lookingAt();
  }

  boolean seesDigit() {
    return sees("0123456789");
  }

  /** Returns whether a backslash and one of these characters come next. */
  boolean seesEscaped(String anyOf) {
    return sees("\\") && at + 1 < text.length() && anyOf.indexOf(text.charAt(at + 1)) >= 0;
  }

  /** Reads this text, if it comes next. */
  boolean take(String wanted) {
    boolean found = text.startsWith(wanted, at);
    at += found ? wanted.length() : 0;
    return found;
  }

  /** Reads a match of the pattern, if one comes next. */
  @Nullable MatchResult take(Pattern pattern) {
    Matcher matcher = pattern.matcher(text).region(at, text.length());
    if (!matcher.lookingAt()) {
      return null;
    }
    at = matcher.end();
    return matcher;
  }

  void expect(String closing) {
    if (!take(closing)) {
      throw error("a closing " + closing + " is missing");
    }
  }

  int next() {
    if (atEnd()) {
      throw error("it ends too soon; put \\ before an operator to match that character");
    }
    int codePoint = text.codePointAt(at);
    at += Character.charCount(codePoint);
    return codePoint;
  }

  /** Reads the marks that fold into one with a letter, so that a repeat applies to them all. */
  String withMarks(int letter) {
    String character = Character.toString(letter);
    while (!atEnd()
        && character.length() < MAX_CHARACTER_LENGTH
        && folder.combines(character, text.codePointAt(at))) {
      character += Character.toString(next());
    }
    return character;
  }

  /** Adds the range between two characters that have just been read to a class. */
  void addRange(CharacterClass members, String first, String last) {
    if (rangeEnd(first) > rangeEnd(last)) {
      throw error("the range ends before it starts; write \\- for a hyphen");
    }
    countMembers(members.addRange(rangeEnd(first), rangeEnd(last)));
  }

  /** Counts code points or ranges that a class has had to take one by one. */
  void countMembers(int count) {
    classMembers += count;
    if (classMembers > MAX_CLASS_MEMBERS) {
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

  IllegalArgumentException error(String problem) {
    return new IllegalArgumentException(
        "cannot read the regular expression at offset " + at + ": " + problem);
  }
}
