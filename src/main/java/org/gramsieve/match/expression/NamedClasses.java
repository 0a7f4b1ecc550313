package org.gramsieve.match.expression;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.gramsieve.match.text.Unicode;
import org.jspecify.annotations.Nullable;

/**
 * The classes that have names: POSIX classes, and Unicode's categories, scripts, blocks and
 * properties. Most are read off {@link Pattern}, and hold only characters of Unicode 13.
 */
final class NamedClasses {
  private static final CodePointSet DIGITS = CodePointSet.ofClass(Unicode::isDigit);
  private static final CodePointSet ASSIGNED = CodePointSet.ofClass(Unicode::isAssigned);

  private NamedClasses() {}

  /**
   * Returns the members of a class, or null if there is none of that name.
   *
   * @param ignoreCase whether each capital brings its small letter along
   */
  static @Nullable CodePointSet find(String name, boolean ignoreCase) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "digit" -> DIGITS;
      case "word" -> Neighbour.LETTERS;
      case "any" -> CodePointSet.ALL;
      case "ascii" -> new CodePointSet.Builder().add(0, 0x7F).build();
      case "xdigit" -> new CodePointSet.Builder().add('0', '9').add('A', 'F').add('a', 'f').build();
      // POSIX counts the symbols of ASCII as punctuation, and Unicode does not.
      case "punct" -> members(Pattern.compile("[\\p{P}\\p{Punct}]"), ignoreCase);
      default -> property(name.equals("L&") ? "LC" : name, ignoreCase);
    };
  }

  private static @Nullable CodePointSet property(String name, boolean ignoreCase) {
    // Java wants "Is" before the name of a script or property, and Perl does not.
    for (String spelling : List.of(name, "Is" + name)) {
      Pattern pattern = compile(spelling);
      if (pattern != null) {
        return members(pattern, ignoreCase);
      }
    }
    return null;
  }

  private static @Nullable Pattern compile(String name) {
    try {
      return name.contains("}")
          ? null
          : Pattern.compile("\\p{" + name + "}", Pattern.UNICODE_CHARACTER_CLASS);
    } catch (PatternSyntaxException e) {
      return null;
    }
  }

  private static CodePointSet members(Pattern pattern, boolean ignoreCase) {
    CodePointSet.Builder members = new CodePointSet.Builder();
    StringBuilder character = new StringBuilder();
    Matcher matcher = pattern.matcher(character);
    ASSIGNED.stream()
        .forEach(
            c -> {
              character.setLength(0);
              if (matcher.reset(character.appendCodePoint(c)).matches()) {
                int small = ignoreCase ? Character.toLowerCase(c) : c;
                members.add(c, c).add(small, small);
              }
            });
    return members.build();
  }
}
