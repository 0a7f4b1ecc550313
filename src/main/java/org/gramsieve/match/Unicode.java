package org.gramsieve.match;

/** The character classes that matching depends on. */
@Internal
public final class Unicode {
  private Unicode() {}

  /** Returns whether this is a letter, digit, mark or underscore of a script that uses spaces. */
  public static boolean isWordCharacter(int codePoint) {
    return codePoint == '_'
        || (Character.isLetterOrDigit(codePoint) && !Character.isIdeographic(codePoint));
  }

  /** Returns whether this is a space, punctuation or a symbol. */
  public static boolean isTrimmable(int codePoint) {
    return codePoint >= ' ' && !Character.isLetterOrDigit(codePoint);
  }
}
