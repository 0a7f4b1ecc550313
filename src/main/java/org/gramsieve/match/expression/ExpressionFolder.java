package org.gramsieve.match.expression;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.gramsieve.match.expression.Expression.Assertion;
import org.gramsieve.match.expression.Expression.Choice;
import org.gramsieve.match.expression.Expression.Literal;
import org.gramsieve.match.expression.Expression.Repeat;
import org.gramsieve.match.expression.Expression.Sequence;
import org.gramsieve.match.text.Unicode;
import org.jspecify.annotations.Nullable;

/** Folds the parts of one expression as its field folds text, while the expression is parsed. */
final class ExpressionFolder {
  private static final Expression SPACE = new Literal(" ");

  /** No code point from here on has a case or a compatibility form. */
  private static final int END_OF_FOLDINGS = 0x30000;

  /** How many code points of a range are folded in one call, to see whether any of them changes. */
  private static final int BLOCK = 128;

  private final UnaryOperator<String> folding;

  /** The folding of each code point that is in some range so far, and that folding changes. */
  private final NavigableMap<Integer, String> changes = new TreeMap<>();

  private final Map<String, String> fragments = new HashMap<>();
  private CodePointSet examined = new CodePointSet.Builder().build();
  private boolean hasUnspacedText;

  ExpressionFolder(UnaryOperator<String> folding) {
    this.folding = folding;
  }

  /** Folds a run of literal characters. */
  Expression literal(CharSequence text) {
    return text.isEmpty() ? Literal.EMPTY : new Literal(foldFragment(text.toString()));
  }

  /** Returns whether folding makes something new of a character and the code point after it. */
  boolean combines(String character, int next) {
    if (!Unicode.isJoining(next)) {
      return false;
    }
    String mark = Character.toString(next);
    return !folding.apply(character + mark).equals(folding.apply(character) + folding.apply(mark));
  }

  /** Joins folded parts. A space that follows a space is dropped, as it is in folded text. */
  Expression sequence(List<Expression> parts) {
    List<Expression> items = new ArrayList<>();
    boolean afterSpace = false;
    for (Expression part : parts) {
      for (Expression item : part.items()) {
        if (afterSpace
            && item instanceof Literal literal
            && literal.text().startsWith(" ")
            && joinsSpaces()) {
          items.add(new Literal(literal.text().substring(1)));
        } else {
          items.add(item);
        }
        afterSpace = endsWithSpace(item);
      }
    }
    return Expression.sequence(items);
  }

  /** Repeats a folded part. Any number of spaces is one space in folded text. */
  Expression repeat(Expression body, int min, int max) {
    return body.equals(SPACE) && joinsSpaces()
        ? Expression.repeat(body, Math.min(min, 1), Math.min(max, 1))
        : Expression.repeat(body, min, max);
  }

  /** Returns whether the field takes capitals for small letters. */
  boolean ignoresCase() {
    return foldFragment("Q").equals(foldFragment("q"));
  }

  /** Returns whether the field keeps something of the space between two words. */
  boolean keepsSpaces() {
    return !foldFragment(" ").isEmpty();
  }

  /**
   * Completes a parsed expression. Folding may drop the spaces inside Chinese, Japanese or Thai
   * text. A literal shows that only for the spaces in its middle, so in an expression that holds
   * such text, a space at a literal's end is made to match also where one would have been dropped.
   * {@link DroppedHyphens} does the same for hyphens.
   */
  Expression finish(Expression parsed) {
    Expression loose = DroppedHyphens.allow(parsed);
    Expression fitted = !loose.equals(parsed) && dropsHyphens() ? loose : parsed;
    return hasUnspacedText && folding.apply("文 字").equals("文字")
        ? withDroppableSpaces(fitted)
        : fitted;
  }

  private boolean dropsHyphens() {
    return folding.apply("q-\nq").equalsIgnoreCase("qq") && folding.apply("1-1").equals("1-1");
  }

