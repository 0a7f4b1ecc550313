package org.gramsieve.cli.hits;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.analysis.fold.Folding;
import org.gramsieve.cli.input.LineScreen;
import org.gramsieve.cli.input.TextLines;
import org.gramsieve.match.exact.Needles;
import org.gramsieve.match.spi.Requirement;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.search.ApproximateQuery;
import org.gramsieve.search.SieveQuery;
import org.gramsieve.search.ValueChecker;
import org.jspecify.annotations.Nullable;

/**
 * Scores lines without making a string of each. A {@link LineScreen} rules most of them out. Of the
 * rest, those in ASCII are folded by a table, and the query's own checker has the last word.
 */
final class LineScorer {
  private static final int ASCII = 0x80;

  /** Text in which a folding that does more than the table would show it. */
  private static final String TRIAL = " A \t<b>c</b> &amp; 1-2.d e-f ";

  private final Patterns patterns;
  private final ValueChecker[] checkers;
  private final Folding folding;

  /** What each ASCII character folds to; null if that depends on the text around it. */
  private final byte @Nullable [] table;

  private final LineScreen screen;
  private byte[] folded = new byte[0];

  LineScorer(Patterns patterns, boolean needsScores) {
    this.patterns = patterns;
    List<SieveQuery> queries = patterns.queries();
    this.checkers = new ValueChecker[queries.size()];
    List<Requirement> requirements = new ArrayList<>();
    for (int i = 0; i < checkers.length; i++) {
      checkers[i] = new ValueChecker(queries.get(i), needsScores);
      requirements.add(checkers[i].requirement());
    }
    this.folding = checkers[0].folding();
    this.table = table(folding);
    Requirement any = new Requirement.AnyOf(requirements);
    List<byte[]> needles =
        table == null ? null : Needles.of(any, LineScreen.MAX_NEEDLES, Checkpoint.never());
    this.screen =
        table == null || needles == null
            ? LineScreen.NONE
            : new LineScreen(needles, table, confirmation(queries, table));
  }

  /** The pieces of a pattern with edits are short, and most lines that have one do not match. */
  private static LineScreen.@Nullable Confirmation confirmation(
      List<SieveQuery> queries, byte[] table) {
    if (queries.size() == 1
        && queries.get(0) instanceof ApproximateQuery query
        && !query.isWholeValue()) {
      ValueChecker checker = new ValueChecker(query, false);
      if (checker.requirement() instanceof Requirement.Near near
          && near.pattern().maxLength() <= Surroundings.MAX_REACH) {
        return new Surroundings(checker, table, near.pattern().maxLength());
      }
    }
    return null;
  }

  private static byte @Nullable [] table(Folding folding) {
    byte[] table = new byte[ASCII];
    for (char c = 0; c < ASCII; c++) {
      FoldedText text = folding.foldPattern(String.valueOf(c));
      if (text.length() != 1) {
        return null;
      }
      table[c] = text.bytes()[0];
    }
    byte[] byTable = new byte[TRIAL.length()];
    int length = fold(table, TRIAL.getBytes(US_ASCII), 0, TRIAL.length(), byTable);
    FoldedText text = folding.foldValue(TRIAL);
    return Arrays.equals(byTable, 0, length, text.bytes(), 0, text.length()) ? table : null;
  }

  /** Folds ASCII, with one space for each run and none at its ends, and returns the length. */
  private static int fold(byte[] table, byte[] text, int from, int to, byte[] target) {
    int length = 0;
    int afterSpace = 1;
    for (int at = from; at < to; at++) {
      byte b = table[text[at]];
      int space = ((b ^ ' ') - 1) >>> 31; // 1 for a space, with no branch to mispredict
      target[length] = b;
      length += 1 - (space & afterSpace);
      afterSpace = space;
    }
    return Math.max(0, length - afterSpace);
  }

  LineScreen screen() {
    return screen;
  }

  /** Returns 0 if the line does not match. */
  float score(TextLines line) {
    if (table != null && line.isAscii()) {
      if (folded.length < line.end() - line.start()) {
        folded = new byte[line.buffer().length];
      }
      return score(line, folded, fold(table, line.buffer(), line.start(), line.end(), folded));
    }
    FoldedText text = folding.foldValue(line.text());
    return score(line, text.bytes(), text.length());
  }

  private float score(TextLines line, byte[] text, int length) {
    float best = 0;
    int matched = 0;
    for (int i = 0; i < checkers.length; i++) {
      float score = checkers[i].score(text, length);
      if (score > 0 && !checkers[i].decides()) {
        SieveQuery query = patterns.queries().get(i);
        score = query.score(query.find(line.text()));
      }
      best = Math.max(best, score);
      matched += score > 0 ? 1 : 0;
    }
    return matched < patterns.minimum() ? 0 : best;
  }
}
