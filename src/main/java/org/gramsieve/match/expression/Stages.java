package org.gramsieve.match.expression;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
    /** Returns where the stage's first match within {@code bytes[from, to)} ends, or -1. */
    int end(byte[] bytes, int from, int to);
  }

  private final List<Stage> stages = new ArrayList<>();
  private final Expression least;
  private final boolean atStart;
  private final boolean atEnd;

  /** Cuts up an expression that must match all of a value; a gap at an end frees that end. */
  Stages(Expression expression) {
    List<Expression> items = expression.items();
    atStart = items.isEmpty() || !items.get(0).equals(Repeat.GAP);
    atEnd = items.isEmpty() || !items.get(items.size() - 1).equals(Repeat.GAP);
    List<Expression> kept = new ArrayList<>();
    for (int from = 0, to = 0; to <= items.size(); to++) {
      if (to == items.size() || items.get(to).equals(Repeat.GAP)) {
        boolean first = from == 0;
        boolean last = to == items.size();
        Expression stage = Expression.sequence(items.subList(from, to));
        stage = first ? stage : trim(stage, true);
        stage = last ? stage : trim(stage, false);
        if (!stage.matchesEmpty() || (first && last)) {
          stages.add(new Stage(stage, first, last));
          kept.addAll(kept.isEmpty() ? List.of(stage) : List.of(Repeat.GAP, stage));
        }
        from = to + 1;
      }
    }
    least = Expression.sequence(kept);
  }

  /** Drops from one end of an expression what a gap beside that end makes needless. */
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

  /** Returns an expression of which every matching value holds a match. */
  Expression least() {
    return least;
  }

  /** Returns the {@linkplain TextMatcher#reach reach}, which counts the ends of the value. */
  int reach() {
    long reach = least.maxLength() + (atStart || atEnd ? 2L : 0L);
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
          at = searches[i].end(text.bytes, at, text.to);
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
        return (bytes, from, to) ->
            automaton.matchEnd(bytes, from, atEnd ? to : from, to, checkpoint);
      }
      LazyDfa lazy = new LazyDfa(automaton, landmarks, capacity, checkpoint);
      if (!atEnd) {
        return (bytes, from, to) -> lazy.matchEnd(bytes, from, from, to);
      }
      return (bytes, from, to) -> {
        int start = maxLength >= to - from ? from : Utf8.back(bytes, to, maxLength, from);
        return lazy.matchEnd(bytes, start, to, to);
      };
    }

    private int compareLiteral(byte[] bytes, int from, int to) {
      int start = atStart ? from : to - literal.length;
      int end = atEnd ? to : from + literal.length;
      return start >= from
              && end <= to
              && Arrays.equals(bytes, start, end, literal, 0, literal.length)
          ? end
          : -1;
    }

    private Search findLiteral(Checkpoint checkpoint) {
      Landmarks.Cursor cursor = landmarks.cursor(checkpoint);
      return (bytes, from, to) -> {
        cursor.reset();
        int start = cursor.skip(bytes, from, to);
        return start == to ? -1 : start + literal.length;
      };
    }

    long ramBytesUsed() {
      return literal.length + landmarks.ramBytesUsed() + (dfa == null ? 0 : dfa.ramBytesUsed());
    }
  }
}
