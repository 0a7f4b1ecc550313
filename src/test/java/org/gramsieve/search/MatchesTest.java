package org.gramsieve.search;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.NamedMatches;
import org.apache.lucene.search.Query;
import org.apache.lucene.tests.index.RandomIndexWriter;
import org.apache.lucene.tests.search.MatchesTestBase;
import org.apache.lucene.util.IOUtils;
import org.gramsieve.SieveField;

/**
 * Lucene's own checks of {@code Weight.matches}. A row is a document's number, and then for each
 * match its first and last position and its start and end offset.
 */
public class MatchesTest extends MatchesTestBase {
  private static final SieveField BODY = SieveField.of("body");

  @Override
  protected String[] getDocuments() {
    return new String[] {"the late report", "a reprot|too late", "nothing here"};
  }

  /** Replaces the index of text fields with one of a sieve field. A bar divides two values. */
  @Override
  public void setUp() throws Exception {
    super.setUp();
    IOUtils.close(reader, directory);
    directory = newDirectory();
    IndexWriterConfig config = newIndexWriterConfig().setMergePolicy(newLogMergePolicy());
    try (RandomIndexWriter writer = new RandomIndexWriter(random(), directory, config)) {
      for (String text : getDocuments()) {
        Document document = new Document();
        BODY.addTo(document, text.split("\\|", -1));
        writer.addDocument(document);
      }
      writer.forceMerge(1);
      reader = writer.getReader();
    }
    searcher = newSearcher(getOnlyLeafReader(reader));
  }

  public void testEveryKindReportsItsCharactersAcrossValues() throws IOException {
    for (Query query :
        List.of(
            BODY.contains("late"),
            BODY.approximate("lute", 1),
            BODY.keywords(List.of("late", "early")),
            BODY.wildcard("l?te"),
            BODY.regexp("la[st]e"),
            BODY.sharedPassage("plates", 4))) {
      checkMatches(query, "body", new int[][] {{0, 4, 7, 4, 8}, {1, 13, 16, 13, 17}, {2}});
      checkLabelCount(query, "body", new int[] {1, 1, 0});
      assertIsLeafMatch(query, "body");
    }
  }

  public void testADisjunctionMergesItsClausesInTextOrder() throws IOException {
    Query either =
        new BooleanQuery.Builder()
            .add(BODY.approximate("report", 2).wholeWords(), Occur.SHOULD)
            .add(BODY.contains("late"), Occur.SHOULD)
            .build();
    checkMatches(
        either,
        "body",
        new int[][] {{0, 4, 7, 4, 8, 9, 14, 9, 15}, {1, 2, 7, 2, 8, 13, 16, 13, 17}, {2}});
    checkLabelCount(either, "body", new int[] {2, 2, 0});
  }

  public void testNamedClausesAreReportedWhereTheyMatch() throws IOException {
    Query either =
        new BooleanQuery.Builder()
            .add(NamedMatches.wrapQuery("exact", BODY.contains("report")), Occur.SHOULD)
            .add(NamedMatches.wrapQuery("near", BODY.approximate("report", 2)), Occur.SHOULD)
            .build();
    checkSubMatches(either, new String[][] {{"exact", "near"}, {"near"}, {}});
  }
}
