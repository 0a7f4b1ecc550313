package org.gramsieve.plugin;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.index.FieldFormat;
import org.gramsieve.index.StoredText;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Utf8;
import org.gramsieve.queries.RecheckingWeight;
import org.gramsieve.search.Cancellation;
import org.gramsieve.search.Occurrence;
import org.gramsieve.search.partition.CheckingScorer.Judge;
import org.jspecify.annotations.Nullable;

/** Serves {@code prefix_length}: it rechecks the hits of a query that allows edits anywhere. */
final class FixedPrefixQuery extends Query {
  private final ShardQuery anywhere;
  private final FieldFormat format;
  private final FixedPrefix prefix;

  FixedPrefixQuery(ShardQuery anywhere, FieldFormat format, FixedPrefix prefix) {
    this.anywhere = anywhere;
    this.format = format;
    this.prefix = prefix;
  }

  String field() {
    return format.name();
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode mode, float boost)
      throws IOException {
    Cancellation cancellation =
        Objects.requireNonNullElse(RunningSearch.of(searcher), Cancellation.NEVER);
    return new RecheckingWeight(this, List.of(anywhere), searcher, boost) {
      @Override
      protected Judge judgeOf(LeafReaderContext segment) {
        Checkpoint checkpoint = new Checkpoint(cancellation::check);
        StoredText stored = new StoredText(segment.reader(), format, checkpoint);
        return doc -> {
          float best = 0;
          for (FoldedText value : stored.values(doc)) {
            best = Math.max(best, score(value, checkpoint));
          }
          return best;
        };
      }
    };
  }

  /** Returns the places to mark. */
  List<Occurrence> find(List<String> values, Cancellation cancellation) {
    Checkpoint checkpoint = new Checkpoint(cancellation::check);
    return anywhere.wrapped().find(field(), values, cancellation).stream()
        .filter(found -> score(around(found, values.get(found.value())), checkpoint) > 0)
        .toList();
  }

  /** Of matches that overlap the library reports one, and another may have the whole prefix. */
  private FoldedText around(Occurrence found, String value) {
    int margin = 2 * prefix.maxEdits();
    int start = Math.max(0, found.start() - margin);
    int end = Math.min(value.length(), found.end() + margin);
    return format.folding().foldValue(value.substring(start, end));
  }

  private float score(FoldedText text, Checkpoint checkpoint) {
    return prefix.score(Utf8.decode(text.bytes(), 0, text.length()), checkpoint);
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
