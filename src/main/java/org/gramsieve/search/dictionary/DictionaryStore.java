package org.gramsieve.search.dictionary;

import java.io.IOException;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.index.Terms;
import org.apache.lucene.util.IOSupplier;
import org.gramsieve.match.Internal;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a dictionary for each field of each segment, within a bound on their bytes. A dictionary is
 * the field's {@link SortedTerms}, and those other {@linkplain DictionaryPart parts} that queries
 * have asked for.
 *
 * <p>It has no thread. Each query that finds a part unfinished does some steps of the loading, and
 * then uses the index on disk. So nobody waits long, and a segment that is seldom searched costs
 * little. A part that does not fit is left out, and tried again once there is room.
 *
 * <p>A dictionary is freed when its segment closes, or else once the segment has been collected as
 * garbage, since some programs never close their readers.
 */
@Internal
public final class DictionaryStore {
  /** The steps of loading that one query does for a part, over all segments: a few milliseconds. */
  private static final int LOADING_STEPS = 1 << 15;

  /** The steps that even the smallest segment gets, so that a new one is soon loaded. */
  private static final int MIN_LOADING_STEPS = 1 << 11;

  private final Map<Key, Entry> entries = new ConcurrentHashMap<>();
  private final ReferenceQueue<IndexReader.CacheKey> collected = new ReferenceQueue<>();
  private final LongPredicate reserve;
  private final LongConsumer release;
  private long maxBytes;
  private long usedBytes;

  /**
   * Creates a store.
   *
   * @param reserve is asked before bytes are kept, and may refuse them
   * @param release is told when they are freed
   */
  public DictionaryStore(long maxBytes, LongPredicate reserve, LongConsumer release) {
    this.maxBytes = maxBytes;
    this.reserve = reserve;
    this.release = release;
  }

  public synchronized long usedBytes() {
    forgetCollected();
    return usedBytes;
  }

  public synchronized long maxBytes() {
    return maxBytes;
  }

  /** Sets the bound, and drops the largest dictionaries until the rest are within it. */
  public synchronized void setMaxBytes(long maxBytes) {
    this.maxBytes = maxBytes;
    forgetCollected();
    List<Entry> largestFirst =
        entries.values().stream().sorted(Comparator.comparingLong(entry -> -entry.held())).toList();
    for (Entry entry : largestFirst) {
      if (usedBytes > maxBytes) {
        entry.drop();
      }
    }
  }

  public synchronized void clear() {
    entries.values().forEach(Entry::drop);
  }

  /** Returns a part if it is ready, after doing one query's share of its loading. */
  public <P extends DictionaryPart> @Nullable P get(
      LeafReaderContext context, String field, DictionaryPart.Kind<P> kind) throws IOException {
    int allDocs = ReaderUtil.getTopLevelContext(context).reader().maxDoc();
    long share = (long) LOADING_STEPS * context.reader().maxDoc() / Math.max(1, allDocs);
    return get(context.reader(), field, kind, (int) Math.max(MIN_LOADING_STEPS, share), false);
  }

  /** Loads a part now, or waits for the thread that does, and returns it if it fits. */
  public <P extends DictionaryPart> @Nullable P load(
      LeafReader reader, String field, DictionaryPart.Kind<P> kind) throws IOException {
    return get(reader, field, kind, Integer.MAX_VALUE, true);
  }

  /**
   * Returns a part if it is ready, after doing this many steps of its loading.
   *
   * @param wait whether to wait for another thread that is loading it
   */
  public <P extends DictionaryPart> @Nullable P get(
      LeafReader reader, String field, DictionaryPart.Kind<P> kind, int steps, boolean wait)
      throws IOException {
    forgetCollected();
    // A wrapper may hide terms from one user, or throw on one request's timeout. A part is for all.
    LeafReader unwrapped = FilterLeafReader.unwrap(reader);
    IndexReader.CacheHelper core = reader.getCoreCacheHelper();
    IndexReader.CacheHelper unwrappedCore = unwrapped.getCoreCacheHelper();
    if (core == null || unwrappedCore == null || !core.getKey().equals(unwrappedCore.getKey())) {
      return null;
    }
    Entry entry = entries.get(new Key(core.getKey(), field, null));
    P ready = entry == null ? null : entry.slot(kind).ready;
    if (ready != null) {
      return ready;
    }
    Terms terms = unwrapped.terms(field);
    if (terms == null || terms.size() <= 0 || terms.size() > SortedTerms.MAX_TERMS) {
      return null;
    }
    if (entry == null) {
      Key key = new Key(core.getKey(), field, collected);
      core.addClosedListener(closed -> forget(key));
      entry = entries.computeIfAbsent(key, absent -> new Entry());
    }
    if (wait) {
      entry.loading.lock();
    } else if (!entry.loading.tryLock()) {
      return null;
    }
    try {
      return entry.load(new Loading(unwrapped, field, steps), terms, kind);
    } finally {
      entry.loading.unlock();
    }
  }

  private void forgetCollected() {
    for (Reference<?> key = collected.poll(); key != null; key = collected.poll()) {
      forget((Key) key);
    }
  }

