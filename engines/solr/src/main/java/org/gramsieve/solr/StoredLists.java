package org.gramsieve.solr;

import java.io.IOException;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.util.Accountable;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.core.SolrCore;
import org.gramsieve.search.Keyword;
import org.gramsieve.search.StoredList;
import org.gramsieve.search.Typos;
import org.jspecify.annotations.Nullable;

/**
 * The lists that this node has read from configsets, the latest version of each. A list keeps what
 * its queries compile. Past a tenth of the heap, those that were used longest ago are dropped.
 */
final class StoredLists {
  static final String KEYWORDS = "keywords";

  /** Follows the name of an option whose value is the name of a list. */
  static final String SUFFIX = ".list";

  private static final long MAX_BYTES = Runtime.getRuntime().maxMemory() / 10;

  /** About what a known word takes, with the term that an analyzer makes of it. */
  private static final long BYTES_PER_WORD = 200;

  private static final Map<Object, Slot> SLOTS = new LinkedHashMap<>(16, 0.75f, true);

  /** Of the requests that come at once for a new version, one reads it. */
  private static final class Slot {
    private @Nullable Object version;
    private volatile Collection<?> list = List.of();

    synchronized Collection<?> get(ListFile file, @Nullable Object current, String option)
        throws IOException {
      // Solr goes on searching without ZooKeeper, so the last version must do then.
      if (version == null || (current != null && !current.equals(version))) {
        List<Keyword> entries = file.read();
        list =
            option.equals(KEYWORDS)
                ? StoredList.of(entries)
                : Typos.rules()
                    .knownWords(entries.stream().map(Keyword::text).toList())
                    .knownWords();
        version = current;
      }
      return list;
    }

    long bytes() {
      return list instanceof Accountable sized
          ? sized.ramBytesUsed()
          : BYTES_PER_WORD * list.size();
    }
  }

  private StoredLists() {}

  /** Replaces options such as {@code keywords.list=places} by the lists that they name. */
  static void resolve(Map<String, Object> options, SolrCore core) {
    for (String option : List.of(KEYWORDS, "known_words")) {
      Object name = options.remove(option + SUFFIX);
      if (name == null) {
        continue;
      }
      if (name instanceof List || options.containsKey(option)) {
        throw new IllegalArgumentException("give " + option + ", or one " + option + SUFFIX);
      }
      options.put(option, get(new ListFile(core.getResourceLoader(), name.toString()), option));
      if (option.equals(KEYWORDS)) {
        options.putIfAbsent("list_name", name);
      }
    }
  }

  private static Collection<?> get(ListFile file, String option) {
    try {
      Object version = file.version();
      return slotOf(List.of(file.place(), option)).get(file, version, option);
    } catch (IOException e) {
      throw new SolrException(
          ErrorCode.SERVICE_UNAVAILABLE, "sieve: cannot read the list " + file.name(), e);
    }
  }

  private static synchronized Slot slotOf(Object key) {
    Slot slot = SLOTS.computeIfAbsent(key, absent -> new Slot());
    long bytes = ramBytesUsed();
    for (Iterator<Slot> oldest = SLOTS.values().iterator();
        bytes > MAX_BYTES && SLOTS.size() > 1; ) {
      bytes -= oldest.next().bytes();
      oldest.remove();
    }
    return slot;
  }

  static synchronized long ramBytesUsed() {
    return SLOTS.values().stream().mapToLong(Slot::bytes).sum();
  }
}
