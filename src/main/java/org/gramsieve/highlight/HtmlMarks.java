package org.gramsieve.highlight;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.gramsieve.analysis.fold.FilteredText;
import org.gramsieve.analysis.fold.HtmlText;
import org.gramsieve.match.text.Checkpoint;

/** Places the marks of a field whose values are HTML: in the page, or in the page's text. */
final class HtmlMarks {
  private HtmlMarks() {}

  /** Cuts the marks of one page into parts that hold no markup, so that their tags nest well. */
  static List<Mark> betweenTags(String page, List<Mark> marks, Checkpoint checkpoint) {
    if (marks.isEmpty()) {
      return marks;
    }
    FilteredText text = HtmlText.of(page, checkpoint);
    List<Mark> parts = new ArrayList<>();
    for (Mark mark : marks) {
      int end = text.countBefore(mark.end());
      for (int from = text.countBefore(mark.start()), to; from < end; from = to) {
        to = from + 1;
        if (HtmlText.isTag(page, text, from)) {
          continue;
        }
        while (to < end
            && text.sourceStart(to) <= text.sourceEnd(to - 1)
            && !HtmlText.isTag(page, text, to)) {
          to++;
        }
        if (!isSpaceBesideBlock(page, text, from, to)) {
          parts.add(mark.placedAt(text.sourceStart(from), text.sourceEnd(to - 1)));
        }
      }
    }
    return parts;
  }

  /** Such space is not shown, and may stand where no mark can, as between the rows of a table. */
  private static boolean isSpaceBesideBlock(String page, FilteredText text, int from, int to) {
    return text.text().substring(from, to).isBlank()
        && ((from > 0 && HtmlText.isTag(page, text, from - 1))
            || (to < text.text().length() && HtmlText.isTag(page, text, to)));
  }

  /** Cuts snippets from the text of pages. */
  @FunctionalInterface
  interface Picker {
    List<Snippet> pick(List<String> texts, List<Mark> marks);
  }

  /** Returns the snippets of the pages' text, with offsets that point into the pages. */
  static List<Snippet> snippets(
      List<String> pages, List<Mark> marks, Picker picker, Checkpoint checkpoint) {
    FilteredText[] texts = new FilteredText[pages.size()];
    List<String> plain = new ArrayList<>(Collections.nCopies(pages.size(), ""));
    List<Mark> placed = new ArrayList<>();
    for (Mark mark : marks) {
      int value = mark.value();
      if (texts[value] == null) {
        texts[value] = HtmlText.onOneLine(pages.get(value), checkpoint);
        plain.set(value, texts[value].text());
      }
      int start = texts[value].countBefore(mark.start());
      int end = texts[value].countBefore(mark.end());
      if (start < end) {
        placed.add(mark.placedAt(start, end));
      }
    }
    return picker.pick(plain, placed).stream().map(s -> inPage(s, texts[s.value()])).toList();
  }

  private static Snippet inPage(Snippet snippet, FilteredText text) {
    List<Mark> marks = snippet.marks().stream().map(Mark::original).toList();
    int start = Math.min(text.sourceStart(snippet.start()), marks.get(0).start());
    int end = Math.max(text.sourceEnd(snippet.end() - 1), marks.get(marks.size() - 1).end());
    return new Snippet(snippet.value(), start, end, snippet.text(), marks);
  }
}