  private synchronized void forget(Key key) {
    Entry entry = entries.remove(key);
    if (entry != null) {
      entry.forgotten = true;
      entry.drop();
    }
  }

  /** A field of a segment, which does not keep the segment from being collected. */
  private static final class Key extends WeakReference<IndexReader.CacheKey> {
    private final String field;
    private final int hash;

    Key(
        IndexReader.CacheKey core,
        String field,
        @Nullable ReferenceQueue<IndexReader.CacheKey> queue) {
      super(core, queue);
      this.field = field;
      this.hash = 31 * core.hashCode() + field.hashCode();
    }

    @Override
    public boolean equals(@Nullable Object other) {
      IndexReader.CacheKey core = get();
      return this == other
          || (other instanceof Key that
              && core != null
              && core.equals(that.get())
              && field.equals(that.field));
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  /** What one call loads from, and the steps that it has left. */
  private static final class Loading {
    final LeafReader reader;
    final String field;
    int steps;

    Loading(LeafReader reader, String field, int steps) {
      this.reader = reader;
      this.field = field;
      this.steps = steps;
    }
  }

  /** One dictionary, until its segment is gone. The store's lock guards its bytes. */
  private final class Entry {
    final ReentrantLock loading = new ReentrantLock();
    final Slot<SortedTerms> terms = new Slot<>();
    final Map<DictionaryPart.Kind<?>, Slot<?>> parts = new ConcurrentHashMap<>();
    boolean forgotten;

    @SuppressWarnings("unchecked") // each kind is filed with a slot of its own type
    <P extends DictionaryPart> Slot<P> slot(DictionaryPart.Kind<P> kind) {
      return (Slot<P>) parts.computeIfAbsent(kind, absent -> new Slot<>());
    }

    <P extends DictionaryPart> @Nullable P load(
        Loading call, Terms onDisk, DictionaryPart.Kind<P> kind) throws IOException {
      int count = (int) onDisk.size();
      SortedTerms sorted =
          terms.load(call, null, SortedTerms.tableBytes(count), () -> new SortedTerms(count));
      if (sorted == null) {
        return null;
      }
      Slot<P> slot = slot(kind);
      return slot.load(call, sorted, kind.bytes(sorted, onDisk), () -> kind.create(sorted, onDisk));
    }

    long held() {
      return terms.held + parts.values().stream().mapToLong(slot -> slot.held).sum();
    }

    void drop() {
      terms.drop();
      parts.values().forEach(Slot::drop);
    }

    /** One part, from its first step on. */
    private final class Slot<P extends DictionaryPart> {
      volatile @Nullable P ready;
      private @Nullable P unfinished;
      private long held;

      /** The most that it has been seen to need, which must be free before it is tried again. */
      private long needed;

      /**
       * Goes on with the loading, and returns the part if it is ready.
       *
       * @param base the terms on which it is built, which may have been dropped meanwhile
       */
      @Nullable P load(Loading call, @Nullable SortedTerms base, long bytes, IOSupplier<P> maker)
          throws IOException {
        P part;
        synchronized (DictionaryStore.this) {
          needed = Math.max(needed, bytes);
          boolean baseIsKept = base == null || base.equals(terms.ready);
          if (ready != null || forgotten || !baseIsKept || call.steps == 0 || !hold(needed)) {
            return ready;
          }
          part = unfinished == null ? maker.get() : unfinished;
          unfinished = part;
        }
        boolean kept = false;
        try {
          kept = fill(part, call);
        } finally {
          if (!kept) {
            drop();
          }
        }
        return ready;
      }

      /** Loads until the part is whole or the steps run out, and returns whether it still fits. */
      private boolean fill(P part, Loading call) throws IOException {
        for (int left = -1; left < 0 && call.steps > 0; ) {
          int steps = Math.min(call.steps, LOADING_STEPS);
          left = part.load(call.reader, call.field, steps);
          call.steps -= steps - Math.max(0, left);
          if (!account(part, left >= 0)) {
            return false;
          }
        }
        return true;
      }

      /** Books what a part takes now, and returns whether it is still wanted and fits. */
      private boolean account(P part, boolean whole) {
        synchronized (DictionaryStore.this) {
          needed = Math.max(needed, part.bytes());
          if (unfinished == null || !hold(whole ? part.bytes() : needed)) {
            return false;
          }
          if (whole) {
            ready = part;
            unfinished = null;
          }
          return true;
        }
      }

      /** Changes what it holds to this many bytes, if they are to be had. */
      private boolean hold(long bytes) {
        long more = bytes - held;
        if (bytes == DictionaryPart.UNSUITED
            || (more > 0 && (more > maxBytes - usedBytes || !reserve.test(more)))) {
          return false;
        }
        held = bytes;
        usedBytes += more;
        if (more < 0) {
          release.accept(-more);
        }
        return true;
      }

      void drop() {
        synchronized (DictionaryStore.this) {
          ready = null;
          unfinished = null;
          hold(0);
        }
      }
    }
  }
}
