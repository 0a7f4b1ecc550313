package org.gramsieve.search;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.core.KeywordAnalyzer;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.Indexed;
import org.gramsieve.SieveField;
import org.gramsieve.SieveRequest;
import org.junit.Test;

public class PerlSyntaxTest extends LuceneTestCase {
  private static final SieveField BODY = SieveField.builder("body").foldingVersion(2).build();
  private static final SieveField CASED = SieveField.builder("body").caseSensitive().build();
  private static final SieveField CODES = SieveField.builder("body").ignoreSeparators().build();

  @Test
  public void findsWhatLucenesSyntaxSilentlyMisses() throws IOException {
    assertFinds("(?:grey|gray) cat", "a grey cat, a gray cat", "grey cat", "gray cat");
    assertFinds("^error", "Error: no error", "Error");
    assertFinds("(?i)grey", "GREY", "GREY");
    assertFinds("[[:digit:]]", "a1", "1");
    assertFinds("name=\"[a-z]+\"", "<a name=\"top\">", "name=\"top\"");
    assertFinds("ab(|-)12", "ab12 ab-12", "ab12", "ab-12");
  }

  @Test
  public void anchorsAndBoundaries() throws IOException {
    assertFinds("\\d+$", "1 22 333\n", "333");
    assertFinds("^\\d*$", "123", "123");
    assertFinds("(^|,)a", "a,a a", "a", ",a");
    assertFinds("\\bcat\\b", "cat concat cats über_cat cat.", "cat", "cat");
    assertFinds("\\Bber", "über ber", "ber");
    assertFinds("\\<.|.\\>", "ab, cd", "a", "b", "c", "d");
    assertFinds("\\bneedle\\b", "x".repeat(1020) + "needle " + "x".repeat(3000));
  }

  @Test
  public void classesKnowEveryScript() throws IOException {
    assertFinds("\\w+", "Müller, 図書館", "Müller", "図書館");
    assertFinds("\\d+", "٣٤ 5", "٣٤", "5");
    assertFinds("\\p{Greek}+|\\p{Sc}|\\p{script=Han}", "a ΟΔΟΣ € 図", "ΟΔΟΣ", "€", "図");
    assertFinds("[[:upper:]]\\pL\\P{L}\\p{^L}", "Ab12", "Ab12");
    assertFinds("[[:punct:]]+", "a$+!b", "$+!");
    assertFinds(CASED, CASED.regexp("\\p{Lu}[[:lower:]]+", RegexpSyntax.PERL), "ab Über", "Über");
  }

  @Test
  public void bracketsAndBracesAreReadAsPerlAndGrepReadThem() throws IOException {
    assertFinds("[]a-]+", "x]a-y", "]a-");
    assertFinds("[\\w-.]+@", "a b-c.d@", "b-c.d@");
    assertFinds("[[\\]]", "a[b]", "[", "]");
    assertFinds("f() {|x{,2}y|z{1, 2}", "f { xxxy zzz", "f {", "xxy", "zz", "z");
  }

  @Test
  public void escapesAndQuotes() throws IOException {
    assertFinds("\\x41\\u00e9\\x{1F600}\\ud83d\\ude00\\N{EURO SIGN}\\0101", "aé😀😀€a", "aé😀😀€a");
    assertFinds("a\\r?\\nb\\tc", "a\nb\tc", "a\nb\tc");
    assertFinds("\\Q(a|b)*\\E+(?#stars)c", "(a|b)**c", "(a|b)**c");
    assertFinds("(?<year>\\d{4})-(?P<month>\\d\\d)", "2024-05", "2024-05");
  }

  @Test
  public void excludingLineEndsDoesNotExcludeSpaces() throws IOException {
    assertFinds("error[^\\r\\n]*late", "error: too late", "error: too late");
    assertFinds("a[^\\S\\n]b", "a b", "a b");
    assertFinds("a[^\\s]*", "ab c", "ab");
  }

