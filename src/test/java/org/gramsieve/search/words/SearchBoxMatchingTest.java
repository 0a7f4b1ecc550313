package org.gramsieve.search.words;

import static org.gramsieve.search.words.TextIndex.FIELD;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.core.KeywordAnalyzer;
import org.apache.lucene.analysis.core.WhitespaceAnalyzer;
import org.apache.lucene.analysis.de.GermanAnalyzer;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.analysis.fr.FrenchAnalyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.search.uhighlight.DefaultPassageFormatter;
import org.apache.lucene.search.uhighlight.UnifiedHighlighter;
import org.apache.lucene.search.uhighlight.WholeBreakIterator;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.gramsieve.WordField;
import org.gramsieve.analysis.SieveAnalyzer;
import org.gramsieve.highlight.SieveHighlighter;
import org.gramsieve.search.Cancellation;
import org.gramsieve.search.Occurrence;
import org.gramsieve.search.WordQuery;

/** The rules of the search box that depend on the analyzer, and its marks. */
@LuceneTestCase.SuppressCodecs("SimpleText")
public class SearchBoxMatchingTest extends LuceneTestCase {
  private static final WordField PLAIN = WordField.of(FIELD);
  private static final WordField ENGLISH = WordField.of(FIELD, new EnglishAnalyzer());

  /** Asserts that of some texts, those with a leading plus are found: in an index, and by find. */
  private static void assertFinds(WordQuery query, Analyzer indexed, String... texts)
      throws IOException {
    List<String> values = Stream.of(texts).map(text -> text.replaceFirst("^\\+", "")).toList();
    List<Integer> expected = new ArrayList<>();
    for (int doc = 0; doc < texts.length; doc++) {
      boolean found =
          !query.find(FIELD, List.of(values.get(doc)), indexed, Cancellation.NEVER).isEmpty();
      assertEquals(query + " in " + texts[doc], texts[doc].startsWith("+"), found);
      if (found) {
        expected.add(doc);
      }
    }
    try (TextIndex index = TextIndex.of(indexed, values.toArray(String[]::new))) {
      assertEquals(query.toString(), expected, index.hits(query));
      assertEquals(query.toString(), expected.size(), index.searcher.count(query));
    }
  }

  private static void assertFinds(WordField field, String typed, String... texts)
      throws IOException {
    assertFinds(field.searchBox(typed).allWords(), field.analyzer(), texts);
  }

  private static void assertMarks(WordField field, WordQuery query, String marked) {
    String text = marked.replaceAll("[\\[\\]]", "");
    assertEquals(marked, SieveHighlighter.of(field).tags("[", "]").mark(query, text));
  }

  public void testOnlyAStemmerLetsAWordRunPastATerm() throws IOException {
    assertFinds(PLAIN, "organizati", "organ", "+organization");
    assertFinds(ENGLISH, "organizati", "+organization", "org");
    assertFinds(ENGLISH, "organizati ", "organization");
    assertFinds(ENGLISH, "carpet", "car", "+carpets");
    assertFinds(WordField.of(FIELD, new GermanAnalyzer()), "Häuse", "+Häusern", "Hund");
  }

  public void testAnUnfinishedStopWordCountsAndAFinishedOneDoesNot() throws IOException {
    assertFinds(ENGLISH, "wool THE", "+wool theatre", "wool blanket");
    assertFinds(ENGLISH, "wool the ", "+wool theatre", "+wool blanket", "woollyback");
    assertTrue(ENGLISH.searchBox("the").hasWords());
    assertFalse(ENGLISH.searchBox("the ").hasWords());
  }

  public void testAnyWhiteSpaceFinishesTheLastWord() throws IOException {
    for (String space : List.of(" ", "\t", "\n", "\u00a0", "\u3000", " -", " ? ")) {
      assertFinds(PLAIN, "pen" + space, "+pen", "pencil");
    }
    assertFinds(PLAIN, "pen,", "+pen", "+pencil");
    assertFinds(WordField.of(FIELD, new KeywordAnalyzer()), "new ", "+new york", "york");
  }

  public void testACharacterCountsOnlyBesideANeighbourThatItWasTypedWith() throws IOException {
    for (int round = atLeast(20); round > 0; round--) {
      String typed = characters(1 + random().nextInt(6));
      boolean all = random().nextBoolean();
      String[] texts = new String[10];
      for (int doc = 0; doc < texts.length; doc++) {
        String text = characters(8).replace(" ", "");
        texts[doc] = (holdsCharacters(typed, text, all) ? "+" : "") + text;
      }
      WordField field =
          random().nextBoolean() ? PLAIN : WordField.of(FIELD, new StandardAnalyzer());
      WordQuery query = field.searchBox(typed);
      assertFinds(all ? query.allWords() : query, field.analyzer(), texts);
    }
  }

