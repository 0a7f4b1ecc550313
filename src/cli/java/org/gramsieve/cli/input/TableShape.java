package org.gramsieve.cli.input;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import org.gramsieve.cli.input.Rows.Row;
import org.gramsieve.match.text.Wording;
import org.jspecify.annotations.Nullable;

/**
 * How a table is written, as its first rows show.
 *
 * @param quoting false for tab-separated text whose quotes are plainly part of the cells
 * @param sample the first rows
 */
record TableShape(char separator, boolean quoting, List<Row> sample) {
  /** A comma comes last, since it is the likeliest to stand in a cell of the other two. */
  private static final String SEPARATORS = "\t;,";

  private static final int MAX_SAMPLE_ROWS = 100;
  private static final int MAX_CELLS_SHOWN = 30;

  /**
   * Chooses the separator that cuts the most rows into the same number of cells.
   *
   * @param start the first lines of the table
   * @param format {@link Format#TSV} if the table should have tabs
   * @param isHeader if some separators give such a row, one of those is chosen
   */
  static TableShape of(String start, Format format, Predicate<Row> isHeader) {
    Matcher declared = Rows.SEPARATOR_LINE.matcher(start);
    if (declared.lookingAt()) {
      return cutAt(declared.group(1).charAt(0), start);
    }
    List<TableShape> all = SEPARATORS.chars().mapToObj(c -> cutAt((char) c, start)).toList();
    List<TableShape> headed = all.stream().filter(shape -> shape.header(isHeader) != null).toList();
    TableShape usual = all.get(SEPARATORS.indexOf(format == Format.TSV ? '\t' : ','));
    boolean usualFits = headed.isEmpty() || headed.contains(usual);
    TableShape best =
        (headed.isEmpty() ? all : headed)
            .stream().max(Comparator.comparingInt(TableShape::evenRows)).orElseThrow();
    // A few semicolons do not make two columns of one.
    boolean convinces = best.evenRows() > 0 && 3 * best.evenRows() >= usual.sample.size();
    return usualFits && (format == Format.TSV || !convinces) ? usual : best;
  }

  private static TableShape cutAt(char separator, String start) {
    List<Row> rows = new ArrayList<>();
    if (readSample(start, separator, true, rows) || separator != '\t' || !start.contains("\t")) {
      return new TableShape(separator, true, rows);
    }
    List<Row> unquoted = new ArrayList<>();
    readSample(start, separator, false, unquoted);
    // The sample may merely end inside a quoted cell, and then those before it are quoted too.
    boolean quotes =
        unquoted.stream()
            .flatMap(row -> row.cells().stream())
            .anyMatch(cell -> cell.length() > 2 && cell.startsWith("\"") && cell.endsWith("\""));
    return new TableShape(separator, quotes, quotes ? rows : unquoted);
  }

  /** Returns false if the quotes are out of order. */
  private static boolean readSample(String start, char separator, boolean quoting, List<Row> rows) {
    Rows reader = new Rows(new StringReader(start), separator, quoting);
    try {
      for (Row row; rows.size() < MAX_SAMPLE_ROWS && (row = reader.next()) != null; ) {
        rows.add(row);
      }
      return true;
    } catch (Rows.QuoteException e) {
      return false;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Rows rows(Reader text) {
    return new Rows(text, separator, quoting);
  }

  /** Returns how many rows share the commonest number of cells above one. */
  private int evenRows() {
    Map<Integer, Integer> counts = new HashMap<>();
    int most = 0;
    for (Row row : sample) {
      if (row.cells().size() > 1) {
        most = Math.max(most, counts.merge(row.cells().size(), 1, Integer::sum));
      }
    }
    return most;
  }

  /** Returns the first row that passes a test, but not a title of one cell if a later row does. */
  @Nullable Row header(Predicate<Row> isHeader) {
    List<Row> passing = sample.stream().filter(isHeader).toList();
    return passing.stream()
        .filter(row -> row.width() > 1)
        .findFirst()
        .orElse(passing.isEmpty() ? null : passing.get(0));
  }

  /** Returns the median number of cells in a row. */
  int usualCells() {
    int[] sizes = sample.stream().mapToInt(row -> row.cells().size()).sorted().toArray();
    return sizes.length == 0 ? 0 : sizes[(sizes.length - 1) / 2];
  }

  /** Whether any of the first rows has this column, counted from 0. */
  boolean hasColumn(int column) {
    return column >= 0 && sample.stream().anyMatch(row -> column < row.cells().size());
  }

  /** Shows the row that is likeliest to be the header: the first of the widest. */
  String showLikelyHeader() {
    return sample.stream()
        .max(Comparator.comparingInt(Row::width))
        .map(TableShape::show)
        .orElse("(none)");
  }

  static String show(Row row) {
    List<String> cells = new ArrayList<>();
    for (int column = 0; column < Math.min(row.width(), MAX_CELLS_SHOWN); column++) {
      cells.add(Wording.quote(row.cell(column)));
    }
    return String.join(", ", cells) + (row.width() > MAX_CELLS_SHOWN ? ", ..." : "");
  }

  /** Returns the columns with a name: as it is written, or else whatever its case. */
  static List<Integer> columnsNamed(Row header, String name) {
    List<Integer> exact = new ArrayList<>();
    List<Integer> alike = new ArrayList<>();
    for (int column = 0; column < header.cells().size(); column++) {
      if (header.cell(column).equals(name)) {
        exact.add(column);
      } else if (plain(header.cell(column)).equals(plain(name))) {
        alike.add(column);
      }
    }
    return exact.isEmpty() ? alike : exact;
  }

  private static String plain(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .replaceAll("\\s+", " ")
        .strip();
  }

  /** Returns the column, from 0, that a number from 1 stands for; or -1 if it is no such number. */
  static int columnNumbered(String name) {
    return name.matches("[0-9]{1,6}") ? Integer.parseInt(name) - 1 : -1;
  }

  /** Says that a row has more cells than it should. */
  String tooManyCells(Row row, int expected) {
    return ("this row has " + row.width() + " cells, not " + expected)
        + ("; put quotes around a cell that holds "
            + (separator == '\t' ? "a tab" : "\"" + separator + "\""));
  }
}
