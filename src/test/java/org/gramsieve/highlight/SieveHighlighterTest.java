package org.gramsieve.highlight;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.join.BitSetProducer;
import org.apache.lucene.search.join.QueryBitSetProducer;
import org.apache.lucene.search.join.ScoreMode;
import org.apache.lucene.search.join.ToChildBlockJoinQuery;
import org.apache.lucene.search.join.ToParentBlockJoinQuery;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.SieveField;
import org.gramsieve.WordField;
import org.gramsieve.search.Occurrence;
import org.junit.Test;

public class SieveHighlighterTest extends LuceneTestCase {
  private static final SieveField BODY = SieveField.of("body");
  private static final SieveHighlighter HTML = SieveHighlighter.of(BODY);
  private static final SieveHighlighter BRACKETS = HTML.tags("[", "]").withoutEscaping();

  @Test
  public void marksTheMatchAndNotItsWord() {
    assertEquals("boo<mark>ksh</mark>elf", HTML.mark(BODY.contains("ksh"), "bookshelf"));
    assertEquals(
        "the <mark>quaterly report</mark>.",
        HTML.mark(BODY.approximate("quarterly report", 1), "the quaterly report."));
  }

  @Test
  public void overlappingOccurrencesMergeAndTouchingOnesDoNot() {
    assertEquals("b<mark>anana</mark>s", HTML.mark(BODY.contains("ana"), "bananas"));
    assertEquals("ba[na][na]s", BRACKETS.mark(BODY.contains("na"), "bananas"));
    assertEquals(
        "b[ananas]", BRACKETS.mark(BODY.keywords(List.of("ananas", "n", "as")), "bananas"));
  }

  @Test
  public void placesFoundInAnotherWayAreMarkedWithTheRest() {
    List<String> values = List.of("a long bookshelf");
    List<Occurrence> found = new ArrayList<>(BODY.contains("g boo").find(values));
    found.add(Occurrence.of(0, 2, 6, "long"));
    found.add(Occurrence.of(0, 0, 1, "a"));
    assertEquals(List.of("[a] [long boo]kshelf"), BRACKETS.mark(found, values));
    expectThrows(IllegalArgumentException.class, () -> Occurrence.of(0, 3, 3, "empty"));
  }

  @Test
  public void marksStayInPlaceAfterCharactersThatFoldToOtherLengths() {
    assertEquals(
        "😀 ﬃ  ß [Cafe\u0301\n noir]!",
        BRACKETS.mark(BODY.contains("café noir"), "😀 ﬃ  ß Cafe\u0301\n noir!"));
  }

  @Test
  public void scriptStaysTextInsideAndOutsideAMark() {
    assertEquals(
        "<mark>&lt;script&gt;</mark>a(&quot;&amp;&#39;)&lt;/script&gt;",
        HTML.mark(BODY.contains("<script>"), "<script>a(\"&')</script>"));
    assertEquals("&lt;b&gt;", HTML.mark(BODY.contains("x"), "<b>"));
  }

  @Test
  public void theEncoderSeesTheTextAndNotTheTags() {
    SieveHighlighter loud = HTML.encoder(text -> text.toUpperCase(Locale.ROOT));
    assertEquals("A <<mark>B</mark>", loud.mark(BODY.contains("b"), "a <b"));
    assertEquals("a <<mark>b</mark>", HTML.withoutEscaping().mark(BODY.contains("b"), "a <b"));
    assertEquals("a &lt;<mark>b</mark>", HTML.mark(BODY.contains("b"), "a <b"));
  }

  @Test
  public void tagsFollowTheClosestAndThenTheLongestOccurrenceOfAMark() {
    SieveHighlighter named =
        HTML.tags(
            mark -> "[" + mark.pattern() + "~" + mark.distance() + ":",
            mark -> ":" + mark.occurrences().size() + "]");
    assertEquals(
        "[New York~0.0:new york:2] [Boston~1.0:bostan:1]",
        named.mark(
            BODY.keywords(List.of("new", "New York", "Boston")).maxEdits(1), "new york bostan"));
    assertEquals(
        "[ost~0.0:bostan:2]",
        named.mark(BODY.keywords(List.of("Boston", "ost")).maxEdits(1), "bostan"));
  }

