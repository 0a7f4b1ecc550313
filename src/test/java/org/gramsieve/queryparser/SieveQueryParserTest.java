package org.gramsieve.queryparser;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.CharArraySet;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.index.memory.MemoryIndex;
import org.apache.lucene.queryparser.classic.ParseException;
import org.apache.lucene.queryparser.classic.QueryParser;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.Indexed;
import org.gramsieve.SieveField;
import org.gramsieve.WordField;
import org.gramsieve.match.Metric;
import org.gramsieve.search.WordQuery;
import org.junit.After;

public class SieveQueryParserTest extends LuceneTestCase {
  private static final SieveField S = SieveField.of("s");

  private final Analyzer analyzer = new StandardAnalyzer(new CharArraySet(List.of("the"), false));
  private final QueryParser parser = new SieveQueryParser("s", analyzer, S);

  @After
  public void closeAnalyzer() {
    analyzer.close();
  }

  private static Query near(String text, int edits) {
    return S.approximate(text, edits).metric(Metric.SWAP);
  }

  private static Query pieces(Occur occur, String... pieces) {
    BooleanQuery.Builder all = new BooleanQuery.Builder();
    for (String piece : pieces) {
      all.add(S.contains(piece), occur);
    }
    return all.build();
  }

  public void testEachFormBecomesItsSieveQuery() throws ParseException {
    assertEquals(S.contains("Hello"), parser.parse("Hello"));
    assertEquals(S.contains("a:b c"), parser.parse("a\\:b\\ c"));
    assertEquals(S.contains(" the report"), parser.parse("\" the report\""));
    assertEquals(S.contains(" "), parser.parse("\" \""));
    assertEquals(S.contains("hello"), parser.parse("hello~0"));
    assertEquals(near("hello", 2), parser.parse("hello~"));
    assertEquals(near("hello", 1), parser.parse("hello~0.7"));
    assertEquals(near("quarterly", 4), parser.parse("quarterly~4"));
    assertEquals(near("annual report", 2), parser.parse("\"annual report\"~"));
    assertEquals(new BoostQuery(near("a report", 3), 2), parser.parse("\"a report\"~3^2"));
    assertEquals(new BoostQuery(near("a report", 3), 2), parser.parse("\"a report\"^2~3"));
    assertEquals(S.wildcard("a\\?b*"), parser.parse("a\\?b*"));
    assertEquals(S.wildcard("*ill*r?ad"), parser.parse("*ill*r?ad"));
    assertEquals(S.wildcard("*").wholeValue(), parser.parse("s:*"));
    assertEquals(S.regexp("colou?r [0-9]+"), parser.parse("/colou?r [0-9]+/"));
  }

  /** Lucene 10 nests neighbouring terms in a query of their own, which a rewrite undoes. */
  private Query flat(String query) throws IOException, ParseException {
    return new IndexSearcher(new MultiReader()).rewrite(parser.parse(query));
  }

  public void testNeighbouringTermsAreSeparateButEscapedSpacesAreNot()
      throws IOException, ParseException {
    for (boolean split : new boolean[] {false, true}) {
      parser.setSplitOnWhitespace(split);
      parser.setDefaultOperator(QueryParser.Operator.OR);
      assertEquals(pieces(Occur.SHOULD, "annual", "report"), flat("annual  report"));
      assertEquals(
          pieces(Occur.SHOULD, "a b", "c\\", " d ", "e f", "x y"),
          flat("a\\ b c\\\\ \\ d\\  e\\u0020f \"x y\""));
      assertEquals(new BoostQuery(S.contains("a b"), 2), flat("a\\ b^2"));
      parser.setDefaultOperator(QueryParser.Operator.AND);
      assertEquals(pieces(Occur.MUST, "x", "a", "b c"), flat("\"x\" a b\\ c"));
      assertEquals(pieces(Occur.MUST, "a", "b"), flat("a \u00AD b \"\""));
    }
  }

