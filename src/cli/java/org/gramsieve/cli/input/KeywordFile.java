package org.gramsieve.cli.input;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gramsieve.cli.console.Failure;
import org.gramsieve.cli.input.Rows.Row;
import org.gramsieve.match.text.Wording;
import org.gramsieve.search.Keyword;
import org.jspecify.annotations.Nullable;

/** Reads a keyword list: one keyword a line, a column of a table, or a JSON array. */
public final class KeywordFile {
  private static final Pattern JSON_START = Pattern.compile("\\s*[\\[{]");
  private static final Pattern ARRAY_START = Pattern.compile("\\s*\\[\\s*[\"{]");

  private final InputFile file;
  private final String text;
  private final @Nullable String column;
  private final @Nullable String idColumn;
  private final FileNotes notes;
  private final List<String> keywords = new ArrayList<>();

  /** The id of each keyword, which is empty if it has none. */
  private final List<String> ids = new ArrayList<>();

  private KeywordFile(
      WholeFiles files, String name, @Nullable String column, @Nullable String idColumn) {
    this.idColumn = idColumn;
    this.file = files.file(name);
    this.text = files.text(name);
    this.column = column;
    this.notes = files.notes(name);
  }

  /**
   * Returns the keywords without the spaces around them, and without empty ones.
   *
   * @param column the value of {@code --column}, which makes a table of any file but JSON
   */
  public static List<String> read(WholeFiles files, String name, @Nullable String column)
      throws IOException {
    KeywordFile list = new KeywordFile(files, name, column, null);
    list.read();
    return list.keywords;
  }

  /** The same with the ids in another column, or under another key. */
  public static List<Keyword> readEntries(
      WholeFiles files, String name, @Nullable String column, String idColumn) throws IOException {
    KeywordFile list = new KeywordFile(files, name, column, idColumn);
    list.read();
    List<Keyword> entries = new ArrayList<>();
    for (int i = 0; i < list.keywords.size(); i++) {
      Keyword entry = Keyword.of(list.keywords.get(i));
      entries.add(list.ids.get(i).isEmpty() ? entry : entry.id(list.ids.get(i)));
    }
    if (!entries.isEmpty() && list.ids.stream().allMatch(String::isEmpty)) {
      throw new Failure(
          name + ": no keyword has an id under \"" + idColumn + "\"; give --id-column another");
    }
    return entries;
  }

  /** The same for expressions and wildcards, whose lines count as they stand, spaces included. */
  public static List<String> readPatterns(WholeFiles files, String name, @Nullable String column)
      throws IOException {
    return column == null && Format.byName(files.file(name)) == Format.TEXT
        ? files.text(name).lines().filter(line -> !LineReader.trim(line).isEmpty()).toList()
        : read(files, name, column);
  }

  private void read() throws IOException {
    Format format = Format.byName(file);
    boolean hasColumns = column != null || idColumn != null;
    boolean named = format == Format.JSON || (format == Format.JSONL && hasColumns);
    boolean json =
        named ? JSON_START.matcher(text).lookingAt() : (!file.isRegular() && startsArray());
    if (json && hasColumns) {
      readObjects();
    } else if (json) {
      readArray();
    } else if (format.isTable() || hasColumns) {
      readTable(format);
    } else {
      text.lines().forEach(this::add);
      noteIfNoPlainList();
    }
  }

  private boolean startsArray() {
    return ARRAY_START.matcher(text).lookingAt();
  }

  private void add(String entry) {
    add(entry, "");
  }

  private void add(String entry, String id) {
    String keyword = LineReader.trim(entry);
    if (!keyword.isEmpty()) {
      keywords.add(keyword);
      ids.add(id);
    }
  }

