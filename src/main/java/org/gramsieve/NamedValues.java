package org.gramsieve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.gramsieve.search.CostTable;
import org.jspecify.annotations.Nullable;

/**
 * Reads typed values from a map that came out of JSON, XML or a URL. A number or a boolean may be
 * given as a string, since some of these have nothing else.
 */
final class NamedValues {
  private static final int MAX_QUOTED_LENGTH = 60;

  private final Map<String, ?> values;

  /**
   * @param noun what messages call a name, such as "option"
   * @throws IllegalArgumentException if a name is not among the known ones
   */
  NamedValues(Map<String, ?> values, String noun, Collection<String> known) {
    for (String name : values.keySet()) {
      if (!known.contains(name)) {
        throw new IllegalArgumentException(
            "unknown " + noun + " " + quote(name) + "; use " + String.join(", ", known));
      }
    }
    this.values = values;
  }

  boolean has(String name) {
    return values.containsKey(name);
  }

  /** Returns a list of strings, for which one string may stand. */
  List<String> strings(String name) {
    if (values.get(name) instanceof List<?> list) {
      return list.stream().map(item -> string("each of " + name, item)).toList();
    }
    return List.of(string(name));
  }

  String string(String name) {
    return string(name, values.get(name));
  }

  /** Refuses numbers: 1.50 would arrive as 1.5, and be searched for as such. */
  private static String string(String name, @Nullable Object value) {
    if (value instanceof String string) {
      return string;
    }
    throw wrong(name, "a string", value);
  }

  /** Returns false if the value is absent. */
  boolean flag(String name) {
    if (!has(name)) {
      return false;
    }
    Object value = values.get(name);
    return switch (String.valueOf(value)) {
      case "true" -> true;
      case "false" -> false;
      default -> throw wrong(name, "true or false", value);
    };
  }

  double number(String name) {
    return number(name, values.get(name));
  }

  private static double number(String name, @Nullable Object value) {
    if ((value instanceof Number || value instanceof String)
        && value.toString().matches("-?(\\d+(\\.\\d*)?|\\.\\d+)([eE][-+]?\\d{1,2})?")) {
      return Double.parseDouble(value.toString());
    }
    throw wrong(name, "a number", value);
  }

  int integer(String name) {
    double number = number(name);
    if (number != (int) number) {
      throw wrong(name, "a whole number of 32 bits", values.get(name));
    }
    return (int) number;
  }

  /** Returns the constant whose name, in lower case, is the value. */
  <E extends Enum<E>> E choice(String name, Class<E> type) {
    E[] constants = type.getEnumConstants();
    List<String> names =
        Arrays.stream(constants).map(each -> each.name().toLowerCase(Locale.ROOT)).toList();
    int index = names.indexOf(string(name));
    if (index < 0) {
      throw wrong(name, "one of " + String.join(", ", names), values.get(name));
    }
    return constants[index];
  }

  /** Returns a built-in table by its name, or the rows given. It never reads a file. */
  CostTable costs(String name) {
    Object value = values.get(name);
    if (value instanceof String text) {
      return text.contains("\t") ? CostTable.parse(name, text) : CostTable.named(text);
    }
    if (!(value instanceof List<?> rows)) {
      throw wrong(name, "the name of a table or a list of rows", value);
    }
    if (!rows.isEmpty() && rows.stream().allMatch(r -> r instanceof String s && s.contains("\t"))) {
      return CostTable.parse(name, String.join("\n", strings(name)));
    }
    CostTable.Builder table = CostTable.builder();
    for (int i = 0; i < rows.size(); i++) {
      String where = "row " + (i + 1) + " of " + name;
      if (!(rows.get(i) instanceof List<?> row
          && row.size() == 3
          && row.get(0) instanceof String first
          && row.get(1) instanceof String second)) {
        throw wrong(where, "a list of two strings and a cost", rows.get(i));
      }
      double cost = number("the cost in " + where, row.get(2));
      try {
        table.add(first, second, cost);
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(where + ": " + e.getMessage(), e);
      }
    }
    return table.build();
  }

  /** Returns those of these names that have a value. */
  List<String> present(Collection<String> names) {
    List<String> present = new ArrayList<>(names);
    present.retainAll(values.keySet());
    return present;
  }

  private static IllegalArgumentException wrong(
      String name, String expected, @Nullable Object value) {
    return new IllegalArgumentException(name + " must be " + expected + ", but is " + quote(value));
  }

  private static String quote(@Nullable Object value) {
    String text = String.valueOf(value);
    if (text.length() > MAX_QUOTED_LENGTH) {
      text = text.substring(0, text.offsetByCodePoints(0, MAX_QUOTED_LENGTH / 2)) + "...";
    }
    return value instanceof String ? '"' + text + '"' : text;
  }
}
