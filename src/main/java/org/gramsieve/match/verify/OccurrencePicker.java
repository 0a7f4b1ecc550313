package org.gramsieve.match.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.gramsieve.match.spi.FuzzyPattern;
import org.gramsieve.match.spi.TextMatcher.HitSink;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;
import org.gramsieve.match.text.Span;
import org.gramsieve.match.text.Unicode;
import org.jspecify.annotations.Nullable;

/**
 * Chooses, among all the stretches of a window that are within the budget, those to report.
 *
 * <p>Each end offers its closest stretch, the longest on a tie. Every exact offer is taken. The
 * others are taken closest first, then longest, then earliest, unless they share text with one
 * already taken, and lose the spaces, punctuation and symbols at their ends where that costs
 * nothing. One pass finds each end's cost; a start is found, by reading back from its end, only for
 * an offer that still has a chance.
 */
final class OccurrencePicker {
  private record Offer(int start, int end) {}

  private static final Comparator<Offer> LONGEST_THEN_EARLIEST =
      Comparator.comparingInt((Offer offer) -> offer.start - offer.end)
          .thenComparingInt(Offer::start);

  private final Span span;
  private final Checkpoint checkpoint;
  private final Window window;
  private final Solvers forwardSolvers;
  private final Solvers backwardSolvers;

  OccurrencePicker(Span span, StretchRule rule, Checkpoint checkpoint) {
    this.span = span;
    this.checkpoint = checkpoint;
    this.window = new Window(span, rule);
    this.forwardSolvers = new Solvers(checkpoint);
    this.backwardSolvers = new Solvers(checkpoint);
  }

  void pick(FuzzyPattern pattern, Slice text, int from, int to, int id, HitSink sink) {
    window.decode(text, from, to);
    Distances forward = forwardSolvers.load(pattern, window.codePoints, window.length);
    TreeMap<Long, IntStream.Builder> endsByCost = new TreeMap<>();
    forward.solve(
        0,
        window.length,
        start -> window.mayStart(pattern, start),
        window.length,
        pattern.budget(),
        (end, cost, budget) -> {
          if (end > 0 && window.isEdge(end)) {
            checkpoint.spend(16);
            endsByCost.computeIfAbsent(cost, unused -> IntStream.builder()).add(end);
          }
          return budget;
        });
    Round round = new Round(pattern, forward);
    endsByCost.forEach(
        (cost, ends) -> {
          for (Offer taken : round.take(sorted(ends), cost)) {
            sink.accept(window.byteAt[taken.start], window.byteAt[taken.end], cost, id);
          }
        });
  }

  private static int[] sorted(IntStream.Builder ends) {
    int[] sorted = ends.build().toArray();
    Arrays.sort(sorted);
    return sorted;
  }

  /** The state of picking in one window. */
  private final class Round {
    private final FuzzyPattern pattern;
    private final Distances forward;
    private @Nullable Distances backward;

    /** The code points of the occurrences taken so far. */
    private final BitSet covered = new BitSet();

    Round(FuzzyPattern pattern, Distances forward) {
      this.pattern = pattern;
      this.forward = forward;
    }

    List<Offer> take(int[] ends, long cost) {
      List<Offer> offers = new ArrayList<>();
      int coveredTo = 0;
      for (int end : ends) {
        checkpoint.spend(16);
        if (cost == 0) {
          offers.add(new Offer(end - pattern.length(), end));
          covered.set(Math.max(coveredTo, end - pattern.length()), end);
          coveredTo = end;
        } else if (isFree(end - Math.max(1, pattern.minLength()), end)) {
          int start = earliestStart(end, cost);
          if (start < end && window.mayBeTypo(pattern, start, end)) {
            offers.add(new Offer(start, end));
          }
        }
      }
      if (cost == 0 || span == Span.VALUE) {
        return offers;
      }
      offers.sort(LONGEST_THEN_EARLIEST);
      List<Offer> taken = new ArrayList<>();
      for (Offer offer : offers) {
        if (isFree(offer.start, offer.end)) {
          Offer trimmed = trim(offer, cost);
          covered.set(trimmed.start, trimmed.end);
          taken.add(trimmed);
        }
      }
      return taken;
    }

    private boolean isFree(int start, int end) {
      checkpoint.spend(16 + (end - start) / Long.SIZE);
      return !covered.get(start) && !covered.get(end - 1) && covered.get(start, end).isEmpty();
    }

    private int earliestStart(int end, long cost) {
      int earliest = end;
      for (int start : startsOf(end, cost)) {
        if (start < earliest && window.mayStart(pattern, start)) {
          earliest = start;
        }
      }
      return earliest;
    }

    private Offer trim(Offer offer, long cost) {
      int start = offer.start;
      int end = offer.end;
      if (isTrimmable(start)) {
        Set<Integer> starts = startsOf(end, cost);
        while (start + 1 < end
            && isTrimmable(start)
            && starts.contains(start + 1)
            && window.ruleAllowsStart(pattern, start + 1)) {
          start++;
        }
      }
      if (isTrimmable(end - 1)) {
        Set<Integer> ends = endsAtCost(forward, start, cost, false);
        while (start < end - 1
            && isTrimmable(end - 1)
            && ends.contains(end - 1)
            && window.ruleAllowsEnd(end - 1)
            && window.mayBeTypo(pattern, start, end - 1)) {
          end--;
        }
      }
      return new Offer(start, end);
    }

    private boolean isTrimmable(int position) {
      return Unicode.isTrimmable(window.codePoints[position]);
    }

    /** Returns the starts of the stretches that end here and have exactly this cost. */
    private Set<Integer> startsOf(int end, long cost) {
      if (backward == null) {
        int[] reversed = new int[window.length];
        for (int at = 0; at < reversed.length; at++) {
          reversed[at] = window.codePoints[reversed.length - 1 - at];
        }
        backward = backwardSolvers.load(pattern.reversed(), reversed, reversed.length);
      }
      return endsAtCost(backward, window.length - end, cost, true);
    }

    private Set<Integer> endsAtCost(Distances solver, int start, long wanted, boolean mirrored) {
      Set<Integer> ends = new HashSet<>();
      solver.solve(
          start,
          start,
          unused -> true,
          window.length,
          wanted,
          (end, cost, budget) -> {
            if (cost == wanted) {
              ends.add(mirrored ? window.length - end : end);
            }
            return budget;
          });
      return ends;
    }
  }
}