  private static Expression withDroppableSpaces(Expression expression) {
    if (expression instanceof Literal literal) {
      String text = literal.text();
      int from = text.startsWith(" ") ? 1 : 0;
      int to = text.length() > from && text.endsWith(" ") ? text.length() - 1 : text.length();
      Expression space = new Choice(List.of(SPACE, Assertion.INSIDE_UNSPACED));
      return Expression.sequence(
          List.of(
              from > 0 ? space : Literal.EMPTY,
              new Literal(text.substring(from, to)),
              to < text.length() ? space : Literal.EMPTY));
    }
    if (expression instanceof Sequence sequence) {
      return Expression.sequence(
          sequence.items().stream().map(ExpressionFolder::withDroppableSpaces).toList());
    }
    if (expression instanceof Choice choice) {
      return Expression.choice(
          choice.options().stream().map(ExpressionFolder::withDroppableSpaces).toList());
    }
    return expression instanceof Repeat repeat
        ? Expression.repeat(withDroppableSpaces(repeat.body()), repeat.min(), repeat.max())
        : expression;
  }

  private boolean joinsSpaces() {
    return foldFragment("q  q").equals(foldFragment("q q"));
  }

  private static boolean endsWithSpace(Expression expression) {
    if (expression instanceof Sequence sequence) {
      return endsWithSpace(sequence.items().get(sequence.items().size() - 1));
    }
    if (expression instanceof Choice choice) {
      return choice.options().stream().allMatch(ExpressionFolder::endsWithSpace);
    }
    if (expression instanceof Repeat repeat) {
      return repeat.min() > 0 && endsWithSpace(repeat.body());
    }
    return expression instanceof Literal literal && literal.text().endsWith(" ");
  }

  /** Folds text that need not be whole words. */
  String foldFragment(String text) {
    hasUnspacedText |= text.codePoints().anyMatch(Unicode::isUnspaced);
    String folded = fragments.computeIfAbsent(text, this::foldOrKeepSeparators);
    if (folded == null) {
      throw new IllegalArgumentException(
          "the field's analyzer leaves nothing of \""
              + text
              + "\" in the expression; leave that part out, or use a field with the default"
              + " folding");
    }
    return folded;
  }

  /**
   * A user's analyzer drops separators at the ends of what it is given, and may take a few letters
   * for a stop word. To see what it makes of them inside a text, they are folded with letters on
   * both sides. Returns null if even that leaves no trace of them.
   */
  private @Nullable String foldOrKeepSeparators(String text) {
    String folded = folding.apply(text);
    if (folded.isEmpty()) {
      return foldInsideWord(text);
    }
    boolean before = !folded.startsWith(" ") && separates(text.codePointAt(0));
    boolean after = !folded.endsWith(" ") && separates(text.codePointBefore(text.length()));
    return (before ? " " : "") + folded + (after ? " " : "");
  }

  private boolean separates(int codePoint) {
    return !Character.isLetterOrDigit(codePoint)
        && " ".equals(foldInsideWord(Character.toString(codePoint)));
  }

  private @Nullable String foldInsideWord(String text) {
    String folded = folding.apply("qqq" + text + "qqq");
    int end = folded.length() - 3;
    return end >= 3
            && folded.regionMatches(true, 0, "qqq", 0, 3)
            && folded.regionMatches(true, end, "qqq", 0, 3)
        ? folded.substring(3, end)
        : null;
  }

  /**
   * Returns those code points from first to last that folding changes, and what it makes of them.
   */
  Map<Integer, String> changesIn(int first, int last) {
    if (first < END_OF_FOLDINGS) {
      examine(first, Math.min(last, END_OF_FOLDINGS - 1));
    }
    return changes.subMap(first, last + 1);
  }

  /** Makes {@link #changes} complete for a range. No code point is folded twice. */
  private void examine(int first, int last) {
    CodePointSet.Builder done = new CodePointSet.Builder().add(examined);
    CodePointSet fresh =
        done.add(0, first - 1).add(last + 1, CodePointSet.END - 1).build().complement();
    int[] codePoints =
        fresh.stream()
            .filter(c -> c < Character.MIN_SURROGATE || c > Character.MAX_SURROGATE)
            .toArray();
    for (int from = 0; from < codePoints.length; from += BLOCK) {
      // Most blocks are of scripts that folding leaves alone, which one call shows.
      String block = new String(codePoints, from, Math.min(BLOCK, codePoints.length - from));
      if (!folding.apply(block).equals(block)) {
        block.codePoints().forEach(this::examine);
      }
    }
    examined = new CodePointSet.Builder().add(examined).add(first, last).build();
  }

  private void examine(int codePoint) {
    String character = Character.toString(codePoint);
    String folded = foldOrKeepSeparators(character);
    if (folded != null && !folded.isEmpty() && !folded.equals(character)) {
      changes.put(codePoint, folded);
    }
  }
}
