package org.gramsieve.plugin;

import java.util.Locale;
import java.util.Map;
import org.gramsieve.RequestLimits;

/** The limits on requests. Each is a dynamic setting of an index. */
public enum Limit {
  MAX_EDITS(RequestLimits.DEFAULT.maxEdits()),
  MAX_KEYWORDS(RequestLimits.DEFAULT.maxKeywords()),
  MAX_LENGTH(RequestLimits.DEFAULT.maxLength()),
  MAX_OCCURRENCES(10_000);

  private static final String PREFIX = "index.sieve.";

  private final int defaultValue;

  Limit(int defaultValue) {
    this.defaultValue = defaultValue;
  }

  /** Returns the name of the setting. */
  public String key() {
    return PREFIX + name().toLowerCase(Locale.ROOT);
  }

  public int defaultValue() {
    return defaultValue;
  }

  static RequestLimits onQueries(Shard shard) {
    return RequestLimits.of(
        Map.of(
            "max_edits", shard.limit(MAX_EDITS),
            "max_keywords", shard.limit(MAX_KEYWORDS),
            "max_length", shard.limit(MAX_LENGTH)),
        PREFIX);
  }
}
