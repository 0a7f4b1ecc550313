package org.gramsieve.search.plan;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.gramsieve.index.FieldFormat;
import org.gramsieve.index.GramPostings;
import org.gramsieve.index.GramPostings.Lookup;
import org.gramsieve.index.StoredText;
import org.gramsieve.match.spi.TextMatcher;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;

/**
 * The steps that {@link CostModel} gives a time, each by itself. A step is run for a piece of the
 * segment's text, of two grams' length. This class is in the library's package to reach the model.
 */
public final class StepTimes {
  private static final int SCANNED_DOCS = 5_000;

  /** A constant of the model, and a task that takes that step as often as it returns. */
  public record Step(String name, double assumed, Task task) {}

  /** Takes a step some times. */
  @FunctionalInterface
  public interface Task {
    long run(int[] codePoints) throws IOException;
  }

  private final LeafReader reader;
  private final FieldFormat format;
  private final GramPostings segment;

  public StepTimes(LeafReader reader, FieldFormat format) throws IOException {
    this.reader = reader;
    this.format = format;
    this.segment = open();
  }

  public List<Step> steps() {
    return List.of(
        new Step("SEEK", CostModel.SEEK, this::seek),
        new Step("TERM", CostModel.TERM, this::term),
        new Step("REOPENING", CostModel.REOPENING, this::reopen),
        new Step("POSTING", CostModel.POSTING, this::postings),
        new Step("INTERSECTING", CostModel.INTERSECTING, this::intersect),
        new Step("PART", CostModel.PART, text -> parts(segment.postings(segment.gram(text, 0)))),
        new Step("NEXT_PART", CostModel.NEXT_PART, text -> parts(segment.documents(format))));
  }

  private GramPostings open() throws IOException {
    return Objects.requireNonNull(GramPostings.ofSieveField(reader, format));
  }

  private long seek(int[] text) throws IOException {
    GramPostings fresh = open(); // which remembers no gram
    int grams = text.length - format.grams().size() + 1;
    for (int start = 0; start < grams; start++) {
      fresh.gram(text, start);
    }
    return grams + 2L; // opening seeks twice
  }

  private long term(int[] text) throws IOException {
    long[] terms = {0};
    segment.forEachTerm(format.grams().prefix(text, 0, 2), postings -> terms[0]++);
    return terms[0];
  }

  private long reopen(int[] text) throws IOException {
    int windows = 8;
    Lookup gram = segment.gram(text, 0);
    for (int window = 0; window < windows; window++) {
      PostingsEnum postings = segment.postings(gram);
      postings.advance(reader.maxDoc() / windows * window);
      segment.release(postings);
    }
    return windows;
  }

  private long postings(int[] text) throws IOException {
    PostingsEnum postings = segment.postings(segment.gram(text, 0));
    long count = 0;
    while (postings.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      count += Integer.signum(segment.parts(postings));
    }
    segment.release(postings);
    return count;
  }

  private long intersect(int[] text) throws IOException {
    int size = format.grams().size();
    PostingsEnum[] grams = new PostingsEnum[3];
    for (int g = 0; g < grams.length; g++) {
      grams[g] = segment.postings(segment.gram(text, g * size / 2));
    }
    Arrays.sort(grams, Comparator.comparingLong(PostingsEnum::cost));
    Planning planning = Planning.of(segment, new CostModel(segment, 1), 0, Checkpoint.never());
    Candidates all = new GramIntersection(planning, grams, true);
    while (all.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {}
    all.release();
    return all.cost();
  }

  /** Reads the first part of some documents, and checks nothing. */
  private long parts(DocIdSetIterator docs) throws IOException {
    StoredText text = new StoredText(reader, format, Checkpoint.never());
    TextMatcher.Checker satisfied =
        new TextMatcher.Checker() {
          @Override
          public void reset() {}

          @Override
          public boolean check(Slice part) {
            return true;
          }

          @Override
          public float score() {
            return 1;
          }
        };
    long count = 0;
    for (; count < SCANNED_DOCS && docs.nextDoc() != DocIdSetIterator.NO_MORE_DOCS; count++) {
      text.checkNext(docs.docID(), 1, 0, satisfied);
    }
    return count;
  }
}
