package org.gramsieve.plugin;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.DoubleValuesSource;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.gramsieve.SieveRequest;
import org.gramsieve.WordField;
import org.gramsieve.search.WordQuery;
import org.jspecify.annotations.Nullable;

/**
 * The body of a {@code sieve} query. Its options travel between nodes as the map that the user
 * sent, so a new option changes no wire format, and an older node refuses it by name.
 *
 * @param field a name or a pattern; empty if the options list all fields
 * @param options sorted, because the request cache compares the bytes that a request is written as
 */
public record SieveClause(String field, Map<String, Object> options) {
  private static final String FIELDS = "fields";
  private static final String ON_TERMS = "on_terms";
  private static final String QUERY = "query";

  // About the most that one field takes to read a character of match, and of search_box.
  private static final long BYTES_PER_CHARACTER = 320;
  private static final long BYTES_PER_TYPED_CHARACTER = 16 * BYTES_PER_CHARACTER;

  /** A clause, with the two options that every query of an engine takes. */
  public record Parsed(SieveClause clause, float boost, @Nullable String queryName) {}

  /** Leaves the options unchecked: on the wire, an exception would be a fault of the transport. */
  public SieveClause {
    options = Collections.unmodifiableMap(new TreeMap<>(options));
  }

  /** Reads what stands under the key {@code sieve}, and refuses it before any shard sees it. */
  public static Parsed parse(Map<String, Object> body) {
    Map<String, Object> options = new TreeMap<>();
    String field = "";
    if (body.size() > 1 && body.containsKey(FIELDS)) {
      options.putAll(body);
    } else if (body.size() == 1) {
      field = body.keySet().iterator().next();
      if (body.get(field) instanceof Map<?, ?> given) {
        given.forEach((key, value) -> options.put(key.toString(), value));
      } else {
        options.put(QUERY, body.get(field));
      }
    } else {
      throw new IllegalArgumentException(
          "name one field, with the options inside it, or list several under [fields] beside the"
              + (" options, but found " + body.keySet()));
    }
    float boost = boost(Objects.toString(options.remove("boost"), "1"));
    String queryName = Objects.toString(options.remove("_name"), null);
    SieveClause clause = new SieveClause(field, options);
    clause.patterns();
    clause.request();
    return new Parsed(clause, boost, queryName);
  }

  private static float boost(String text) {
    try {
      float boost = Float.parseFloat(text);
      if (Float.isFinite(boost)) {
        return boost;
      }
    } catch (NumberFormatException notANumber) {
      // Refused below.
    }
    throw new IllegalArgumentException("boost must be a number, but is " + text);
  }

  /** Returns what {@link #parse} reads as this clause. */
  public Map<String, Object> print(float boost, @Nullable String queryName) {
    Map<String, Object> all = new LinkedHashMap<>(ListLookup.withoutSources(options));
    all.put("boost", boost);
    if (queryName != null) {
      all.put("_name", queryName);
    }
    return field.isEmpty() ? all : Map.of(field, all);
  }

  /** Returns each name or pattern with its boost. */
  private Map<String, Float> patterns() {
    Map<String, Float> patterns = new LinkedHashMap<>();
    if (!field.isEmpty()) {
      patterns.put(field, 1f);
    }
    Object listed = options.getOrDefault(FIELDS, List.of());
    for (Object item : listed instanceof List<?> list ? list : Collections.singleton(listed)) {
      if (!(item instanceof String entry) || entry.isEmpty()) {
        throw new IllegalArgumentException(
            "fields must be a list of names such as title^2, but holds [" + item + "]");
      }
      int caret = entry.indexOf('^');
      float boost = caret < 0 ? 1 : boost(entry.substring(caret + 1));
      if (boost < 0) {
        throw new IllegalArgumentException("the boost of [" + entry + "] is negative");
      }
      patterns.put(caret < 0 ? entry : entry.substring(0, caret), boost);
    }
    if (patterns.isEmpty()) {
      throw new IllegalArgumentException("name one field at least");
    }
    return patterns;
  }

