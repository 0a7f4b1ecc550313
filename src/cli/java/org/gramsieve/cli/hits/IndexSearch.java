package org.gramsieve.cli.hits;

import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.SortedDocValues;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.search.Collector;
import org.apache.lucene.search.CollectorManager;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.LeafCollector;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Scorable;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.util.IOFunction;
import org.gramsieve.cli.store.StoredDocuments;
import org.jspecify.annotations.Nullable;

/** Searches an index. The hits can be loaded as long as its reader is open. */
public final class IndexSearch {
  private final Criterion criterion;
  private final Query query;
  private final IndexSearcher searcher;
  private final StoredFields storedFields;
  private final IOFunction<String, String> nameOfKey;
  private final Map<String, String> fileNames = new HashMap<>();
  private float bestScore = -1;
  private int bestDoc;

  /** The function gives the name under which the file with a key is shown. */
  public IndexSearch(Criterion criterion, IndexReader reader, IOFunction<String, String> nameOfKey)
      throws IOException {
    this.criterion = criterion;
    this.query = criterion.query();
    this.nameOfKey = nameOfKey;
    this.searcher = new LiveSearcher(reader);
    this.storedFields = reader.storedFields();
  }

  /** The files with the keys in {@code first} come in that order, and then the rest by key. */
  public void run(FileOrder order, List<String> first) throws IOException {
    new OrderedIndexSearch(searcher, order).run(query, first, nameOfKey);
  }

  public void run(Ranking ranking) throws IOException {
    if (ranking.onlyCounts()) {
      ranking.count(searcher.count(query));
      return;
    }
    searcher.search(
        query,
        new CollectorManager<RankingCollector, Ranking>() {
          @Override
          public RankingCollector newCollector() {
            return new RankingCollector(ranking);
          }

          /** The searcher has no executor, so the collectors share the ranking safely. */
          @Override
          public Ranking reduce(Collection<RankingCollector> collectors) {
            return ranking;
          }
        });
  }

  /** Whether a ranking has found a document with the best score. */
  public boolean hasBest() {
    return bestScore >= 0;
  }

  /** Explains a document with the best score, or else the first, which shows the plan as well. */
  public @Nullable Explanation explain() throws IOException {
    return searcher.getIndexReader().maxDoc() == 0 ? null : searcher.explain(query, bestDoc);
  }

  private Hit load(int doc, String fileKey, long line, float score) throws IOException {
    String name = fileNames.get(fileKey);
    if (name == null) {
      name = nameOfKey.apply(fileKey);
      fileNames.put(fileKey, name);
    }
    return Hit.of(criterion, name, StoredDocuments.load(storedFields, doc, line), score);
  }

  private final class RankingCollector implements Collector {
    private final Ranking ranking;

    RankingCollector(Ranking ranking) {
      this.ranking = ranking;
    }

    @Override
    public ScoreMode scoreMode() {
      return ScoreMode.COMPLETE;
    }

    @Override
    public LeafCollector getLeafCollector(LeafReaderContext leaf) throws IOException {
      return new RankingLeafCollector(ranking, leaf);
    }
  }

  private final class RankingLeafCollector implements LeafCollector {
    private final Ranking ranking;
    private final int docBase;
    private final SortedDocValues files;
    private final NumericDocValues lines;
    private @Nullable Scorable scorer;
    private int fileOrdinal = -1;
    private String fileKey = "";

    RankingLeafCollector(Ranking ranking, LeafReaderContext leaf) throws IOException {
      this.ranking = ranking;
      this.docBase = leaf.docBase;
      this.files = DocValues.getSorted(leaf.reader(), StoredDocuments.FILE);
      this.lines = DocValues.getNumeric(leaf.reader(), StoredDocuments.LINE);
    }

    @Override
    public void setScorer(Scorable scorer) {
      this.scorer = scorer;
    }

    @Override
    public void collect(int leafDoc) throws IOException {
      ranking.count(1);
      float score = Objects.requireNonNull(scorer).score();
      if (!ranking.mayKeep(score)) {
        return;
      }
      int doc = docBase + leafDoc;
      if (!files.advanceExact(leafDoc) || !lines.advanceExact(leafDoc)) {
        throw new CorruptIndexException("a document has no file", "document " + doc);
      }
      if (files.ordValue() != fileOrdinal) {
        fileOrdinal = files.ordValue();
        fileKey = files.lookupOrd(fileOrdinal).utf8ToString();
      }
      String key = fileKey;
      long line = lines.longValue();
      if (ranking.keeps(score, key, line)) {
        ranking.add(score, key, line, () -> load(doc, key, line, score));
      }
      if (score > bestScore) {
        bestScore = score;
        bestDoc = doc;
      }
    }
  }
}
