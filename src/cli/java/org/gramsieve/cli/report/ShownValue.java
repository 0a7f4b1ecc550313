package org.gramsieve.cli.report;

import java.util.List;
import org.gramsieve.analysis.fold.FilteredText;
import org.gramsieve.analysis.ocr.OcrText;
import org.gramsieve.search.Occurrence;
import org.jspecify.annotations.Nullable;

/** One value as it is shown: markup as the text that a reader sees, and all else as it stands. */
final class ShownValue {
  private final String raw;
  private final @Nullable OcrText read;
  private final String text;

  /** How much white space was cut from the start of what was read. */
  private final int indent;

  ShownValue(String plain) {
    raw = plain;
    read = null;
    text = plain;
    indent = 0;
  }

  ShownValue(String markup, OcrText read, boolean onOneLine) {
    String all = read.text().text();
    this.raw = markup;
    this.read = read;
    this.text = onOneLine ? all.strip().replace('\n', ' ') : all;
    this.indent = onOneLine ? all.length() - all.stripLeading().length() : 0;
  }

  /** Returns the value itself, into which the offsets of occurrences point. */
  String raw() {
    return raw;
  }

  String text() {
    return text;
  }

  String text(Occurrence found) {
    return text(found.start(), found.end());
  }

  String text(int rawStart, int rawEnd) {
    return text.substring(offset(rawStart), offset(rawEnd));
  }

  /** Returns where an occurrence starts in the text that is shown. */
  int start(Occurrence found) {
    return offset(found.start());
  }

  int end(Occurrence found) {
    return offset(found.end());
  }

  private int offset(int rawOffset) {
    if (read == null) {
      return rawOffset;
    }
    FilteredText all = read.text();
    return Math.max(0, Math.min(text.length(), all.countBefore(rawOffset) - indent));
  }

  /** Returns the words with coordinates in a stretch of the value. */
  List<OcrText.Word> wordsIn(int rawStart, int rawEnd) {
    return read == null ? List.of() : read.wordsIn(rawStart, rawEnd);
  }

  List<OcrText.Page> pages() {
    return read == null ? List.of() : read.pages();
  }
}
