package org.gramsieve.cli.report;

import org.gramsieve.SieveField;
import org.gramsieve.analysis.fold.HtmlText;
import org.gramsieve.analysis.ocr.OcrText;
import org.gramsieve.cli.hits.Hit;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.search.Occurrence;
import org.jspecify.annotations.Nullable;

/** Reads values as their field does. It keeps the last, since occurrences come value by value. */
final class ShownValues {
  private final SieveField field;
  private final boolean lines;
  private @Nullable ShownValue last;

  /** With {@code lines}, each value is a line of its file, and is shown as one. */
  ShownValues(SieveField field, boolean lines) {
    this.field = field;
    this.lines = lines;
  }

  boolean areOcr() {
    return field.isOcr();
  }

  boolean areHtml() {
    return field.isHtml();
  }

  ShownValue of(Hit hit, Occurrence occurrence) {
    return of(hit.valueOf(occurrence));
  }

  @SuppressWarnings("ReferenceEquality") // to compare the texts would be to read them again
  ShownValue of(String value) {
    if (last == null || last.raw() != value) {
      last = read(value);
    }
    return last;
  }

  private ShownValue read(String value) {
    if (field.isOcr()) {
      return new ShownValue(value, OcrText.of(value, Checkpoint.never()), lines);
    } else if (field.isHtml()) {
      return new ShownValue(
          value, OcrText.withoutAreas(HtmlText.asShown(value, Checkpoint.never())), lines);
    }
    return new ShownValue(value);
  }
}
