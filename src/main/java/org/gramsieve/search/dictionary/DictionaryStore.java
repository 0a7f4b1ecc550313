package org.gramsieve.search.dictionary;

import java.io.IOException;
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
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.match.Internal;
import org.gramsieve.match.word.PieceIndex;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a {@link PieceIndex} for each field of each open segment, within a bound on their bytes.
 *
 * <p>It has no thread. Each query that finds a sieve unfinished does a step of the loading, and
 * then uses the dictionary on disk. So nobody waits long, and a segment that is seldom searched
 * costs little. A sieve that does not fit is left out, and tried again once there is room.
 */
@Internal
public final class DictionaryStore {
  /** The most bytes of one sieve's terms, which it addresses by an {@code int}. */
  private static final long MAX_TERM_BYTES = 1L << 30;

  /** How many terms are read between two accounts of the bytes. */
  private static final int TERMS_PER_ACCOUNT = 1024;

  private record Key(IndexReader.CacheKey core, String field) {}

  private final Map<Key, Entry> entries = new ConcurrentHashMap<>();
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
    return usedBytes;
  }

  public synchronized long maxBytes() {
    return maxBytes;
  }

  /** Sets the bound, and drops the largest sieves until the rest are within it. */
  public synchronized void setMaxBytes(long maxBytes) {
    this.maxBytes = maxBytes;
    List<Entry> largestFirst =
        entries.values().stream().sorted(Comparator.comparingLong(entry -> -entry.held)).toList();
    for (Entry entry : largestFirst) {
      if (usedBytes > maxBytes) {
        entry.drop();
      }
    }
  }

  public synchronized void clear() {
    entries.values().forEach(Entry::drop);
  }

  /**
   * Returns the sieve of a field if it is ready, after doing this many steps of its loading. A step
   * reads or files one term.
   *
   * @param wait whether to wait for another thread that is loading it
   */
  public @Nullable PieceIndex sieve(LeafReader reader, String field, int steps, boolean wait)
      throws IOException {
    // A wrapper may hide terms from one user, or throw on one request's timeout. The sieve is for
    // all.
    LeafReader unwrapped = FilterLeafReader.unwrap(reader);
    IndexReader.CacheHelper core = reader.getCoreCacheHelper();
    IndexReader.CacheHelper unwrappedCore = unwrapped.getCoreCacheHelper();
    if (core == null || unwrappedCore == null || !core.getKey().equals(unwrappedCore.getKey())) {
      return null;
    }
    Key key = new Key(core.getKey(), field);
    Entry entry = entries.get(key);
    PieceIndex ready = entry == null ? null : entry.ready;
    if (ready != null) {
      return ready;
    }
    Terms terms = unwrapped.terms(field);
    if (terms == null || terms.size() <= 0 || terms.size() > PieceIndex.MAX_TERMS) {
      return null;
    }
    if (entry == null) {
      Entry fresh = new Entry((int) terms.size());
      core.addClosedListener(closed -> forget(key));
      entry = entries.computeIfAbsent(key, absent -> fresh);
    }
    if (wait) {
      entry.loading.lock();
    } else if (!entry.loading.tryLock()) {
      return null;
    }
    try {
      entry.load(terms, steps);
    } finally {
      entry.loading.unlock();
    }
    return entry.ready;
  }

  private synchronized void forget(Key key) {
    Entry entry = entries.remove(key);
    if (entry != null) {
      entry.givenUp = true;
      entry.drop();
    }
  }

  /** One sieve, from its first step until its segment closes. The store's lock guards its bytes. */
  private final class Entry {
    final ReentrantLock loading = new ReentrantLock();
    final int termCount;
    volatile @Nullable PieceIndex ready;
    @Nullable PieceIndex unfinished;
    long held;

    /** Whether it is never to be loaded, since its segment has closed or its terms are too long. */
    boolean givenUp;

    /** The most that it has been seen to need, which must be free before it is tried again. */
    long needed;

    /** The term after which the reading goes on. */
    BytesRef last = new BytesRef();

    Entry(int termCount) {
      this.termCount = termCount;
      this.needed = PieceIndex.tableBytes(termCount);
    }

    void load(Terms terms, int steps) throws IOException {
      PieceIndex sieve = startOrResume();
      if (sieve == null) {
        return;
      }
      boolean whole = false;
      try {
        int read = Math.min(steps, termCount - sieve.size());
        if (read > 0 && !read(terms.iterator(), sieve, read)) {
          return;
        }
        if (steps > read && sieve.file(steps - read)) {
          finish(sieve);
        }
        whole = true;
      } finally {
        if (!whole) {
          drop();
        }
      }
    }

    private @Nullable PieceIndex startOrResume() {
      synchronized (DictionaryStore.this) {
        if (unfinished != null || ready != null || givenUp || !hold(needed)) {
          return unfinished;
        }
        unfinished = new PieceIndex(termCount);
        return unfinished;
      }
    }

    /** Adds the next terms, and returns whether they fit. */
    private boolean read(TermsEnum terms, PieceIndex sieve, int count) throws IOException {
      if (sieve.size() > 0) {
        terms.seekCeil(last);
      }
      for (int left = count - 1; left >= 0; left--) {
        BytesRef term = terms.next();
        if (term == null) {
          return false; // the codec has counted terms that it does not have
        }
        sieve.add(term);
        if (left % TERMS_PER_ACCOUNT == 0 && !account(sieve)) {
          return false;
        }
      }
      last = BytesRef.deepCopyOf(terms.term());
      return true;
    }

    private boolean account(PieceIndex sieve) {
      synchronized (DictionaryStore.this) {
        givenUp |= sieve.bytes() - PieceIndex.tableBytes(termCount) > MAX_TERM_BYTES;
        needed = Math.max(needed, sieve.bytes());
        return unfinished != null && !givenUp && hold(needed);
      }
    }

    private void finish(PieceIndex sieve) {
      synchronized (DictionaryStore.this) {
        if (unfinished != null) {
          ready = sieve;
          unfinished = null;
        }
      }
    }

    /** Raises what it holds to this many bytes, if they are to be had. */
    private boolean hold(long bytes) {
      long more = bytes - held;
      if (more > maxBytes - usedBytes || (more > 0 && !reserve.test(more))) {
        return false;
      }
      held += more;
      usedBytes += more;
      return true;
    }

    void drop() {
      synchronized (DictionaryStore.this) {
        ready = null;
        unfinished = null;
        long freed = held;
        usedBytes -= freed;
        held = 0;
        if (freed > 0) {
          release.accept(freed);
        }
      }
    }
  }
}
