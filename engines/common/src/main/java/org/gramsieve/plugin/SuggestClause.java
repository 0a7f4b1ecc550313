package org.gramsieve.plugin;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.lucene.search.IndexSearcher;
import org.gramsieve.WordField;
import org.gramsieve.queries.SuggestRequest;
import org.gramsieve.search.Cancellation;
import org.gramsieve.search.Suggestion;

/** The body of a {@code sieve} suggester. It travels as a {@link SieveClause} does. */
public record SuggestClause(String field, Map<String, Object> options) {
  public SuggestClause {
    options = Collections.unmodifiableMap(new TreeMap<>(options));
  }

  /** Reads what stands under the key {@code sieve}, and refuses it before any shard sees it. */
  public static SuggestClause parse(Map<String, Object> body) {
    Map<String, Object> options = new TreeMap<>(body);
    if (!(options.remove("field") instanceof String field)
        || field.isEmpty()
        || field.contains("*")) {
      throw new IllegalArgumentException("give the name of one text field as [field]");
    }
    SuggestClause clause = new SuggestClause(field, options);
    clause.request();
    return clause;
  }

  public SuggestRequest request() {
    return SuggestRequest.of(options);
  }

  /** Returns what a shard sends, which is nothing if it does not map the field. */
  public List<Suggestion> run(String text, Shard shard, IndexSearcher searcher) throws IOException {
    MappedField mapped = shard.field(field);
    if (mapped == null) {
      return List.of();
    }
    String fault = mapped.whyNoWords(false);
    if (fault != null) {
      throw new IllegalArgumentException(fault);
    }
    WordField words = mapped.words(false);
    Cancellation search =
        Objects.requireNonNullElse(RunningSearch.of(searcher), Cancellation.NEVER);
    Runnable release = shard.breaker().reserve(words.match(text).ramBytesUsed());
    try {
      return request()
          .onShard(words, searcher.getIndexReader(), text, Limit.onQueries(shard), search);
    } finally {
      release.run();
    }
  }
}
