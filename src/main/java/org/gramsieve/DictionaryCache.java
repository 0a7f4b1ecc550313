package org.gramsieve;

import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.util.Accountable;
import org.gramsieve.search.dictionary.DictionaryStore;
import org.gramsieve.search.dictionary.HeapPostings;
import org.gramsieve.search.dictionary.PieceIndex;
import org.gramsieve.search.dictionary.TermTrie;

/**
 * Keeps the dictionaries of text fields on the heap, where word queries find a word's forms many
 * times as fast as on disk. Results are the same either way. It is thread-safe.
 *
 * <pre>{@code
 * DictionaryCache.shared().setMaxBytes(200_000_000);
 * DictionaryCache.shared().load(reader, "title"); // optional: queries load it bit by bit
 * }</pre>
 *
 * <p>It holds one dictionary for each field of each segment that is searched with edits, at about
 * 50 bytes for each term and the term's own bytes. A search box on a field of short values adds the
 * field's postings, at about 10 bytes for each word of its text. All that is shared by all queries,
 * and freed when the segment is closed or collected as garbage. What does not fit stays on disk
 * until there is room.
 *
 * <p>Nothing waits for a dictionary, and no thread is started. Until one is loaded, each query that
 * needs it spends a few milliseconds on loading it, and uses the one on disk.
 */
public final class DictionaryCache implements Accountable {
  private static final DictionaryCache SHARED = of(Runtime.getRuntime().maxMemory() / 10);

  /** A server's account of its memory, such as a circuit breaker. Any thread may call it. */
  public interface Breaker {
    /** Books bytes that the cache is about to keep, or returns false to refuse them. */
    boolean reserve(long bytes);

    /** Takes back bytes that were reserved. */
    void release(long bytes);
  }

  private final DictionaryStore store;

  private DictionaryCache(DictionaryStore store) {
    this.store = store;
  }

  /**
   * Returns the cache of all fields that are given no other. Its bound starts at a tenth of the
   * heap.
   */
  public static DictionaryCache shared() {
    return SHARED;
  }

  /** Returns a new cache with this bound. At 0, all dictionaries stay on disk. */
  public static DictionaryCache of(long maxBytes) {
    return new DictionaryCache(new DictionaryStore(checked(maxBytes), bytes -> true, bytes -> {}));
  }

  /** Returns a new cache that also asks a breaker for its bytes. A refusal fails no search. */
  public static DictionaryCache of(long maxBytes, Breaker breaker) {
    Objects.requireNonNull(breaker, "breaker");
    return new DictionaryCache(
        new DictionaryStore(checked(maxBytes), breaker::reserve, breaker::release));
  }

  private static long checked(long maxBytes) {
    if (maxBytes < 0) {
      throw new IllegalArgumentException("maxBytes must be at least 0, not " + maxBytes);
    }
    return maxBytes;
  }

  /** Returns the bound. */
  public long maxBytes() {
    return store.maxBytes();
  }

  /** Sets the bound, and drops the largest dictionaries until the rest are within it. */
  public void setMaxBytes(long maxBytes) {
    store.setMaxBytes(checked(maxBytes));
  }

  /** Loads a field's dictionaries now, as far as they fit. A searcher's warmer can call this. */
  public void load(IndexReader reader, String field) throws IOException {
    for (LeafReaderContext segment : reader.leaves()) {
      store.load(segment.reader(), field, PieceIndex.KIND);
      store.load(segment.reader(), field, TermTrie.KIND);
    }
  }

  /**
   * As {@link #load}, and also loads the postings that make a search box fast, if the field has
   * short values and they fit.
   */
  public void loadForSearchBox(IndexReader reader, String field) throws IOException {
    load(reader, field);
    for (LeafReaderContext segment : reader.leaves()) {
      store.load(segment.reader(), field, HeapPostings.KIND);
    }
  }

  /** Drops all dictionaries. Later queries load them again. */
  public void clear() {
    store.clear();
  }

  @Override
  public long ramBytesUsed() {
    return store.usedBytes();
  }

  @Override
  public String toString() {
    return "DictionaryCache[" + ramBytesUsed() + " of " + maxBytes() + " bytes]";
  }

  DictionaryStore store() {
    return store;
  }
}
