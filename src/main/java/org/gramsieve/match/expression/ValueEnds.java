package org.gramsieve.match.expression;

import java.util.List;
import org.gramsieve.match.expression.Expression.Assertion;
import org.gramsieve.match.expression.Expression.Choice;
import org.gramsieve.match.expression.Expression.Literal;
import org.gramsieve.match.expression.Expression.Repeat;
import org.gramsieve.match.expression.Expression.Sequence;

/**
 * Refuses the parts of an expression that ask for what folding removes: white space at an end of a
 * value, or a value that is blank. It walks the expression once from each end, and knows at each
 * part whether every way to it has passed an anchor and read nothing since.
 */
enum ValueEnds {
  START,
  END;

  /**
   * Checks an expression for a field that trims its values.
   *
   * @throws IllegalArgumentException if some part could never match
   */
  static void check(Expression expression) {
    START.walk(expression, false, false);
    END.walk(expression, false, false);
  }

  /** Returns whether an expression would match a blank value, which folds to nothing. */
  static boolean matchesBlank(Expression expression) {
    if (expression instanceof Sequence sequence) {
      return sequence.items().stream().allMatch(ValueEnds::matchesBlank);
    }
    if (expression instanceof Choice choice) {
      return choice.options().stream().anyMatch(ValueEnds::matchesBlank);
    }
    if (expression instanceof Repeat repeat) {
      return repeat.min() == 0 || matchesBlank(repeat.body());
    }
    return expression instanceof Assertion assertion
        ? assertion.holds(Neighbour.VALUE_EDGE, Neighbour.VALUE_EDGE)
        : expression.matchesEmpty();
  }

  /**
   * Returns whether the place after a part is still at this end of the value.
   *
   * @param atEnd whether the place before it is
   * @param optional whether a match can do without the part if it is only white space
   */
  private boolean walk(Expression part, boolean atEnd, boolean optional) {
    if (optional && isSpace(part)) {
      return atEnd;
    }
    if (part instanceof Sequence sequence) {
      List<Expression> items = sequence.items();
      for (int i = 0; i < items.size(); i++) {
        atEnd = walk(items.get(this == START ? i : items.size() - 1 - i), atEnd, false);
      }
      return atEnd;
    }
    if (part instanceof Choice choice) {
      boolean all = true;
      boolean skippable = optional || choice.matchesEmpty();
      for (Expression option : choice.options()) {
        all &= walk(option, atEnd, skippable);
      }
      return all;
    }
    if (part instanceof Repeat repeat) {
      // In (\w|\s)+ the space serves between other characters, and is not needed at the end.
      boolean mixed = repeat.max() > 1 && repeat.body() instanceof Choice;
      return walk(repeat.body(), atEnd, optional || mixed || repeat.min() == 0)
          && (atEnd || repeat.min() > 0);
    }
    if (part instanceof Assertion assertion) {
      if (atEnd && assertion == (this == START ? Assertion.VALUE_END : Assertion.VALUE_START)) {
        throw new IllegalArgumentException(
            "the expression asks for a value that is the empty string or blank, as ^$ and ^\\s*$"
                + " do, and no such value ever matches; leave that part out, or use \\S to find"
                + " all other values");
      }
      return atEnd || assertion == (this == START ? Assertion.VALUE_START : Assertion.VALUE_END);
    }
    if (atEnd && part instanceof Literal literal) {
      if (this == START ? literal.text().startsWith(" ") : literal.text().endsWith(" ")) {
        throw new IllegalArgumentException(
            ("the expression needs white space, or what the field folds to it, at the "
                    + (this == START ? "start" : "end"))
                + " of a value, where folding removes it; leave it out, or make it optional with"
                + " \\s*");
      }
      return literal.text().isEmpty();
    }
    return false;
  }

  private static boolean isSpace(Expression part) {
    if (part instanceof Sequence sequence) {
      return sequence.items().stream().allMatch(ValueEnds::isSpace);
    }
    if (part instanceof Choice choice) {
      return choice.options().stream().allMatch(ValueEnds::isSpace);
    }
    return part instanceof Repeat repeat
        ? isSpace(repeat.body())
        : part == Assertion.INSIDE_UNSPACED
            || (part instanceof Literal literal && literal.text().isBlank());
  }
}
