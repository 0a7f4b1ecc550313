package org.gramsieve.search;

/**
 * The ways of writing a regular expression. Under both, occurrences are leftmost and longest.
 *
 * <pre>{@code
 * body.regexp("^error", RegexpSyntax.PERL).find("Error: no error"); // [0, 5)
 * body.regexp("^error", RegexpSyntax.LUCENE).find("x^error"); // [1, 7)
 * }</pre>
 */
public enum RegexpSyntax {
  /**
   * That of {@link org.apache.lucene.util.automaton.RegExp} without its optional operators. It has
   * no anchors, so {@code ^} and {@code $} stand for themselves, and double quotes enclose literal
   * text.
   */
  LUCENE,

  /**
   * The common ground of Perl, Java and {@code grep -E}: non-capturing and named groups, empty
   * alternatives, {@code ^} and {@code $} at the ends of a value, {@code \b}, {@code \B}, {@code
   * \<} and {@code \>}, POSIX and Unicode classes, and escapes. {@code \w} and {@code \d} cover all
   * scripts. Look-arounds, back-references, lazy repeats, and flags that disagree with the field
   * are refused. So is what folding makes impossible to honour: white space at an end of a value, a
   * blank value, and a wide range of which a few members fold to ASCII.
   */
  PERL
}
