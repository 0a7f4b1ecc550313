package org.gramsieve.plugin;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.UUID;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.RequestLimits;
import org.gramsieve.SieveRequest;
import org.gramsieve.queries.Tagger;
import org.jspecify.annotations.Nullable;

/** What the ingest processor {@code sieve} is told to do, and what it writes into a document. */
public final class Tagging {
  /** All occurrences in a field are held at once, so its length is bounded. */
  private static final int DEFAULT_MAX_FIELD_LENGTH = 1_000_000;

  /**
   * A longer list in a definition is compiled into the node's cache, where the breaker counts it.
   */
  private static final int MAX_UNCOUNTED_ENTRIES = 1_000;

  private static final String KEYWORDS = "keywords";

  private final List<String> nameInCache = List.of(UUID.randomUUID().toString());
  private final Map<String, Object> options;
  private final String field;
  private final String target;
  private final @Nullable String occurrences;
  private final boolean ignoresMissing;
  private final int maxFieldLength;
  private final int maxOccurrences;
  private final RequestLimits limits;

  /** Reads a processor's definition. A list that stands in it is checked by {@link #tagger}. */
  public Tagging(Map<String, Object> definition) {
    options = new TreeMap<>(definition);
    field = name(options, "field");
    target = name(options, "target_field");
    occurrences =
        options.containsKey("occurrences_field") ? name(options, "occurrences_field") : null;
    if (target.equals(field) || field.equals(occurrences) || target.equals(occurrences)) {
      throw new IllegalArgumentException(
          "[field], [target_field] and [occurrences_field] must differ");
    }
    ignoresMissing =
        Boolean.parseBoolean(take(options, "ignore_missing", false, "true|false", "true or false"));
    maxFieldLength = number(options, "max_field_length", DEFAULT_MAX_FIELD_LENGTH);
    maxOccurrences = number(options, "max_occurrences", Limit.MAX_OCCURRENCES.defaultValue());
    limits =
        RequestLimits.of(
            Map.of(
                "max_keywords", number(options, "max_keywords", Limit.MAX_KEYWORDS.defaultValue()),
                "max_length", number(options, "max_length", Limit.MAX_LENGTH.defaultValue())));
  }

  private static String name(Map<String, Object> options, String key) {
    if (options.remove(key) instanceof String name && !name.isEmpty()) {
      return name;
    }
    throw new IllegalArgumentException("give the name of a field under [" + key + "]");
  }

  private static int number(Map<String, Object> options, String key, int byDefault) {
    return Integer.parseInt(
        take(options, key, byDefault, "\\d{1,9}", "a whole number from 0 to 999999999"));
  }

  private static String take(
      Map<String, Object> options, String key, Object byDefault, String form, String inWords) {
    String value = Objects.requireNonNullElse(options.remove(key), byDefault).toString();
    if (!value.matches(form)) {
      throw new IllegalArgumentException(
          "[%s] must be %s, but is [%s]".formatted(key, inWords, value));
    }
    return value;
  }

  public String field() {
    return field;
  }

  /** Returns the options of the list, which may name stored lists. */
  public Map<String, Object> options() {
    return options;
  }

  /** Says whether the definition itself holds a list whose memory must be counted. */
  public boolean hasLongList() {
    return options.get(KEYWORDS) instanceof List<?> list && list.size() > MAX_UNCOUNTED_ENTRIES;
  }

  /** Returns the options with the node's copy of such a list, if there is one. */
  public Map<String, Object> withCachedList(Map<String, Object> given) {
    Map<String, Object> cached = new TreeMap<>(given);
    if (hasLongList()) {
      cached.computeIfPresent(
          KEYWORDS,
          (name, list) ->
              Dictionaries.lists()
                  .get(nameInCache, new BytesRef(), () -> SieveRequest.entries(list)));
    }
    return cached;
  }

  /** Returns the tagger for options that hold all their lists. */
  public Tagger tagger(Map<String, Object> options) {
    return new Tagger(options, limits);
  }

  /**
   * Returns the fields to write, given what the document has in {@link #field}, or null if nothing.
   */
  public Map<String, Object> apply(Tagger tagger, @Nullable Object given) {
    if (given == null && !ignoresMissing) {
      throw new IllegalArgumentException(
          "the document has no [" + field + "] to tag; set [ignore_missing] to allow that");
    }
    List<String> values = new ArrayList<>();
    flatten(given, values);
    check(
        values.stream().mapToLong(String::length).sum(),
        "characters",
        maxFieldLength,
        "max_field_length");
    Tagger.Found found = tagger.tag(values);
    Map<String, Object> written = new LinkedHashMap<>();
    written.put(target, found.tags());
    if (occurrences != null) {
      check(found.all().size(), "occurrences", maxOccurrences, "max_occurrences");
      written.put(occurrences, found.occurrences());
    }
    return written;
  }

  private void flatten(@Nullable Object given, List<String> values) {
    if (given instanceof List<?> list) {
      list.forEach(item -> flatten(item, values));
    } else if (given instanceof String || given instanceof Number || given instanceof Boolean) {
      values.add(given.toString());
    } else if (given != null) {
      throw new IllegalArgumentException(
          "[" + field + "] holds an object, and not text; name a field inside it");
    }
  }

  private void check(long count, String what, int limit, String option) {
    if (count > limit) {
      throw new IllegalArgumentException(
          "[%s] has %s %s, above the limit of %s; raise [%s] in the processor"
              .formatted(field, count, what, limit, option));
    }
  }
}
