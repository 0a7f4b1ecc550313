package org.gramsieve.match.expression;

import static org.gramsieve.match.spi.TextMatcher.UNBOUNDED;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the two syntaxes of regular expressions share: choices of sequences of repeated parts, read
 * by recursive descent and folded on the way. A subclass reads the parts and the repeat operators.
 */
abstract sealed class RegexpParser permits LuceneParser, PerlParser {
  /** How often a part is repeated. */
  record Count(int min, int max) {}

  final RegexpSource source;
  final ExpressionFolder folder;
  private final int maxDepth;
  private int openGroups;

  /** The deepest nesting of repeats in the part that is being read. */
  private int repeatDepth;

  RegexpParser(String regexp, ExpressionFolder folder, int maxDepth) {
    this.source = new RegexpSource(regexp, folder);
    this.folder = folder;
    this.maxDepth = maxDepth;
  }

  /** Returns whether the sequence ends here, having had some parts or none. */
  abstract boolean endsSequence(boolean isEmpty);

  /** Reads literal text to which a repeat would apply as a whole, if such text comes next. */
  abstract @Nullable String text();

  /** Reads a part that is not literal text. */
  abstract Expression atom();

  /** Returns whether a repeat operator comes next. */
  abstract boolean seesRepeat();

  /** Reads the repeat operator that comes next. */
  abstract Count repeat();

  final Expression parse() {
    Expression expression = choice();
    if (!source.atEnd()) {
      throw source.error("this ) closes no group; write \\) for the character");
    }
    return expression;
  }

  private Expression choice() {
    List<Expression> options = new ArrayList<>();
    do {
      options.add(sequence());
    } while (source.take("|"));
    return Expression.choice(options);
  }

  /** Characters that follow each other are folded together, as an analyzer needs whole words. */
  private Expression sequence() {
    List<Expression> items = new ArrayList<>();
    StringBuilder run = new StringBuilder();
    for (boolean isEmpty = true; !endsSequence(isEmpty); isEmpty = false) {
      String text = text();
      if (text != null && !seesRepeat()) {
        run.append(text);
        continue;
      }
      items.add(folder.literal(run));
      run.setLength(0);
      int depthBeside = repeatDepth;
      repeatDepth = 0;
      items.add(repeats(text != null ? folder.literal(text) : atom()));
      repeatDepth = Math.max(repeatDepth, depthBeside);
    }
    items.add(folder.literal(run));
    return folder.sequence(items);
  }

  /** Reads the inside of a group, and its closing bracket. */
  final Expression group() {
    checkDepth(++openGroups, "groups");
    Expression group = source.sees(")") ? Expression.Literal.EMPTY : choice();
    source.expect(")");
    openGroups--;
    return group;
  }

  private Expression repeats(Expression atom) {
    Expression repeated = atom;
    while (seesRepeat()) {
      checkDepth(++repeatDepth, "repeats");
      Count count = repeat();
      if (count.min > count.max) {
        throw source.error(
            "the repeat's least count, " + count.min + ", is above its greatest, " + count.max);
      }
      repeated = folder.repeat(repeated, count.min, count.max);
    }
    return repeated;
  }

  /** Returns the count of {@code ?}, {@code *} or {@code +}. */
  static Count countOf(int operator) {
    return new Count(operator == '+' ? 1 : 0, operator == '?' ? 1 : UNBOUNDED);
  }

  final int number() {
    if (!source.seesDigit()) {
      throw source.error("a repeat count is missing; write \\{ for the character");
    }
    long number = 0;
    while (source.seesDigit()) {
      number = 10 * number + (source.next() - '0');
      if (number >= UNBOUNDED) {
        throw source.error("the repeat count is too large; use * or + instead");
      }
    }
    return (int) number;
  }

  private void checkDepth(int depth, String what) {
    if (depth > maxDepth) {
      throw source.error("its " + what + " nest more than " + maxDepth + " deep; flatten them");
    }
  }
}