  public void testTheDefaultSlopAllowsNoEdits() throws ParseException {
    parser.setPhraseSlop(2);
    assertEquals(S.contains("a report"), parser.parse("\"a report\""));
    assertEquals(pieces(Occur.SHOULD, "x", "a b"), parser.parse("x~0 \"a b\""));
    assertEquals(near("a report", 2), parser.parse("\"a report\"~2"));
  }

  public void testFindsTheRightDocuments() throws IOException, ParseException {
    try (Indexed index =
        Indexed.of(
            S,
            "The quarterly report came early",
            "report for the quarterly meeting",
            "annual report",
            "quarterly sales report")) {
      assertEquals(Set.of(1, 2), index.scores(parser.parse("s:(annual meeting)")).keySet());
      assertEquals(Set.of(0, 1, 2, 3), index.scores(parser.parse("reprot~1")).keySet());
      assertEquals(Set.of(), index.scores(parser.parse("hello~2")).keySet());
      parser.setDefaultOperator(QueryParser.Operator.AND);
      assertEquals(Set.of(2), index.scores(parser.parse("s:(annual report)")).keySet());
      assertEquals(Set.of(2), index.scores(parser.parse("report -quart*")).keySet());
    }
  }

  private void assertRefused(String query, String cause) {
    String message = expectThrows(ParseException.class, () -> parser.parse(query)).getMessage();
    assertTrue(message, message.contains(cause));
  }

  public void testRefusesByNameWhatASieveFieldCannotDo() {
    assertRefused("[a TO b]", "sieve field \"s\": it has no order");
    assertRefused("ab~2", "allow fewer edits");
    assertRefused("\"annual report\"~1.5", "must be whole");
    assertRefused("/a*/", "matches the empty string");
    assertRefused("/(a/", "sieve field \"s\"");
    parser.setFuzzyPrefixLength(1);
    assertRefused("hello~1", "fuzzy prefix length");
    SieveField other = SieveField.builder("s").caseSensitive().build();
    expectThrows(
        IllegalArgumentException.class, () -> new SieveQueryParser("s", analyzer, S, other));
  }

  public void testATildeOnATextFieldMakesAWordQuery() throws ParseException {
    WordField t = WordField.of("t", analyzer);
    assertEquals(t.match("Reprot").maxEdits(1), parser.parse("t:Reprot~1"));
    assertEquals(t.match("reprot"), parser.parse("t:reprot~"));
    assertEquals(t.match("internationally").maxEdits(4), parser.parse("t:internationally~4"));
    parser.setDefaultOperator(QueryParser.Operator.AND);
    assertEquals(t.match("anual-reprot").allWords(), parser.parse("t:anual-reprot~2"));
    Query query = parser.parse("t:the~1 t:reprot~1");
    for (String text : List.of("Annual Report", "annual reporting")) {
      Document document = new Document();
      document.add(new TextField("t", text, Field.Store.NO));
      assertEquals(
          text.endsWith("t"), MemoryIndex.fromDocument(document, analyzer).search(query) > 0);
    }
    assertRefused("t:" + "a-b-".repeat(WordQuery.MAX_WORDS) + "c~1", "field \"t\"");
  }

  public void testOtherFieldsAreParsedAsLuceneDoes() throws ParseException {
    QueryParser plain = new QueryParser("s", analyzer);
    for (String query :
        List.of(
            "t:(the Annual report)",
            "t:\"a b\"~2",
            "t:qu*",
            "t:q?a",
            "t:/a+/",
            "t:[a TO b]",
            "*:*")) {
      assertEquals(plain.parse(query), parser.parse(query));
    }
    assertRefused("t:*a", "not allowed as first character");
    parser.setFuzzyPrefixLength(2);
    plain.setFuzzyPrefixLength(2);
    assertEquals(plain.parse("t:hello~1"), parser.parse("t:hello~1"));
  }
}
