package org.gramsieve.search.words;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Terms;
import org.jspecify.annotations.Nullable;

/** One field of one search of a search box. For each segment, it picks the heap or the disk. */
final class BoxField {
  /** Longer queries stay on disk, where the postings of all words share one bound on memory. */
  private static final int MAX_WORDS_ON_HEAP = 32;

  final FieldSearch search;
  private final Levels levels;
  private final boolean mayUseHeap;
  private final Map<LeafReaderContext, Optional<HeapWays>> onHeap = new ConcurrentHashMap<>();

  BoxField(FieldSearch search, Levels levels, boolean mayUseHeap) {
    this.search = search;
    this.levels = levels;
    this.mayUseHeap = mayUseHeap && search.words.words().words().size() <= MAX_WORDS_ON_HEAP;
  }

  /** Returns the ways of a segment for one thread, or null if it lacks the field. */
  @Nullable Ways open(LeafReaderContext context, long leadCost) throws IOException {
    Terms terms = search.termsIn(context);
    if (terms == null) {
      return null;
    }
    HeapWays heap = heapWays(context);
    return heap != null
        ? heap.open(search.checkpoint())
        : new DiskWays(search.formsIn(context), search.source(context.reader(), leadCost), levels);
  }

  private @Nullable HeapWays heapWays(LeafReaderContext context) throws IOException {
    Optional<HeapWays> known = onHeap.get(context);
    if (known == null) {
      known = Optional.ofNullable(mayUseHeap ? HeapWays.lookUp(search, context, levels) : null);
      onHeap.put(context, known);
    }
    return known.orElse(null);
  }
}
