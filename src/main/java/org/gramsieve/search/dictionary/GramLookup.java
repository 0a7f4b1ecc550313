package org.gramsieve.search.dictionary;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.DocIdSetBuilder;
import org.gramsieve.match.spi.FuzzyPattern;
import org.gramsieve.match.spi.Pieces;
import org.gramsieve.match.spi.Requirement;
import org.gramsieve.match.text.Checkpoint;
import org.jspecify.annotations.Nullable;

/**
 * Turns a requirement into lists of {@link TermGrams}, and reads them. Costs are counted in bytes
 * of lists. Only their proportions matter, and a wrong guess costs time, never a match.
 */
final class GramLookup {
  /** Checking a term costs about as much as reading this many bytes. By {@code bench/run terms}. */
  private static final int CHECK_COST = 16;

  /** The same for planning one literal, which bounds the work of a long list on a small segment. */
  private static final int LITERAL_COST = 64;

  /** The most lists that are intersected. */
  private static final int MAX_LISTS = 6;

  /** A longer piece of a pattern is hardly rarer. */
  private static final int MAX_PIECE_LENGTH = 12;

  /** About how many of a list's terms are left after intersecting it with its neighbour. */
  private static final float SHARE_LEFT = 0.25f;

  /**
   * A way to find all terms that meet a requirement.
   *
   * @param choices such a term is in all lists of at least one of these; the shortest comes first
   */
  private record Plan(List<int[]> choices, double cost) {}

  private final TermGrams grams;
  private final Checkpoint checkpoint;
  private final double scanCost;
  private int[] kept = new int[0];
  private int[] other = new int[0];

  /** Starts a lookup that must cost less than checking this many terms. */
  GramLookup(TermGrams grams, int otherwise, Checkpoint checkpoint) {
    this.grams = grams;
    this.checkpoint = checkpoint;
    this.scanCost = (double) CHECK_COST * otherwise;
  }

  @Nullable DocIdSetIterator candidates(Requirement requirement) throws IOException {
    Plan plan = plan(requirement);
    if (plan == null) {
      return null;
    }
    DocIdSetBuilder found = new DocIdSetBuilder(grams.terms().size());
    for (int[] lists : plan.choices()) {
      int count = intersect(lists);
      DocIdSetBuilder.BulkAdder adder = found.grow(count);
      for (int i = 0; i < count; i++) {
        adder.add(kept[i]);
      }
    }
    return found.build().iterator();
  }

  /** Returns null if checking the terms one by one is cheaper. */
  private @Nullable Plan plan(Requirement requirement) {
    Plan plan = null;
    if (requirement instanceof Requirement.Literal literal) {
      plan = literal(literal.codePoints());
    } else if (requirement instanceof Requirement.AllOf all) {
      plan = allOf(all.all());
    } else if (requirement instanceof Requirement.AnyOf any) {
      plan = anyOf(any.any());
    } else if (requirement instanceof Requirement.Near near) {
      plan = near(near.pattern());
    }
    return plan != null && plan.cost() < scanCost ? plan : null;
  }

  private Plan literal(int[] codePoints) {
    checkpoint.spend(100 + 10L * codePoints.length);
    double cost = LITERAL_COST + cost(codePoints, 0, codePoints.length);
    if (codePoints.length >= TermGrams.GRAM_SIZE) {
      IntStream lists =
          IntStream.rangeClosed(0, codePoints.length - TermGrams.GRAM_SIZE)
              .map(at -> grams.listOf(codePoints, at, TermGrams.GRAM_SIZE));
      return new Plan(List.of(shortest(lists)), cost);
    }
    int first = grams.listOf(codePoints, 0, codePoints.length);
    List<int[]> choices =
        IntStream.range(first, first + grams.listsFor(codePoints.length))
            .filter(list -> size(list) > 0)
            .mapToObj(list -> new int[] {list})
            .toList();
    return new Plan(choices, cost + grams.listsFor(codePoints.length));
  }

