package org.gramsieve.match.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.lucene.util.Accountable;
import org.gramsieve.match.Internal;
import org.gramsieve.match.expression.Expression.Assertion;
import org.gramsieve.match.expression.Expression.Literal;
import org.gramsieve.match.expression.Expression.OneOf;
import org.gramsieve.match.expression.Expression.Repeat;
import org.gramsieve.match.spi.Requirement;
import org.gramsieve.match.spi.TextMatcher;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;
import org.gramsieve.match.text.Span;

/**
 * Matches a wildcard pattern or a regular expression, in time linear in the text. {@link Stages}
 * decides whether a value matches, and {@link LeftmostLongest} finds where.
 */
@Internal
public final class ExpressionMatcher implements TextMatcher, Accountable {
  /**
   * Finding occurrences can take a step for each state of the automaton at each byte. Deciding
   * whether there are any takes one step a byte, but must first build its states. So {@link #find}
   * decides first only if states times bytes exceed this threshold. It affects time, never results.
   */
  private static final int DECIDE_FIRST_THRESHOLD = 100_000;

  /** About what the parsed expression and its requirement take for each state of the automaton. */
  private static final int BYTES_PER_STATE = 64;

  /**
   * What a pattern means under each {@link Span}. The three differ only for a wildcard pattern that
   * has a star at an end.
   */
  private record Readings(Expression anywhere, Expression inWords, Expression wholeValue) {}

  private final Readings readings;
  private final int gramSize;
  private final Span span;
  private final boolean matchesEmpty;
  private final Dfa dfa;
  private final Landmarks landmarks;
  private final Stages stages;
  private final Requirement requirement;

  private ExpressionMatcher(Readings readings, int gramSize, Span span) {
    this.readings = readings;
    this.gramSize = gramSize;
    this.span = span;
    Expression expression =
        span == Span.ANY
            ? readings.anywhere
            : Expression.sequence(
                List.of(Assertion.OUTSIDE_WORD, readings.inWords, Assertion.OUTSIDE_WORD));
    dfa = new Dfa(expression); // refuses an expression too large for the steps below
    matchesEmpty =
        dfa.mayMatchEmpty() || (expression.hasAssertion() && expression.maxLength() == 0);
    landmarks = new Landmarks(expression);
    stages = new Stages(expression, false);
    requirement = RequiredLiterals.of(stages.least(), gramSize);
  }

  /**
   * Creates the matcher for whole values. It has no use for an automaton that finds occurrences.
   */
  private ExpressionMatcher(ExpressionMatcher other) {
    readings = other.readings;
    gramSize = other.gramSize;
    span = Span.VALUE;
    matchesEmpty = false;
    dfa = other.dfa;
    landmarks = other.landmarks;
    stages = new Stages(readings.wholeValue, true);
    requirement = RequiredLiterals.of(stages.least(), gramSize);
  }

  /**
   * Compiles a regular expression in Lucene's syntax, to match anywhere in a value.
   *
   * @param folding folds literal text as the field does
   * @param maxDepth how deeply groups, and repeats, may nest
   * @throws IllegalArgumentException if it is malformed, nests too deeply or is too complex
   */
  public static ExpressionMatcher regexp(
      String regexp, UnaryOperator<String> folding, int gramSize, int maxDepth) {
    ExpressionFolder folder = new ExpressionFolder(folding);
    return of(folder.finish(new LuceneParser(regexp, folder, maxDepth).parse()), gramSize);
  }

  /** As {@link #regexp}, for Perl's syntax. It also refuses what an automaton cannot honour. */
  public static ExpressionMatcher perlRegexp(
      String regexp, UnaryOperator<String> folding, int gramSize, int maxDepth) {
    ExpressionFolder folder = new ExpressionFolder(folding);
    return of(folder.finish(new PerlParser(regexp, folder, maxDepth).parse()), gramSize);
  }

  private static ExpressionMatcher of(Expression parsed, int gramSize) {
    return new ExpressionMatcher(new Readings(parsed, parsed, parsed), gramSize, Span.ANY);
  }

  /**
   * Compiles a wildcard pattern, to match anywhere in a value. A star at an end is then dropped, so
   * that an occurrence does not run to the end of the value. Among whole words, it stands for the
   * rest of the word.
   *
   * @param folding folds literal text as the field does
   * @throws IllegalArgumentException if it is too complex
   */
  public static ExpressionMatcher wildcard(
      String pattern, UnaryOperator<String> folding, int gramSize) {
    ExpressionFolder folder = new ExpressionFolder(folding);
    Expression parsed = folder.finish(parseWildcard(pattern, folder));
    List<Expression> items = parsed.items();
    int from = items.indexOf(Repeat.GAP) == 0 ? 1 : 0;
    int to = items.size();
    to -= to > from && items.get(to - 1).equals(Repeat.GAP) ? 1 : 0;
    Expression inner = Expression.sequence(items.subList(from, to));
    Expression inWords =
        Expression.sequence(List.of(restOfWord(from > 0), inner, restOfWord(to < items.size())));
    return new ExpressionMatcher(new Readings(inner, inWords, parsed), gramSize, Span.ANY);
  }

  private static Expression restOfWord(boolean hasStar) {
    return hasStar ? new Repeat(new OneOf(Neighbour.SPACED_LETTERS), 0, UNBOUNDED) : Literal.EMPTY;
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

  /** Returns a matcher whose occurrences neither start nor end inside a word. */
  public ExpressionMatcher wholeWords() {
    return span == Span.ANY ? new ExpressionMatcher(readings, gramSize, Span.WORDS) : this;
  }

  /** Returns a matcher for which the expression has to match all of a value. */
  public ExpressionMatcher wholeValue() {
    return span == Span.VALUE ? this : new ExpressionMatcher(this);
  }

  /** Returns where occurrences may start and end. */
  public Span span() {
    return span;
  }

  /** Returns whether it would match the empty string, which can be no occurrence. */
  public boolean matchesEverywhere() {
    return matchesEmpty;
  }

  /**
   * Checks the expression for a field whose folding trims values.
   *
   * @throws IllegalArgumentException if it needs white space at an end of a value, or a blank value
   */
  public void checkForTrimmedValues() {
    ValueEnds.check(
        span == Span.VALUE
            ? Expression.sequence(
                List.of(Assertion.VALUE_START, readings.wholeValue, Assertion.VALUE_END))
            : readings.wholeValue);
  }

  /** Returns whether it would match a blank value, if that were not folded to nothing. */
  public boolean wouldMatchBlank() {
    return ValueEnds.matchesBlank(readings.wholeValue);
  }

  @Override
  public Requirement requirement() {
    return requirement;
  }

  @Override
  public int[] valueStart() {
    List<Expression> items = (span == Span.VALUE ? readings.wholeValue : readings.anywhere).items();
    int first = items.indexOf(Assertion.VALUE_START) == 0 ? 1 : 0;
    return (span == Span.VALUE || first == 1)
            && first < items.size()
            && items.get(first) instanceof Literal literal
        ? literal.text().codePoints().toArray()
        : new int[0];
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
    boolean wholeValue = span == Span.VALUE;
    boolean decideFirst =
        wholeValue || (long) dfa.stateCount() * (value.to - value.from) > DECIDE_FIRST_THRESHOLD;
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
    return (long) BYTES_PER_STATE * dfa.stateCount()
        + dfa.ramBytesUsed()
        + landmarks.ramBytesUsed()
        + stages.ramBytesUsed();
  }
}
