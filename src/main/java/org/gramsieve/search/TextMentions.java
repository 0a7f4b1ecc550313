package org.gramsieve.search;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.FieldInvertState;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.similarities.Similarity;
import org.apache.lucene.util.Version;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.index.Parts;
import org.gramsieve.index.SegmentText;
import org.gramsieve.match.exact.ExactMatcher;
import org.gramsieve.match.spi.TextMatcher;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;
import org.jspecify.annotations.Nullable;

/**
 * Counts the occurrences in the text of each hit, which also gives its length.
 *
 * <p>Two short cuts change no result; {@code bench/run near} times them. A document of one part is
 * searched where it lies, without its offsets. And where the only occurrences of a pattern with
 * edits are exact, as they mostly are, a checker shows that for less than it costs to find them.
 */
final class TextMentions extends Mentions implements TextMatcher.Checker {
  private final SegmentText text;
  private final Similarity similarity;
  private final TextMatcher matcher;
  private final @Nullable ExactCount exact;
  private int length;
  private boolean isCut;

  TextMentions(
      SieveQuery query, LeafReaderContext segment, Similarity similarity, Checkpoint checkpoint) {
    super(query, checkpoint);
    this.text = query.format().openText(segment.reader(), checkpoint);
    this.similarity = similarity;
    this.matcher = query.matcher(checkpoint);
    this.exact =
        query instanceof ApproximateQuery near
                && !near.isWholeWords()
                && matcher.narrowedTo(score -> score >= 1) instanceof ExactMatcher unedited
            ? new ExactCount(unedited, matcher.screen(checkpoint))
            : null;
  }

  @Override
  void read(int doc) throws IOException {
    reset();
    if (query.scoresFromOccurrences(true)
        || text.checkNext(doc, Parts.ALL, 0, this) != 0
        || isCut) {
      List<FoldedText> values = text.values(doc);
      count(values);
      length = values.stream().mapToInt(FoldedText::length).sum();
    }
    norm =
        similarity.computeNorm(
            new FieldInvertState(
                Version.LATEST.major,
                query.field(),
                IndexOptions.DOCS_AND_FREQS,
                /* position= */ length,
                length,
                /* numOverlap= */ 0,
                /* offset= */ length,
                /* maxTermFrequency= */ 1,
                /* uniqueTermCount= */ length));
  }

  @Override
  public void reset() {
    closest = 0;
    sum = 0;
    length = 0;
    isCut = false;
  }

  /** Counts in a value, or gives up if it is not whole. */
  @Override
  public boolean check(Slice value) {
    isCut = value.cutAfter;
    if (!isCut) {
      length += value.to - value.from;
      int count = exact == null ? 0 : exact.countIfNoOthers(value);
      if (count == 0) {
        matcher.find(value, checkpoint, counter);
      }
      for (; count > 0; count--) {
        add(1f);
      }
    }
    return isCut;
  }

  @Override
  public float score() {
    return closest;
  }

  /** An occurrence with edits overlaps no exact one, so it would stand in a gap between those. */
  private final class ExactCount implements TextMatcher.HitSink {
    private final ExactMatcher unedited;
    private final TextMatcher.Checker edited;
    private final Slice gap = new Slice();
    private int count;

    ExactCount(ExactMatcher unedited, TextMatcher.Checker edited) {
      this.unedited = unedited;
      this.edited = edited;
    }

    /** Returns the number of exact occurrences, or 0 if there may be others. */
    int countIfNoOthers(Slice value) {
      count = 0;
      edited.reset();
      gap.set(value.bytes, value.from, value.from, false, false);
      unedited.find(value, checkpoint, this);
      if (count > 0) {
        checkGapUpTo(value.to);
      }
      return edited.score() == 0 ? count : 0;
    }

    @Override
    public void accept(int startByte, int endByte, long cost, int place) {
      count++;
      checkGapUpTo(startByte);
      gap.from = endByte;
    }

    private void checkGapUpTo(int end) {
      if (gap.from < end && edited.score() == 0) {
        gap.to = end;
        edited.check(gap);
      }
    }
  }
}
