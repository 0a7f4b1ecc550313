package org.gramsieve.cli;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gramsieve.cli.console.Terminal;

/** Says so where a pattern does not mean what it would in grep, Perl or a web search. */
final class PatternNotes {
  /** What grep reads as an operator without any flag, and plain text seldom holds. */
  private static final Pattern OPERATOR =
      Pattern.compile("^\\^(?=.)|(?<=.)\\$\\z|\\.\\*|\\\\[|.<]|\\[\\^?(?:0-9|a-z|A-Z|\\[:)");

  /** A tab, unless it stands beside a space as in {@code [ \t]}. */
  private static final Pattern TAB = Pattern.compile("(?<![ \\\\])(?:\\\\t|\t)(?! )");

  /** An anchor at the start of an alternative, unless what follows it takes any indent. */
  private static final Pattern START_ANCHOR =
      Pattern.compile(
          "(?:^|(?<!\\\\)[|()]|\\(\\?:)(?:\\^|\\\\A)"
              + "(?!(?:\\\\[sht]|[ .]|\\[ \\\\t]|\\[\\[:(?:space|blank):]])\\*)");

  /**
   * Group 1 is a construct of Perl's. The alternatives after it match other escapes and classes, so
   * that the characters in those are passed over.
   */
  private static final Pattern PERL_TOKEN =
      Pattern.compile(
          "(\\(\\?.?|\\[:\\^?[a-z]++:]|\\(\\||\\|\\)|\\|\\||^\\||\\|$|[$^\"]|[*+?}]\\?"
              + "|\\\\[<>1-9[a-zA-Z&&[^dDsSwW]]])"
              + "|\\\\."
              + "|\\[(?![^\\]]{0,100}\\[:)\\^?.[^\\]]{0,100}+]"
              + "|\\[\\^",
          Pattern.DOTALL);

  /** What a web search reads as an operator. */
  private static final Pattern WORD_OPERATOR =
      Pattern.compile(
          "(?<!\\S)[-+](?=\\p{L})|\"|(?<=\\p{L})\\*(?!\\S)|(?<=\\s)(?:AND|OR|NOT)(?=\\s)");

  /** What sed or Perl reads as a part of the match. */
  private static final Pattern GROUP_REFERENCE = Pattern.compile("[\\\\$][0-9&]|\\$\\{\\w+}");

  private PatternNotes() {}

  static void onPlainText(String pattern, Terminal terminal) {
    Matcher operator = OPERATOR.matcher(pattern);
    if (operator.find()) {
      terminal.noteOnce(
          ("PATTERN is plain text, in which " + operator.group() + " stands for itself;")
              + " -E reads a regular expression, and -F turns this note off");
    }
  }

  static void onLuceneSyntax(String regexp, Terminal terminal) {
    for (Matcher token = PERL_TOKEN.matcher(regexp); token.find(); ) {
      if (token.group(1) != null) {
        terminal.noteOnce(
            ("--regexp reads Lucene's syntax, in which " + token.group(1))
                + " does not mean what it does in grep or Perl; for their syntax, use -E");
        return;
      }
    }
  }

  static void onPerlSyntax(String regexp, Terminal terminal) {
    if (TAB.matcher(regexp).find()) {
      terminal.noteOnce(
          "tabs are compared as spaces, so \\t matches any white space and [^\\t] any character;"
              + " for a column of a table, use --text-key");
    }
  }

  static void onWords(String words, Terminal terminal) {
    Matcher operator = WORD_OPERATOR.matcher(words);
    if (operator.find()) {
      terminal.noteOnce(
          ("--match takes plain words, among which " + operator.group() + " is no operator;")
              + " see --search-box, --all-words, --phrase and --prefix");
    }
  }

  static void onReplacement(String text, Terminal terminal) {
    Matcher reference = GROUP_REFERENCE.matcher(text);
    if (reference.find()) {
      terminal.noteOnce(
          ("TEXT is printed as it stands, " + reference.group() + " too, since no group is")
              + " captured; match only the part to replace");
    }
  }

  /** Whether grep would hold an indent against a line, which a folded line no longer has. */
  static boolean refusesIndents(String regexp) {
    return START_ANCHOR.matcher(regexp).find();
  }

  static void onIndents(Terminal terminal) {
    terminal.noteOnce(
        "unlike in grep, ^ also matches after an indent, since a line's indent is not compared;"
            + " ^\\s* finds the same, and turns this note off");
  }

  /** For a search by lines, where grep would take each line of a pattern by itself. */
  static void onLineBreak(String pattern, Terminal terminal) {
    if (pattern.strip().contains("\n")) {
      terminal.noteOnce(
          "a line break in PATTERN counts as a space; for several patterns, repeat -e or use -f");
    }
  }
}
