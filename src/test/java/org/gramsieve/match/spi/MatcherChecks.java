package org.gramsieve.match.spi;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;
import org.gramsieve.match.text.Utf8;

/** Asks a matcher, and its requirement, about strings. */
public final class MatcherChecks {
  private MatcherChecks() {}

  /** Returns a string of up to {@code most} code points, each picked from the alphabet. */
  public static String randomString(Random random, String alphabet, int most) {
    int[] letters = alphabet.codePoints().toArray();
    int[] picked =
        random.ints(1 + random.nextInt(most), 0, letters.length).map(i -> letters[i]).toArray();
    return new String(picked, 0, picked.length);
  }

  /** Returns a view of a value that lies within a larger array. */
  public static Slice slice(String value) {
    byte[] bytes = ("ab" + value + "ab").getBytes(UTF_8);
    return new Slice().set(bytes, 2, bytes.length - 2, false, false);
  }

  /** Returns the start and end of each occurrence, in UTF-16 units. */
  public static List<List<Integer>> find(TextMatcher matcher, String value) {
    Slice slice = slice(value);
    List<List<Integer>> found = new ArrayList<>();
    matcher.find(
        slice,
        Checkpoint.never(),
        (start, end, cost, pattern) -> found.add(List.of(units(slice, start), units(slice, end))));
    return found;
  }

  private static int units(Slice slice, int at) {
    return new String(slice.bytes, slice.from, at - slice.from, UTF_8).length();
  }

  public static float score(TextMatcher.Checker checker, String value) {
    checker.reset();
    checker.check(slice(value));
    return checker.score();
  }

  /** Returns the score when the checker is shown no more than its reach at a time. */
  public static float scoreWithinReach(
      TextMatcher matcher, TextMatcher.Checker checker, String value) {
    Slice all = slice(value);
    checker.reset();
    for (int from = all.from; from < all.to; from = Utf8.forward(all.bytes, from, 1, all.to)) {
      int to = Utf8.forward(all.bytes, from, matcher.reach(), all.to);
      if (checker.check(new Slice().set(all.bytes, from, to, from > all.from, to < all.to))) {
        break;
      }
    }
    return checker.score();
  }

  public static boolean meets(Requirement requirement, String value) {
    if (requirement instanceof Requirement.Literal literal) {
      return value.contains(describe(literal));
    }
    if (requirement instanceof Requirement.AllOf allOf) {
      return allOf.all().stream().allMatch(part -> meets(part, value));
    }
    return !(requirement instanceof Requirement.AnyOf anyOf)
        || anyOf.any().stream().anyMatch(part -> meets(part, value));
  }

  public static String describe(Requirement requirement) {
    if (requirement instanceof Requirement.Literal literal) {
      return new String(literal.codePoints(), 0, literal.codePoints().length);
    }
    if (requirement instanceof Requirement.AllOf allOf) {
      return describe(allOf.all(), "&");
    }
    return requirement instanceof Requirement.AnyOf anyOf ? describe(anyOf.any(), "|") : "*";
  }

  private static String describe(List<Requirement> parts, String operator) {
    return "(" + String.join(operator, parts.stream().map(p -> describe(p)).toList()) + ")";
  }
}
