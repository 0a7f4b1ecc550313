package org.gramsieve.match.expression;

import java.util.ArrayList;
import java.util.List;
import org.gramsieve.match.expression.Expression.Assertion;
import org.gramsieve.match.expression.Expression.Choice;
import org.gramsieve.match.expression.Expression.Literal;
import org.gramsieve.match.expression.Expression.OneOf;
import org.gramsieve.match.expression.Expression.Repeat;
import org.gramsieve.match.expression.Expression.Sequence;
import org.gramsieve.match.text.Unicode;

/**
 * Fits an expression to a field that drops the hyphens between letters. Folding a literal drops
 * those in its middle. One that stands beside another part, as in {@code well-*} or {@code well[-
 * ]known}, is made to match also the place between two letters.
 */
final class DroppedHyphens {
  private static final String HYPHENS = "-¬⸗";

  /** What the expression reads on one side of a part. */
  private enum Side {
    NOTHING,
    MAYBE_TEXT,
    TEXT;

    Side with(Expression part) {
      if (this == TEXT || part.maxLength() == 0) {
        return this;
      }
      return part.matchesEmpty() ? MAYBE_TEXT : TEXT;
    }
  }

  private DroppedHyphens() {}

  static Expression allow(Expression expression) {
    return allow(expression, Side.NOTHING, Side.NOTHING);
  }

  private static Expression allow(Expression part, Side before, Side after) {
    if (part instanceof Literal literal) {
      return inLiteral(literal.text(), before, after);
    }
    if (part instanceof OneOf oneOf) {
      // A dot or a negated class, which has the last code point too, does not ask for a hyphen.
      boolean named = oneOf.set().contains('-') && !oneOf.set().contains(Character.MAX_CODE_POINT);
      return named && isInside(before, after) ? orDropped(part) : part;
    }
    if (part instanceof Sequence sequence) {
      List<Expression> items = new ArrayList<>(sequence.items());
      Side[] afters = new Side[items.size()];
      for (int i = afters.length - 1; i >= 0; i--) {
        afters[i] = after;
        after = after.with(items.get(i));
      }
      for (int i = 0; i < afters.length; i++) {
        before = before.with(items.set(i, allow(items.get(i), before, afters[i])));
      }
      return Expression.sequence(items);
    }
    if (part instanceof Choice choice) {
      List<Expression> options = new ArrayList<>();
      for (Expression option : choice.options()) {
        options.add(allow(option, before, after));
      }
      return Expression.choice(options);
    }
    return part instanceof Repeat repeat
        ? Expression.repeat(allow(repeat.body(), before, after), repeat.min(), repeat.max())
        : part;
  }

  /** A literal can have a hyphen between letters if it was joined from parts, as in (a)-(b). */
  private static Expression inLiteral(String text, Side before, Side after) {
    List<Expression> items = new ArrayList<>();
    int from = 0;
    for (int at = 0; at < text.length(); at++) {
      if (HYPHENS.indexOf(text.charAt(at)) >= 0
          && isInside(
              at == 0 ? before : sideOf(text.codePointBefore(at)),
              at + 1 == text.length() ? after : sideOf(text.codePointAt(at + 1)))) {
        items.add(new Literal(text.substring(from, at)));
        items.add(orDropped(new Literal(text.substring(at, at + 1))));
        from = at + 1;
      }
    }
    items.add(new Literal(text.substring(from)));
    return Expression.sequence(items);
  }

  private static Side sideOf(int codePoint) {
    return Unicode.isLetter(codePoint) || Unicode.isJoining(codePoint) ? Side.TEXT : Side.NOTHING;
  }

  /** One side must read text, or the expression would match the empty string inside any word. */
  private static boolean isInside(Side before, Side after) {
    return before != Side.NOTHING
        && after != Side.NOTHING
        && (before == Side.TEXT || after == Side.TEXT);
  }

  private static Expression orDropped(Expression hyphen) {
    return new Choice(List.of(hyphen, Assertion.BETWEEN_LETTERS));
  }
}
