package org.gramsieve.match.expression;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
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

  /** A class with more foldings of several characters than this is as good as a dot. */
  private static final int MAX_LONG_FOLDINGS = 100;

  private static final int BLOCK = 128;

  private final UnaryOperator<String> folding;

  /** The code points that ranges have covered so far and that folding changes, and into what. */
  private final NavigableMap<Integer, String> changes = new TreeMap<>();

  private final Map<String, String> fragments = new HashMap<>();
  private CodePointSet examined = new CodePointSet.Builder().build();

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

  private String foldFragment(String text) {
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
   * Folds text that need not be whole words. A user's analyzer drops separators at the ends of what
   * it is given, and may take a few letters for a stop word, so those are folded inside a word.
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

  /** Collects the members of a character class, and folds each. */
  final class CharacterClass {
    private final CodePointSet.Builder singles = new CodePointSet.Builder();

    /** Foldings that are not one code point, such as that of ß. */
    private final Set<String> others = new LinkedHashSet<>();

    void add(String character) {
      addFolded(foldFragment(character));
    }

    /** Adds a range, and returns how many of its members folding changes. */
    int addRange(int first, int last) {
      if (first < END_OF_FOLDINGS) {
        examine(first, Math.min(last, END_OF_FOLDINGS - 1));
      }
      int count = 0;
      int from = first;
      for (Map.Entry<Integer, String> change : changes.subMap(first, last + 1).entrySet()) {
        singles.add(from, change.getKey() - 1);
        addFolded(change.getValue());
        from = change.getKey() + 1;
        count++;
      }
      singles.add(from, last);
      return count;
    }

    /** Adds {@code \d}, {@code \s} or {@code \w}, or for a capital letter all other characters. */
    void addPredefined(int letter) {
      CharacterClass named = new CharacterClass();
      switch (letter) {
        case 'd', 'D' -> named.singles.add('0', '9');
        case 'w', 'W' -> named.singles.add('0', '9').add('A', 'Z').add('_', '_').add('a', 'z');
        default -> List.of(" ", "\t", "\n", "\r").forEach(named::add);
      }
      CodePointSet set = named.singles.build();
      singles.add(Character.isUpperCase(letter) ? set.complement() : set);
    }

    private void addFolded(String folded) {
      if (folded.codePointCount(0, folded.length()) == 1) {
        singles.add(folded.codePointAt(0), folded.codePointAt(0));
      } else {
        others.add(folded);
      }
    }

    /** Returns what matches a member or, if negated, one character that no member folds to. */
    Expression build(boolean negated) {
      CodePointSet set = singles.build();
      if (negated) {
        return Expression.oneOf(set.complement());
      }
      List<Expression> options = new ArrayList<>();
      if (set.size() > 0) {
        options.add(Expression.oneOf(set));
      }
      for (String other : others) {
        if (others.size() <= MAX_LONG_FOLDINGS || !other.codePoints().allMatch(set::contains)) {
          options.add(new Literal(other));
        }
      }
      return Expression.choice(options);
    }
  }
}
