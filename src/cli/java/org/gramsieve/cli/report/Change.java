package org.gramsieve.cli.report;

import java.util.List;
import java.util.Locale;
import org.gramsieve.cli.console.Palette;
import org.gramsieve.cli.console.Printable;
import org.gramsieve.match.text.Wording;
import org.gramsieve.search.Alignment;
import org.gramsieve.search.Occurrence;

/** A step of an alignment, with its stretches of the pattern and of the text. */
public record Change(Alignment.Step step, String inPattern, String inText) {
  static List<Change> all(Occurrence occurrence, ShownValue value) {
    String pattern = occurrence.pattern();
    return occurrence.alignment().steps().stream()
        .map(
            step ->
                new Change(
                    step,
                    pattern.substring(step.patternStart(), step.patternEnd()),
                    value.text(step.textStart(), step.textEnd())))
        .toList();
  }

  public boolean isKept() {
    return step.kind() == Alignment.Kind.KEEP;
  }

  /** Returns {@code keep}, {@code replace}, {@code insert}, {@code delete} or {@code swap}. */
  String kind() {
    return step.kind().name().toLowerCase(Locale.ROOT);
  }

  /** Returns an edit in the notation of a word diff: {@code [-pattern-]{+text+}}. */
  public String asWordDiff(Palette palette) {
    String from = Printable.escape(inPattern());
    String to = Printable.escape(inText());
    return (from.isEmpty() ? "" : palette.removed("[-" + from + "-]"))
        + (to.isEmpty() ? "" : palette.added("{+" + to + "+}"));
  }

  /** Returns the kind of an edit and its cost, as in {@code swap 1}. */
  public String summary() {
    return kind() + " " + Wording.number(step.cost());
  }
}
