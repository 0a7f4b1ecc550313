package org.gramsieve.queries;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gramsieve.RequestLimits;
import org.gramsieve.SieveField;
import org.gramsieve.SieveRequest;
import org.gramsieve.search.Cancellation;
import org.gramsieve.search.Occurrence;
import org.gramsieve.search.SieveQuery;

/**
 * Finds the entries of a list in a new document, for the engines' processors. It is thread-safe.
 */
public final class Tagger {
  /** The settings of a field that say how to read a text, beside those for terms. */
  private static final List<String> READING = List.of("html", "ignore_hyphens", "ocr");

  private final SieveField field;
  private final SieveQuery query;

  /**
   * @param options those of a request for {@code keywords}, and the settings of folding
   * @throws IllegalArgumentException for a bad option, or a list beyond the limits
   */
  public Tagger(Map<String, ?> options, RequestLimits limits) {
    if (!options.containsKey("keywords")) {
      throw new IllegalArgumentException("give the list to tag with under [keywords]");
    }
    if (options.containsKey("minimum_matches")) {
      throw new IllegalArgumentException(
          "[minimum_matches] does not apply, since every entry that is found is a tag");
    }
    Map<String, Object> settings = new HashMap<>(options);
    settings
        .keySet()
        .removeIf(key -> !READING.contains(key) && !SieveRequest.TERM_SETTINGS.contains(key));
    Map<String, Object> rest = new HashMap<>(options);
    rest.keySet().removeAll(settings.keySet());
    SieveRequest request = SieveRequest.of(rest);
    request.check(limits);
    field = SieveRequest.field("text", settings).build();
    query = request.query(field);
  }

  /** Returns the query, for a server that counts its memory. */
  public SieveQuery query() {
    return query;
  }

  /** Finds the entries in the values of a field. */
  public Found tag(List<String> values) {
    List<Occurrence> found = new ArrayList<>(query.find(values));
    found.sort(OccurrenceRows.IN_TEXT_ORDER);
    return new Found(field, values, found);
  }

  /** The occurrences in some values, in the order of the text. */
  public record Found(SieveField field, List<String> values, List<Occurrence> all) {
    /** Returns each id once. An entry without an id gives its text. */
    public List<String> tags() {
      return new ArrayList<>(all.stream().flatMap(one -> idsOf(one).stream()).distinct().toList());
    }

    /** Returns a row of data for each occurrence. Like the tags, these may be changed. */
    public List<Map<String, Object>> occurrences() {
      List<Map<String, Object>> rows = OccurrenceRows.of(all, values, field, Cancellation.NEVER);
      for (Map<String, Object> row : rows) {
        Object entry = row.remove("pattern");
        row.putIfAbsent("ids", new ArrayList<>(Collections.singleton(entry)));
        row.remove("list");
      }
      return rows;
    }

    private static List<String> idsOf(Occurrence one) {
      return one.ids().isEmpty() ? List.of(one.pattern()) : one.ids();
    }
  }
}
