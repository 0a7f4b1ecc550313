package org.gramsieve.analysis.fold;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.Indexed;
import org.gramsieve.SieveField;
import org.gramsieve.SieveRequest;
import org.gramsieve.analysis.fold.FoldingOracle.Folded;
import org.gramsieve.search.RegexpSyntax;
import org.gramsieve.search.SieveQuery;
import org.junit.Test;

public class HyphenFoldingTest extends LuceneTestCase {
  private static final SieveField PAGE = SieveField.builder("page").ignoreHyphens().build();
  private static final Pattern BREAK =
      Pattern.compile(
          "\\p{L}[\u0301\u00ad]*([-¬⸗\u2010\u00ad]\u00ad*(?:[ \u00ad]*[\r\n][\\s\u00ad]*)?)(?=\\p{L})");

  private static List<String> found(SieveQuery query, String text) {
    return query.find(text).stream().map(each -> text.substring(each.start(), each.end())).toList();
  }

  @Test
  public void dropsAHyphenOnlyBetweenLetters() {
    assertEquals("passionate wellknown", PAGE.fold("pas- \r\n  sionate well-known"));
    assertEquals("ab cd ef éh", PAGE.fold("a¬\nb c⸗d e\u00ad \nf e\u0301\u2011h"));
    assertEquals(
        "pre- and 19- 14 x-1 a-b a--b -a b-", PAGE.fold("pre- and 19-\n14 x-1 a—b a--b -a b-"));
  }

  @Test
  public void foldsAsTheOracleDoesWithExactOffsets() {
    String alphabet = "aaBßж文1---¬⸗\u2010\u00ad\u0301—  \n\r";
    for (int round = 0; round < 5000; round++) {
      StringBuilder text = new StringBuilder();
      random()
          .ints(random().nextInt(14), 0, alphabet.length())
          .forEach(i -> text.append(alphabet.charAt(i)));
      BitSet kept = new BitSet();
      kept.set(0, text.length());
      BREAK.matcher(text).results().forEach(match -> kept.clear(match.start(1), match.end(1)));
      int[] places = kept.stream().toArray();
      StringBuilder joined = new StringBuilder();
      kept.stream().forEach(at -> joined.append(text.charAt(at)));
      StandardFolding plain = new StandardFolding(2, random().nextBoolean(), false, rarely());
      List<Folded> expected = new ArrayList<>();
      for (Folded c : FoldingOracle.foldValue(joined.toString(), plain)) {
        expected.add(new Folded(c.codePoint(), places[c.start()], places[c.end() - 1] + 1));
      }
      FoldedText folded = new HyphenFolding(plain).foldValue(text.toString());
      assertEquals(text.chars().boxed().toList().toString(), expected, FoldingOracle.list(folded));
    }
  }

  @Test
  public void everyKindOfPatternIgnoresThem() throws IOException {
    String text = "a well-\nknown bird, well-known, wellknown";
    List<SieveQuery> queries =
        List.of(
            PAGE.contains("well-known"),
            PAGE.contains("wellknown").wholeWords(),
            PAGE.approximate("we-\nll-knewn", 1),
            PAGE.keywords(List.of("well¬known")),
            PAGE.sharedPassage("well-known", 9),
            PAGE.wildcard("wel?-known"),
            PAGE.regexp("(well)-(known)"),
            PAGE.regexp("well[ \\-]known"),
            PAGE.regexp("\\bw\\w+(-k\\w+)+", RegexpSyntax.PERL));
    try (Indexed index = Indexed.of(PAGE, text, "unknown well")) {
      for (SieveQuery query : queries) {
        assertEquals(
            query.toString(),
            List.of("well-\nknown", "well-known", "wellknown"),
            found(query, text));
        index.assertAgreesWithFind(query);
      }
    }
  }

  @Test
  public void anExpressionStillNeedsAHyphenWhereNoneIsDropped() {
    assertEquals(List.of("1-2"), found(PAGE.regexp("[0-9]+-[0-9]+"), "12 1-2"));
    assertEquals(List.of("ab-1", "ab-c"), found(PAGE.wildcard("ab-?"), "ab1 ab-1 ab_ ab-c"));
    assertEquals(List.of("-"), found(PAGE.regexp("-"), "ab 1-2"));
    assertEquals(List.of("ab", "-"), found(PAGE.regexp("[a-z\\-]+"), "ab 1-2"));
    assertEquals(List.of("a b"), found(PAGE.regexp("a[^a-z]b"), "ab a b"));
    assertEquals(List.of("a-b"), found(SieveField.of("plain").wildcard("?-b"), "ab a-b"));
  }

  @Test
  public void expressionsMatchWhatTheJdkDoesWithOptionalHyphens() {
    List<String> parts = List.of("[ab]", "[a1]", "[1_]", "\\w+", "[b ]", "(a|b1)");
    for (int round = 0; round < 150; round++) {
      String[] picked =
          random().ints(3, 0, parts.size()).mapToObj(parts::get).toArray(String[]::new);
      SieveQuery query = PAGE.regexp("%s-%s[- ]%s".formatted((Object[]) picked), RegexpSyntax.PERL);
      Pattern oracle =
          Pattern.compile(
              "%s(-|@)%s([- ]|@)%s".formatted((Object[]) picked).replace("@", "(?<=[ab])(?=[ab])"));
      for (int i = 0; i < 40; i++) {
        StringBuilder text = new StringBuilder();
        random().ints(9, 0, 9).forEach(c -> text.append("aab1_-- \n".charAt(c)));
        String value = text.toString();
        assertEquals(
            query + " on " + value,
            oracle.matcher(PAGE.fold(value)).find(),
            !query.find(value).isEmpty());
      }
    }
  }

  @Test
  public void goesWithHtmlAnalyzersAndSeparators() {
    SieveField html = SieveField.builder("f").html().ignoreHyphens().build();
    assertEquals(List.of("pas-<br>sion"), found(html.contains("passion"), "<p>pas-<br>sion</p>"));
    SieveField codes = SieveField.builder("f").ignoreSeparators().ignoreHyphens().build();
    assertEquals("ab12", codes.fold("a-\nb 1-2"));
    try (Analyzer words = new StandardAnalyzer()) {
      SieveField field = SieveField.builder("f").analyzer("words", words).ignoreHyphens().build();
      assertEquals(List.of("Pas-\nsion"), found(field.contains("passion"), "(Pas-\nsion)"));
    }
  }

  @Test
  public void hasItsOwnSignatureAndRefusesTermsAndVersion1() {
    assertEquals(PAGE, SieveRequest.field("page", Map.of("ignore_hyphens", true)).build());
    assertTrue(PAGE.toString(), PAGE.toString().endsWith("standard version 2, ignoring hyphens)"));
    for (SieveField.Builder field :
        List.of(SieveField.builder("f").onTerms(), SieveField.builder("f").foldingVersion(1))) {
      String message =
          expectThrows(IllegalArgumentException.class, field.ignoreHyphens()::build).getMessage();
      assertTrue(message, message.startsWith("ignoring hyphens needs"));
    }
  }

  @Test
  public void longRunsOfInvisibleCharactersAreWalkedOnce() {
    assertEquals("ab", PAGE.fold("a" + "\u00ad\u200b".repeat(500_000) + "-\nb"));
  }
}