  @Test
  public void aSpaceMatchesWhereFoldingDroppedOne() throws IOException {
    assertFinds("(東京|大阪)\\s+駅", "大阪 駅", "大阪 駅");
    assertFinds("東京 .+", "東京tower");
    assertFinds(BODY, BODY.wildcard("東京 ?"), "東京 駅", "東京 駅");
    assertFinds(CODES, CODES.regexp("\\d{3}[- ]\\d\\s\\d", RegexpSyntax.PERL), "555.01", "555.01");
  }

  @Test
  public void wholeWordsWorksForWildcardsAndExpressions() throws IOException {
    assertFinds(BODY, BODY.regexp("cats?").wholeWords(), "cat concat cats catsup", "cat", "cats");
    assertFinds(BODY, BODY.regexp("a( b)?").wholeWords(), "a bc", "a");
    assertFinds(BODY, BODY.wildcard("c?t").wholeWords(), "cut scatter", "cut");
    assertFinds(BODY, BODY.wildcard("harb*").wholeWords(), "a harbour, unharbed", "harbour");
    assertFinds(BODY, BODY.wildcard("*ing").wholeWords(), "rings a king", "king");
    assertFinds(BODY, BODY.wildcard("図?").wholeWords(), "の図書館", "図書");
    assertTrue(BODY.wildcard("a").wholeValue().wholeWords().isWholeValue());
    expectThrows(IllegalArgumentException.class, () -> CODES.wildcard("a").wholeWords());
    expectThrows(IllegalArgumentException.class, () -> CODES.regexp("a").wholeWords());
  }

  @Test
  public void whatCannotBeHonouredIsRefusedByName() {
    String[][] refused = {
      {"a(?=b)", "look-ahead"},
      {"(?<!a)b", "look-behind"},
      {"(a)\\1", "back-references"},
      {"(?<n>a)\\k<n>", "back-references"},
      {"a.*?b", "lazy"},
      {"a{1,2}?", "lazy"},
      {"a++", "possessive"},
      {"(?>a)", "atomic"},
      {"(a(?R))", "recursive"},
      {"(?(1)a)", "conditionals"},
      {"(?m)^a", "(?m)"},
      {"(?x)a b", "(?x)"},
      {"(?-i)a", "ignores case"},
      {"[a-z&&[^e]]", "intersections"},
      {"[a[bc]]", "nested"},
      {"[:digit:]", "[[:digit:]]"},
      {"[[:digits:]]", "no class"},
      {"\\p{Klingon}", "no class"},
      {"[[=a=]]", "equivalence"},
      {"*.log", "follows nothing"},
      {"a\\Kb", "\\K"},
      {"\\x{110000}", "no character"},
      {"\\u12", "incomplete"},
      {"(a", "closing )"},
      {"[a", "closing ]"},
      {"a)", "closes no group"},
      {"a{2,1}", "least count"},
      {"\\b", "empty string"},
      {"^$", "empty string"},
      {"a|", "empty string"}
    };
    for (String[] row : refused) {
      assertRefuses(BODY, row[0], row[1]);
    }
    assertRefuses(CASED, "(?i)grey", "(?i) cannot be honoured: the field keeps case");
    assertRefuses(CODES, "\\bab", "ignores separators");
  }

  @Test
  public void whatTrimmingRemovesIsRefused() throws IOException {
    for (String regexp :
        List.of(
            "^\\s+foo", "^ foo", "^[ \\t]{4}\\w", "a|^\\b\\tb", "^(\\s+|#)a", "^( a)?b", "^ 東")) {
      assertRefuses(BODY, regexp, "at the start of a value");
    }
    for (String regexp : List.of("foo\\s+$", "[[:space:]]\\z", "a( $|,)", "^(\\w+\\s)+$")) {
      assertRefuses(BODY, regexp, "at the end of a value");
    }
    for (String regexp : List.of("^\\s*$", "^#|^$", "^\\s*(#|$)")) {
      assertRefuses(BODY, regexp, "blank");
    }
    expectThrows(
        IllegalArgumentException.class,
        () -> BODY.regexp("\\s+foo", RegexpSyntax.PERL).wholeValue());
    assertEquals(List.of(), BODY.regexp("\\s+foo").wholeValue().find(" foo"));

    assertFinds("^\\s*foo(\\r?\\n)?$", "  foo\r\n", "foo");
    assertFinds("(^|\\s)a(\\s|$)", "b a", " a");
    assertFinds("^(\\w|\\s)+$", " a b ", "a b");
    assertFinds("^(\\w+\\s?)+$", "a b ", "a b");
    assertFinds("^\\w*\\s+b", "a b", "a b");
    assertFinds("^\\s*東(\\s|)$", " 東 ", "東");
  }

