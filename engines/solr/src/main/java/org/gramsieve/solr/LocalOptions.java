package org.gramsieve.solr;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.core.SolrCore;
import org.apache.solr.search.QueryParsing;
import org.apache.solr.search.SyntaxError;
import org.jspecify.annotations.Nullable;
import org.noggit.JSONParser;
import org.noggit.ObjectBuilder;

/**
 * Turns the local parameters of one query into the options of a request. A part of {@code all} is a
 * text that may start with local parameters of its own, and {@code NAME.json} gives an option as
 * JSON.
 */
final class LocalOptions {
  /** The local parameters that name fields, and those that Solr itself reads on any parser. */
  private static final Set<String> OF_SOLR =
      Set.of("type", "v", "f", "qf", "tag", "ex", "key", "cache", "cost");

  private static final String PARTS = "all";
  private static final String JSON = ".json";

  /** References can make a part hold itself, or double the parts at each level. */
  private static final int MAX_PARTS = 256;

  /** Deeper than any request, and too shallow to exhaust the stack. */
  private static final int MAX_JSON_DEPTH = 32;

  private final SolrParams params;
  private final SolrCore core;
  private int parts;
  private boolean hasStoredList;

  /**
   * @param params those of the request, to which {@code $name} refers
   */
  LocalOptions(SolrParams params, SolrCore core) {
    this.params = params;
    this.core = core;
  }

  /** Returns the options, with the text after the braces under the name {@code textName}. */
  Map<String, Object> read(SolrParams local, @Nullable String text, String textName) {
    Map<String, Object> options = new HashMap<>();
    if (text != null && !text.isEmpty()) {
      options.put(textName, text);
    }
    for (Map.Entry<String, String[]> param : local) {
      String name = param.getKey().equals("k") ? "max_edits" : param.getKey();
      if (OF_SOLR.contains(name)) {
        continue;
      }
      String[] values = param.getValue();
      if (values == null || values.length == 0) {
        throw new IllegalArgumentException(name + " refers to a parameter that is not set");
      }
      String option = name.endsWith(JSON) ? name.substring(0, name.lastIndexOf('.')) : name;
      if (options.put(option, valueOf(name, values)) != null) {
        throw new IllegalArgumentException(option + " is given twice");
      }
    }
    hasStoredList |= options.containsKey(StoredLists.KEYWORDS + StoredLists.SUFFIX);
    StoredLists.resolve(options, core);
    return options;
  }

  /** Says whether what was read names a stored list of keywords. */
  boolean hasStoredList() {
    return hasStoredList;
  }

  private Object valueOf(String name, String[] values) {
    if (name.endsWith(JSON)) {
      return json(name, values);
    }
    if (!name.equals(PARTS)) {
      return values.length == 1 ? values[0] : List.of(values);
    }
    List<Object> requests = new ArrayList<>();
    for (String value : values) {
      requests.add(part(value));
    }
    return requests;
  }

  private static Object json(String name, String[] values) {
    if (values.length != 1) {
      throw new IllegalArgumentException(name + " takes one JSON value");
    }
    try {
      JSONParser events = new JSONParser(values[0]);
      while (events.nextEvent() != JSONParser.EOF) {
        if (events.getLevel() > MAX_JSON_DEPTH) {
          throw new IllegalArgumentException(name + " is nested over " + MAX_JSON_DEPTH + " deep");
        }
      }
      if (values[0].isBlank() || values[0].strip().equals("null")) {
        throw new IllegalArgumentException(name + " holds no value; leave it out");
      }
      return ObjectBuilder.fromJSONStrict(values[0]);
    } catch (IOException | JSONParser.ParseException e) {
      throw new IllegalArgumentException(name + " is not valid JSON: " + e.getMessage(), e);
    }
  }

  private Map<String, Object> part(String value) {
    if (++parts > MAX_PARTS) {
      throw new IllegalArgumentException(
          "all has over " + MAX_PARTS + " parts, or a part that refers to itself");
    }
    ModifiableSolrParams local = new ModifiableSolrParams();
    String text;
    try {
      text = value.substring(QueryParsing.parseLocalParams(value, 0, local, params));
    } catch (SyntaxError e) {
      throw new IllegalArgumentException("a part of all cannot be read: " + e.getMessage(), e);
    }
    for (String name : local.getParameterNames()) {
      boolean isOwnType = name.equals("type") && SieveQParserPlugin.NAME.equals(local.get(name));
      if (OF_SOLR.contains(name) && !name.equals(QueryParsing.V) && !isOwnType) {
        throw new IllegalArgumentException(
            "a part of all is a sieve query on the same field, so it takes no " + name);
      }
    }
    if (!text.isEmpty() && local.get(QueryParsing.V) != null) {
      throw new IllegalArgumentException("a part of all has both v and a text; give one");
    }
    return read(local, local.get(QueryParsing.V, text), "query");
  }
}
