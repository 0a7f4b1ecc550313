package org.gramsieve.match.expression;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gramsieve.match.expression.Expression.Assertion;
import org.gramsieve.match.expression.Expression.Choice;
import org.gramsieve.match.expression.Expression.Literal;
import org.gramsieve.match.expression.Expression.Repeat;
import org.gramsieve.match.expression.Expression.Sequence;
import org.gramsieve.match.spi.TextMatcher;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;
import org.gramsieve.match.text.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a text matches an expression, with less work than finding the matches takes.
 *
 * <p>The expression is cut into stages at its gaps ({@code *} or {@code .*}). Each stage takes the
 * match that ends first after the stage before, which leaves the most room for the rest. Next to a
 * gap, a stage drops all that the gap could match as well: {@code [a-z]+ing.*} becomes {@code
 * [a-z]ing}. Most stages end up as plain literals, and need no automaton.
 */
final class Stages {
  /** The ints that one thread's lazy automata may take together. */
  private static final int CACHE_CAPACITY = 1 << 19;

  /** One thread's search for one stage. */
  @FunctionalInterface
  private interface Search {
    /** Returns where the stage's first match from this byte on ends, or -1. */
    int end(Slice text, int from);
  }

  private final List<Stage> stages = new ArrayList<>();
  private final Expression least;

  /** Whether judging a match takes a look at the character, or the value's end, on either side. */
  private final boolean needsNeighbours;

  /** Cuts up an expression that must match all of a value, or else may match anywhere in it. */
  Stages(Expression expression, boolean wholeValue) {
    List<Expression> items = expression.items();
    int from = items.indexOf(Assertion.VALUE_START) == 0 ? 1 : 0;
    int to = items.size();
    to -= to > from && items.get(to - 1).equals(Assertion.VALUE_END) ? 1 : 0;
    boolean atStart = wholeValue || from > 0;
    boolean atEnd = wholeValue || to < items.size();
    Expression inner = Expression.sequence(items.subList(from, to));
    if (inner.hasAssertion()) {
      // It stays in one piece: a stage such as \b would read nothing, and LazyDfa finds no such
      // match.
      least = trim(inner, atStart, atEnd);
      stages.add(new Stage(least, atStart, atEnd));
    } else {
      least =
          cut(Expression.sequence(List.of(gapUnless(atStart), inner, gapUnless(atEnd))).items());
    }
    needsNeighbours =
        inner.hasAssertion() || stages.stream().anyMatch(stage -> stage.atStart || stage.atEnd);
  }

  private static Expression gapUnless(boolean anchored) {
    return anchored ? Literal.EMPTY : Repeat.GAP;
  }

  /** Adds the stages of items that must match all of a value, and returns what is left of them. */
  private Expression cut(List<Expression> items) {
    List<Expression> kept = new ArrayList<>();
    for (int from = 0, to = 0; to <= items.size(); to++) {
      if (to == items.size() || items.get(to).equals(Repeat.GAP)) {
        boolean first = from == 0;
        boolean last = to == items.size();
        Expression stage = trim(Expression.sequence(items.subList(from, to)), first, last);
        if (!stage.matchesEmpty() || (first && last)) {
          stages.add(new Stage(stage, first, last));
          kept.addAll(kept.isEmpty() ? List.of(stage) : List.of(Repeat.GAP, stage));
        }
        from = to + 1;
      }
    }
    return Expression.sequence(kept);
  }

  /** Trims those ends of a stage that are not tied to an end of the value. */
  private static Expression trim(Expression stage, boolean atStart, boolean atEnd) {
    Expression trimmed = atStart ? stage : trim(stage, true);
    return atEnd ? trimmed : trim(trimmed, false);
  }

  /**
   * Drops from one end of an expression whatever a gap beside that end could match in its place.
   */
  private static Expression trim(Expression expression, boolean front) {
    if (expression.matchesEmpty()) {
      return Literal.EMPTY;
    }
    if (expression instanceof Repeat repeat) {
      return repeat.min() == 1
          ? trim(repeat.body(), front)
          : Expression.repeat(repeat.body(), repeat.min(), repeat.min());
    }
    if (expression instanceof Choice choice) {
      return Expression.choice(choice.options().stream().map(o -> trim(o, front)).toList());
    }
    if (expression instanceof Sequence) {
      List<Expression> items = new ArrayList<>(expression.items());
      int at = front ? 0 : items.size() - 1;
      for (; items.get(at).matchesEmpty(); at += front ? 1 : -1) {
        items.set(at, Literal.EMPTY);
      }
      items.set(at, trim(items.get(at), front));
      return Expression.sequence(items);
    }
    return expression;
  }

