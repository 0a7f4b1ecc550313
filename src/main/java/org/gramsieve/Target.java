package org.gramsieve;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.apache.lucene.search.DoubleValuesSource;
import org.jspecify.annotations.Nullable;

/**
 * What a request is to search: a sieve field, or text fields.
 *
 * @param numbers gives the values of the numeric field of a name
 */
record Target(
    @Nullable SieveField sieveField,
    List<WordField> wordFields,
    Function<String, DoubleValuesSource> numbers) {
  SieveField field() {
    return Objects.requireNonNull(sieveField);
  }
}
