package org.gramsieve;

import java.util.List;
import java.util.Map;

/**
 * What a server allows in one {@link SieveRequest}. It is immutable.
 *
 * <pre>{@code
 * RequestLimits limits = RequestLimits.of(Map.of("max_edits", 8));
 * SieveRequest.of(Map.of("query", "quarterly report", "max_edits", 9)).check(limits); // throws
 * }</pre>
 */
public final class RequestLimits {
  private static final String MAX_EDITS = "max_edits";
  private static final String MAX_KEYWORDS = "max_keywords";
  private static final String MAX_LENGTH = "max_length";

  /** 64 edits, 100,000 keywords and 2,000,000 characters. */
  public static final RequestLimits DEFAULT = of(Map.of());

  private final String prefix;
  private final int maxEdits;
  private final int maxKeywords;
  private final int maxLength;

  private RequestLimits(Map<String, ?> settings, String prefix) {
    NamedValues given =
        new NamedValues(
            settings, "limit", List.of(MAX_EDITS, MAX_KEYWORDS, MAX_LENGTH), name -> prefix + name);
    this.prefix = prefix;
    maxEdits = read(given, MAX_EDITS, 64);
    maxKeywords = read(given, MAX_KEYWORDS, 100_000);
    maxLength = read(given, MAX_LENGTH, 2_000_000);
  }

  private static int read(NamedValues given, String name, int byDefault) {
    int limit = given.has(name) ? given.integer(name) : byDefault;
    if (limit < 0) {
      throw new IllegalArgumentException(
          given.label(name) + " must be at least 0, but is " + limit);
    }
    return limit;
  }

  /**
   * Reads any of {@code max_edits}, {@code max_keywords} and {@code max_length}, as numbers or
   * strings. The others keep their {@linkplain #DEFAULT defaults}.
   *
   * @throws IllegalArgumentException for an unknown name, or a value that is no count
   */
  public static RequestLimits of(Map<String, ?> settings) {
    return of(settings, "");
  }

  /**
   * As {@link #of(Map)}, for a server whose settings have longer names.
   *
   * @param prefix what messages put before a limit's name, such as {@code "index.sieve."}; the keys
   *     of the map do not have it
   */
  public static RequestLimits of(Map<String, ?> settings, String prefix) {
    return new RequestLimits(settings, prefix);
  }

  /** Returns the most edits, or the largest budget. */
  public int maxEdits() {
    return maxEdits;
  }

  /** Returns the most keywords in a list, and the most exact and known words together. */
  public int maxKeywords() {
    return maxKeywords;
  }

  /** Returns the most UTF-16 units in all texts and lists of a request together. */
  public int maxLength() {
    return maxLength;
  }

  @Override
  public String toString() {
    return maxEdits + " edits, " + maxKeywords + " keywords, " + maxLength + " characters";
  }

  void check(long edits, long keywords, long words, long length) {
    check(MAX_EDITS, "edits", edits, maxEdits);
    check(MAX_KEYWORDS, "keywords", keywords, maxKeywords);
    check(MAX_KEYWORDS, "listed words", words, maxKeywords);
    check(MAX_LENGTH, "characters", length, maxLength);
  }

  private void check(String name, String unit, long asked, int limit) {
    if (asked > limit) {
      throw new IllegalArgumentException(
          ("the request has " + asked + " " + unit + ", above the limit of " + limit)
              + ("; ask for fewer, or raise the server's setting " + prefix + name));
    }
  }
}
