package org.gramsieve.match.expression;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.gramsieve.match.expression.Expression.Choice;
import org.gramsieve.match.expression.Expression.Literal;
import org.gramsieve.match.expression.Expression.OneOf;
import org.gramsieve.match.expression.Expression.Repeat;
import org.gramsieve.match.spi.Requirement;
import org.gramsieve.match.text.Utf8;

/**
 * Works out the literals that every match of an expression holds.
 *
 * <p>Each part is summed up by the few strings that its matches start and end with. Where two parts
 * meet, every ending followed by every start gives longer literals, of which a match holds one:
 * {@code gr[ae]y} needs "gray" or "grey". Each alternative costs an index more look-ups, so they
 * are multiplied out only while they are few, and too short to be rare.
 */
final class RequiredLiterals {
  private static final int MAX_ALTERNATIVES = 16;
  private static final int MAX_CONDITIONS = 16;

  /** The most times that the body of a repeat is spelt out. */
  private static final int MAX_COPIES = 12;

  private static final Set<String> NOTHING = Set.of("");
  private static final Ends UNKNOWN = new Ends(NOTHING, NOTHING, false);

  /** How a part's matches start and end. If {@code exact}, both sets are all of its matches. */
  private record Ends(Set<String> starts, Set<String> ends, boolean exact) {
    static Ends exactly(Set<String> matches) {
      return new Ends(matches, matches, true);
    }
  }

  /** A requirement. Its strength is the bytes of the shortest literal that can meet it. */
  private record Condition(Requirement requirement, int strength) {}

  private final int gramSize;

  /** Every match holds one string from each of these sets. */
  private final Set<Set<String>> needed = new LinkedHashSet<>();

  private final List<Condition> conditions = new ArrayList<>();

  private RequiredLiterals(int gramSize) {
    this.gramSize = gramSize;
  }

  /** Returns the requirement of an expression, to suit an index with grams of this size. */
  static Requirement of(Expression expression, int gramSize) {
    RequiredLiterals literals = new RequiredLiterals(gramSize);
    return literals.finish(literals.read(expression)).requirement();
  }

  private Ends read(Expression expression) {
    if (expression instanceof Literal literal) {
      return Ends.exactly(Set.of(literal.text()));
    }
    if (expression instanceof Expression.Assertion) {
      return Ends.exactly(NOTHING);
    }
    if (expression instanceof OneOf oneOf) {
      int size = oneOf.set().size();
      if (size == 0 || size > MAX_ALTERNATIVES) {
        return UNKNOWN;
      }
      Set<String> members = new LinkedHashSet<>();
      oneOf.set().stream().forEach(member -> members.add(Character.toString(member)));
      return Ends.exactly(members);
    }
    if (expression instanceof Choice choice) {
      return readChoice(choice.options());
    }
    if (expression instanceof Repeat repeat) {
      return readRepeat(repeat);
    }
    Ends joined = Ends.exactly(NOTHING);
    for (Expression item : expression.items()) {
      joined = join(joined, read(item));
    }
    return joined;
  }

  private Ends readChoice(List<Expression> options) {
    Set<String> matches = new LinkedHashSet<>();
    boolean exact = true;
    List<Requirement> any = new ArrayList<>();
    int weakest = Integer.MAX_VALUE;
    for (Expression option : options) {
      RequiredLiterals literals = new RequiredLiterals(gramSize);
      Ends ends = literals.read(option);
      exact &= ends.exact();
      matches.addAll(ends.starts());
      Condition condition = literals.finish(ends);
      any.add(condition.requirement());
      weakest = Math.min(weakest, condition.strength());
    }
    if (exact && matches.size() <= MAX_ALTERNATIVES) {
      return Ends.exactly(matches);
    }
    conditions.add(new Condition(new Requirement.AnyOf(any), weakest));
    return UNKNOWN;
  }

  private Ends readRepeat(Repeat repeat) {
    if (repeat.min() == 0) {
      return repeat.max() == 1 ? readChoice(List.of(repeat.body(), Literal.EMPTY)) : UNKNOWN;
    }
    Ends body = read(repeat.body());
    Ends joined = body;
    int copies = 1;
    for (; body.exact() && copies < Math.min(repeat.min(), MAX_COPIES); copies++) {
      joined = join(joined, body);
    }
    // A match both starts and ends with that many copies, however many more it has.
    return new Ends(joined.starts(), joined.ends(), joined.exact() && copies == repeat.max());
  }

  private Ends join(Ends left, Ends right) {
    if (!paysToMultiply(left.ends(), right.starts())) {
      // The two sides of the seam become conditions of their own. An exact part needs none, since
      // its strings are also the starts, or the ends, of the result.
      if (!left.exact()) {
        needed.add(left.ends());
      }
      if (!right.exact()) {
        needed.add(right.starts());
      }
      return new Ends(left.starts(), right.ends(), false);
    }
    Set<String> seams = new LinkedHashSet<>();
    for (String end : left.ends()) {
      for (String start : right.starts()) {
        seams.add(end + start);
      }
    }
    if (!left.exact() && !right.exact()) {
      needed.add(seams);
    }
    return new Ends(
        left.exact() ? seams : left.starts(),
        right.exact() ? seams : right.ends(),
        left.exact() && right.exact());
  }

  /** Literals that fill a gram or two are rare enough already, and gain little by growing. */
  private boolean paysToMultiply(Set<String> ends, Set<String> starts) {
    return ends.size() * starts.size() <= MAX_ALTERNATIVES
        && (starts.size() == 1 || shortestBytes(ends) <= gramSize)
        && (ends.size() == 1 || shortestBytes(starts) <= 2 * gramSize);
  }

  /** Returns the strongest of the conditions that were found, as one. */
  private Condition finish(Ends ends) {
    needed.add(ends.starts());
    needed.add(ends.ends());
    for (Set<String> alternatives : needed) {
      List<Requirement> any = new ArrayList<>();
      for (String literal : alternatives) {
        // An alternative that holds another adds no match.
        if (alternatives.stream().noneMatch(o -> !o.equals(literal) && literal.contains(o))) {
          any.add(new Requirement.Literal(literal.codePoints().toArray()));
        }
      }
      Requirement one = any.size() == 1 ? any.get(0) : new Requirement.AnyOf(any);
      conditions.add(new Condition(one, shortestBytes(alternatives)));
    }
    conditions.sort(Collections.reverseOrder(Comparator.comparingInt(Condition::strength)));
    int strongest = conditions.get(0).strength();
    if (strongest == 0) {
      return new Condition(new Requirement.Anything(), 0);
    }
    // Beside a longer literal, one of a letter or two rules out too little to look it up.
    List<Requirement> all = new ArrayList<>();
    for (Condition condition : conditions) {
      if (condition.strength() >= Math.min(strongest, 3) && all.size() < MAX_CONDITIONS) {
        all.add(condition.requirement());
      }
    }
    return new Condition(all.size() == 1 ? all.get(0) : new Requirement.AllOf(all), strongest);
  }

  /** Measures in bytes, which makes an ideograph count for as much as the letters it is worth. */
  private static int shortestBytes(Set<String> strings) {
    int shortest = Integer.MAX_VALUE;
    for (String string : strings) {
      int bytes = 0;
      for (int i = 0; i < string.length() && bytes < 100; i++) {
        bytes += Utf8.length(string.charAt(i));
      }
      shortest = Math.min(shortest, bytes);
    }
    return shortest;
  }
}
