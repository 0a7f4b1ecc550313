package org.gramsieve.cli;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Spots Perl's syntax in an expression given with {@code --regexp}, where it means something else.
 */
final class PerlLookalikes {
  /**
   * Group 1 is a construct of Perl's. The alternatives after it match other escapes and classes, so
   * that the characters in those are passed over.
   */
  private static final Pattern TOKEN =
      Pattern.compile(
          "(\\(\\?.?|\\[:\\^?[a-z]++:]|\\(\\||\\|\\)|\\|\\||^\\||\\|$|[$^\"]|[*+?}]\\?"
              + "|\\\\[<>1-9[a-zA-Z&&[^dDsSwW]]])"
              + "|\\\\."
              + "|\\[(?![^\\]]{0,100}\\[:)\\^?.[^\\]]{0,100}+]"
              + "|\\[\\^",
          Pattern.DOTALL);

  private PerlLookalikes() {}

  /** Returns the first such construct, or null if there is none. */
  static @Nullable String firstIn(String regexp) {
    for (Matcher token = TOKEN.matcher(regexp); token.find(); ) {
      if (token.group(1) != null) {
        return token.group(1);
      }
    }
    return null;
  }
}
