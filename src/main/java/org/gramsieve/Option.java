package org.gramsieve;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.gramsieve.search.GramsieveQuery;

/**
 * A row of {@link OptionTable}: an option's name, how its value is read, and what it does to each
 * kind of query that takes it. Only the table changes one, while it is being set up.
 *
 * @param <T> the type of its value
 */
final class Option<T> {
  /** Changes a query as an option asks. */
  @FunctionalInterface
  interface Step<Q, T> {
    Q apply(Q query, T value, OptionValues all, Target target);
  }

  private final String name;
  private final BiFunction<NamedValues, String, T> reader;
  private final Map<Kind<?>, Step<?, T>> steps = new LinkedHashMap<>();

  Option(String name, BiFunction<NamedValues, String, T> reader) {
    this.name = name;
    this.reader = reader;
  }

  /** Lets kinds take this option, which they read by themselves as they start a query. */
  Option<T> readBy(Kind<?>... kinds) {
    for (Kind<?> kind : kinds) {
      steps.put(kind, (query, value, all, target) -> query);
    }
    return this;
  }

  /** Lets a kind take this option, whose value goes to a method of the query. */
  <Q extends GramsieveQuery> Option<T> on(Kind<Q> kind, BiFunction<Q, T, Q> method) {
    return on(List.of(kind), method);
  }

  <Q extends GramsieveQuery> Option<T> on(List<Kind<Q>> kinds, BiFunction<Q, T, Q> method) {
    return inContext(kinds, (query, value, all, target) -> method.apply(query, value));
  }

  /** As {@link #on}, for a step that depends on other options, or on what is searched. */
  <Q extends GramsieveQuery> Option<T> inContext(List<Kind<Q>> kinds, Step<Q, T> step) {
    kinds.forEach(kind -> steps.put(kind, step));
    return this;
  }

  /** Lets a kind take this boolean option, which calls a method of the query if it is true. */
  <Q extends GramsieveQuery> Option<T> calls(Kind<Q> kind, UnaryOperator<Q> method) {
    return calls(List.of(kind), method);
  }

  <Q extends GramsieveQuery> Option<T> calls(List<Kind<Q>> kinds, UnaryOperator<Q> method) {
    return on(kinds, (query, value) -> value.equals(true) ? method.apply(query) : query);
  }

  String name() {
    return name;
  }

  /** Returns whether a kind takes this option. */
  boolean appliesTo(Kind<?> kind) {
    return steps.containsKey(kind);
  }

  T read(NamedValues given) {
    return reader.apply(given, name);
  }

  /** Applies this option, which the request has and the kind takes. */
  @SuppressWarnings("unchecked") // each step was entered with its kind
  <Q extends GramsieveQuery> Q apply(Kind<Q> kind, Q query, OptionValues values, Target target) {
    Step<Q, T> step = (Step<Q, T>) Objects.requireNonNull(steps.get(kind));
    return step.apply(query, values.get(this), values, target);
  }
}
