package org.gramsieve.plugin;

import java.util.function.Function;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DoubleValues;
import org.apache.lucene.search.DoubleValuesSource;
import org.apache.lucene.search.IndexSearcher;
import org.jspecify.annotations.Nullable;

/** The numbers of a field, as its engine decodes them. The name alone tells two apart. */
final class Popularity extends DoubleValuesSource {
  private final String field;
  private final Function<LeafReaderContext, DoubleValues> numbers;

  private Popularity(String field, Function<LeafReaderContext, DoubleValues> numbers) {
    this.field = field;
    this.numbers = numbers;
  }

  static Popularity of(String name, Shard shard) {
    MappedField field = shard.field(name);
    // Dates are too large, and too close to each other, for a score to tell them apart.
    boolean mayServe = field != null && !field.type().startsWith("date");
    Function<LeafReaderContext, DoubleValues> numbers = mayServe ? shard.numbers(name) : null;
    if (field == null || numbers == null) {
      throw new IllegalArgumentException(
          ("[popularity] needs a numeric field with doc values, but [" + name + "] is ")
              + (field == null
                  ? "not mapped"
                  : "no such field; its type is [" + field.type() + "]"));
    }
    return new Popularity(field.name(), numbers);
  }

  @Override
  public DoubleValues getValues(LeafReaderContext segment, @Nullable DoubleValues scores) {
    return numbers.apply(segment);
  }

  @Override
  public boolean needsScores() {
    return false;
  }

  @Override
  public DoubleValuesSource rewrite(IndexSearcher searcher) {
    return this;
  }

  @Override
  public boolean isCacheable(LeafReaderContext segment) {
    return DocValues.isCacheable(segment, field);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Popularity that && field.equals(that.field);
  }

  @Override
  public int hashCode() {
    return field.hashCode();
  }

  @Override
  public String toString() {
    return field;
  }
}
