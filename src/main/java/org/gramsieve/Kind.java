package org.gramsieve;

import java.util.function.BiFunction;
import org.gramsieve.search.GramsieveQuery;

/**
 * A row of {@link OptionTable} for an option that says what to find. A request has exactly one.
 *
 * @param <Q> the class of the query to which the other options are applied
 */
final class Kind<Q extends GramsieveQuery> {
  private final String name;
  private final boolean searchesWords;
  private final BiFunction<OptionValues, Target, Q> start;
  private BiFunction<Q, Target, GramsieveQuery> finish = (query, target) -> query;
  private boolean takesList;
  private boolean expensive;

  /**
   * @param searchesWords whether it takes text fields in place of a sieve field
   * @param start makes the query that has no other options yet
   */
  Kind(String name, boolean searchesWords, BiFunction<OptionValues, Target, Q> start) {
    this.name = name;
    this.searchesWords = searchesWords;
    this.start = start;
  }

  /** Makes its value a list of texts in place of one. */
  Kind<Q> ofList() {
    takesList = true;
    return this;
  }

  /** Makes it {@linkplain SieveRequest#isExpensive expensive}, whatever its options are. */
  Kind<Q> expensive() {
    expensive = true;
    return this;
  }

  /** Sets what is done to the query after all options. */
  Kind<Q> then(BiFunction<Q, Target, GramsieveQuery> finish) {
    this.finish = finish;
    return this;
  }

  String name() {
    return name;
  }

  boolean searchesWords() {
    return searchesWords;
  }

  boolean takesList() {
    return takesList;
  }

  boolean isExpensive() {
    return expensive;
  }

  /** Builds the query of a request of this kind. */
  GramsieveQuery build(OptionValues values, Target target) {
    Q query = start.apply(values, target);
    for (Option<?> option : values.options()) {
      query = option.apply(this, query, values, target);
    }
    return finish.apply(query, target);
  }
}
