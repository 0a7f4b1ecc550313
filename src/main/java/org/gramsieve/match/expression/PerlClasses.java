package org.gramsieve.match.expression;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.gramsieve.match.text.Wording;

/** Reads the characters, escapes and character classes of Perl's syntax. */
final class PerlClasses {
  /** Each different name costs a pass over all of Unicode. */
  private static final int MAX_NAMES = 50;

  private static final Pattern POSIX = Pattern.compile("\\[:(\\^?)([^\\[\\]:]*+):]");
  private static final Pattern POSIX_WITHOUT_BRACKETS = Pattern.compile("\\[:[a-z]++:]");
  private static final Pattern COLLATION = Pattern.compile("\\[([.=])[^\\[\\]]+?\\1]");
  private static final Pattern PROPERTY = Pattern.compile("\\{(\\^?)([\\w =&-]++)}|([A-Z])");
  private static final Pattern HEXADECIMAL =
      Pattern.compile("\\{(\\p{XDigit}{1,6})}|(\\p{XDigit}{1,2})");
  private static final Pattern UTF16 =
      Pattern.compile("(?i)(d[89ab]\\p{XDigit}{2})\\\\u(d[c-f]\\p{XDigit}{2})|(\\p{XDigit}{4})");
  private static final Pattern OCTAL = Pattern.compile("[0-3][0-7]{2}|[0-7]{0,2}");
  private static final Pattern CONTROL = Pattern.compile("[?-_a-z]");
  private static final Pattern CHARACTER_NAME = Pattern.compile("\\{([^}]++)}");
  private static final Pattern RANGE_HYPHEN = Pattern.compile("-[^\\]]");

  private final RegexpSource source;
  private final ExpressionFolder folder;
  private final Map<String, CodePointSet> named = new HashMap<>();

  PerlClasses(RegexpSource source, ExpressionFolder folder) {
    this.source = source;
    this.folder = folder;
  }

  /** Returns whether a backslash that stands for a class comes next. */
  boolean seesNamedClass() {
    return source.seesEscaped("dDwWsShHpP");
  }

  /** Reads a class in brackets, or one that a backslash stands for. */
  Expression characterClass() {
    if (source.sees(POSIX_WITHOUT_BRACKETS)) {
      throw source.error("a POSIX class goes inside brackets, as in [[:digit:]]");
    }
    boolean bracketed = source.take("[");
    boolean negated = bracketed && source.take("^");
    // Line ends and tabs are spaces in folded text. If [^\n]* stopped at them, it would stop at
    // every space and lose its matches, so it runs on as .* does.
    CharacterClass members = new CharacterClass(folder, /* foldsToSpace= */ !negated);
    if (!bracketed) {
      namedClass(members);
      return members.build(false);
    }
    boolean holdsBracket = false;
    do {
      holdsBracket |= source.sees("[") && !source.sees(POSIX);
      member(members);
    } while (!source.atEnd() && !source.sees("]"));
    source.expect("]");
    if (holdsBracket && source.sees("]")) {
      throw source.error(
          "nested classes are not supported; list the members in one class, or write \\[ and \\] for the characters");
    }
    Optional<String> stray = members.describeStray();
    if (stray.isPresent()) {
      throw source.error(
          ("a range holds " + stray.get() + ", so the class would cover that ASCII character too")
              + "; narrow the range, list the character if you mean it, or use a class such as"
              + " [^[:ascii:]], \\p{L} or \\p{Cntrl}");
    }
    return members.build(negated);
  }

  private void member(CharacterClass members) {
    if (source.take("&&")) {
      throw source.error(
          "intersections of classes are not supported; list the members, or write & once");
    }
    if (source.sees(COLLATION)) {
      throw source.error(
          "collating elements and equivalence classes are not supported; list the characters");
    }
    MatchResult posix = source.take(POSIX);
    if (posix != null) {
      addNamed(members, posix.group(2), !posix.group(1).isEmpty());
    } else if (seesNamedClass()) {
      namedClass(members);
    } else {
      String first = memberCharacter();
      if (!source.sees(RANGE_HYPHEN)) {
        members.add(first);
        return;
      }
      source.next();
      if (seesNamedClass() || source.sees(POSIX)) {
        throw source.error("a range cannot end with a class; write \\- for a hyphen");
      }
      source.addRange(members, first, memberCharacter());
    }
  }

