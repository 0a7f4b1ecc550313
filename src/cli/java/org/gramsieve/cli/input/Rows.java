package org.gramsieve.cli.input;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.gramsieve.cli.console.Failure;
import org.jspecify.annotations.Nullable;

/** Reads the rows of a table with FastCSV, without the empty ones and Excel's {@code sep=} line. */
final class Rows {
  /** Excel's way to name the separator, on the first line. */
  static final Pattern SEPARATOR_LINE = Pattern.compile("(?i)\"?sep=([^\"\r\n])\"?(?:\r|\n|$)");

  /** No character, so it stands in no text. It marks the end, which an open quote would swallow. */
  private static final String END = "\uFFFF";

  private static final char NO_QUOTE = '\uFFFE';

  /**
   * One row.
   *
   * @param line where it starts
   * @param cells as they stand, with any spaces
   */
  record Row(long line, List<String> cells) {
    /** Returns a cell without the spaces around it, which is empty past the end of the row. */
    String cell(int column) {
      return column < cells.size() ? LineReader.trim(cells.get(column)) : "";
    }

    /** Returns the number of cells up to the last that is not empty. */
    int width() {
      int width = cells.size();
      while (width > 0 && cell(width - 1).isEmpty()) {
        width--;
      }
      return width;
    }
  }

  /** Quotes are out of order, so that nothing from this line on can be trusted. */
  static final class QuoteException extends Exception {
    private static final long serialVersionUID = 1L;

    final long line;

    QuoteException(long line, String message) {
      super(message);
      this.line = line;
    }
  }

  private final Iterator<CsvRecord> records;
  private final char separator;
  private long nextLine = 1;

  /** Without {@code quoting}, a quote is a character like any other. */
  Rows(Reader text, char separator, boolean quoting) {
    this.separator = separator;
    CsvRecordHandler unlimited =
        CsvRecordHandler.builder()
            .maxFields(TextInput.MAX_CHARS)
            .maxRecordSize(TextInput.MAX_CHARS)
            .maxFieldSize(TextInput.MAX_CHARS)
            .build();
    this.records =
        CsvReader.builder()
            .fieldSeparator(separator)
            .quoteCharacter(quoting ? '"' : NO_QUOTE)
            .trimWhitespacesAroundQuotes(true)
            .skipEmptyLines(false)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .maxBufferSize(TextInput.MAX_CHARS)
            .build(unlimited, withEnd(text))
            .iterator();
  }

  /** Returns null after the last row. */
  @Nullable Row next() throws IOException, QuoteException {
    for (CsvRecord record; (record = nextRecord()) != null; ) {
      Row row = new Row(record.getStartingLineNumber(), record.getFields());
      List<String> cells = row.cells();
      if (!cells.isEmpty() && cells.get(cells.size() - 1).endsWith("\n" + END)) {
        throw new QuoteException(row.line(), "a quote opens in this row and is never closed");
      }
      String joined = String.join(String.valueOf(separator), cells);
      nextLine = row.line() + (joined + " ").lines().count();
      boolean namesSeparator = row.line() == 1 && SEPARATOR_LINE.matcher(joined).matches();
      if (row.width() > 0 && !joined.equals(END) && !namesSeparator) {
        return row;
      }
    }
    return null;
  }

  private @Nullable CsvRecord nextRecord() throws IOException, QuoteException {
    try {
      return records.hasNext() ? records.next() : null;
    } catch (UncheckedIOException e) {
      throw Failure.carriedBy(e);
    } catch (CsvParseException e) {
      if (e.getCause() instanceof OutOfMemoryError error) {
        throw error;
      }
      throw new QuoteException(
          nextLine, "text follows a closing quote; write \"\" for a quote inside a quoted cell");
    }
  }

  private static Reader withEnd(Reader text) {
    Reader end = new StringReader("\n" + END);
    return new Reader() {
      private boolean ended;

      @Override
      public int read(char[] target, int offset, int length) throws IOException {
        int count = ended ? -1 : text.read(target, offset, length);
        ended = count < 0;
        return ended ? end.read(target, offset, length) : count;
      }

      @Override
      public void close() {} // the text is its owner's to close
    };
  }
}
