package org.gramsieve.docs;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.KeywordField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.SieveField;
import org.gramsieve.match.Overlap;
import org.gramsieve.search.EntryCounter;
import org.gramsieve.search.Keyword;
import org.gramsieve.search.KeywordsQuery;
import org.gramsieve.search.Occurrence;
import org.gramsieve.search.Typos;

/** Runs the examples of docs/tagging.md. */
public class TaggingPageTest extends LuceneTestCase {
  public void testFromAListToTagsAndCounts() throws IOException {
    SieveField body = SieveField.builder("body").caseSensitive().build();
    List<Keyword> entries =
        List.of(
            Keyword.of("New York").id("nyc"),
            Keyword.of("York").id("york"),
            Keyword.of("Dover").id("dover"),
            Keyword.of("Mumbai").id("mumbai"),
            Keyword.of("Bombay").id("mumbai"));
    KeywordsQuery places =
        body.entries(entries)
            .wholeWords()
            .maxEdits(1)
            .typos(Typos.rules().knownWords(List.of("over", "cover")).exactStart(1))
            .overlap(Overlap.WIDEST);
    List<Occurrence> found = places.find("Ncw York, over to Bombav"); // nyc, mumbai

    assertEquals(
        List.of(List.of("nyc"), List.of("mumbai")), found.stream().map(Occurrence::ids).toList());
    assertEquals(List.of(), places.find("Yorkshire, Rover, york"));
    try (Directory directory = newDirectory();
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      for (String text : List.of("Ncw York, over to Bombav", "Bombay, Bombay", "Dover to York")) {
        Document page = new Document();
        body.addTo(page, text);
        places.find(text).stream()
            .flatMap(occurrence -> occurrence.ids().stream())
            .distinct()
            .forEach(id -> page.add(new KeywordField("place", id, Field.Store.YES)));
        writer.addDocument(page);
      }

      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        IndexSearcher searcher = newSearcher(reader);
        int inMumbai = searcher.count(KeywordField.newExactQuery("place", "mumbai")); // 2
        List<EntryCounter.Count> counts =
            searcher.search(new MatchAllDocsQuery(), new EntryCounter(places));
        EntryCounter.Count top = counts.get(0); // Bombay: 2 documents, 3 occurrences

        assertEquals(2, inMumbai);
        assertEquals(entries.get(4), top.entry());
        assertEquals(List.of(2L, 3L), List.of(top.documents(), top.occurrences()));
        assertEquals(counts, searcher.search(places, new EntryCounter(places)));
        assertEquals(2, searcher.search(body.contains("Dover"), new EntryCounter(places)).size());
      }
    }
  }
}
