package org.gramsieve.match.expression;

import static org.gramsieve.match.spi.TextMatcher.UNBOUNDED;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.gramsieve.match.expression.Expression.Assertion;
import org.gramsieve.match.expression.Expression.Literal;
import org.gramsieve.match.expression.Expression.OneOf;
import org.jspecify.annotations.Nullable;

/**
 * Reads the syntax that Perl, Java and {@code grep -E} have in common, and what one of them adds
 * where the others have no other use for it. Whatever it cannot honour, it refuses by name.
 */
final class PerlParser extends RegexpParser {
  /** A construct that is refused: how it starts, and what the user is told. */
  private record Refusal(Pattern start, String message) {
    Refusal(String start, String name, String remedy) {
      this(Pattern.compile(start), name + " are not supported; " + remedy);
    }
  }

  /** Each follows the opening bracket of a group. */
  private static final List<Refusal> REFUSED_GROUPS =
      List.of(
          new Refusal(
              "\\?<?[=!]",
              "look-arounds (look-ahead and look-behind)",
              "match that text too, use \\b, or combine two queries"),
          new Refusal("\\?P=", "back-references", "spell out the alternatives"),
          new Refusal("\\?>", "atomic groups", "use (?:...)"),
          new Refusal("\\?\\(", "conditionals", "use | between the alternatives"),
          new Refusal("\\?(R|[-+]?[0-9]|&|P>)", "recursive groups", "spell out each level"),
          new Refusal(
              "\\*[A-Za-z]",
              "control verbs such as (*SKIP)",
              "leave it out, or write \\* for the character"));

  private static final Pattern PLAIN_GROUP = Pattern.compile("\\?([:|]|P?<\\w+>|'\\w+')");
  private static final Pattern FLAGS = Pattern.compile("\\?([a-zA-Z]*)(?:-([a-zA-Z]*))?([:)])");
  private static final Pattern COMMENT = Pattern.compile("\\(\\?#[^)]*+\\)");
  private static final Pattern BLANKS = Pattern.compile(" *+");

  /** A brace that starts anything else stands for itself, as in Perl and grep. */
  private static final Pattern BRACES =
      Pattern.compile("\\{ *+(\\d++ *+(, *+\\d*+)?|, *+\\d++) *+}");

  private static final String ASSERTION_LETTERS = "AzZbB<>";

  private final PerlClasses classes;

  /** Whether the parser is between {@code \Q} and {@code \E}. */
  private boolean quoting;

  PerlParser(String regexp, ExpressionFolder folder, int maxDepth) {
    super(regexp, folder, maxDepth);
    classes = new PerlClasses(source, folder);
  }

  @Override
  boolean endsSequence(boolean isEmpty) {
    skipQuotesAndComments();
    return source.atEnd() || (!quoting && source.sees(")|"));
  }

  private void skipQuotesAndComments() {
    while (true) {
      if (source.take("\\E")) {
        quoting = false;
      } else if (!quoting && source.take("\\Q")) {
        quoting = true;
      } else if (quoting || !source.sees("(") || source.take(COMMENT) == null) {
        return;
      }
    }
  }

  @Override
  @Nullable String text() {
    if (quoting) {
      return source.withMarks(source.next());
    }
    if (seesRepeat()) {
      throw source.error(
          "this repeat follows nothing; put \\ before it to match the character, or write .* for any text");
    }
    if (source.sees(".([^$") || source.seesEscaped(ASSERTION_LETTERS) || classes.seesNamedClass()) {
      return null;
    }
    return classes.character();
  }

  @Override
  Expression atom() {
    if (source.take(".")) {
      return OneOf.ANY;
    }
    if (source.take("^") || source.take("\\A")) {
      return Assertion.VALUE_START;
    }
    if (source.take("$") || source.take("\\z") || source.take("\\Z")) {
      return Assertion.VALUE_END;
    }
    if (source.seesEscaped(ASSERTION_LETTERS)) {
      return wordAssertion();
    }
    return source.take("(") ? anyGroup() : classes.characterClass();
  }

  private Expression wordAssertion() {
    source.next();
    int letter = source.next();
    if (!folder.keepsSpaces()) {
      throw source.error(
          "\\"
              + (char) letter
              + " needs words, and the field ignores separators; leave it out, or use ^ and $");
    }
    if (source.sees("{")) {
      throw source.error("kinds of boundary, such as \\b{g}, are not supported; use \\b alone");
    }
    return switch (letter) {
      case 'b' -> Assertion.BOUNDARY;
      case 'B' -> Assertion.NO_BOUNDARY;
      case '<' -> Assertion.WORD_START;
      default -> Assertion.WORD_END;
    };
  }

  private Expression anyGroup() {
    if (!source.sees("?*") || source.take(PLAIN_GROUP) != null) {
      return group();
    }
    for (Refusal refusal : REFUSED_GROUPS) {
      if (source.sees(refusal.start)) {
        throw source.error(refusal.message);
      }
    }
    MatchResult flags = source.take(FLAGS);
    if (flags == null) {
      throw source.error("this is no known kind of group; write (?:...), or \\( for the character");
    }
    flags.group(1).chars().forEach(flag -> checkFlag(flag, true));
    if (flags.group(2) != null) {
      flags.group(2).chars().forEach(flag -> checkFlag(flag, false));
    }
    return flags.group(3).equals(":") ? group() : Literal.EMPTY;
  }

  /** The field settles how text is matched, so a flag is accepted only if it changes nothing. */
  private void checkFlag(int flag, boolean on) {
    String problem =
        switch (flag) {
          case 'i' ->
              on == folder.ignoresCase()
                  ? null
                  : "the field "
                      + (on ? "keeps" : "ignores")
                      + " case; leave it out, or search a field that does not";
          case 'm' ->
              on
                  ? "line ends are folded to spaces, so ^ and $ match only at the ends of a value; make each line a value"
                  : null;
          case 's' ->
              on
                  ? null
                  : "line ends are folded to spaces, so a dot matches them; make each line a value";
          case 'x' ->
              on ? "free spacing is not supported; leave out the spaces and comments" : null;
          case 'u', 'U' ->
              on ? null : "classes always follow Unicode; spell out a class such as [a-z]";
          default -> "that flag is not supported; leave it out";
        };
    if (problem != null) {
      throw source.error("(?" + (on ? "" : "-") + (char) flag + ") cannot be honoured: " + problem);
    }
  }

  @Override
  boolean seesRepeat() {
    skipQuotesAndComments();
    return !quoting && (source.sees("?*+") || (source.sees("{") && source.sees(BRACES)));
  }

  @Override
  Count repeat() {
    int operator = source.next();
    Count count = operator == '{' ? braces() : countOf(operator);
    if (source.sees("?")) {
      throw source.error(
          "lazy repeats are not supported, since an occurrence is always the longest; leave out the ?, or repeat a class such as [^\"] that stops the match");
    }
    if (source.sees("+")) {
      throw source.error("possessive repeats are not supported; leave out the last +");
    }
    return count;
  }

  private Count braces() {
    int min = numberOr(0);
    int max = source.take(",") ? numberOr(UNBOUNDED) : min;
    source.expect("}");
    return new Count(min, max);
  }

  private int numberOr(int absent) {
    source.take(BLANKS);
    int number = source.seesDigit() ? number() : absent;
    source.take(BLANKS);
    return number;
  }
}
