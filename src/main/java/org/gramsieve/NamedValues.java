package org.gramsieve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.gramsieve.match.text.Wording;
import org.gramsieve.match.word.WordSet;
import org.gramsieve.search.CostTable;
import org.jspecify.annotations.Nullable;

/**
 * Reads typed values from a map that came out of JSON, XML, a URL or a command line. A number or a
 * boolean may be given as a string, since some of these have nothing else.
 *
 * <p>Each reader throws an {@link IllegalArgumentException} for a value of the wrong type. All but
 * {@link #flag} do so for an absent one too, so ask {@link #has} first. Messages call a value by
 * its {@link #label}, which is the name that its user typed.
 */
final class NamedValues {
  private final Map<String, ?> values;
  private final UnaryOperator<String> labels;

  /**
   * Takes the values, which it neither copies nor changes.
   *
   * @param noun what messages call a name, such as "option"
   * @param labels gives the label of each known name
   * @throws IllegalArgumentException if a name is not among the known ones
   */
  NamedValues(
      Map<String, ?> values, String noun, Collection<String> known, UnaryOperator<String> labels) {
    for (String name : values.keySet()) {
      if (!known.contains(name)) {
        throw new IllegalArgumentException(
            "unknown " + noun + " " + quote(name) + "; use " + String.join(", ", known));
      }
    }
    this.values = values;
    this.labels = labels;
  }

  /** Returns what the user calls the value of this name. */
  String label(String name) {
    return labels.apply(name);
  }

  /** Returns the labels of these names, with a separator between them. */
  String labels(Collection<String> names, String separator) {
    return names.stream().map(labels).collect(Collectors.joining(separator));
  }

  boolean has(String name) {
    return values.containsKey(name);
  }

  /** Returns a list of strings, for which one string may stand. */
  List<String> strings(String name) {
    if (values.get(name) instanceof Collection<?> list) {
      String each = "each of " + label(name);
      return list.stream().map(item -> string(each, item)).toList();
    }
    return List.of(string(name));
  }

  /** Returns a value as it was given. */
  @Nullable Object raw(String name) {
    return values.get(name);
  }

  /** As {@link #strings}, but passes on a set of {@code Typos} with all that it has analysed. */
  Collection<String> words(String name) {
    return values.get(name) instanceof WordSet kept ? kept : strings(name);
  }

  boolean isString(String name) {
    return values.get(name) instanceof String;
  }

  String string(String name) {
    return string(label(name), values.get(name));
  }

  /** Returns a string, for which a whole number may stand. */
  String stringOrInteger(String name) {
    return values.get(name) instanceof Number ? Integer.toString(integer(name)) : string(name);
  }

  String fieldName(String name) {
    if (values.get(name) instanceof String field && !field.isEmpty()) {
      return field;
    }
    throw wrong(label(name), "the name of a field", values.get(name));
  }

  /** Refuses numbers: 1.50 would arrive as 1.5, and be searched for as such. */
  private static String string(String label, @Nullable Object value) {
    if (value instanceof String string) {
      return string;
    }
    throw wrong(label, "a string", value);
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
      default -> throw wrong(label(name), "true or false", value);
    };
  }

  double number(String name) {
    return number(name, "a number");
  }

  /**
   * Returns a decimal number; never NaN, nor what only Java reads as one, such as {@code 1d}.
   *
   * @param expected what a message says that the value must be
   */
  double number(String name, String expected) {
    return number(label(name), expected, values.get(name));
  }

  private static double number(String label, String expected, @Nullable Object value) {
    if ((value instanceof Number || value instanceof String)
        && value.toString().matches("-?(\\d+(\\.\\d*)?|\\.\\d+)([eE][-+]?\\d{1,2})?")) {
      return Double.parseDouble(value.toString());
    }
    throw wrong(label, expected, value);
  }

  /** Returns a whole number, which may be written as {@code 2.0}. */
  int integer(String name) {
    double number = number(name);
    if (number != (int) number) {
      throw wrong(label(name), "a whole number of 32 bits", values.get(name));
    }
    return (int) number;
  }

  /** Returns the constant that is the value, or whose name in lower case is. */
  <E extends Enum<E>> E choice(String name, Class<E> type) {
    if (type.isInstance(values.get(name))) {
      return type.cast(values.get(name));
    }
    E[] constants = type.getEnumConstants();
    List<String> names =
        Arrays.stream(constants).map(each -> each.name().toLowerCase(Locale.ROOT)).toList();
    int index = names.indexOf(string(name));
    if (index < 0) {
      throw wrong(label(name), "one of " + String.join(", ", names), values.get(name));
    }
    return constants[index];
  }

  /** Returns a table that is given as such, by its name, or by its rows. It never reads a file. */
  CostTable costs(String name) {
    Object value = values.get(name);
    if (value instanceof CostTable table) {
      return table;
    }
    if (value instanceof String text) {
      return text.contains("\t") ? CostTable.parse(label(name), text) : CostTable.named(text);
    }
    if (!(value instanceof List<?> rows)) {
      throw wrong(label(name), "the name of a table or a list of rows", value);
    }
    if (!rows.isEmpty() && rows.stream().allMatch(r -> r instanceof String s && s.contains("\t"))) {
      return CostTable.parse(label(name), String.join("\n", strings(name)));
    }
    CostTable.Builder table = CostTable.builder();
    for (int i = 0; i < rows.size(); i++) {
      String where = "row " + (i + 1) + " of " + label(name);
      if (!(rows.get(i) instanceof List<?> row
          && row.size() == 3
          && row.get(0) instanceof String first
          && row.get(1) instanceof String second)) {
        throw wrong(where, "a list of two strings and a cost", rows.get(i));
      }
      double cost = number("the cost in " + where, "a number", row.get(2));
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

  static IllegalArgumentException wrong(String label, String expected, @Nullable Object value) {
    return new IllegalArgumentException(
        label + " must be " + expected + ", but is " + quote(value));
  }

  private static String quote(@Nullable Object value) {
    return value instanceof String text
        ? Wording.quote(text)
        : Wording.shorten(String.valueOf(value));
  }
}