  /** Returns the trimmed expression. Every value that matches holds a match of it. */
  Expression least() {
    return least;
  }

  /** Returns the {@linkplain TextMatcher#reach reach}, which counts the ends of the value. */
  int reach() {
    long reach = least.maxLength() + (needsNeighbours ? 2L : 0L);
    return (int) Math.max(1, Math.min(reach, TextMatcher.UNBOUNDED));
  }

  long ramBytesUsed() {
    return stages.stream().mapToLong(Stage::ramBytesUsed).sum();
  }

  TextMatcher.Checker checker(Checkpoint checkpoint) {
    Search[] searches = new Search[stages.size()];
    Arrays.setAll(searches, i -> stages.get(i).search(CACHE_CAPACITY / stages.size(), checkpoint));
    boolean needsStart = !stages.isEmpty() && stages.get(0).atStart;
    boolean needsEnd = !stages.isEmpty() && stages.get(stages.size() - 1).atEnd;
    return new TextMatcher.Checker() {
      private boolean matched;

      @Override
      public void reset() {
        matched = false;
      }

      @Override
      public boolean check(Slice text) {
        if (text.from == text.to || (needsStart && text.cutBefore) || (needsEnd && text.cutAfter)) {
          return matched;
        }
        int at = text.from;
        for (int i = 0; i < searches.length && at >= 0; i++) {
          at = searches[i].end(text, at);
        }
        matched |= at >= 0;
        return matched;
      }

      @Override
      public float score() {
        return matched ? 1 : 0;
      }
    };
  }

  /** What stands between two gaps, or between a gap and an end of the value. */
  private static final class Stage {
    private final boolean atStart;
    private final boolean atEnd;
    private final int maxLength;

    /** The stage's text, if it is a literal. */
    private final byte[] literal;

    private final @Nullable Dfa dfa;
    private final Landmarks landmarks;

    Stage(Expression expression, boolean atStart, boolean atEnd) {
      this.atStart = atStart;
      this.atEnd = atEnd;
      maxLength = expression.maxLength();
      landmarks = new Landmarks(expression);
      if (expression instanceof Literal text) {
        literal = text.text().getBytes(StandardCharsets.UTF_8);
        dfa = null;
      } else {
        literal = new byte[0];
        dfa = new Dfa(expression);
      }
    }

    Search search(int capacity, Checkpoint checkpoint) {
      Dfa automaton = dfa;
      if (automaton == null) {
        return atStart || atEnd ? this::compareLiteral : findLiteral(checkpoint);
      }
      if (atStart) {
        return (text, from) -> automaton.matchEnd(text, from, atEnd ? text.to : from, checkpoint);
      }
      LazyDfa lazy = new LazyDfa(automaton, landmarks, capacity, checkpoint);
      if (!atEnd) {
        return (text, from) -> lazy.matchEnd(text, from, from);
      }
      return (text, from) -> {
        int start =
            maxLength >= text.to - from ? from : Utf8.back(text.bytes, text.to, maxLength, from);
        return lazy.matchEnd(text, start, text.to);
      };
    }

    private int compareLiteral(Slice text, int from) {
      int to = text.to;
      int start = atStart ? from : to - literal.length;
      int end = atEnd ? to : from + literal.length;
      return start >= from
              && end <= to
              && Arrays.equals(text.bytes, start, end, literal, 0, literal.length)
          ? end
          : -1;
    }

    private Search findLiteral(Checkpoint checkpoint) {
      Landmarks.Cursor cursor = landmarks.cursor(checkpoint);
      return (text, from) -> {
        cursor.reset();
        int start = cursor.skip(text.bytes, from, text.to);
        return start == text.to ? -1 : start + literal.length;
      };
    }

    long ramBytesUsed() {
      return literal.length + landmarks.ramBytesUsed() + (dfa == null ? 0 : dfa.ramBytesUsed());
    }
  }
}
