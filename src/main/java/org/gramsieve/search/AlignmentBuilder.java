package org.gramsieve.search;

import java.util.ArrayList;
import java.util.List;
import org.gramsieve.match.align.Edit;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.search.Alignment.Kind;
import org.gramsieve.search.Alignment.Step;
import org.gramsieve.search.text.AlignedText;

/** Turns edits of folded code points into steps over whole characters of the originals. */
final class AlignmentBuilder {
  private record Change(Kind kind, Edit edit) {}

  private final AlignedText pattern;
  private final AlignedText text;
  private final List<Step> steps = new ArrayList<>();

  /** The offsets up to which there are steps. */
  private int patternDone;

  private int textDone;

  private AlignmentBuilder(AlignedText pattern, AlignedText text) {
    this.pattern = pattern;
    this.text = text;
    this.patternDone = pattern.start();
    this.textDone = text.start();
  }

  static Alignment align(AlignedText pattern, AlignedText text, EditCosts costs) {
    List<Edit> edits = Edit.script(pattern.codePoints(), text.codePoints(), costs);
    AlignmentBuilder builder = new AlignmentBuilder(pattern, text);
    List<Change> changes = builder.joinRuns(edits);
    for (int next = 0; next < changes.size(); ) {
      next = builder.addWidened(changes, next);
    }
    builder.keepUpTo(pattern.end(), text.end());
    return new Alignment(
        EditCosts.edits(edits.stream().mapToLong(Edit::cost).sum()), builder.steps);
  }

  private List<Change> joinRuns(List<Edit> edits) {
    List<Change> changes = new ArrayList<>();
    for (Edit edit : edits) {
      Kind kind = edit.isSwap(pattern.codePoints(), text.codePoints()) ? Kind.SWAP : kindOf(edit);
      Change last = changes.isEmpty() ? null : changes.get(changes.size() - 1);
      if (last != null
          && last.kind == kind
          && last.edit.patternEnd() == edit.patternStart()
          && last.edit.textEnd() == edit.textStart()
          && isOrdinary(last.edit)
          && isOrdinary(edit)) {
        changes.set(changes.size() - 1, new Change(kind, join(last.edit, edit)));
      } else {
        changes.add(new Change(kind, edit));
      }
    }
    return changes;
  }

  private static Kind kindOf(Edit edit) {
    if (edit.patternStart() == edit.patternEnd()) {
      return Kind.INSERT;
    }
    return edit.textStart() == edit.textEnd() ? Kind.DELETE : Kind.REPLACE;
  }

  private static boolean isOrdinary(Edit edit) {
    int length =
        Math.max(edit.patternEnd() - edit.patternStart(), edit.textEnd() - edit.textStart());
    return edit.cost() == length * EditCosts.ONE;
  }

  private static Edit join(Edit first, Edit last) {
    return new Edit(
        first.patternStart(),
        last.patternEnd(),
        first.textStart(),
        last.textEnd(),
        first.cost() + last.cost());
  }

  /**
   * Adds a change, widened on both sides until it splits no character, together with any later
   * changes that it runs into. Returns the first change that is left.
   */
  private int addWidened(List<Change> changes, int next) {
    Change change = changes.get(next++);
    int patternStart = change.edit.patternStart();
    int textStart = change.edit.textStart();
    // The step before ended at an edge of both sides, and all since was kept: this stops in time.
    while (!pattern.isEdge(patternStart) || !text.isEdge(textStart)) {
      patternStart--;
      textStart--;
    }
    int patternEnd = change.edit.patternEnd();
    int textEnd = change.edit.textEnd();
    long cost = change.edit.cost();
    while (!pattern.isEdge(patternEnd) || !text.isEdge(textEnd)) {
      Edit later = next < changes.size() ? changes.get(next).edit : null;
      if (later != null && later.patternStart() == patternEnd) {
        patternEnd = later.patternEnd();
        textEnd = later.textEnd();
        cost += later.cost();
        next++;
      } else {
        patternEnd++;
        textEnd++;
      }
    }
    Edit wide = new Edit(patternStart, patternEnd, textStart, textEnd, cost);
    add(wide.equals(change.edit) ? change.kind : kindOf(wide), wide);
    return next;
  }

  private void add(Kind kind, Edit edit) {
    int patternStart = pattern.startOffset(edit.patternStart(), edit.patternEnd());
    int textStart = text.startOffset(edit.textStart(), edit.textEnd());
    keepUpTo(patternStart, textStart);
    patternDone = pattern.endOffset(edit.patternStart(), edit.patternEnd());
    textDone = text.endOffset(edit.textStart(), edit.textEnd());
    steps.add(
        new Step(
            kind, patternStart, patternDone, textStart, textDone, EditCosts.edits(edit.cost())));
  }

  private void keepUpTo(int patternOffset, int textOffset) {
    if (patternDone < patternOffset || textDone < textOffset) {
      steps.add(new Step(Kind.KEEP, patternDone, patternOffset, textDone, textOffset, 0));
    }
  }
}
