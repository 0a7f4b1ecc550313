package org.gramsieve.plugin;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gramsieve.search.Occurrence;

/** Reads the marks of an engine's highlighter back, so that they can be merged with ours. */
final class BuiltInMarks {
  private static final Pattern MARK =
      Pattern.compile(HitField.OPEN + "([^" + HitField.CLOSE + "]*)" + HitField.CLOSE);

  private BuiltInMarks() {}

  /**
   * @param marked what {@link HitField#builtInMarks} has returned
   */
  static List<Occurrence> read(List<String> marked, List<String> values) {
    List<Occurrence> found = new ArrayList<>();
    int firstUnread = 0;
    for (String untrimmed : marked) {
      String fragment = untrimmed.trim();
      String text = MARK.matcher(fragment).replaceAll("$1");
      int value = valueOf(text, values, firstUnread);
      if (value < 0) {
        continue;
      }
      firstUnread = value + 1;
      // What leads from an offset in the fragment to one in the value; each mark has two tags.
      int shift = values.get(value).indexOf(text);
      for (Matcher mark = MARK.matcher(fragment); mark.find(); shift -= 2) {
        String word = mark.group(1);
        int start = mark.start() + shift;
        if (!word.isEmpty()) {
          found.add(Occurrence.of(value, start, start + word.length(), word));
        }
      }
    }
    return found;
  }

  /** A highlighter may trim a value, and cuts it short under {@code max_analyzed_offset}. */
  private static int valueOf(String text, List<String> values, int from) {
    int holding = -1;
    for (int i = from; i < values.size(); i++) {
      if (values.get(i).trim().equals(text)) {
        return i;
      }
      holding = holding < 0 && values.get(i).contains(text) ? i : holding;
    }
    return holding;
  }
}
