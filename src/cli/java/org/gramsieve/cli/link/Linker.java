package org.gramsieve.cli.link;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TopScoreDocCollectorManager;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.gramsieve.DictionaryCache;
import org.gramsieve.search.Cancellation;
import org.gramsieve.search.Occurrence;
import org.gramsieve.search.WordQuery;

/**
 * Finds the rows of one table that are most like a row of another. It holds that table in an index
 * on the heap, with a document for each name, in the table's order. It is thread-safe.
 */
public final class Linker implements Closeable {
  public static final String FIELD = "name";

  /** The hits that are asked for at first, where all are wanted. */
  private static final int FIRST_HITS = 32;

  private record Name(int row, String id, String text) {}

  private record Candidate(WordQuery query, int doc, float score) {}

  private final List<Name> names = new ArrayList<>();
  private final Analyzer analyzer;
  private final Function<String, WordQuery> queries;
  private final int limit;
  private final Directory directory = new ByteBuffersDirectory();
  private final DirectoryReader reader;
  private final IndexSearcher searcher;

  /**
   * Indexes the rows.
   *
   * @param queries gives the query on {@link #FIELD} for a name
   * @param limit the most links of a row
   */
  public Linker(
      List<NamedRow> rows, Analyzer analyzer, Function<String, WordQuery> queries, int limit)
      throws IOException {
    this.analyzer = analyzer;
    this.queries = queries;
    this.limit = limit;
    IndexWriterConfig config =
        new IndexWriterConfig(analyzer)
            .setMergePolicy(new LogDocMergePolicy()) // which keeps the order of documents
            .setMergeScheduler(new SerialMergeScheduler());
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      for (int row = 0; row < rows.size(); row++) {
        for (String name : rows.get(row).names()) {
          writer.addDocument(List.of(new TextField(FIELD, name, Field.Store.NO)));
          names.add(new Name(row, rows.get(row).id(), name));
        }
      }
      writer.forceMerge(1);
    }
    reader = DirectoryReader.open(directory);
    DictionaryCache.shared().load(reader, FIELD);
    searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
  }

  /** Returns the links of a row, the best first, and those of equal score in the table's order. */
  public List<Link> linksOf(NamedRow row) throws IOException {
    List<Candidate> candidates = new ArrayList<>();
    for (String name : row.names()) {
      WordQuery query = queries.apply(name);
      for (ScoreDoc hit : best(query)) {
        candidates.add(new Candidate(query, hit.doc, hit.score));
      }
    }
    candidates.sort(
        Comparator.comparingDouble(Candidate::score).reversed().thenComparingInt(Candidate::doc));
    Set<Integer> linked = new HashSet<>();
    List<Link> links = new ArrayList<>();
    for (Candidate candidate : candidates) {
      if (links.size() < limit && linked.add(names.get(candidate.doc()).row())) {
        links.add(link(candidate));
      }
    }
    return links;
  }

  /** Returns enough hits to reach the limit, though several may be aliases of one row. */
  private ScoreDoc[] best(WordQuery query) throws IOException {
    for (int count = Math.min(limit, FIRST_HITS); ; count *= 4) {
      ScoreDoc[] hits =
          searcher.search(query, new TopScoreDocCollectorManager(count, count)).scoreDocs;
      long rows = Arrays.stream(hits).mapToInt(hit -> names.get(hit.doc).row()).distinct().count();
      if (hits.length < count || rows >= limit) {
        return hits;
      }
    }
  }

  private Link link(Candidate candidate) {
    Name name = names.get(candidate.doc());
    List<Link.Pair> pairs = new ArrayList<>();
    for (Occurrence word :
        candidate.query().find(FIELD, List.of(name.text()), analyzer, Cancellation.NEVER)) {
      pairs.add(new Link.Pair(word.pattern(), name.text().substring(word.start(), word.end())));
    }
    return new Link(candidate.query().text(), name.id(), name.text(), candidate.score(), pairs);
  }

  @Override
  public void close() throws IOException {
    try (directory) {
      reader.close();
    }
  }
}
