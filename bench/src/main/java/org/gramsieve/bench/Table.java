package org.gramsieve.bench;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A table of results, printed as Markdown whose columns also line up on a terminal. */
final class Table {
  private static final MathContext THREE_DIGITS = new MathContext(3);

  private final List<List<String>> rows = new ArrayList<>();

  Table(String... headings) {
    rows.add(List.of(headings));
  }

  /** Adds a row. A {@code double} is rounded to three digits, and left blank if it is no number. */
  Table row(Object... cells) {
    if (cells.length != rows.get(0).size()) {
      throw new IllegalArgumentException(Arrays.toString(cells) + " does not fit " + rows.get(0));
    }
    rows.add(Arrays.stream(cells).map(Table::format).toList());
    return this;
  }

  private static String format(Object cell) {
    if (cell instanceof Double number) {
      return Double.isFinite(number) ? new BigDecimal(number, THREE_DIGITS).toPlainString() : "";
    }
    return cell.toString();
  }

  /** Prints the table under a title. */
  void print(String title) {
    int[] widths = new int[rows.get(0).size()];
    Arrays.setAll(
        widths, column -> rows.stream().mapToInt(r -> r.get(column).length()).reduce(3, Math::max));
    System.out.printf("%n%s%n%n", title);
    printRow(rows.get(0), widths);
    printRow(Arrays.stream(widths).mapToObj("-"::repeat).toList(), widths);
    rows.stream().skip(1).forEach(row -> printRow(row, widths));
  }

  private static void printRow(List<String> cells, int[] widths) {
    StringBuilder line = new StringBuilder("|");
    for (int column = 0; column < widths.length; column++) {
      String cell = cells.get(column);
      String padding = " ".repeat(widths[column] - cell.length());
      line.append(' ').append(column == 0 ? cell + padding : padding + cell).append(" |");
    }
    System.out.println(line);
  }
}