  private static String characters(int count) {
    StringBuilder text = new StringBuilder("上");
    random().ints(count, 0, 5).forEach(pick -> text.append("上海酒店 ".charAt(pick)));
    return text.toString();
  }

  private static boolean holdsCharacters(String typed, String text, boolean all) {
    StringBuilder held = new StringBuilder();
    for (String run : WordOracle.words(typed)) {
      int size = Math.min(2, run.length());
      for (int at = 0; at + size <= run.length(); at++) {
        held.append(
            text.contains(run.substring(at, at + size)) ? run.substring(at, at + size) : "");
      }
    }
    return all
        ? typed.chars().allMatch(c -> c == ' ' || held.indexOf("" + (char) c) >= 0)
        : !held.isEmpty();
  }

  public void testASyllableOnlyBecomesWhatMoreKeysCanMakeOfIt() throws IOException {
    assertFinds(PLAIN, "냉자", "+냉장고", "+냉자", "냉저", "냉차");
    assertFinds(PLAIN, "셑", "+세탁기", "세상", "셀");
    assertFinds(PLAIN, "냉자 ", "냉장고");
  }

  public void testASynonymGetsNeitherEditsNorEndings() throws Exception {
    SynonymAnalyzer analyzer = new SynonymAnalyzer("sofa, couch\ntelly => telly, television");
    WordField field = WordField.of(FIELD, analyzer);
    Analyzer indexed = analyzer.withoutSynonyms();
    assertFinds(field.searchBox("sofa"), indexed, "+couch", "cough", "couches", "+sofas", "+soda");
    assertFinds(field.searchBox("telly"), indexed, "+television", "televisions", "+tally");
    assertFinds(field.searchBox("\"sofa\""), indexed, "couch", "+sofa");
  }

  public void testAKeyThatIsMistypedOrUnfinishedStillGetsItsSynonym() throws Exception {
    SynonymAnalyzer analyzer = new SynonymAnalyzer("sofa, couch\nnyc, new york\nfridge => cooler");
    WordField field = WordField.of(FIELD, analyzer);
    Analyzer indexed = analyzer.withoutSynonyms();
    for (String typed : List.of("red cuoch ", "cuoch red", "red cou", "red couc")) {
      assertFinds(field.searchBox(typed).allWords(), indexed, "+red sofa", "red soda", "sofa");
    }
    assertFinds(field.searchBox("cuoch ").maxEdits(0), indexed, "sofa");
    assertFinds(field.searchBox("cou "), indexed, "sofa");
    assertFinds(field.searchBox("new yo").allWords(), indexed, "+nyc", "+new york", "new");
    assertFinds(field.searchBox("new yrok hotel").allWords(), indexed, "+nyc hotel", "nyc");
    assertFinds(field.searchBox("frid"), indexed, "+cooler");
    assertMarks(field, field.searchBox("frid"), "a [cooler]");
  }

  public void testQuotesAndMinusWords() throws IOException {
    assertFinds(PLAIN, "“cast iron” pan", "+pan of cast iron", "iron cast pan", "cast irons pan");
    assertFinds(PLAIN, "pan -\"cast iron\"", "pan of cast iron", "+iron cast pan");
    assertFinds(PLAIN, "-wi-fi router", "wi-fi router", "+fi router");
    assertFinds(PLAIN, "case -leather", "+lether case", "+leatherette case", "Leather case");
    assertFinds(PLAIN, "-leather", "case");
    assertFinds(PLAIN, "酒店 -上海", "上海酒店", "+海上酒店");
    assertFinds(ENGLISH, "\"lord of the rings\"", "+Lord of the Rings", "lord rings");
    assertFinds(
        WordField.of(FIELD, new WhitespaceAnalyzer()), "\"a b\" -c", "+a b", "a b c", "b a");
  }

  public void testStrayQuotesAndHyphensAreText() throws IOException {
    assertFinds(PLAIN, "\"cast ir", "+iron, cast");
    assertFinds(PLAIN, "27\" or 32\"", "+32 or 27");
    assertFinds(PLAIN, "t-shirt - red --blue", "+blue red t shirt", "red t");
  }

  public void testAQuoteStandsInOneFieldAndAMinusWordInNone() throws IOException {
    List<Document> documents = new ArrayList<>();
    for (String both :
        List.of("cast iron|pan", "cast|iron pan", "pan|cast iron", "cast iron pan|rusty")) {
      Document document = new Document();
      document.add(new TextField("title", both.substring(0, both.indexOf('|')), Field.Store.NO));
      document.add(new TextField(FIELD, both.substring(both.indexOf('|') + 1), Field.Store.NO));
      documents.add(document);
    }
    try (TextIndex index = new TextIndex(new SieveAnalyzer(), documents)) {
      WordQuery query =
          WordField.searchBox(List.of(WordField.of("title"), PLAIN), "\"cast iron\" -rusty pa")
              .allWords();
      assertEquals(List.of(0, 2), index.hits(query));
      assertEquals(2, index.searcher.count(query));
    }
  }

