package org.gramsieve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.gramsieve.search.AllQuery;
import org.gramsieve.search.SieveQuery;
import org.jspecify.annotations.Nullable;

/** The value of {@code all}: a list of requests. Its messages say which of them is wrong. */
final class RequestParts {
  private final String label;
  private final List<OptionValues> parts = new ArrayList<>();

  /** The requests that have no parts, on all levels. */
  private final List<OptionValues> simple = new ArrayList<>();

  /**
   * Reads the parts of a request.
   *
   * @param depth how many requests that one is a part of
   */
  RequestParts(NamedValues given, int depth) {
    label = given.label(OptionTable.ALL.name());
    Object value = given.raw(OptionTable.ALL.name());
    if (!(value instanceof List<?> items) || items.size() < 2) {
      throw NamedValues.wrong(label, "a list of two or more requests", value);
    }
    if (depth >= AllQuery.MAX_DEPTH) {
      throw new IllegalArgumentException(
          label + " may have at most " + AllQuery.MAX_DEPTH + " levels; nest it less deeply");
    }
    for (Object item : items) {
      OptionValues part = inPart(parts.size(), () -> read(given, item, depth + 1));
      parts.add(part);
      simple.addAll(part.simpleRequests());
      if (simple.size() > AllQuery.MAX_PARTS) {
        throw new IllegalArgumentException(
            (label + " may have at most " + AllQuery.MAX_PARTS + " parts, on all its levels")
                + " together; give fewer");
      }
    }
  }

  private OptionValues read(NamedValues whole, @Nullable Object item, int depth) {
    if (!(item instanceof Map<?, ?> object)) {
      throw NamedValues.wrong("a part", "an object of options, such as {\"query\": \"x\"}", item);
    }
    Map<String, Object> options = new HashMap<>();
    object.forEach((key, value) -> options.put(String.valueOf(key), value));
    NamedValues given = new NamedValues(options, "option", OptionTable.NAMES, whole::label);
    OptionValues part = new OptionValues(given, depth);
    if (part.kind().searchesWords()) {
      throw new IllegalArgumentException(
          (given.label(part.kind().name()) + " searches text fields; use ")
              + given.labels(OptionTable.kindsThat(kind -> !kind.searchesWords()), " or "));
    }
    if (part.has(OptionTable.RANK)) {
      throw new IllegalArgumentException(
          given.label(OptionTable.RANK.name()) + " is for the whole query; put it beside " + label);
    }
    OptionRules.check(part, given);
    return part;
  }

  private <T> T inPart(int index, Supplier<T> step) {
    try {
      return step.get();
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "in part " + (index + 1) + " of " + label + ": " + e.getMessage(), e);
    }
  }

  List<OptionValues> simpleRequests() {
    return simple;
  }

  AllQuery query(Target target) {
    List<SieveQuery> queries = new ArrayList<>();
    for (OptionValues part : parts) {
      queries.add(inPart(queries.size(), () -> (SieveQuery) part.kind().build(part, target)));
    }
    return target.field().all(queries);
  }
}
