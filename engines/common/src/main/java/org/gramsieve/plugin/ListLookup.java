package org.gramsieve.plugin;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.SieveRequest;
import org.gramsieve.queries.SuggestRequest;
import org.jspecify.annotations.Nullable;

/**
 * An option whose list stands in a document. Once that is fetched, its source travels to the shards
 * inside the option, unparsed.
 *
 * @param source null until it is fetched
 */
public record ListLookup(
    String option,
    String index,
    String id,
    String path,
    @Nullable String routing,
    @Nullable BytesRef source) {
  private static final String KEYWORDS = "keywords";
  private static final List<String> OPTIONS = List.of(KEYWORDS, "known_words");
  private static final List<String> KEYS = List.of("index", "id", "path", "routing");
  private static final String PARTS = "all";
  private static final String SOURCE = "source";

  /** About the most heap that reading takes for each byte of a source. */
  private static final long READING_FACTOR = 20;

  /** Parses a source. */
  public interface Reader {
    /** Returns what stands at a path, or null if nothing does. */
    @Nullable Object valueAt(BytesRef source, String path);
  }

  /**
   * Returns the lookups among the options of a request and of its parts, and refuses one that is
   * malformed.
   */
  public static List<ListLookup> allIn(Map<String, ?> options) {
    List<ListLookup> lookups = new ArrayList<>();
    var unused = edit(options, (lookup, request) -> lookups.add(lookup));
    return lookups;
  }

  /** Copies the options, and lets an editor change the request or part in which each lookup is. */
  private static Map<String, Object> edit(
      Map<?, ?> options, BiConsumer<ListLookup, Map<String, Object>> editor) {
    Map<String, Object> copy = new TreeMap<>();
    options.forEach((name, value) -> copy.put(name.toString(), value));
    for (String option : OPTIONS) {
      if (copy.get(option) instanceof Map<?, ?> given) {
        editor.accept(of(option, given), copy);
      }
    }
    if (copy.get(PARTS) instanceof List<?> parts) {
      copy.put(
          PARTS,
          parts.stream()
              .map(part -> part instanceof Map<?, ?> one ? edit(one, editor) : part)
              .toList());
    }
    return copy;
  }

  /** Says whether the options name a list that has not been fetched. */
  public static boolean anyIn(Map<String, ?> options) {
    return allIn(options).stream().anyMatch(lookup -> lookup.source == null);
  }

  /** Returns the options with a word in place of each stored list, to check the others. */
  public static Map<String, Object> withStandIns(Map<String, ?> options) {
    return edit(options, (lookup, request) -> request.put(lookup.option, List.of("word")));
  }

  /** Returns the options as the user gave them. */
  static Map<String, Object> withoutSources(Map<String, ?> options) {
    return edit(options, (lookup, request) -> request.put(lookup.option, lookup.toValue(null)));
  }

  /** Returns the options with this lookup's document wherever they hold the lookup. */
  public Map<String, Object> withSource(Map<String, ?> options, BytesRef fetched) {
    return edit(
        options,
        (lookup, request) -> {
          if (lookup.equals(this)) {
            request.put(option, toValue(fetched));
          }
        });
  }

  /** Returns the options with the node's lists in place of the fetched documents. */
  public static Map<String, Object> resolve(
      Map<String, ?> options, Reader reader, Breaker breaker) {
    return edit(
        options,
        (lookup, request) -> {
          request.put(lookup.option, lookup.list(reader, breaker));
          if (lookup.option.equals(KEYWORDS)) {
            request.putIfAbsent("list_name", lookup.id);
          }
        });
  }

  private Collection<?> list(Reader reader, Breaker breaker) {
    BytesRef fetched = source;
    if (fetched == null) {
      throw fault("this kind of request fetches no document; give the list itself");
    }
    return Dictionaries.lists()
        .get(List.of(option, index, id, path), fetched, () -> read(fetched, reader, breaker));
  }

  private Collection<?> read(BytesRef fetched, Reader reader, Breaker breaker) {
    Runnable release = breaker.reserve(READING_FACTOR * fetched.length);
    try {
      Object value = reader.valueAt(fetched, path);
      if (value == null) {
        throw new IllegalArgumentException("the document has nothing at that path");
      }
      return option.equals(KEYWORDS)
          ? SieveRequest.entries(value)
          : SieveRequest.typos(Map.of(option, value), SuggestRequest.NO_LIMITS).knownWords();
    } catch (IllegalArgumentException e) {
      throw fault(String.valueOf(e.getMessage()));
    } finally {
      release.run();
    }
  }

  private static ListLookup of(String option, Map<?, ?> given) {
    Map<String, String> names = new TreeMap<>();
    // No parser of a request makes a BytesRef, so a user cannot give a source.
    BytesRef source = given.get(SOURCE) instanceof BytesRef fetched ? fetched : null;
    for (String key : KEYS) {
      if (given.get(key) instanceof String name && !name.isEmpty()) {
        names.put(key, name);
      }
    }
    String index = names.get("index");
    String id = names.get("id");
    String path = names.get("path");
    if (index == null
        || id == null
        || path == null
        || given.size() > names.size() + (source == null ? 0 : 1)) {
      throw new IllegalArgumentException(
          "a stored list for [%s] takes the strings [index], [id] and [path], and may take [routing], but is %s"
              .formatted(option, given));
    }
    return new ListLookup(option, index, id, path, names.get("routing"), source);
  }

  /** Returns the value of the option, with this source. */
  private Map<String, Object> toValue(@Nullable BytesRef fetched) {
    Map<String, Object> value = new TreeMap<>(Map.of("index", index, "id", id, "path", path));
    if (routing != null) {
      value.put("routing", routing);
    }
    if (fetched != null) {
      value.put(SOURCE, fetched);
    }
    return value;
  }

  /** Returns an error about this list. */
  public IllegalArgumentException fault(String cause) {
    return new IllegalArgumentException(
        "the stored list at [%s] in document [%s] of [%s] cannot be read: %s"
            .formatted(path, id, index, cause));
  }
}
