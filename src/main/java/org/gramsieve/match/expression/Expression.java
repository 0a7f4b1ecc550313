package org.gramsieve.match.expression;

import static org.gramsieve.match.spi.TextMatcher.UNBOUNDED;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.gramsieve.match.spi.TextMatcher;

/**
 * A regular expression over the code points of folded text. The static methods build it in its
 * simplest form: neighbouring literals are one, and no sequence or choice holds another directly.
 */
sealed interface Expression {
  /** Returns whether it matches the empty string wherever it stands, which no assertion does. */
  boolean matchesEmpty();

  /** Returns the most code points in a match, or {@link TextMatcher#UNBOUNDED}. */
  int maxLength();

  /** Returns the parts that follow each other: a sequence's items, or else the expression alone. */
  default List<Expression> items() {
    return equals(Literal.EMPTY) ? List.of() : List.of(this);
  }

  /** Returns whether it holds an {@link Assertion}. */
  default boolean hasAssertion() {
    if (this instanceof Sequence sequence) {
      return sequence.items().stream().anyMatch(Expression::hasAssertion);
    }
    if (this instanceof Choice choice) {
      return choice.options().stream().anyMatch(Expression::hasAssertion);
    }
    return this instanceof Repeat repeat ? repeat.body().hasAssertion() : this instanceof Assertion;
  }

  /** A condition on the two neighbours of a place. It reads no text. */
  enum Assertion implements Expression {
    /** {@code ^} */
    VALUE_START,
    /** {@code $} */
    VALUE_END,
    /** {@code \b} */
    BOUNDARY,
    /** {@code \B} */
    NO_BOUNDARY,
    /** {@code \<} */
    WORD_START,
    /** {@code \>} */
    WORD_END,
    /** Where {@code wholeWords} lets an occurrence start or end. */
    OUTSIDE_WORD,
    /** Where folding drops a space: inside text of a script that uses none. */
    INSIDE_UNSPACED,
    /** Where folding may have dropped a hyphen. */
    BETWEEN_LETTERS;

    boolean holds(Neighbour before, Neighbour after) {
      if (before == Neighbour.UNKNOWN || after == Neighbour.UNKNOWN) {
        return false;
      }
      return switch (this) {
        case VALUE_START -> before == Neighbour.VALUE_EDGE;
        case VALUE_END -> after == Neighbour.VALUE_EDGE;
        case BOUNDARY -> before.isLetter() != after.isLetter();
        case NO_BOUNDARY -> before.isLetter() == after.isLetter();
        case WORD_START -> !before.isLetter() && after.isLetter();
        case WORD_END -> before.isLetter() && !after.isLetter();
        case OUTSIDE_WORD -> !before.isSpaced() || !after.isSpaced();
        case INSIDE_UNSPACED -> before == Neighbour.UNSPACED_LETTER && after == before;
        case BETWEEN_LETTERS ->
            before.isLetter()
                && after.isLetter()
                && before != Neighbour.DIGIT
                && after != Neighbour.DIGIT;
      };
    }

    @Override
    public boolean matchesEmpty() {
      return false;
    }

    @Override
    public int maxLength() {
      return 0;
    }
  }

  record Literal(String text) implements Expression {
    static final Expression EMPTY = new Literal("");

    @Override
    public boolean matchesEmpty() {
      return text.isEmpty();
    }

    @Override
    public int maxLength() {
      return text.codePointCount(0, text.length());
    }
  }

  record OneOf(CodePointSet set) implements Expression {
    static final Expression ANY = new OneOf(CodePointSet.ALL);

    @Override
    public boolean matchesEmpty() {
      return false;
    }

    @Override
    public int maxLength() {
      return 1;
    }
  }

  record Sequence(List<Expression> items) implements Expression {
    @Override
    public boolean matchesEmpty() {
      return items.stream().allMatch(Expression::matchesEmpty);
    }

    @Override
    public int maxLength() {
      long sum = 0;
      for (Expression item : items) {
        sum += item.maxLength();
      }
      return (int) Math.min(sum, UNBOUNDED);
    }
  }

  record Choice(List<Expression> options) implements Expression {
    @Override
    public boolean matchesEmpty() {
      return options.stream().anyMatch(Expression::matchesEmpty);
    }

    @Override
    public int maxLength() {
      int most = 0;
      for (Expression option : options) {
        most = Math.max(most, option.maxLength());
      }
      return most;
    }
  }

  /** The body, from {@code min} to {@code max} times; the latter may be unbounded. */
  record Repeat(Expression body, int min, int max) implements Expression {
    /** Any text, or none. */
    static final Expression GAP = new Repeat(OneOf.ANY, 0, UNBOUNDED);

    @Override
    public boolean matchesEmpty() {
      return min == 0 || body.matchesEmpty();
    }

    @Override
    public int maxLength() {
      return (int) Math.min((long) body.maxLength() * max, UNBOUNDED);
    }
  }

  static Expression oneOf(CodePointSet set) {
    return set.size() == 1 ? new Literal(Character.toString(set.start(0))) : new OneOf(set);
  }

  static Expression sequence(List<Expression> parts) {
    List<Expression> items = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    for (Expression part : parts) {
      for (Expression item : part.items()) {
        if (item instanceof Literal literal) {
          text.append(literal.text());
          continue;
        }
        items.addAll(new Literal(text.toString()).items());
        text.setLength(0);
        if (items.isEmpty()
            || !item.equals(Repeat.GAP)
            || !items.get(items.size() - 1).equals(Repeat.GAP)) {
          items.add(item);
        }
      }
    }
    items.addAll(new Literal(text.toString()).items());
    return items.isEmpty() ? Literal.EMPTY : items.size() == 1 ? items.get(0) : new Sequence(items);
  }

  static Expression choice(List<Expression> parts) {
    Set<Expression> options = new LinkedHashSet<>();
    for (Expression part : parts) {
      options.addAll(part instanceof Choice choice ? choice.options() : List.of(part));
    }
    return options.size() == 1 ? options.iterator().next() : new Choice(List.copyOf(options));
  }

  static Expression repeat(Expression body, int min, int max) {
    if (max == 0 || body.equals(Literal.EMPTY)) {
      return Literal.EMPTY;
    }
    if (body.equals(OneOf.ANY) && min > 0 && max == UNBOUNDED) {
      return sequence(List.of(repeat(OneOf.ANY, min, min), Repeat.GAP));
    }
    return min == 1 && max == 1 ? body : new Repeat(body, min, max);
  }
}
