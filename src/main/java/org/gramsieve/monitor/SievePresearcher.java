package org.gramsieve.monitor;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiPredicate;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.monitor.Presearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.BytesRef;

/**
 * Has a {@code Monitor} run only the alerts that can match a document, and never loses one. It
 * knows sieve queries, word queries, Lucene's queries of terms, and Boolean trees of them all. Any
 * other query is always run. It is thread-safe.
 *
 * <pre>{@code
 * Monitor monitor = new Monitor(analyzer, new SievePresearcher());
 * monitor.register(new MonitorQuery("firm", title.match("Northwind Trading").phrase(0)));
 * }</pre>
 *
 * <p>The words and patterns that each alert needs are stored with it in the monitor's index, so
 * this also serves a {@code Monitor} that is opened again. Those of each segment are compiled into
 * one list when the first document comes, and stay on the heap until the segment is closed.
 */
@SuppressWarnings("exports") // the superclass's module is optional, and its users require it
public final class SievePresearcher extends Presearcher {
  private final Map<IndexReader.CacheKey, SegmentAlerts> segments = new ConcurrentHashMap<>();

  /** Creates a presearcher. */
  public SievePresearcher() {}

  @Override
  public Document indexQuery(Query query, Map<String, String> metadata) {
    Document alert = new Document();
    try {
      alert.add(new BinaryDocValuesField(SegmentAlerts.FIELD, NeedFormat.encode(Needs.of(query))));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return alert;
  }

  @Override
  public Query buildQuery(LeafReader reader, BiPredicate<String, BytesRef> isInSomeAlert) {
    return new CandidateQuery(new Batch(reader), this::compiled);
  }

  private SegmentAlerts compiled(LeafReader segment) {
    IndexReader.CacheHelper core = Objects.requireNonNull(segment.getCoreCacheHelper());
    return segments.computeIfAbsent(
        core.getKey(),
        key -> {
          core.addClosedListener(segments::remove);
          try {
            return new SegmentAlerts(segment);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }
}
