package org.gramsieve.match.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.lucene.util.Accountable;
import org.gramsieve.match.Internal;
import org.gramsieve.match.expression.Expression.OneOf;
import org.gramsieve.match.expression.Expression.Repeat;
import org.gramsieve.match.spi.Requirement;
import org.gramsieve.match.spi.TextMatcher;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;

/** Matches a wildcard pattern or a regular expression, in time linear in the text. */
@Internal
public final class ExpressionMatcher implements TextMatcher, Accountable {
  /** The states times the bytes from which on a value is checked before it is searched. */
  private static final int WORTH_DECIDING_FIRST = 100_000;

  /** The expression as it has to match a whole value. */
  private final Expression whole;

  private final int gramSize;
  private final boolean wholeValue;
  private final boolean matchesEmpty;
  private final Dfa dfa;
  private final Landmarks landmarks;
  private final Stages stages;
  private final Requirement requirement;

  private ExpressionMatcher(Expression whole, Expression anywhere, int gramSize) {
    this.whole = whole;
    this.gramSize = gramSize;
    wholeValue = false;
    matchesEmpty = anywhere.matchesEmpty();
    dfa = new Dfa(anywhere); // comes first, since it bounds the size of all that follows
    landmarks = new Landmarks(anywhere);
    stages = new Stages(Expression.sequence(List.of(Repeat.GAP, anywhere, Repeat.GAP)));
    requirement = RequiredLiterals.of(stages.least(), gramSize);
  }

  private ExpressionMatcher(ExpressionMatcher anywhere) {
    whole = anywhere.whole;
    gramSize = anywhere.gramSize;
    wholeValue = true;
    matchesEmpty = false;
    dfa = anywhere.dfa;
    landmarks = anywhere.landmarks;
    stages = new Stages(whole);
    requirement = RequiredLiterals.of(stages.least(), gramSize);
  }

  /**
   * Compiles a regular expression, to match anywhere in a value.
   *
   * @param folding folds literal text as the field does
   * @param maxDepth how deeply groups, and repeats, may nest
   * @throws IllegalArgumentException if it is malformed, nests too deeply or is too complex
   */
  public static ExpressionMatcher regexp(
      String regexp, UnaryOperator<String> folding, int gramSize, int maxDepth) {
    Expression parsed = new RegexpParser(regexp, new ExpressionFolder(folding), maxDepth).parse();
    return new ExpressionMatcher(parsed, parsed, gramSize);
  }

  /**
   * Compiles a wildcard pattern, to match anywhere in a value.
   *
   * @param folding folds literal text as the field does
   * @throws IllegalArgumentException if it is too complex
   */
  public static ExpressionMatcher wildcard(
      String pattern, UnaryOperator<String> folding, int gramSize) {
    Expression parsed = parseWildcard(pattern, new ExpressionFolder(folding));
    List<Expression> items = parsed.items();
    int from = items.indexOf(Repeat.GAP) == 0 ? 1 : 0;
    int to = items.size();
    to -= to > from && items.get(to - 1).equals(Repeat.GAP) ? 1 : 0;
    return new ExpressionMatcher(parsed, Expression.sequence(items.subList(from, to)), gramSize);
  }

  /** As in Lucene's {@code WildcardQuery}, a backslash at the very end stands for itself. */
  private static Expression parseWildcard(String pattern, ExpressionFolder folder) {
    List<Expression> items = new ArrayList<>();
    StringBuilder run = new StringBuilder();
    for (int at = 0; at < pattern.length(); at++) {
      char c = pattern.charAt(at);
      if (c == '*' || c == '?') {
        items.add(folder.literal(run));
        items.add(c == '*' ? Repeat.GAP : OneOf.ANY);
        run.setLength(0);
      } else {
        run.append(c == '\\' && at + 1 < pattern.length() ? pattern.charAt(++at) : c);
      }
    }
    items.add(folder.literal(run));
    return Expression.sequence(items);
  }

  /** Returns a matcher for which the expression has to match all of a value. */
  public ExpressionMatcher wholeValue() {
    return wholeValue ? this : new ExpressionMatcher(this);
  }

  /** Returns whether it would match the empty string, and so at every place in every value. */
  public boolean matchesEverywhere() {
    return matchesEmpty;
  }

  @Override
  public Requirement requirement() {
    return requirement;
  }

  @Override
  public int reach() {
    return stages.reach();
  }

  @Override
  public double nanosPerByte() {
    return landmarks.nanosPerByte();
  }

  @Override
  public Checker checker(boolean needsScore, Checkpoint checkpoint) {
    return stages.checker(checkpoint);
  }

  @Override
  public void find(Slice value, Checkpoint checkpoint, HitSink sink) {
    // Deciding needs a warm-up, but from then on does not slow down with the matches under way.
    boolean decideFirst =
        wholeValue || (long) dfa.stateCount() * (value.to - value.from) > WORTH_DECIDING_FIRST;
    if (decideFirst && !stages.checker(checkpoint).check(value)) {
      return;
    }
    if (wholeValue) {
      sink.accept(value.from, value.to, 0, 0);
    } else {
      new LeftmostLongest(dfa, landmarks, checkpoint).find(value, sink);
    }
  }

  @Override
  public long ramBytesUsed() {
    // The parsed expression and its requirement take a few words for each state.
    return 64L * dfa.stateCount()
        + dfa.ramBytesUsed()
        + landmarks.ramBytesUsed()
        + stages.ramBytesUsed();
  }
}
