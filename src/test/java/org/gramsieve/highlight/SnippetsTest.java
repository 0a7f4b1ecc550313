package org.gramsieve.highlight;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.search.Query;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.SieveField;
import org.gramsieve.search.Occurrence;
import org.junit.Test;

public class SnippetsTest extends LuceneTestCase {
  private static final SieveField BODY = SieveField.of("body");
  private static final SieveHighlighter BRACKETS = SieveHighlighter.of(BODY).tags("[", "]");
  private static final String FILLER = "Nothing of note is said here. ".repeat(10);

  @Test
  public void cutsBetweenSentencesWhereTheyFit() {
    String text = FILLER + "After a long wait the bookshelf came. It fit. " + FILLER;
    assertEquals(
        List.of("After a long wait the boo[ksh]elf came. It fit."),
        texts(BRACKETS.snippetSize(55), BODY.contains("ksh"), text));
  }

  @Test
  public void cutsBetweenWordsInALongSentence() {
    String text = "alpha beta, gamma delta the bookshelf came epsilon, zeta eta theta";
    assertEquals(
        List.of("delta the boo[ksh]elf came"),
        texts(BRACKETS.snippetSize(30), BODY.contains("ksh"), text));
  }

  @Test
  public void cutsBetweenCharactersWhereThereAreNoWords() {
    String genome = "a".repeat(50) + "gatc" + "t".repeat(50);
    assertEquals(
        List.of("aaa[gatc]ttt"), texts(BRACKETS.snippetSize(10), BODY.contains("gatc"), genome));
    String accents = "e\u0301".repeat(50) + "x" + "𐐀".repeat(50);
    assertEquals(
        List.of("e\u0301[x]𐐀𐐀"), texts(BRACKETS.snippetSize(8), BODY.contains("x"), accents));
  }

  @Test
  public void theClosestMatchComesFirstUnlessTextOrderIsAskedFor() {
    String text = FILLER + "A wardem. " + FILLER + "A wordem. " + FILLER + "A warden. " + FILLER;
    Query query = BODY.approximate("warden", 2).wholeWords();
    SieveHighlighter brief = BRACKETS.snippetSize(20);
    assertEquals(List.of("A [warden].", "A [wardem].", "A [wordem]."), texts(brief, query, text));
    assertEquals(
        List.of("A [wardem].", "A [warden]."),
        texts(brief.maxSnippets(2).inTextOrder(), query, text));
  }

  @Test
  public void differentKeywordsOutrankRepeatsOfOne() {
    String text = "Red. " + FILLER + "Red red red. " + FILLER + "Red blue. " + FILLER;
    assertEquals(
        List.of("[Red] [blue].", "[Red] [red] [red].", "[Red]."),
        texts(BRACKETS.snippetSize(25), BODY.keywords(List.of("red", "blue")), text));
  }

  @Test
  public void findsAMatchAfterTwoMillionCharacters() {
    String before = FILLER.repeat(7000);
    Snippet snippet =
        BRACKETS.snippetSize(30).snippets(BODY.contains("needle"), before + "A <needle>.").get(0);
    assertTrue(before.length() > 2_000_000);
    assertEquals("A &lt;[needle]&gt;.", snippet.text());
    assertEquals(before.length(), snippet.start());
  }

  @Test
  public void aMarkLongerThanTheSizeIsNotCut() {
    assertEquals(
        List.of("[long phrase]"),
        texts(BRACKETS.snippetSize(1), BODY.contains("long phrase"), "a long phrase here"));
  }

  @Test
  public void theLargestSizeGivesTheValuesThatMatch() {
    List<Snippet> snippets =
        BRACKETS
            .snippetSize(Integer.MAX_VALUE)
            .snippets(BODY.contains("x"), List.of("none", "a x b x", FILLER + "x"));
    assertEquals(List.of(1, 2), snippets.stream().map(Snippet::value).toList());
    assertEquals(
        List.of("a [x] b [x]", FILLER + "[x]"), snippets.stream().map(Snippet::text).toList());
  }

  @Test
  public void noMatchGivesNoSnippet() {
    assertEquals(List.of(), BRACKETS.snippets(BODY.contains("x"), FILLER));
  }

  @Test
  public void sizeAndCountMustBePositive() {
    expectThrows(IllegalArgumentException.class, () -> BRACKETS.snippetSize(0));
    expectThrows(IllegalArgumentException.class, () -> BRACKETS.maxSnippets(-1));
  }

  @Test
  public void randomSnippetsAreFaithfulApartAndBestFirst() {
    Query query = BODY.keywords(List.of("ab", "bab", "b c", "cabba", "c😀")).maxEdits(1);
    for (int round = atLeast(500); round > 0; round--) {
      List<String> values = Stream.generate(this::randomValue).limit(1 + round % 3).toList();
      int size = 1 + random().nextInt(80);
      int count = random().nextBoolean() ? Integer.MAX_VALUE : 1 + random().nextInt(4);
      List<Occurrence> found = BRACKETS.find(query, values);
      List<Snippet> snippets =
          BRACKETS.snippetSize(size).maxSnippets(count).snippets(found, values);

      assertTrue(snippets.size() <= count);
      assertEquals(
          snippets.stream().sorted(Comparator.comparingDouble(Snippet::distance)).toList(),
          snippets);
      List<BitSet> shown = values.stream().map(value -> new BitSet()).toList();
      for (Snippet snippet : snippets) {
        assertEquals(expectedText(snippet, found, values.get(snippet.value())), snippet.text());
        Mark first = snippet.marks().get(0);
        assertTrue(snippet.end() - snippet.start() <= Math.max(size, first.end() - first.start()));
        assertTrue(shown.get(snippet.value()).get(snippet.start(), snippet.end()).isEmpty());
        shown.get(snippet.value()).set(snippet.start(), snippet.end());
      }
      for (Occurrence one : found) {
        int seen = shown.get(one.value()).get(one.start(), one.end()).cardinality();
        if (seen < one.end() - one.start()) {
          assertEquals("cut in two", 0, seen);
          assertEquals("left out", count, snippets.size());
          assertTrue(one.distance() >= snippets.get(count - 1).distance());
        }
      }
    }
  }

  private String randomValue() {
    String[] parts = {"a", "b", "c", "A", " ", " ", ". ", "😀", "dddd"};
    StringBuilder value = new StringBuilder();
    for (int n = random().nextInt(150); n > 0; n--) {
      value.append(parts[random().nextInt(parts.length)]);
    }
    return value.toString();
  }

  /** Marks the snippet's stretch one character at a time. */
  private static String expectedText(Snippet snippet, List<Occurrence> found, String value) {
    assertFalse(Character.isLowSurrogate(value.charAt(snippet.start())));
    assertFalse(Character.isHighSurrogate(value.charAt(snippet.end() - 1)));
    BitSet marked = new BitSet();
    BitSet inner = new BitSet();
    for (Occurrence one : found) {
      if (one.value() == snippet.value()) {
        marked.set(one.start(), one.end());
        inner.set(one.start() + 1, one.end());
      }
    }
    StringBuilder text = new StringBuilder();
    for (int at = snippet.start(); at < snippet.end(); at++) {
      text.append(marked.get(at) && !inner.get(at) ? "[" : "")
          .append(value.charAt(at))
          .append(marked.get(at) && !inner.get(at + 1) ? "]" : "");
    }
    return text.toString();
  }

  private static List<String> texts(SieveHighlighter highlighter, Query query, String text) {
    return highlighter.snippets(query, text).stream().map(Snippet::text).toList();
  }
}