  /** A spreadsheet's "save as text" gives tabs and quotes, under a name that does not show it. */
  private void noteIfNoPlainList() {
    if (startsArray()) {
      notes.warn("each line is a keyword as it stands; to read a JSON array, name the file *.json");
      return;
    }
    Predicate<String> quoted = entry -> entry.startsWith("\"") && entry.endsWith("\"");
    Predicate<String> cut = entry -> entry.contains(";") || entry.matches(".*,[^\\s0-9].*");
    keywords.stream()
        .filter(entry -> entry.indexOf('\t') >= 0 || (entry.length() > 2 && quoted.test(entry)))
        .findFirst()
        .or(() -> keywords.stream().findFirst().filter(first -> keywords.stream().allMatch(cut)))
        .ifPresent(
            entry ->
                notes.warn(
                    ("each line is a keyword as it stands, also " + Wording.quote(entry))
                        + "; if the file is a table, add --column 1"));
  }

  private void readObjects() throws IOException {
    List<String> texts = List.of(Objects.requireNonNullElse(column, "text"));
    new JsonDocuments(new Keys(idColumn, texts, "--id-column", "--column"), notes)
        .readArray(
            new StringReader(text),
            object -> {
              String id = Objects.requireNonNullElse(object.ownId(), "");
              object.values().forEach(entry -> add(entry, id));
            });
  }

  private void readArray() throws IOException {
    try (JsonParser parser = JsonDocuments.JSON.createParser(text)) {
      boolean fits = parser.nextToken() == JsonToken.START_ARRAY;
      while (fits && parser.nextToken() != JsonToken.END_ARRAY) {
        fits = parser.currentToken().isScalarValue();
        add(fits ? JsonObjects.scalar(parser) : "");
      }
      if (!fits || parser.nextToken() != null) {
        throw failure(
            parser.currentTokenLocation().getLineNr(),
            "a list in JSON is one array of strings; for objects, name the key with --column");
      }
    } catch (JsonProcessingException e) {
      throw failure(JsonDocuments.lineOf(e), "not valid JSON: " + JsonDocuments.reason(e, "file"));
    }
  }

  private void readTable(Format format) throws IOException {
    List<String> names =
        Stream.of(column, idColumn)
            .filter(name -> name != null && !name.matches("[0-9]+"))
            .toList();
    Predicate<Row> isHeader =
        row ->
            names.stream().limit(1).anyMatch(name -> !TableShape.columnsNamed(row, name).isEmpty());
    TableShape shape = TableShape.of(text, format, isHeader);
    Row header = shape.header(isHeader);
    List<Integer> given = column == null ? null : columns(shape, header, column, "--column");
    int idNumber = idColumn == null ? -1 : columns(shape, header, idColumn, "--id-column").get(0);
    List<Integer> columns = given != null ? given : List.of(idNumber == 0 ? 1 : 0);
    int expected = header == null ? shape.usualCells() : header.cells().size();
    Row tooWide = null;
    Rows rows = shape.rows(new StringReader(text));
    try {
      for (Row row; (row = rows.next()) != null; ) {
        if (header == null || row.line() > header.line()) {
          for (int each : columns) {
            add(row.cell(each), idNumber < 0 ? "" : row.cell(idNumber));
          }
          tooWide = tooWide == null && row.width() > expected ? row : tooWide;
        }
      }
    } catch (Rows.QuoteException e) {
      throw failure(e.line, String.valueOf(e.getMessage()));
    }
    if (column == null && header == null && idNumber != 0 && !keywords.isEmpty()) {
      notes.warn(
          "taking the first column, from the first row on: "
              + (TableShape.show(shape.sample().get(0)) + "; --column NAME or N chooses one"));
    }
    if (tooWide != null) {
      notes.warn(tooWide.line(), shape.tooManyCells(tooWide, expected));
    }
  }

  private List<Integer> columns(
      TableShape shape, @Nullable Row header, String name, String option) {
    List<Integer> named =
        header == null || name.matches("[0-9]+")
            ? List.of()
            : TableShape.columnsNamed(header, name);
    int number = TableShape.columnNumbered(name);
    if (named.isEmpty() && !shape.hasColumn(number) && !shape.sample().isEmpty()) {
      throw new Failure(
          (file.name() + ": no column \"" + name + "\"; give " + option)
              + (" a name, or a number from 1. The columns are: " + shape.showLikelyHeader()));
    }
    return named.isEmpty() ? List.of(number) : named;
  }

  private Failure failure(long line, String message) {
    return new Failure(file.name() + ":" + line + ": " + message);
  }
}
