package org.gramsieve.match.keyword;

import java.util.Arrays;
import java.util.List;
import org.apache.lucene.util.IntsRefBuilder;
import org.apache.lucene.util.RamUsageEstimator;
import org.gramsieve.match.Internal;
import org.gramsieve.match.spi.Requirement;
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
public final class KeywordMatcher implements ListMatcher {
  private final KeywordList list;
  private final KeywordOptions options;
  private final int[] distinct;

  /** Each keyword's budget, by its place in the list. Empty if all are 0. */
  private final long[] budgets;

  private final List<ExactKeywords> exact;
  private final @Nullable NearKeywords near;
  private final int reach;

  /** Compiles a list, in time that grows with its size. */
  public KeywordMatcher(KeywordList list, KeywordOptions options, Checkpoint checkpoint) {
    this(list, options, KeywordRules.NONE, checkpoint);
  }

  /** Compiles a list under some rules. */
  public KeywordMatcher(
      KeywordList list, KeywordOptions options, KeywordRules rules, Checkpoint checkpoint) {
    this(list, list.keywords.distinct(checkpoint), options, rules, checkpoint);
  }

  /** Compiles the chosen ones, which differ from each other, of a list's keywords. */
  KeywordMatcher(
      KeywordList list,
      int[] distinct,
      KeywordOptions options,
      KeywordRules rules,
      Checkpoint checkpoint) {
    this.list = list;
    this.options = options;
    this.distinct = distinct;
    boolean hasEdits = distinct.length > 0 && list.maxCost(options) > 0;
    this.budgets = new long[hasEdits ? list.keywords.size() : 0];
    long maxBudget = 0;
    int[] withoutEdits = distinct;
    if (hasEdits) {
      for (int keyword : distinct) {
        checkpoint.spend(16L * list.keywords.length(keyword));
        budgets[keyword] = list.budget(keyword, options, rules);
        maxBudget = Math.max(maxBudget, budgets[keyword]);
      }
      IntsRefBuilder rest = new IntsRefBuilder();
      this.near =
          NearKeywords.of(list.keywords, distinct, budgets, options, rules, rest, checkpoint);
      withoutEdits = Arrays.copyOf(rest.ints(), rest.length());
    } else {
      this.near = null;
    }
    this.exact = ExactKeywords.of(list.keywords, withoutEdits, options.span(), rules, checkpoint);
    long longest = options.maxMatchLength(list.maxCodePoints, maxBudget) + 2L * rules.margin();
    this.reach = longest > UNBOUNDED / 2 ? UNBOUNDED : options.span().reach((int) longest);
  }

  /** Returns an empty stack on which to look for the keywords that can afford no edit. */
  public KeywordStack stack(int capacity) {
    return new KeywordStack(exact, options.span(), capacity);
  }

  @Override
  public long ramBytesUsed() {
    return RamUsageEstimator.shallowSizeOf(this)
        + RamUsageEstimator.sizeOf(distinct)
        + RamUsageEstimator.sizeOf(budgets)
        + exact.stream().mapToLong(ExactKeywords::ramBytesUsed).sum()
        + (near == null ? 0 : near.ramBytesUsed());
  }

  @Override
  public Requirement requirement() {
    return new Requirement.AnyOf(new LazyRequirements(distinct.length, this::requirement));
  }

  /** Returns what a match of one of the distinct keywords holds. */
  Requirement requirement(int index) {
    int keyword = distinct[index];
    return options.requirement(
        list.keywords.codePoints(keyword), near == null ? 0 : budgets[keyword]);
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

  Checker checker(KeywordTally tally, Checkpoint checkpoint) {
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
