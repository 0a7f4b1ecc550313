package org.gramsieve.match.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gramsieve.match.text.Span;
import org.gramsieve.match.text.Unicode;

/**
 * Runs {@link Pattern} on every substring, with its neighbours in view. It knows nothing of
 * folding, so give it text and expressions that are folded already.
 */
public final class PerlOracle {
  private static final List<String> CLASSES =
      List.of(
          ".",
          ".*",
          ".+",
          "\\w",
          "\\W",
          "\\d",
          "\\D",
          "\\S",
          "[a-c]",
          "[^\\W\\d]",
          "\\p{L}",
          "[[:alpha:]]",
          "[^[:digit:]]",
          "\\P{IsHan}",
          "\\x61");
  private static final List<String> ASSERTIONS =
      List.of("^", "$", "\\b", "\\b", "\\B", "\\<", "\\>", "\\A", "\\z");
  private static final List<String> REPEATS =
      List.of("?", "*", "+", "+", "{2}", "{0,2}", "{1,3}", "{2,}", "{0}");

  /** Thrown where Java backtracks so much that it might never finish. */
  public static final class GaveUp extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  /** A text that can be read only so often. */
  private static final class Rationed implements CharSequence {
    private final String text;
    private long readsLeft;

    Rationed(String text) {
      this.text = text;
      this.readsLeft = 100_000 + 100L * text.length();
    }

    @Override
    public char charAt(int index) {
      if (--readsLeft < 0) {
        throw new GaveUp();
      }
      return text.charAt(index);
    }

    @Override
    public int length() {
      return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.subSequence(start, end);
    }

    @Override
    public String toString() {
      return text;
    }
  }

  private final Pattern pattern;
  private final Span span;
  private final boolean repeats;

  public PerlOracle(String regexp, Span span) {
    String java =
        withoutJoiners(regexp)
            .replace("\\<", "(?:\\b(?=\\w))")
            .replace("\\>", "(?:\\b(?<=\\w))")
            .replace("[:alpha:]", "\\p{Alpha}")
            .replace("[:digit:]", "\\d");
    this.pattern = Pattern.compile(java, Pattern.UNICODE_CHARACTER_CLASS | Pattern.DOTALL);
    this.span = span;
    this.repeats = regexp.matches("(?s).*[*+{].*");
  }

  /**
   * To Java the zero-width joiner is a word character, which it is not to {@code wholeWords} or to
   * our {@code \w}. So Java gets another invisible character in its place.
   */
  private static String withoutJoiners(String text) {
    return text.replace((char) 0x200D, (char) 0x2063);
  }

  /** Returns whether Java finds any match, be it empty. */
  public boolean javaFinds(String text) {
    return pattern.matcher(new Rationed(withoutJoiners(text))).find();
  }

  /** Returns the start and end, in UTF-16 units, of each leftmost and longest match. */
  public List<List<Integer>> find(String text) {
    Matcher matcher =
        pattern
            .matcher(new Rationed(withoutJoiners(text)))
            .useTransparentBounds(true)
            .useAnchoringBounds(false);
    List<List<Integer>> found = new ArrayList<>();
    for (int start = 0; start < text.length(); ) {
      boolean mayMatch = isEdge(text, start) && matcher.region(start, text.length()).lookingAt();
      int end = mayMatch ? furthestEnd(text, start) : start;
      while (end > start && !(isEdge(text, end) && matcher.region(start, end).matches())) {
        end = text.offsetByCodePoints(end, -1);
      }
      if (end > start) {
        found.add(List.of(start, end));
      }
      start = Math.max(end, text.offsetByCodePoints(start, 1));
    }
    return found;
  }

  /**
   * Saves trying every end of a long text: without a repeat, no match is longer than its pattern.
   */
  private int furthestEnd(String text, int start) {
    int end = start + 2 * pattern.pattern().length();
    if (repeats || end >= text.length()) {
      return text.length();
    }
    return Character.isLowSurrogate(text.charAt(end)) ? end + 1 : end;
  }

  private boolean isEdge(String text, int at) {
    return span == Span.ANY
        || at == 0
        || at == text.length()
        || (span == Span.WORDS
            && !(Unicode.isWordCharacter(text.codePointBefore(at))
                && Unicode.isWordCharacter(text.codePointAt(at))));
  }

  /**
   * Returns a random expression whose literals are cut from a sample, which has no operators. No
   * group has a least count above 1, as Java stops repeating one after an empty match.
   */
  public static String randomRegexp(Random random, String sample, int depth) {
    StringBuilder regexp = new StringBuilder();
    for (int items = 1 + random.nextInt(depth + 3); items > 0; items--) {
      int kind = random.nextInt(depth == 0 ? 7 : 10);
      if (kind < 2) {
        regexp.append(pick(random, ASSERTIONS));
        continue;
      }
      String part =
          switch (kind) {
            case 2 -> pick(random, CLASSES);
            case 3 ->
                (random.nextInt(3) == 0 ? "[^" : "[")
                    + ExpressionOracle.cut(random, sample, 3)
                    + "]";
            case 4, 5, 6 -> ExpressionOracle.cut(random, sample, 4);
            default ->
                pick(random, List.of("(", "(?:", "(?<g" + random.nextInt(1 << 30) + ">"))
                    + randomRegexp(random, sample, depth - 1)
                    + pick(random, List.of("", "|", "|" + randomRegexp(random, sample, depth - 1)))
                    + ")";
          };
      regexp.append(part);
      if (random.nextInt(3) == 0 && !part.matches("\\.[*+]")) {
        regexp.append(pick(random, kind > 6 ? REPEATS.subList(0, 3) : REPEATS));
      }
    }
    return regexp.toString();
  }

  private static String pick(Random random, List<String> options) {
    return options.get(random.nextInt(options.size()));
  }
}
