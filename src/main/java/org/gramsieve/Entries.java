package org.gramsieve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gramsieve.search.Keyword;
import org.gramsieve.search.StoredList;
import org.jspecify.annotations.Nullable;

/** Reads the value of {@code keywords} as entries, each a text or an object that has one. */
final class Entries {
  private static final String TEXT = "text";
  private static final String ID = "id";
  private static final String MAX_EDITS = "max_edits";

  private Entries() {}

  /** Returns whether a value is a list with more in it than texts. */
  static boolean areIn(@Nullable Object value) {
    return value instanceof StoredList
        || (value instanceof List<?> list
            && list.stream().anyMatch(item -> item instanceof Map || item instanceof Keyword));
  }

  /**
   * Reads a list, or passes a stored one on with all that it has compiled.
   *
   * @param label what messages call the list
   */
  static StoredList read(String label, @Nullable Object value) {
    if (value instanceof StoredList stored) {
      return stored;
    }
    List<?> items = value instanceof String text ? List.of(text) : null;
    if (value instanceof List<?> list) {
      items = list;
    }
    if (items == null) {
      throw NamedValues.wrong(label, "a list of texts, or of objects with a text", value);
    }
    List<Keyword> entries = new ArrayList<>(items.size());
    for (Object item : items) {
      try {
        entries.add(entry(item));
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(
            "at index " + entries.size() + " of " + label + ": " + e.getMessage(), e);
      }
    }
    return StoredList.of(entries);
  }

  private static Keyword entry(@Nullable Object item) {
    if (item instanceof Keyword entry) {
      return entry;
    }
    if (item instanceof String text) {
      return Keyword.of(text);
    }
    if (!(item instanceof Map<?, ?> object)) {
      throw NamedValues.wrong("an entry", "a string, or an object with a text", item);
    }
    Map<String, Object> members = new HashMap<>();
    object.forEach((key, value) -> members.put(String.valueOf(key), value));
    NamedValues given = new NamedValues(members, "key", List.of(TEXT, ID, MAX_EDITS), key -> key);
    Keyword entry = Keyword.of(given.string(TEXT));
    entry = given.has(ID) ? entry.id(idOf(given)) : entry;
    return given.has(MAX_EDITS) ? entry.maxEdits(given.integer(MAX_EDITS)) : entry;
  }

  /** Many lists number their entries. A fraction might have lost digits on its way. */
  private static String idOf(NamedValues given) {
    Object id = given.raw(ID);
    return id instanceof Integer || id instanceof Long ? id.toString() : given.string(ID);
  }
}