  @Test
  public void aFieldThatDoesNotTrimFindsSpaceAtItsEnds() {
    try (Analyzer keyword = new KeywordAnalyzer()) {
      SieveField raw = SieveField.builder("body").analyzer("keyword", keyword).build();
      SieveQuery indented = raw.regexp("^\\s+foo", RegexpSyntax.PERL);
      assertEquals(
          List.of(1), indented.find("foo", "  foo").stream().map(Occurrence::value).toList());
    }
  }

  @Test
  public void aWideRangeThatFoldsIntoAsciiIsRefused() throws IOException {
    assertRefuses(BODY, "[ª-龥]", "U+");
    assertRefuses(BODY, "[\\x80-\\xff]", "U+0085, which folds to \" \"");
    assertRefuses(BODY, "[^\\x80-\\x{10FFFF}]", "[^[:ascii:]]");
    assertRefuses(BODY, "[À-ž]", "which folds to \"i\"");
    assertRefuses(BODY, "[\\x00-\\x1f]", "U+0009");
    assertEquals(1, BODY.regexp("[ª-龥]").find("a").size());

    assertFinds("[^[:ascii:]]+", "a Ü図 b", "Ü図");
    assertFinds("\\p{Cntrl}", "a b\u0007", "\u0007");
    assertFinds("[a-zÀ-ž]+", "1 Žižek", "Žižek");
    assertFinds("[０-９]+", "a １2", "１2");
    assertFinds("[^\\x00-\\xff]|[一-龥]", "a é ж", "ж");
    assertFinds("[ -Z]+", "a{", "a");
  }

  @Test
  public void theSyntaxIsAnOptionOfARequestAndPartOfAQuery() {
    assertEquals(
        BODY.regexp("^a", RegexpSyntax.PERL).wholeWords(),
        SieveRequest.of(Map.of("regexp", "^a", "syntax", "perl", "whole_words", true)).query(BODY));
    assertEquals(
        BODY.wildcard("a*").wholeWords(),
        SieveRequest.of(Map.of("wildcard", "a*", "whole_words", true)).query(BODY));
    assertEquals(RegexpSyntax.PERL, BODY.regexp("a", RegexpSyntax.PERL).wholeValue().getSyntax());
    assertEquals(BODY.regexp("^a"), BODY.regexp("^a", RegexpSyntax.LUCENE));
    assertNotEquals(BODY.regexp("^a"), BODY.regexp("^a", RegexpSyntax.PERL));
    expectThrows(
        IllegalArgumentException.class,
        () -> SieveRequest.of(Map.of("wildcard", "a", "syntax", "perl")));
  }

  private static void assertRefuses(SieveField field, String regexp, String reason) {
    String message =
        expectThrows(
                IllegalArgumentException.class,
                regexp,
                () -> field.regexp(regexp, RegexpSyntax.PERL).find("a"))
            .getMessage();
    assertTrue(regexp + ": " + message, message.contains(reason));
  }

  private static void assertFinds(String regexp, String text, String... expected)
      throws IOException {
    assertFinds(BODY, BODY.regexp(regexp, RegexpSyntax.PERL), text, expected);
  }

  private static void assertFinds(
      SieveField field, SieveQuery query, String text, String... expected) throws IOException {
    assertEquals(
        query.toString(),
        List.of(expected),
        query.find(text).stream()
            .map(found -> text.substring(found.start(), found.end()))
            .toList());
    try (Indexed index = Indexed.of(field, List.of(List.of(text), List.of("")))) {
      index.assertAgreesWithFind(query);
    }
  }
}
