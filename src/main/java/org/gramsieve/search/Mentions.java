package org.gramsieve.search;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.similarities.Similarity;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.spi.TextMatcher.HitSink;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.search.terms.TermField;

/**
 * What a {@link RelevanceQuery} scores in one hit of a segment after another: how close and how
 * frequent the occurrences are, and how long the text is. It serves one thread.
 */
abstract class Mentions {
  final SieveQuery query;
  final Checkpoint checkpoint;

  /** Adds occurrences whose closeness goes by their distance. */
  final HitSink counter = (start, end, cost, place) -> add(closeness(cost));

  private final boolean hasPassages;

  /** The closeness of the closest occurrence. */
  float closest;

  /** The sum of the closeness of all. */
  double sum;

  /** The length, as the similarity encodes it. */
  long norm;

  Mentions(SieveQuery query, Checkpoint checkpoint) {
    this.query = query;
    this.checkpoint = checkpoint;
    this.hasPassages =
        query.simpleQueries().stream().anyMatch(SharedPassageQuery.class::isInstance);
  }

  static Mentions of(
      SieveQuery query, LeafReaderContext segment, Similarity similarity, Checkpoint checkpoint)
      throws IOException {
    return query.format() instanceof TermField field
        ? new TermMentions(query, field, segment, checkpoint)
        : new TextMentions(query, segment, similarity, checkpoint);
  }

  /** Sets the fields for a document that matches. Documents must come in order. */
  abstract void read(int doc) throws IOException;

  /** Returns the occurrences, each counted by how close it is compared with the closest. */
  final float frequency() {
    return (float) (sum / closest);
  }

  /** Sets {@link #closest} and {@link #sum} for some values, and keeps no list of occurrences. */
  final void count(List<FoldedText> values) {
    closest = 0;
    sum = 0;
    for (FoldedText value : values) {
      if (query instanceof AllQuery all && !hasPassages) {
        new Arranger(all, 0, value, checkpoint).reportBytes(part -> counter);
      } else {
        query.findIn(0, value, checkpoint, this::add);
      }
    }
  }

  private void add(TextOccurrence occurrence) {
    add(
        occurrence.query() instanceof SharedPassageQuery passages
            ? passages.score(List.of(occurrence))
            : closeness(occurrence.cost()));
  }

  final void add(float closeness) {
    closest = Math.max(closest, closeness);
    sum += closeness;
  }

  static float closeness(long cost) {
    return (float) (1 / (1 + EditCosts.edits(cost)));
  }
}
