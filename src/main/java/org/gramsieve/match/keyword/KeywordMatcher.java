package org.gramsieve.match.keyword;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.RandomAccess;
import org.apache.lucene.util.IntsRefBuilder;
import org.apache.lucene.util.RamUsageEstimator;
import org.gramsieve.match.Internal;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.spi.FuzzyPattern;
import org.gramsieve.match.spi.Requirement;
import org.gramsieve.match.spi.TextMatcher;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;
import org.gramsieve.match.text.Span;
import org.gramsieve.match.text.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * Matches a list of keywords, each within its own budget. {@link ExactKeywords} finds those whose
 * budget buys no edit, and {@link NearKeywords} the others. A hit names its keyword by its place in
 * the list; of keywords that are equal, only the first is found.
 */
@Internal
public final class KeywordMatcher implements TextMatcher {
  private final KeywordList list;
  private final KeywordOptions options;
  private final int[] distinct;
  private final List<ExactKeywords> exact;
  private final @Nullable NearKeywords near;
  private final int reach;

  /** Compiles a list, in time that grows with its size. */
  public KeywordMatcher(KeywordList list, KeywordOptions options, Checkpoint checkpoint) {
    this.list = list;
    this.options = options;
    this.distinct = list.keywords.distinct(checkpoint);
    long maxBudget = options.budget(list.maxCodePoints);
    int[] withoutEdits = distinct;
    if (maxBudget >= EditCosts.ONE || !options.costs().rules().isEmpty()) {
      IntsRefBuilder rest = new IntsRefBuilder();
      this.near = compileNear(new EditPrices(options.costs(), maxBudget), rest, checkpoint);
      withoutEdits = Arrays.copyOf(rest.ints(), rest.length());
    } else {
      this.near = null;
    }
    this.exact = ExactKeywords.of(list.keywords, withoutEdits, options.span(), checkpoint);
    long longest = options.maxMatchLength(list.maxCodePoints);
    this.reach = longest > UNBOUNDED / 2 ? UNBOUNDED : options.span().reach((int) longest);
  }

  /** Compiles the keywords that can afford an edit, if any can, and lists the rest. */
  private @Nullable NearKeywords compileNear(
      EditPrices prices, IntsRefBuilder rest, Checkpoint checkpoint) {
    KeywordPieces.Builder pieces =
        new KeywordPieces.Builder(
            list.keywords, prices.sketch, options.costs().metric(), checkpoint);
    IntsRefBuilder uncut = new IntsRefBuilder();
    for (int keyword : distinct) {
      int[] codePoints = list.keywords.codePoints(keyword);
      checkpoint.spend((long) codePoints.length * (128 + options.costs().rules().size() / 8));
      EditPrices.Priced priced = prices.price(codePoints, options.budget(codePoints.length));
      if (!priced.affordsEdit) {
        rest.append(keyword);
      } else if (!pieces.add(keyword, priced)) {
        uncut.append(keyword);
      }
    }
    if (rest.length() == distinct.length) {
      return null;
    }
    return new NearKeywords(
        list.keywords,
        options,
        pieces.build(checkpoint),
        Arrays.copyOf(uncut.ints(), uncut.length()));
  }

  /** Returns an empty stack on which to look for the keywords that can afford no edit. */
  public KeywordStack stack(int capacity) {
    return new KeywordStack(exact, options.span(), capacity);
  }

  /** Returns the size on the heap of all but the list and the options. */
  public long ramBytesUsed() {
    return RamUsageEstimator.shallowSizeOf(this)
        + RamUsageEstimator.sizeOf(distinct)
        + exact.stream().mapToLong(ExactKeywords::ramBytesUsed).sum()
        + (near == null ? 0 : near.ramBytesUsed());
  }

  @Override
  public Requirement requirement() {
    return new Requirement.AnyOf(new Requirements());
  }

  /** One requirement for each keyword, made when it is asked for. */
  private final class Requirements extends AbstractList<Requirement> implements RandomAccess {
    @Override
    public Requirement get(int index) {
      int[] codePoints = list.keywords.codePoints(distinct[index]);
      FuzzyPattern pattern = near == null ? null : options.pattern(codePoints);
      return pattern == null || pattern.maxEdits() == 0
          ? new Requirement.Literal(codePoints)
          : new Requirement.Near(pattern);
    }

    @Override
    public int size() {
      return distinct.length;
    }
  }

  @Override
  public int reach() {
    return reach;
  }

  @Override
  public double nanosPerByte() {
    return exact.stream().mapToDouble(ExactKeywords::nanosPerByte).sum()
        + (near == null ? 0 : near.nanosPerByte());
  }

  @Override
  public float maxScore() {
    return distinct.length;
  }

  @Override
  public void find(Slice value, Checkpoint checkpoint, HitSink sink) {
    if (cannotMatch(value)) {
      return;
    }
    for (ExactKeywords part : exact) {
      part.find(value, checkpoint, sink);
    }
    if (near != null) {
      near.find(value, checkpoint, sink);
    }
  }

  /** A whole value that is longer than any match need not be read. */
  private boolean cannotMatch(Slice text) {
    return options.span() == Span.VALUE
        && Utf8.forward(text.bytes, text.from, reach, text.to) < text.to;
  }

  @Override
  public Checker checker(boolean needsScore, Checkpoint checkpoint) {
    return checker(
        new KeywordTally(options.minimumMatches(), needsScore, distinct.length), checkpoint);
  }

  @Override
  public Checker screen(Checkpoint checkpoint) {
    return checker(new KeywordTally(1, false, distinct.length), checkpoint);
  }

  private Checker checker(KeywordTally tally, Checkpoint checkpoint) {
    ExactKeywords.Search[] exactCounters =
        exact.stream()
            .map(part -> part.counter(tally, checkpoint))
            .toArray(ExactKeywords.Search[]::new);
    NearKeywords.Counter nearCounter = near == null ? null : near.counter(tally, checkpoint);
    return new Checker() {
      @Override
      public void reset() {
        tally.clear();
      }

      @Override
      public boolean check(Slice text) {
        if (cannotMatch(text)) {
          return tally.isFinal();
        }
        for (int i = 0; i < exactCounters.length && !tally.isFinal(); i++) {
          exactCounters[i].scan(text);
        }
        if (nearCounter != null && !tally.isFinal()) {
          nearCounter.count(text);
        }
        return tally.isFinal();
      }

      @Override
      public float score() {
        return tally.score();
      }
    };
  }
}
