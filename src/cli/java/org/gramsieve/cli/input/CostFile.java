package org.gramsieve.cli.input;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.gramsieve.cli.console.Failure;
import org.gramsieve.cli.input.Rows.Row;
import org.gramsieve.match.text.Wording;
import org.gramsieve.search.CostTable;

/**
 * Reads a cost table as a spreadsheet saves it. It writes the rows out in the library's form, each
 * on its own line number, so that the library checks them and names the right line.
 */
public final class CostFile {
  private static final Pattern NUMBER = Pattern.compile("[+-]?[0-9.,]*[0-9][0-9.,eE+-]*");
  private static final Pattern QUOTED = Pattern.compile("\"(?:[^\"]|\"\")++\"");
  private static final Pattern COST_HEADING = Pattern.compile("(?i)costs?|weight|penalty|price");
  private static final int COST_COLUMN = 2;

  private final String name;
  private final FileNotes notes;
  private int costColumn = COST_COLUMN;
  private boolean hasHeader;

  private CostFile(String name, FileNotes notes) {
    this.name = name;
    this.notes = notes;
  }

  public static CostTable read(WholeFiles files, String name) throws IOException {
    return new CostFile(name, files.notes(name)).parse(files.text(name));
  }

  private CostTable parse(String text) throws IOException {
    List<Row> rows =
        rows(text.lines().map(line -> line.startsWith("#") ? "" : line).collect(joining("\n")));
    int first = 0;
    while (first < rows.size() && !hasHeader && !holdsNumber(rows.get(first), costColumn)) {
      takeIfHeader(rows.get(first++));
    }
    if (first == rows.size() && !hasHeader) {
      if (!rows.isEmpty() && !text.contains("\t")) {
        throw new Failure(
            (name + ":" + rows.get(0).line() + ": a row is two strings and a cost such as 0.25,")
                + " with a tab, a comma or a semicolon between them");
      }
      first = 0; // so that the library says what is wrong with it
    }
    if (first > 0 && !hasHeader) {
      Row last = rows.get(first - 1);
      notes.warn(
          last.line(), "no cost here, so it is taken for a header: " + TableShape.show(last));
    }
    StringBuilder lines = new StringBuilder();
    long line = 1;
    for (Row row : rows.subList(first, rows.size())) {
      lines.append("\n".repeat((int) (row.line() - line))).append(format(row));
      line = row.line();
    }
    return CostTable.parse(name, lines.toString());
  }

  private List<Row> rows(String text) throws IOException {
    TableShape shape =
        TableShape.of(
            text,
            text.contains("\t") ? Format.TSV : Format.CSV,
            row -> holdsNumber(row, COST_COLUMN));
    // With tabs, a string may well be a bare quote.
    boolean quoting =
        shape.separator() != '\t'
            || (shape.quoting()
                && text.lines()
                    .flatMap(line -> List.of(line.split("\t", -1)).stream())
                    .anyMatch(cell -> QUOTED.matcher(cell).matches()));
    Rows reader = new Rows(new StringReader(text), shape.separator(), quoting);
    List<Row> rows = new ArrayList<>();
    try {
      for (Row row; (row = reader.next()) != null; ) {
        boolean quotedComment = row.cell(0).startsWith("#") && !holdsNumber(row, COST_COLUMN);
        if (!quotedComment) {
          rows.add(shape.separator() == '\t' ? row : mended(row, shape.separator(), text));
        }
      }
    } catch (Rows.QuoteException e) {
      throw new Failure(name + ":" + e.line + ": " + e.getMessage(), e);
    }
    return rows;
  }

  /** Undoes what people type: a space after each separator, and {@code 0,25} among commas. */
  private static Row mended(Row row, char separator, String text) {
    List<String> cells = new ArrayList<>(row.cells());
    if (cells.size() > COST_COLUMN && text.contains(separator + cells.get(1) + separator + " ")) {
      cells.set(1, cells.get(1).replaceFirst("^ ", ""));
    }
    if (separator == ',' && row.cell(2).equals("0") && row.cell(3).matches("[0-9]+")) {
      cells.set(COST_COLUMN, "0." + row.cell(3));
      cells.remove(3);
    }
    return new Row(row.line(), cells);
  }

  private static boolean holdsNumber(Row row, int column) {
    return NUMBER.matcher(row.cell(column)).matches();
  }

  private void takeIfHeader(Row row) {
    for (int column = 0; column < row.width() && row.width() > COST_COLUMN; column++) {
      if (COST_HEADING.matcher(row.cell(column)).matches()) {
        costColumn = column;
        hasHeader = true;
        return;
      }
    }
  }

  /** Under a header, the strings are the first two other columns, and further ones are notes. */
  private String format(Row row) {
    List<String> cells = new ArrayList<>(row.cells());
    while (cells.size() <= Math.max(costColumn, COST_COLUMN)) {
      cells.add("");
    }
    cells.remove(costColumn);
    cells.add(COST_COLUMN, row.cell(costColumn).replaceFirst("^([0-9]*),([0-9eE+-]+)$", "$1.$2"));
    for (String string : cells.subList(0, COST_COLUMN)) {
      if (string.matches(" \\S+ ")) {
        notes.warn(row.line(), "the spaces in " + Wording.quote(string) + " count");
      }
    }
    String line =
        cells.subList(0, hasHeader ? COST_COLUMN + 1 : cells.size()).stream()
            .map(cell -> cell.replace("\t", "\\t").replace("\n", "\\n"))
            .collect(joining("\t"));
    return line.startsWith("#") ? "\\" + line : line;
  }
}
