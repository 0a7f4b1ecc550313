package org.gramsieve.match.text;

import org.gramsieve.match.Internal;

/**
 * The character classes that folding and matching depend on. They are those of Unicode 13 on every
 * JDK, so that an index means the same wherever it is opened. A code point assigned later is in no
 * class.
 */
@Internal
public final class Unicode {
  // The properties of a code point in the table. Six bits from RANK_SHIFT on hold its combining
  // rank.
  static final int ASSIGNED = 1;
  static final int WORD = 1 << 1;
  static final int TRIMMABLE = 1 << 2;
  static final int LETTER = 1 << 3;
  static final int SYMBOL = 1 << 4;
  static final int SPACE = 1 << 5;
  static final int JOINING = 1 << 6;
  static final int NONSPACING = 1 << 7;
  static final int LATIN_OR_GREEK = 1 << 8;
  static final int RANK_SHIFT = 9;
  static final int UNSPACED = 1 << 16;
  static final int SEPARATOR = 1 << 17;
  static final int DIGIT = 1 << 18;
  static final int IGNORABLE = 1 << 19;
  static final int ARABIC_OR_HEBREW = 1 << 20;
  static final int CYRILLIC = 1 << 21;

  /** One more than the highest {@link #combiningRank}. */
  public static final int COMBINING_RANKS = 64;

  private static final int FIRST_JOINING = 0x300;

  private Unicode() {}

  /** Returns whether this is a letter, digit, mark or underscore of a script that uses spaces. */
  public static boolean isWordCharacter(int codePoint) {
    return has(codePoint, WORD);
  }

  /** Returns whether this is a space, punctuation or a symbol. */
  public static boolean isTrimmable(int codePoint) {
    return has(codePoint, TRIMMABLE);
  }

  /** Returns whether Unicode 13 has this code point, so that every JDK normalizes it alike. */
  public static boolean isAssigned(int codePoint) {
    return has(codePoint, ASSIGNED);
  }

  /** Returns whether this is of general category L. */
  public static boolean isLetter(int codePoint) {
    return has(codePoint, LETTER);
  }

  /** Returns whether this is of general category S. */
  public static boolean isSymbol(int codePoint) {
    return has(codePoint, SYMBOL);
  }

  /** Returns whether this is white space, be it a no-break space or a line end. */
  public static boolean isSpace(int codePoint) {
    return has(codePoint, SPACE);
  }

  /**
   * Returns whether this belongs to the character before it: a mark, a Hangul vowel or final
   * consonant, or a half-width voicing sign.
   */
  public static boolean isJoining(int codePoint) {
    return codePoint >= FIRST_JOINING && has(codePoint, JOINING);
  }

  /** Returns whether this is of general category Mn, as accents are. */
  public static boolean isNonspacingMark(int codePoint) {
    return has(codePoint, NONSPACING);
  }

  /** Returns whether this character's name starts with LATIN or GREEK. */
  public static boolean isLatinOrGreek(int codePoint) {
    return has(codePoint, LATIN_OR_GREEK);
  }

  /** Returns whether this character's name starts with ARABIC or HEBREW. */
  public static boolean isArabicOrHebrew(int codePoint) {
    return has(codePoint, ARABIC_OR_HEBREW);
  }

  /** Returns whether this character's name starts with CYRILLIC. */
  public static boolean isCyrillic(int codePoint) {
    return has(codePoint, CYRILLIC);
  }

  /**
   * Returns whether this is of a script that is written without spaces: Han, Hiragana, Katakana,
   * Thai, Lao, Khmer or Myanmar.
   */
  public static boolean isUnspaced(int codePoint) {
    return has(codePoint, UNSPACED);
  }

  /** Returns whether this is assigned, and is no letter, number or mark. */
  public static boolean isSeparator(int codePoint) {
    return has(codePoint, SEPARATOR);
  }

  /** Returns whether this is a decimal digit of any script: general category Nd. */
  public static boolean isDigit(int codePoint) {
    return has(codePoint, DIGIT);
  }

  /**
   * Returns whether this has the property Default_Ignorable_Code_Point, as joiners, direction marks
   * and variation selectors do. Unicode also gives it to some ranges that are not assigned yet.
   */
  public static boolean isDefaultIgnorable(int codePoint) {
    return has(codePoint, IGNORABLE);
  }

  /**
   * Returns the plain letter for a Latin letter with a stroke or a form of the Arabic alef, which
   * normalization does not take apart. Any other code point is returned as it is.
   */
  public static int baseLetter(int codePoint) {
    return UnicodeTable.baseLetter(codePoint);
  }

  /**
   * Returns a number that orders decomposed code points as their canonical combining classes do. It
   * is 0 for those that normalization never moves.
   */
  public static int combiningRank(int codePoint) {
    return (UnicodeTable.properties(codePoint) >>> RANK_SHIFT) & (COMBINING_RANKS - 1);
  }

  /** Returns, in order, where each range starts whose code points are all in the same classes. */
  public static int[] rangeStarts() {
    return UnicodeTable.rangeStarts();
  }

  /** Appends the full case folding of a code point, which is up to three code points. */
  public static void appendCaseFolded(int codePoint, StringBuilder out) {
    UnicodeTable.appendCaseFolded(codePoint, out);
  }

  private static boolean has(int codePoint, int property) {
    return (UnicodeTable.properties(codePoint) & property) != 0;
  }
}