  /** Returns about what it costs to find and check the terms that hold some code points. */
  private float cost(int[] codePoints, int from, int to) {
    int count = Math.min(TermGrams.GRAM_SIZE, to - from);
    int least = Integer.MAX_VALUE;
    for (int at = from; at + count <= to; at++) {
      int list = grams.listOf(codePoints, at, count);
      least = Math.min(least, grams.size(list, list + grams.listsFor(count)));
    }
    int lists = Math.min(MAX_LISTS, to - from - count + 1);
    return least * (Math.min(lists, 2) + CHECK_COST * (float) Math.pow(SHARE_LEFT, lists - 1));
  }

  private int[] shortest(IntStream lists) {
    return lists
        .mapToLong(list -> (long) size(list) << Integer.SIZE | list)
        .sorted()
        .distinct()
        .limit(MAX_LISTS)
        .mapToInt(sizeAndList -> (int) sizeAndList)
        .toArray();
  }

  /** Takes the cheapest part, and narrows each of its choices by the parts that have only one. */
  private @Nullable Plan allOf(List<Requirement> parts) {
    Plan cheapest = null;
    IntStream.Builder required = IntStream.builder();
    for (Requirement part : parts) {
      Plan plan = plan(part);
      if (plan != null && plan.choices().size() == 1) {
        Arrays.stream(plan.choices().get(0)).forEach(required);
      }
      if (plan != null && (cheapest == null || plan.cost() < cheapest.cost())) {
        cheapest = plan;
      }
    }
    if (cheapest == null) {
      return null;
    }
    int[] always = shortest(required.build());
    return new Plan(
        cheapest.choices().stream()
            .map(own -> shortest(IntStream.concat(Arrays.stream(own), Arrays.stream(always))))
            .toList(),
        cheapest.cost());
  }

  private @Nullable Plan anyOf(List<Requirement> alternatives) {
    List<int[]> choices = new ArrayList<>();
    double cost = 0;
    for (Requirement alternative : alternatives) {
      Plan plan = plan(alternative);
      if (plan == null || cost + plan.cost() >= scanCost) {
        return null;
      }
      cost += plan.cost();
      choices.addAll(plan.choices());
    }
    return new Plan(choices, cost);
  }

  private @Nullable Plan near(FuzzyPattern pattern) {
    int[] codePoints = pattern.codePoints();
    Pieces.Price price =
        (from, to) -> {
          checkpoint.spend(50);
          return cost(codePoints, from, to);
        };
    List<Requirement> pieces = new ArrayList<>();
    for (Pieces.Piece piece : new Pieces(pattern).cheapest(MAX_PIECE_LENGTH, price)) {
      pieces.add(
          new Requirement.Literal(Arrays.copyOfRange(codePoints, piece.start(), piece.end())));
    }
    Plan plan = pieces.isEmpty() ? null : anyOf(pieces);
    return plan == null
        ? null
        : new Plan(plan.choices(), plan.cost() + (double) LITERAL_COST * codePoints.length);
  }

  /** Leaves the terms of the first list in {@link #kept}, less many that another list lacks. */
  private int intersect(int[] lists) {
    checkpoint.spend(20 + 4L * size(lists[0]));
    kept = ArrayUtil.growNoCopy(kept, size(lists[0]));
    int count = grams.read(lists[0], kept);
    for (int i = 1; i < lists.length && size(lists[i]) < (long) CHECK_COST * count / 2; i++) {
      checkpoint.spend(4L * size(lists[i]));
      other = ArrayUtil.growNoCopy(other, size(lists[i]));
      count = retain(count, grams.read(lists[i], other));
    }
    return count;
  }

  /** Merges with no branch on the ordinals, since none could be foreseen. */
  private int retain(int count, int otherCount) {
    int left = 0;
    for (int i = 0, j = 0; i < count && j < otherCount; ) {
      int difference = kept[i] - other[j];
      kept[left] = kept[i];
      int ownStep = (difference - 1) >>> 31;
      int otherStep = ~difference >>> 31;
      left += ownStep & otherStep;
      i += ownStep;
      j += otherStep;
    }
    return left;
  }

  private int size(int list) {
    return grams.size(list, list + 1);
  }
}
