package org.gramsieve.match.expression;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.gramsieve.match.expression.Expression.Literal;

/** Collects the members of a character class, and folds each. */
final class CharacterClass {
  /**
   * A class gets an alternative for each member that folds to several characters, as ß does. Past
   * this many, it leaves out those whose characters are all members anyway, to keep its size down.
   */
  private static final int MAX_LONG_FOLDINGS = 100;

  private static final int ASCII = 0x80;

  private final ExpressionFolder folder;
  private final boolean foldsToSpace;
  private final CodePointSet.Builder singles = new CodePointSet.Builder();

  /** Foldings that are not one code point, such as that of ß. */
  private final Set<String> others = new LinkedHashSet<>();

  /**
   * The ASCII characters that a few members of a wide range fold to, each with one such member.
   * Whoever wrote the range hardly meant them.
   */
  private final Map<Integer, Integer> strays = new TreeMap<>();

  /**
   * Starts an empty class.
   *
   * @param foldsToSpace whether a member such as a line end, which folds to a space, makes the
   *     space a member
   */
  CharacterClass(ExpressionFolder folder, boolean foldsToSpace) {
    this.folder = folder;
    this.foldsToSpace = foldsToSpace;
  }

  void add(String character) {
    addFolded(folder.foldFragment(character), character.equals(" "));
  }

  /** Adds a range, and returns how many of its members folding changes. */
  int addRange(int first, int last) {
    Map<Integer, String> changes = folder.changesIn(first, last);
    boolean hasFewStrays =
        2 * changes.entrySet().stream().filter(this::isStray).count() <= last - first;
    int from = first;
    for (Map.Entry<Integer, String> change : changes.entrySet()) {
      singles.add(from, change.getKey() - 1);
      if (hasFewStrays && isStray(change)) {
        strays.putIfAbsent(change.getValue().codePointAt(0), change.getKey());
      } else {
        addFolded(change.getValue(), false);
      }
      from = change.getKey() + 1;
    }
    singles.add(from, last);
    return changes.size();
  }

  /** Returns whether a member folds to one ASCII character, other than by its case. */
  private boolean isStray(Map.Entry<Integer, String> change) {
    String folded = change.getValue();
    return folded.equals(" ")
        ? foldsToSpace
        : change.getKey() >= ASCII && folded.length() == 1 && folded.charAt(0) < ASCII;
  }

  /**
   * Returns a member of a wide range and the ASCII character that it folds to, if the class has
   * that character for no other reason.
   */
  Optional<String> describeStray() {
    CodePointSet meant = singles.build();
    return strays.entrySet().stream()
        .filter(stray -> !meant.contains(stray.getKey()))
        .findFirst()
        .map(
            stray ->
                String.format(
                    Locale.ROOT,
                    "U+%04X, which folds to \"%c\"",
                    stray.getValue(),
                    stray.getKey()));
  }

  /** Adds a set of folded characters or, if negated, all others. */
  void addSet(CodePointSet set, boolean negated) {
    singles.add(negated ? set.complement() : set);
  }

  /** Returns the characters that white space folds to. */
  CodePointSet whiteSpace() {
    CharacterClass spaces = new CharacterClass(folder, true);
    List.of(" ", "\t", "\n", "\r").forEach(spaces::add);
    return spaces.singles.build();
  }

  /** Adds {@code \s}. On a field that drops white space, that matches the empty string. */
  void addWhiteSpace() {
    add(" ");
    addSet(whiteSpace(), false);
  }

  private void addFolded(String folded, boolean wasSpace) {
    if (folded.codePointCount(0, folded.length()) != 1) {
      others.add(folded);
    } else if (foldsToSpace || wasSpace || !folded.equals(" ")) {
      singles.add(folded.codePointAt(0), folded.codePointAt(0));
    }
  }

  /** Returns what matches a member or, if negated, one character that no member folds to. */
  Expression build(boolean negated) {
    strays.keySet().forEach(stray -> singles.add(stray, stray));
    CodePointSet set = singles.build();
    if (negated) {
      return Expression.oneOf(set.complement());
    }
    List<Expression> options = new ArrayList<>();
    if (set.size() > 0 || others.isEmpty()) {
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
