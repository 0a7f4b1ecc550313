package org.gramsieve.highlight;

import java.util.ArrayList;
import java.util.List;
import org.gramsieve.analysis.fold.FilteredText;
import org.gramsieve.analysis.fold.HtmlText;
import org.gramsieve.match.text.Checkpoint;

/** Places marks in a page of HTML. */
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
}
