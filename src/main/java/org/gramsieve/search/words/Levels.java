package org.gramsieve.search.words;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.spi.FuzzyPattern;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;
import org.gramsieve.match.text.Span;
import org.gramsieve.match.text.Utf8;
import org.gramsieve.match.text.Wording;
import org.gramsieve.match.verify.WindowChecker;
import org.gramsieve.match.word.Grades;
import org.gramsieve.match.word.Reading;
import org.gramsieve.match.word.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * The closeness of forms in the search box's order. From 0 up, the <em>levels</em> are the word
 * itself, as a start, by its stem and inside a term, as for {@linkplain Grades grades}. Then come
 * words that are split or joined, whose letters are all as typed, and then typos by their cost,
 * each first as a whole term and then as a start.
 */
final class Levels {
  private static final int AS_A_START = 1;
  private static final int GUESSED_STEM = 2;
  private static final int INSIDE = 3;
  private static final int REGROUPED = 4;
  private static final int FIRST_TYPO = 5;

  /** With a cost table, an edit is counted in this many parts. */
  private static final int PARTS_WITH_COSTS = 4;

  /** A shorter word gets no edits of its own, but may be split or joined. */
  private static final int MIN_LENGTH = 3;

  private final @Nullable EditCosts costs;
  private final int parts;

  Levels(@Nullable EditCosts costs) {
    this.costs = costs;
    this.parts = costs == null ? 1 : PARTS_WITH_COSTS;
  }

  /** Returns the level of a grade whose edits are typos at their full cost. */
  private int ofTypos(int grade) {
    int edits = Grades.edits(grade);
    return edits == 0
        ? grade
        : FIRST_TYPO + 2 * (edits * parts - 1) + (grade == Grades.of(edits, false) ? 0 : 1);
  }

  /** Returns the level of a reading's grade, with no regard to costs. */
  int of(int grade, Reading reading) {
    return Grades.edits(grade) == 1 && regroups(reading.slots()) ? REGROUPED : ofTypos(grade);
  }

  /** Returns whether the first edit of a reading is its splitting or joining, and no typo. */
  private static boolean regroups(List<Reading.Slot> slots) {
    for (Spelling spelling : slots.get(0).spellings()) {
      if (slots.size() == 1 && spelling.budget() > 0 && Grades.edits(spelling.baseGrade()) == 0) {
        return false;
      }
    }
    return true;
  }

  /** Returns the worth of each level of a word, by the formula of {@link Closeness}. */
  double[] worths(int length, int maxGrade) {
    double[] worths = new double[ofTypos(maxGrade) + 1];
    double letters = Math.max(Math.max(length, MIN_LENGTH), Grades.edits(maxGrade) + 1);
    Arrays.setAll(worths, level -> Math.pow(1 - distance(level) / letters, 2));
    return worths;
  }

  /** Returns a level in edits. Regrouping counts half of one, as going on after the word does. */
  private double distance(int level) {
    return level < REGROUPED
        ? Grades.distance(level)
        : level == REGROUPED ? 0.5 : cost(level) + 0.5 * ((level - FIRST_TYPO) % 2);
  }

  private double cost(int typoLevel) {
    int inParts = (typoLevel - FIRST_TYPO) / 2 + 1;
    return (double) inParts / parts;
  }

  String describe(int level) {
    return switch (level) {
      case 0 -> "as it is";
      case AS_A_START -> "as a start";
      case GUESSED_STEM -> "by its stem";
      case INSIDE -> "inside a term";
      case REGROUPED -> "split or joined";
      default ->
          ((level - FIRST_TYPO) % 2 == 0 ? "" : "as a start ")
              + "at distance "
              + Wording.number(cost(level));
    };
  }

  /** Gives forms their levels, on one thread. */
  interface Leveller {
    int levelOf(BytesRef term, int grade);
  }

  /** Returns the leveller for a reading of one slot, or null if the grade alone says the level. */
  @Nullable Leveller levellerOf(Reading reading, Checkpoint checkpoint) {
    List<Leveller> each = new ArrayList<>();
    for (Spelling spelling : reading.slots().get(0).spellings()) {
      if (costs != null && spelling.budget() > 0) {
        FuzzyPattern word =
            new FuzzyPattern(spelling.codePoints(), spelling.budget() * EditCosts.ONE, costs);
        if (word.hasRules()) {
          each.add(new CostLeveller(spelling, word, checkpoint));
        }
      }
    }
    return each.isEmpty()
        ? null
        : (term, grade) ->
            each.stream()
                .mapToInt(one -> one.levelOf(term, grade))
                .reduce(of(grade, reading), Math::min);
  }

  private final class CostLeveller implements Leveller {
    private final Spelling spelling;
    private final FuzzyPattern word;
    private final WindowChecker checker;

    // Terms come in order, so many in a row have the same start.
    private BytesRef lastStart = new BytesRef();
    private long lastCost = WindowChecker.NO_MATCH;

    CostLeveller(Spelling spelling, FuzzyPattern word, Checkpoint checkpoint) {
      this.spelling = spelling;
      this.word = word;
      this.checker = new WindowChecker(Span.VALUE, checkpoint);
    }

    @Override
    public int levelOf(BytesRef term, int grade) {
      int ownEdits = Grades.edits(grade) - Grades.edits(spelling.baseGrade());
      if (ownEdits <= 0) {
        return ofTypos(grade);
      }
      long cost =
          Math.min(
              ownEdits * EditCosts.ONE,
              Grades.isCompleted(grade) ? costOfStart(term) : costOf(term));
      int saved = ownEdits * parts - (int) Math.max(1, cost * parts / EditCosts.ONE);
      return ofTypos(grade) - 2 * saved;
    }

    private long costOfStart(BytesRef term) {
      int limit = term.offset + term.length;
      int end = Utf8.forward(term.bytes, term.offset, word.length() + spelling.budget(), limit);
      BytesRef start = new BytesRef(term.bytes, term.offset, end - term.offset);
      if (!start.bytesEquals(lastStart)) {
        lastStart = BytesRef.deepCopyOf(start);
        lastCost = WindowChecker.NO_MATCH;
        for (int i = 0; i <= 2 * spelling.budget() && start.length > 0; i++) {
          lastCost = Math.min(lastCost, costOf(start));
          start.length =
              Utf8.back(start.bytes, start.offset + start.length, 1, start.offset) - start.offset;
        }
      }
      return lastCost;
    }

    private long costOf(BytesRef text) {
      int end = text.offset + text.length;
      return checker.closest(
          word,
          new Slice().set(text.bytes, text.offset, end, false, false),
          text.offset,
          end,
          word.budget(),
          false);
    }
  }
}