  private String memberCharacter() {
    return source.take("\\b") ? "\b" : character();
  }

  private void namedClass(CharacterClass members) {
    source.next();
    int letter = source.next();
    boolean negated = Character.isUpperCase(letter);
    switch (Character.toLowerCase(letter)) {
      case 'd' -> addNamed(members, "digit", negated);
      case 'w' -> addNamed(members, "word", negated);
      case 's', 'h' -> addNamed(members, "space", negated);
      default -> {
        MatchResult property = source.take(PROPERTY);
        if (property == null) {
          throw source.error("\\p needs the name of a class, as in \\p{L} or \\p{Greek}");
        }
        String name = property.group(property.group(3) == null ? 2 : 3);
        addNamed(members, name, negated != "^".equals(property.group(1)));
      }
    }
  }

  private void addNamed(CharacterClass members, String name, boolean negated) {
    if (name.equalsIgnoreCase("space") || name.equalsIgnoreCase("blank")) {
      if (negated) {
        members.addSet(members.whiteSpace(), true);
      } else {
        members.addWhiteSpace();
      }
      return;
    }
    CodePointSet set =
        named.computeIfAbsent(name, key -> NamedClasses.find(key, folder.ignoresCase()));
    if (set == null) {
      throw source.error(
          "there is no class "
              + Wording.quote(name)
              + "; name a POSIX class such as alpha, a category such as Lu, or a script such as Greek");
    }
    if (named.size() > MAX_NAMES) {
      throw source.error("it names more than " + MAX_NAMES + " different classes; use fewer");
    }
    source.countMembers(set.rangeCount());
    members.addSet(set, negated);
  }

  /** Reads a character, which may be escaped. */
  String character() {
    return source.withMarks(source.take("\\") ? escaped(source.next()) : source.next());
  }

  private int escaped(int letter) {
    return switch (letter) {
      case 't' -> '\t';
      case 'n', 'R', 'v' -> '\n'; // the last two match any line end, and all fold alike
      case 'r' -> '\r';
      case 'f' -> '\f';
      case 'a' -> 0x07;
      case 'e' -> 0x1B;
      case '0' -> Integer.parseInt("0" + argument(OCTAL, "\\012").group(), 8);
      case 'c' -> Character.toUpperCase(argument(CONTROL, "\\cI").group().charAt(0)) ^ 0x40;
      case 'x' -> {
        MatchResult digits = argument(HEXADECIMAL, "\\xE9 or \\x{1F600}");
        yield codePoint(digits.group(digits.group(1) == null ? 2 : 1));
      }
      case 'u' -> {
        MatchResult units = argument(UTF16, "\\u00E9");
        yield units.group(3) != null
            ? codePoint(units.group(3))
            : Character.toCodePoint(
                (char) codePoint(units.group(1)), (char) codePoint(units.group(2)));
      }
      case 'N' -> namedCharacter(argument(CHARACTER_NAME, "\\N{EURO SIGN}").group(1));
      case '1', '2', '3', '4', '5', '6', '7', '8', '9', 'k', 'g' ->
          throw source.error("back-references are not supported; spell out the alternatives");
      default -> {
        if (letter < 0x80 && Character.isLetter(letter)) {
          throw source.error(
              "\\" + (char) letter + " is not supported here; write \\\\ for a backslash");
        }
        yield letter;
      }
    };
  }

  private MatchResult argument(Pattern form, String example) {
    MatchResult argument = source.take(form);
    if (argument == null) {
      throw source.error("the escape is incomplete; write it as in " + example);
    }
    return argument;
  }

  private int codePoint(String hexadecimal) {
    int codePoint = Integer.parseInt(hexadecimal, 16);
    if (codePoint > Character.MAX_CODE_POINT) {
      throw source.error("there is no character " + hexadecimal + "; the last is 10FFFF");
    }
    return codePoint;
  }

  private int namedCharacter(String name) {
    if (name.matches("U\\+\\p{XDigit}{1,6}")) {
      return codePoint(name.substring(2));
    }
    try {
      return Character.codePointOf(name);
    } catch (IllegalArgumentException e) {
      throw source.error(
          "no character is named " + Wording.quote(name) + "; give its Unicode name");
    }
  }
}
