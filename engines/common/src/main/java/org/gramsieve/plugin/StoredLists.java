package org.gramsieve.plugin;

import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.lucene.util.Accountable;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.DictionaryCache;
import org.jspecify.annotations.Nullable;

/**
 * The lists that a node has read from documents, one version of each. A list is handed out only for
 * the very source that it was read from, so a change shows at once, and nobody gets a list from a
 * part of a document that is hidden from them.
 *
 * <p>To make room, those that were used longest ago go first. A list that does not fit at all is
 * read and compiled by each request that names it.
 */
public final class StoredLists {
  /** A list that is unused for this long goes when another is used, as its document may be gone. */
  static final Duration MAX_IDLE = Duration.ofHours(1);

  /** About what a known word takes, with the term that an analyzer makes of it. */
  private static final long BYTES_PER_WORD = 220;

  private static final class Version {
    final BytesRef source;
    volatile @Nullable Collection<?> list;
    long charged;
    long lastUsedNanos;

    Version(BytesRef source) {
      this.source = source;
    }

    synchronized Collection<?> read(Supplier<Collection<?>> reader) {
      Collection<?> known = list;
      if (known == null) {
        known = reader.get();
        list = known;
      }
      return known;
    }

    long bytes() {
      Collection<?> known = list;
      long words = known == null ? 0 : known.size();
      return source.length
          + (known instanceof Accountable sized ? sized.ramBytesUsed() : BYTES_PER_WORD * words);
    }
  }

  private final Map<List<String>, Version> versions = new LinkedHashMap<>(16, 0.75f, true);
  private final DictionaryCache.Breaker breaker;
  private final LongSupplier nanos;

  StoredLists(DictionaryCache.Breaker breaker, LongSupplier nanos) {
    this.breaker = breaker;
    this.nanos = nanos;
  }

  /** Returns the list of a name in this source. Of requests that come at once, one reads it. */
  Collection<?> get(List<String> name, BytesRef source, Supplier<Collection<?>> reader) {
    Version version = versionOf(name, source);
    boolean isNew = version.list == null;
    try {
      return version.read(reader);
    } finally {
      if (isNew) {
        settle();
      }
    }
  }

  private synchronized Version versionOf(List<String> name, BytesRef source) {
    Version version = versions.get(name);
    if (version == null || !version.source.bytesEquals(source)) {
      drop(name);
      version = new Version(source);
      versions.put(name, version);
    }
    long now = nanos.getAsLong();
    version.lastUsedNanos = now;
    while (now - oldest().getValue().lastUsedNanos > MAX_IDLE.toNanos()) {
      drop(oldest().getKey());
    }
    return version;
  }

  /** Books what the lists hold now, which grows when one is folded or compiled in a new way. */
  public synchronized void settle() {
    new LinkedHashMap<>(versions).forEach(this::charge);
  }

  private void charge(List<String> name, Version version) {
    long more = version.bytes() - version.charged;
    if (more < 0) {
      breaker.release(-more);
    }
    if (more > 0 && !breaker.reserve(more) && !makeRoom(version, more)) {
      drop(name);
    }
    version.charged += more;
  }

  /** Drops older lists until the bytes are booked. It drops none if they hold fewer together. */
  private boolean makeRoom(Version version, long bytes) {
    Stream<Version> older = versions.values().stream().takeWhile(other -> other != version);
    boolean isWorthIt = older.mapToLong(other -> other.charged).sum() >= bytes;
    while (isWorthIt && oldest().getValue() != version) {
      drop(oldest().getKey());
      if (breaker.reserve(bytes)) {
        return true;
      }
    }
    return false;
  }

  private Map.Entry<List<String>, Version> oldest() {
    return versions.entrySet().iterator().next();
  }

  private void drop(List<String> name) {
    Version dropped = versions.remove(name);
    if (dropped != null) {
      breaker.release(dropped.charged);
    }
  }
}
