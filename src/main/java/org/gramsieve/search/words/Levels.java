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
import org.gramsieve.match.word.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * The closeness of forms in the search box's order. A <em>level</em> is a {@linkplain Grades grade}
 * in which a cost table can make an edit count for less: from 0 up, the word itself, as a start, by
 * its stem, inside a term, and then typos by their cost, each first as a whole term and then as a
 * start.
 */
final class Levels {
  private static final int AS_A_START = 1;
  private static final int GUESSED_STEM = 2;
  private static final int INSIDE = 3;
  private static final int FIRST_TYPO = 4;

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

  /** Returns the level of a grade whose edits all cost in full. */
  int of(int grade) {
    int edits = Grades.edits(grade);
    return edits == 0 ? grade : ofTypo(edits * parts, grade != Grades.of(edits, false));
  }

  private static int ofTypo(int cost, boolean completed) {
    return FIRST_TYPO + 2 * (cost - 1) + (completed ? 1 : 0);
  }

  /** Returns the worth of each level of a word: that of its grade, less what a table saves. */
  double[] worths(int length, int maxGrade) {
    int edits = Grades.edits(maxGrade);
    double[] worths = new double[edits == 0 ? maxGrade + 1 : ofTypo(edits * parts, true) + 1];
    double letters = Math.max(Math.max(length, MIN_LENGTH), edits + 1);
    Arrays.setAll(worths, level -> Math.pow(1 - distance(level) / letters, 2));
    return worths;
  }

  /** Returns a level in edits. Going on after the word counts half of one. */
  private double distance(int level) {
    return level < FIRST_TYPO
        ? Grades.distance(level)
        : cost(level) + (level - FIRST_TYPO) % 2 * 0.5;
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

  /** Returns the leveller for the forms of a slot, or null if the grade alone says the level. */
  @Nullable Leveller levellerOf(List<Spelling> spellings, Checkpoint checkpoint) {
    List<Leveller> each = new ArrayList<>();
    for (Spelling spelling : spellings) {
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
        : (term, grade) -> each.stream().mapToInt(one -> one.levelOf(term, grade)).min().orElse(0);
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
        return of(grade);
      }
      boolean completed = grade != Grades.of(Grades.edits(grade), false);
      long cost = Math.min(ownEdits * EditCosts.ONE, completed ? costOfStart(term) : costOf(term));
      int saved = ownEdits * parts - (int) Math.max(1, cost * parts / EditCosts.ONE);
      return ofTypo(Grades.edits(grade) * parts - saved, completed);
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