  public void testOnlyWhatWasTypedIsMarked() {
    assertMarks(PLAIN, PLAIN.searchBox("stand telse"), "[Teles]cope [stand]");
    assertMarks(PLAIN, PLAIN.searchBox("coffeegrin"), "[Coffee grin]der");
    assertMarks(PLAIN, PLAIN.searchBox("note bo"), "[Notebo]ok");
    assertMarks(PLAIN, PLAIN.searchBox("strasse"), "[Straße]nbahn");
    assertMarks(PLAIN, PLAIN.searchBox("café"), "[Cafe\u0301]s");
    assertMarks(PLAIN, PLAIN.searchBox("냉자"), "[냉장]고");
    assertMarks(PLAIN, PLAIN.searchBox("\"cast iron\""), "iron, [cast] [iron]");
    assertMarks(ENGLISH, ENGLISH.searchBox("configur"), "[Configur]ation");
    assertMarks(ENGLISH, ENGLISH.searchBox("configurati"), "[Configurati]on");
    assertMarks(ENGLISH, ENGLISH.searchBox("runs"), "[Running]");
    WordField french = WordField.of(FIELD, new FrenchAnalyzer());
    assertMarks(french, french.searchBox("écu"), "[l’écu]me");
    assertMarks(PLAIN, PLAIN.match("teles").prefix(), "[Telescope]");
    assertEquals(
        List.of(1, 2), PLAIN.searchBox("上海").find("海上海").stream().map(Occurrence::start).toList());
  }

  public void testInfixMarksTheCharactersInsideTheWord() {
    assertMarks(PLAIN, PLAIN.match("contract").infix(), "scan_signed_[contract]_final.pdf");
    assertMarks(PLAIN, PLAIN.match("schlauch").infix(), "Gieß[schlauch]halter");
    assertMarks(PLAIN, PLAIN.searchBox("halter gar").infix(), "[Gar]tenschlauch[halter]");
    assertMarks(PLAIN, PLAIN.match("rode fiets").infix().phrase(0), "[rode] kinder[fiets], fiets");
    assertMarks(PLAIN, PLAIN.match("ch").infix(), "Schlauch");
  }

  public void testLucenesHighlighterMarksTheTypedStartToo() throws IOException {
    try (TextIndex index = TextIndex.of(ENGLISH.analyzer(), "Configuration of subcontractors")) {
      UnifiedHighlighter unified =
          UnifiedHighlighter.builder(index.searcher, ENGLISH.analyzer())
              .withBreakIterator(WholeBreakIterator::new)
              .withFormatter(new DefaultPassageFormatter("[", "]", "", false))
              .build();
      for (String start : List.of("Conf", "Configur", "Configurati")) {
        WordQuery query = ENGLISH.searchBox("contract " + start).infix();
        assertEquals(
            "[" + start + "]" + "Configuration".substring(start.length()) + " of sub[contract]ors",
            unified.highlight(FIELD, query, index.searcher.search(query, 1))[0]);
      }
    }
  }

  public void testNoTextIsASyntaxError() throws Exception {
    List<String> pieces =
        List.of(
            "\"", "“", "-", " ", "the", "sofa", "ny", "a", "1", "上", "셑", "\ud801", "\u0301", "'s",
            "ß");
    for (Analyzer analyzer :
        List.of(
            new SieveAnalyzer(),
            new EnglishAnalyzer(),
            new GermanAnalyzer(),
            new KeywordAnalyzer(),
            new WhitespaceAnalyzer(),
            new SynonymAnalyzer("sofa, the couch\nny, new york\nthe, a b", "the", "a"))) {
      try (TextIndex index = TextIndex.of(analyzer, "the sofa's ny a 1 上 ß")) {
        for (int i = atLeast(150); i > 0; i--) {
          StringBuilder text =
              new StringBuilder(rarely() ? TestUtil.randomUnicodeString(random()) : "");
          random()
              .ints(random().nextInt(9), 0, pieces.size())
              .forEach(pick -> text.append(pieces.get(pick)));
          WordQuery query = WordField.of(FIELD, analyzer).searchBox(text.toString()).infix();
          assertEquals(
              query.toString(),
              index.hits(query).isEmpty(),
              query.find("the sofa's ny a 1 上 ß").isEmpty());
          query.find(text.toString()).forEach(found -> assertTrue(found.start() <= found.end()));
        }
      }
    }
  }
}
