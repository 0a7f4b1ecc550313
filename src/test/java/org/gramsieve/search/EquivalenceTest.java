package org.gramsieve.search;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.tests.analysis.MockAnalyzer;
import org.apache.lucene.tests.index.RandomIndexWriter;
import org.apache.lucene.tests.search.SearchEquivalenceTestBase;
import org.apache.lucene.util.IOUtils;
import org.gramsieve.SieveField;
import org.gramsieve.match.Metric;
import org.junit.BeforeClass;

/** Sieve queries agree with Lucene's own, and with each other, alone and under random filters. */
public class EquivalenceTest extends SearchEquivalenceTestBase {
  /** The text field on which the base class filters. */
  private static final String WORDS = "field";

  private static final SieveField BODY = SieveField.of("body");

  /** Replaces the index with one that holds each text both as words and in a sieve field. */
  @BeforeClass
  public static void indexBothWays() throws IOException {
    IOUtils.close(reader, directory, analyzer);
    directory = newDirectory();
    analyzer = new MockAnalyzer(random());
    try (RandomIndexWriter writer = new RandomIndexWriter(random(), directory, analyzer)) {
      for (int n = atLeast(150); n > 0; n--) {
        String text = words(random().nextInt(30));
        Document document = new Document();
        document.add(new TextField(WORDS, text, Field.Store.NO));
        BODY.addTo(document, text);
        writer.addDocument(document);
      }
      reader = writer.getReader();
    }
    s1 = newSearcher(reader);
    s2 = newSearcher(reader);
  }

  private static String word() {
    char first = (char) ('a' + random().nextInt(4));
    return first + List.of("", "b", "cd").get(random().nextInt(3));
  }

  private static String words(int count) {
    return Stream.generate(EquivalenceTest::word).limit(count).collect(Collectors.joining(" "));
  }

  public void testWholeWordsFindWhatTermsAndPhrasesDo() throws Exception {
    String first = word();
    String second = word();
    assertSameSet(new TermQuery(new Term(WORDS, first)), BODY.contains(first).wholeWords());
    assertSameSet(
        new PhraseQuery(WORDS, first, second), BODY.contains(first + " " + second).wholeWords());
  }

  public void testKeywordsFindWhatADisjunctionDoes() throws Exception {
    List<String> keywords = Stream.generate(EquivalenceTest::word).distinct().limit(4).toList();
    int least = 1 + random().nextInt(3);
    BooleanQuery.Builder any = new BooleanQuery.Builder().setMinimumNumberShouldMatch(least);
    keywords.forEach(word -> any.add(new TermQuery(new Term(WORDS, word)), Occur.SHOULD));
    assertSameSet(any.build(), BODY.keywords(keywords).wholeWords().minimumMatches(least));
  }

  public void testEveryKindFindsAPlainTextAlike() throws Exception {
    String text = words(2);
    for (Query other :
        List.of(
            BODY.approximate(text, 0),
            BODY.keywords(List.of(text)),
            BODY.wildcard(text),
            BODY.regexp(text),
            BODY.sharedPassage(text, text.length()))) {
      assertSameScores(BODY.contains(text), other);
    }
  }

  public void testALooserQueryLosesNothing() throws Exception {
    String text = words(4);
    ApproximateQuery near = BODY.approximate(text, 2);
    assertSubsetOf(BODY.approximate(text, 1), near);
    assertSubsetOf(near.wholeWords(), near);
    assertSubsetOf(near.metric(Metric.HAMMING), near);
    assertSubsetOf(near.metric(Metric.INDEL), near);
    assertSubsetOf(near, near.metric(Metric.SWAP));
    assertSubsetOf(near, near.costs(CostTable.builder().add("cd", "b", 0.5).build()));
  }
}
