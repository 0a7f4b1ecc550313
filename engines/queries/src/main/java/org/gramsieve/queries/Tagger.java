package org.gramsieve.queries;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gramsieve.RequestLimits;
import org.gramsieve.SieveRequest;
import org.gramsieve.search.Occurrence;
import org.gramsieve.search.SieveQuery;

/**
 * Finds the entries of a list in a new document, for the engines' processors. It is thread-safe.
 */
public final class Tagger {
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
        .removeIf(key -> !key.equals("html") && !SieveRequest.TERM_SETTINGS.contains(key));
    Map<String, Object> rest = new HashMap<>(options);
    rest.keySet().removeAll(settings.keySet());
    SieveRequest request = SieveRequest.of(rest);
    request.check(limits);
    query = request.query(SieveRequest.field("text", settings).build());
  }

  /** Returns the query, for a server that counts its memory. */
  public SieveQuery query() {
    return query;
  }

  /** Finds the entries in the values of a field. */
  public Found tag(List<String> values) {
    List<Occurrence> found = new ArrayList<>(query.find(values));
    found.sort(
        Comparator.comparingInt(Occurrence::value)
            .thenComparingInt(Occurrence::start)
            .thenComparingInt(Occurrence::end));
    return new Found(values, found);
  }

  /** The occurrences in some values, in the order of the text. */
  public record Found(List<String> values, List<Occurrence> all) {
    /** Returns each id once. An entry without an id gives its text. */
    public List<String> tags() {
      return new ArrayList<>(all.stream().flatMap(one -> idsOf(one).stream()).distinct().toList());
    }

    /** Returns a row of data for each occurrence. Like the tags, these may be changed. */
    public List<Map<String, Object>> occurrences() {
      List<Map<String, Object>> rows = new ArrayList<>();
      for (Occurrence one : all) {
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("value", one.value());
        row.put("start", one.start());
        row.put("end", one.end());
        row.put("distance", one.distance());
        row.put("ids", new ArrayList<>(idsOf(one)));
        row.put("text", values.get(one.value()).substring(one.start(), one.end()));
        rows.add(row);
      }
      return rows;
    }

    private static List<String> idsOf(Occurrence one) {
      return one.ids().isEmpty() ? List.of(one.pattern()) : one.ids();
    }
  }
}