  @Test
  public void marksTheFieldsQueriesAnywhereInATreeButUnderMustNot() {
    Query negated = new BooleanQuery.Builder().add(BODY.contains("five"), Occur.MUST).build();
    Query tree =
        new BooleanQuery.Builder()
            .add(new BoostQuery(BODY.contains("one"), 2), Occur.MUST)
            .add(new ConstantScoreQuery(BODY.wildcard("t?o")), Occur.FILTER)
            .add(
                new DisjunctionMaxQuery(List.of(BODY.regexp("thre+"), BODY.contains("one")), 0),
                Occur.SHOULD)
            .add(SieveField.of("title").contains("four"), Occur.SHOULD)
            .add(new TermQuery(new Term("body", "four")), Occur.SHOULD)
            .add(negated, Occur.MUST_NOT)
            .build();
    String text = "three two one four five";
    assertEquals("[three] [two] [one] four five", BRACKETS.mark(tree, text));
    assertEquals(
        List.of(0, 6, 10), HTML.find(tree, List.of(text)).stream().map(Occurrence::start).toList());
  }

  @Test
  public void aDocumentsValuesAreSearchedTogetherAndMarkedApart() {
    Query both = BODY.keywords(List.of("red", "blue")).minimumMatches(2);
    assertEquals(
        List.of("[red]", "", "green", "[blue]"),
        BRACKETS.mark(both, List.of("red", "", "green", "blue")));
    assertEquals("red", BRACKETS.mark(both, "red"));
  }

  @Test
  public void takesOccurrencesInAnyOrderButOnlyOfTheSameText() {
    List<String> values = List.of("a b a", "b a");
    List<Occurrence> found = new ArrayList<>(BODY.contains("a").find(values));
    Collections.shuffle(found, random());
    assertEquals(List.of("[a] b [a]", "b [a]"), BRACKETS.mark(found, values));
    expectThrows(IllegalArgumentException.class, () -> HTML.mark(found, List.of("a b a")));
    expectThrows(IllegalArgumentException.class, () -> HTML.snippets(found, List.of("a", "b a")));
  }

  @Test
  public void aCancellationStopsSearchingMarkingAndCutting() {
    SieveHighlighter cancelled =
        HTML.cancellation(
            () -> {
              throw new CancellationException();
            });
    List<String> values = List.of("a");
    List<Occurrence> found = BODY.contains("a").find(values);
    expectThrows(CancellationException.class, () -> cancelled.find(BODY.contains("b"), values));
    expectThrows(CancellationException.class, () -> cancelled.mark(found, values));
    expectThrows(CancellationException.class, () -> cancelled.snippets(found, values));
  }

  @Test
  public void testMarksUnderBlockJoins() {
    SieveField line = SieveField.of("line");
    BitSetProducer parents = new QueryBitSetProducer(new TermQuery(new Term("kind", "parent")));
    Query up = new ToParentBlockJoinQuery(line.contains("ksh"), parents, ScoreMode.Max);
    Query down = new ToChildBlockJoinQuery(up, parents);
    SieveHighlighter marks = SieveHighlighter.of(line);
    assertEquals("boo<mark>ksh</mark>elf", marks.mark(up, "bookshelf"));
    assertEquals("boo<mark>ksh</mark>elf", marks.mark(down, "bookshelf"));
    WordField title = WordField.of("title");
    Query words = new ToParentBlockJoinQuery(title.match("shefl"), parents, ScoreMode.Max);
    assertEquals("a <mark>shelf</mark>", SieveHighlighter.of(title).mark(words, "a shelf"));
    Query not = new BooleanQuery.Builder().add(up, BooleanClause.Occur.MUST_NOT).build();
    assertEquals("bookshelf", marks.mark(not, "bookshelf"));
  }
}