  private SieveRequest request() {
    Map<String, Object> given = ListLookup.withStandIns(options);
    Map<String, Object> settings = termSettings();
    given.remove(FIELDS);
    given.keySet().removeAll(settings.keySet());
    SieveRequest request = SieveRequest.of(given);
    if (!settings.isEmpty() && request.isMatch()) {
      throw new IllegalArgumentException(
          settings.keySet() + " apply only to parts of terms; words are folded by the analyzer");
    }
    if (!String.valueOf(settings.getOrDefault(ON_TERMS, true)).equals("true")) {
      throw new IllegalArgumentException("[on_terms] can only be true; leave it out");
    }
    return request;
  }

  /** Returns the options that say how to search terms. Any of them rules sieve fields out. */
  private Map<String, Object> termSettings() {
    Map<String, Object> settings = new TreeMap<>(options);
    settings
        .keySet()
        .removeIf(key -> !key.equals(ON_TERMS) && !SieveRequest.TERM_SETTINGS.contains(key));
    return settings;
  }

  /** Builds the query for a shard. A document scores as it does in its best field. */
  public Query toQuery(Shard shard) {
    SieveRequest request = request();
    Map<MappedField, Float> fields = fields(request, shard);
    if (fields.isEmpty()) {
      return new MatchNoDocsQuery("no field in " + patterns().keySet() + " can be searched");
    }
    boolean isOnTerms =
        !request.isMatch() && fields.keySet().stream().anyMatch(one -> one.sieve() == null);
    if (request.isExpensive() || isOnTerms) {
      shard.checkExpensive(SieveMapping.NAME);
    }
    request.check(Limit.onQueries(shard));
    return request.isMatch() ? words(request, fields, shard) : pieces(request, fields, shard);
  }

  private static Query words(SieveRequest request, Map<MappedField, Float> fields, Shard shard) {
    List<WordField> texts = new ArrayList<>();
    fields.forEach((one, boost) -> texts.add(one.words(request.needsPositions()).boost(boost)));
    Function<String, DoubleValuesSource> popularity = name -> Popularity.of(name, shard);
    // A query knows its size once each field has read the text, and there may be thousands.
    WordQuery first = request.query(texts.subList(0, 1), popularity);
    long perCharacter = first.isSearchBox() ? BYTES_PER_TYPED_CHARACTER : BYTES_PER_CHARACTER;
    try {
      shard.breaker().reserve(perCharacter * first.text().length() * texts.size()).run();
    } catch (RuntimeException tripped) {
      return new RefusedQuery(tripped); // Thrown from here, it would get a 400 and not a 429.
    }
    return new ShardQuery(texts.size() == 1 ? first : request.query(texts, popularity), shard);
  }

  private Query pieces(SieveRequest request, Map<MappedField, Float> fields, Shard shard) {
    List<Query> queries = new ArrayList<>();
    fields.forEach(
        (one, boost) -> {
          Query query =
              new ShardQuery(request.query(one.pieces(termSettings())), shard)
                  .unlessTooExpensive(shard);
          queries.add(boost == 1 ? query : new BoostQuery(query, boost));
        });
    return queries.size() == 1 ? queries.get(0) : new DisjunctionMaxQuery(queries, 0);
  }

  /** A pattern passes over the fields that cannot serve, but a name is refused. */
  private Map<MappedField, Float> fields(SieveRequest request, Shard shard) {
    Map<MappedField, Float> fields = new TreeMap<>((a, b) -> a.name().compareTo(b.name()));
    patterns()
        .forEach(
            (pattern, boost) -> {
              boolean isName = !pattern.contains("*");
              Map<MappedField, Float> named = new TreeMap<>((a, b) -> a.name().compareTo(b.name()));
              for (String name : isName ? List.of(pattern) : shard.fieldsMatching(pattern)) {
                MappedField one = shard.field(name);
                String fault = one == null ? null : whyUnfit(one, request, isName);
                if (fault != null && isName) {
                  throw new IllegalArgumentException(fault);
                }
                if (one != null && fault == null) {
                  named.put(one, boost);
                }
              }
              named.forEach((one, factor) -> fields.merge(one, factor, (a, b) -> a * b));
            });
    return fields;
  }

  private @Nullable String whyUnfit(MappedField one, SieveRequest request, boolean isNamed) {
    if (request.isMatch()) {
      return one.whyNoWords(request.needsPositions());
    }
    // A pattern stands for sieve fields, unless the options speak of terms.
    boolean isOnTerms = !termSettings().isEmpty() || (isNamed && one.sieve() == null);
    return isOnTerms ? one.whyNoTerms() : one.whyNoSieve();
  }
}
