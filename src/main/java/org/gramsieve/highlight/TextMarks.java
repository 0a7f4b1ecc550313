package org.gramsieve.highlight;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.gramsieve.analysis.fold.FilteredText;

/** Moves the marks of values that are markup, HTML or OCR, into the text that a reader sees. */
final class TextMarks {
  private TextMarks() {}

  /** Cuts snippets from texts. */
  @FunctionalInterface
  interface Picker {
    List<Snippet> pick(List<String> texts, List<Mark> marks);
  }

  /** Returns the marks of one value, placed in its text. Those that cover none are left out. */
  static List<Mark> placedIn(FilteredText text, List<Mark> marks) {
    List<Mark> placed = new ArrayList<>();
    for (Mark mark : marks) {
      int start = text.countBefore(mark.start());
      int end = text.countBefore(mark.end());
      if (start < end) {
        placed.add(mark.placedAt(start, end));
      }
    }
    return placed;
  }

  /** Returns the snippets of the values' text, each on one line, with offsets into the values. */
  static List<Snippet> snippets(
      List<String> values, List<Mark> marks, Function<String, FilteredText> reader, Picker picker) {
    FilteredText[] texts = new FilteredText[values.size()];
    List<String> plain = new ArrayList<>(Collections.nCopies(values.size(), ""));
    List<Mark> placed = new ArrayList<>();
    for (Mark mark : marks) {
      int value = mark.value();
      if (texts[value] == null) {
        texts[value] = reader.apply(values.get(value));
        plain.set(value, texts[value].text().replace('\n', ' '));
      }
      placed.addAll(placedIn(texts[value], List.of(mark)));
    }
    return picker.pick(plain, placed).stream().map(s -> inValue(s, texts[s.value()])).toList();
  }

  private static Snippet inValue(Snippet snippet, FilteredText text) {
    List<Mark> marks = snippet.marks().stream().map(Mark::original).toList();
    int start = Math.min(text.sourceStart(snippet.start()), marks.get(0).start());
    int end = Math.max(text.sourceEnd(snippet.end() - 1), marks.get(marks.size() - 1).end());
    return new Snippet(snippet.value(), start, end, snippet.text(), marks);
  }
}
