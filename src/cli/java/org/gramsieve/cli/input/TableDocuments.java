package org.gramsieve.cli.input;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import org.gramsieve.cli.input.Rows.Row;
import org.jspecify.annotations.Nullable;

/**
 * Reads one table, in which each row below the header is a document. The header is the first row
 * that has the names of the text columns, so a title may stand above it. Columns that are given by
 * number need no header.
 */
final class TableDocuments {
  private final Keys keys;
  private final FileNotes notes;
  private final TableShape shape;
  private final @Nullable Row header;

  /** The {@code start} is the first lines of the table. */
  TableDocuments(String start, Format format, Keys keys, FileNotes notes) {
    this.keys = keys;
    this.notes = notes;
    this.shape = TableShape.of(start, format, this::isHeader);
    this.header = shape.header(this::isHeader);
  }

  private boolean isHeader(Row row) {
    List<String> names =
        textKeys(row).stream().filter(key -> TableShape.columnNumbered(key) < 0).toList();
    return !names.isEmpty() && names.stream().allMatch(name -> has(row, name));
  }

  private List<String> textKeys(@Nullable Row row) {
    return keys.texts(key -> row != null && has(row, key));
  }

  private static boolean has(Row row, String name) {
    return !TableShape.columnsNamed(row, name).isEmpty();
  }

  void read(Reader text, DocumentSink sink) throws IOException {
    List<Integer> texts = new ArrayList<>();
    for (String key : textKeys(header)) {
      if (columns(key).isEmpty() && !shape.sample().isEmpty()) {
        notes.error(missing(missingKey(key), ReadOptions.TEXT_KEY));
        return;
      }
      texts.addAll(columns(key));
    }
    List<Integer> ids = columns(keys.id());
    if (ids.isEmpty() && keys.namedId() != null && !shape.sample().isEmpty()) {
      notes.warn(missing(keys.id(), ReadOptions.ID_KEY));
    }
    Rows rows = shape.rows(text);
    try {
      for (Row row; sink.wantsMore() && (row = rows.next()) != null; ) {
        if (texts.isEmpty()) {
          notes.error("no header in the first 64 kB; remove what stands above the table");
          return;
        } else if (header == null || row.line() > header.line()) {
          sink.accept(document(row, texts, ids));
        }
      }
    } catch (Rows.QuoteException e) {
      notes.error(e.line, e.getMessage() + "; the rest is left out");
    }
  }

  private TextDocument document(Row row, List<Integer> texts, List<Integer> ids) {
    if (header != null && row.width() > header.cells().size()) {
      notes.broken(
          row.line(),
          shape.tooManyCells(row, header.cells().size()) + ", or some of its text is left out");
    }
    List<String> values = new ArrayList<>(texts.size());
    for (int column : texts) {
      values.add(row.cell(column));
    }
    String id = ids.isEmpty() ? "" : row.cell(ids.get(0));
    return new TextDocument(row.line(), id.isEmpty() ? null : id, values);
  }

  /** Returns all columns with this name, or else the one with this number, or none. */
  private List<Integer> columns(String key) {
    List<Integer> named = header == null ? List.of() : TableShape.columnsNamed(header, key);
    int number = TableShape.columnNumbered(key);
    return named.isEmpty() && shape.hasColumn(number) ? List.of(number) : named;
  }

  /** One missing name hides the header, and with it all others. This finds the one to blame. */
  private String missingKey(String fallback) {
    return textKeys(null).stream()
        .filter(key -> columns(key).isEmpty() && shape.header(row -> has(row, key)) == null)
        .findFirst()
        .orElse(fallback);
  }

  private String missing(String key, String option) {
    boolean byDefault = option.equals(keys.textOption()) && keys.namedTexts().isEmpty();
    return ("no column \"" + key + (byDefault ? "\", which is the default" : "\""))
        + ("; give " + option + " a name or a number.")
        + (" The columns are: " + shape.showLikelyHeader());
  }
}
