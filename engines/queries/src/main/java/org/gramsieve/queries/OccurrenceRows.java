package org.gramsieve.queries;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gramsieve.Box;
import org.gramsieve.SieveField;
import org.gramsieve.VisibleText;
import org.gramsieve.search.Cancellation;
import org.gramsieve.search.Occurrence;

/** Writes occurrences as the data that the engines return or index. The rows may be changed. */
public final class OccurrenceRows {
  static final Comparator<Occurrence> IN_TEXT_ORDER =
      Comparator.comparingInt(Occurrence::value)
          .thenComparingInt(Occurrence::start)
          .thenComparingInt(Occurrence::end);

  private OccurrenceRows() {}

  /**
   * Returns a row for each occurrence, in the order of the text.
   *
   * @param field says how to read the values; if it is an OCR field, rows have boxes
   */
  public static List<Map<String, Object>> of(
      List<Occurrence> found, List<String> values, SieveField field, Cancellation cancellation) {
    List<Map<String, Object>> rows = new ArrayList<>();
    VisibleText seen = null;
    int valueSeen = -1;
    for (Occurrence one : found.stream().sorted(IN_TEXT_ORDER).toList()) {
      String value = values.get(one.value());
      if (field.isOcr() && one.value() != valueSeen) {
        seen = field.visibleText(value, cancellation);
        valueSeen = one.value();
      }
      Map<String, Object> row = new LinkedHashMap<>();
      row.put("value", one.value());
      row.put("start", one.start());
      row.put("end", one.end());
      row.put("distance", one.distance());
      row.put("pattern", one.pattern());
      row.put("text", seen == null ? value.substring(one.start(), one.end()) : seen.text(one));
      if (one.listName() != null) {
        row.put("list", one.listName());
      }
      if (!one.ids().isEmpty()) {
        row.put("ids", new ArrayList<>(one.ids()));
      }
      List<Box> boxes = seen == null ? List.of() : seen.boxes(one);
      if (!boxes.isEmpty()) {
        row.put("boxes", new ArrayList<>(boxes.stream().map(OccurrenceRows::rowOf).toList()));
      }
      rows.add(row);
    }
    return rows;
  }

  private static Map<String, Object> rowOf(Box box) {
    Map<String, Object> row = new LinkedHashMap<>();
    row.put("page", box.page());
    row.put("x", box.x());
    row.put("y", box.y());
    row.put("width", box.width());
    row.put("height", box.height());
    return row;
  }
}
