package org.gramsieve;

import static org.apache.lucene.tests.util.LuceneTestCase.newDirectory;
import static org.apache.lucene.tests.util.LuceneTestCase.newIndexWriterConfig;
import static org.apache.lucene.tests.util.LuceneTestCase.newSearcher;
import static org.apache.lucene.tests.util.LuceneTestCase.random;
import static org.junit.Assert.assertEquals;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Matches;
import org.apache.lucene.search.MatchesIterator;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.Weight;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.index.RandomIndexWriter;
import org.apache.lucene.util.IOUtils;
import org.gramsieve.search.Occurrence;
import org.gramsieve.search.SieveQuery;

/**
 * Documents in a random index: in any number of segments, maybe sorted, among deleted copies and
 * documents that lack the field.
 */
public final class Indexed implements Closeable {
  public final IndexSearcher searcher;
  public final DirectoryReader reader;
  private final Directory directory = newDirectory();
  private final List<List<String>> documents;

  /** For each Lucene document, its place in the list, or -1. */
  private final int[] places;

  private Indexed(SieveField field, List<List<String>> documents, boolean deletes)
      throws IOException {
    this.documents = documents;
    IndexWriterConfig config = newIndexWriterConfig();
    if (random().nextInt(4) == 0) {
      config.setIndexSort(new Sort(new SortField("order", SortField.Type.LONG)));
    }
    try (RandomIndexWriter writer = new RandomIndexWriter(random(), directory, config)) {
      for (int place = 0; place < documents.size(); place++) {
        Document document = document(place);
        field.addTo(document, documents.get(place));
        if (field.isLean()) {
          documents.get(place).forEach(value -> document.add(new StoredField(field.name(), value)));
        }
        writer.addDocument(document);
        if (deletes && random().nextInt(12) == 0) {
          writer.updateDocument(new Term("place", Integer.toString(place)), document);
        }
        if (random().nextInt(12) == 0) {
          writer.addDocument(document(-1));
        }
      }
      reader = writer.getReader();
    }
    searcher = newSearcher(reader);
    places = new int[reader.maxDoc()];
    for (int doc = 0; doc < places.length; doc++) {
      places[doc] = Integer.parseInt(reader.storedFields().document(doc).get("place"));
    }
  }

  /** Indexes documents, each a list of values. */
  public static Indexed of(SieveField field, List<List<String>> documents) throws IOException {
    return new Indexed(field, documents, true);
  }

  /** Indexes documents of one value each. */
  public static Indexed of(SieveField field, String... documents) throws IOException {
    return of(field, List.of(documents).stream().map(List::of).toList());
  }

  /** As {@link #of}, for Lucene's QueryUtils, which takes a deleted match for a fault. */
  public static Indexed withoutDeletions(SieveField field, String... documents) throws IOException {
    return new Indexed(field, List.of(documents).stream().map(List::of).toList(), false);
  }

  private static Document document(int place) {
    Document document = new Document();
    document.add(new StringField("place", Integer.toString(place), Field.Store.YES));
    document.add(new NumericDocValuesField("order", random().nextInt(100)));
    return document;
  }

  /** Returns the score of each matching document, by its place in the list. */
  public Map<Integer, Float> scores(Query query) throws IOException {
    Map<Integer, Float> scores = new TreeMap<>();
    for (ScoreDoc hit : searcher.search(query, reader.maxDoc() + 1).scoreDocs) {
      scores.put(places[hit.doc], hit.score);
    }
    assertEquals("count of " + query, scores.size(), searcher.count(query));
    return scores;
  }

  /** Asserts that hits, scores, counts, explanations and matches are those that find gives. */
  public void assertAgreesWithFind(SieveQuery query) throws IOException {
    List<List<Occurrence>> found = documents.stream().map(query::find).toList();
    Map<Integer, Float> expected = new TreeMap<>();
    for (int place = 0; place < found.size(); place++) {
      if (!found.get(place).isEmpty()) {
        expected.put(place, query.score(found.get(place)));
      }
    }
    assertEquals(query.toString(), expected, scores(query));

    Weight weight = query.createWeight(new IndexSearcher(reader), ScoreMode.COMPLETE, 1);
    for (LeafReaderContext leaf : reader.leaves()) {
      for (int doc = 0; doc < leaf.reader().maxDoc(); doc++) {
        int place = places[leaf.docBase + doc];
        if (random().nextInt(places.length) < 8) {
          Explanation explanation = weight.explain(leaf, doc);
          assertEquals(query.toString(), expected.containsKey(place), explanation.isMatch());
          assertEquals(expected.getOrDefault(place, 0f), explanation.getValue().floatValue(), 0f);
          assertEquals(
              query.toString(),
              place < 0 ? List.of() : offsets(found.get(place), documents.get(place)),
              offsets(weight.matches(leaf, doc), query.field()));
        }
      }
    }
  }

  static List<List<Integer>> offsets(List<Occurrence> found, List<String> values) {
    List<List<Integer>> offsets = new ArrayList<>();
    for (Occurrence o : found) {
      int base = values.subList(0, o.value()).stream().mapToInt(value -> value.length() + 1).sum();
      offsets.add(List.of(base + o.start(), base + o.end()));
    }
    return offsets;
  }

  static List<List<Integer>> offsets(Matches matches, String field) throws IOException {
    List<List<Integer>> offsets = new ArrayList<>();
    MatchesIterator iterator = matches == null ? null : matches.getMatches(field);
    while (iterator != null && iterator.next()) {
      offsets.add(List.of(iterator.startOffset(), iterator.endOffset()));
    }
    return offsets;
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(reader, directory);
  }
}
