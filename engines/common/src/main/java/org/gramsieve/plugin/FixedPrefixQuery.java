package org.gramsieve.plugin;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.gramsieve.FoldedValues;
import org.gramsieve.SieveField;
import org.gramsieve.VisibleText;
import org.gramsieve.search.Cancellation;
import org.gramsieve.search.Occurrence;
import org.gramsieve.search.Recheck;
import org.jspecify.annotations.Nullable;

/** Serves {@code prefix_length}: it rechecks the hits of a query that allows edits anywhere. */
final class FixedPrefixQuery extends Query {
  private final ShardQuery anywhere;
  private final SieveField field;
  private final FixedPrefix prefix;

  FixedPrefixQuery(ShardQuery anywhere, SieveField field, FixedPrefix prefix) {
    this.anywhere = anywhere;
    this.field = field;
    this.prefix = prefix;
  }

  String field() {
    return field.name();
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode mode, float boost)
      throws IOException {
    Cancellation cancellation =
        Objects.requireNonNullElse(RunningSearch.of(searcher), Cancellation.NEVER);
    Weight near = anywhere.createWeight(searcher, ScoreMode.COMPLETE_NO_SCORES, 1);
    return Recheck.weight(
        this,
        List.of(near),
        boost,
        segment -> {
          FoldedValues values = field.foldedValues(segment.reader(), cancellation);
          return doc -> {
            float best = 0;
            for (String value : values.of(doc)) {
              best = Math.max(best, score(value, cancellation));
            }
            return best;
          };
        });
  }

  /** Returns the places to mark. */
  List<Occurrence> find(List<String> values, Cancellation cancellation) {
    Map<Integer, VisibleText> seen = new HashMap<>();
    List<Occurrence> kept = new ArrayList<>();
    for (Occurrence found : anywhere.wrapped().find(field(), values, cancellation)) {
      String value = values.get(found.value());
      // Of matches that overlap the library reports one, and another may have the whole prefix.
      int margin = 2 * prefix.maxEdits();
      int start = Math.max(0, found.start() - margin);
      int end = Math.min(value.length(), found.end() + margin);
      String around =
          field.isOcr()
              ? seen.computeIfAbsent(found.value(), place -> field.visibleText(value, cancellation))
                  .text(start, end)
              : value.substring(start, end);
      if (score(field.fold(around), cancellation) > 0) {
        kept.add(found);
      }
    }
    return kept;
  }

  private float score(String folded, Cancellation cancellation) {
    return prefix.score(folded.codePoints().toArray(), cancellation);
  }

  @Override
  public void visit(QueryVisitor visitor) {
    if (Leaves.areShownTo(visitor) && visitor.acceptField(field())) {
      visitor.visitLeaf(this);
    }
  }

  @Override
  public String toString(@Nullable String defaultField) {
    return anywhere.toString(defaultField) + " with prefix_length " + prefix.fixed();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FixedPrefixQuery that
        && anywhere.equals(that.anywhere)
        && prefix.fixed() == that.prefix.fixed();
  }

  @Override
  public int hashCode() {
    return Objects.hash(classHash(), anywhere, prefix.fixed());
  }
}
