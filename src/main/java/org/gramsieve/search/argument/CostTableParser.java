package org.gramsieve.search.argument;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.regex.Pattern;
import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Wording;

/** Reads the tab-separated form of a cost table. */
@Internal
public final class CostTableParser {
  /** The most bytes in a file; a table of the most rows, all of the greatest length, is smaller. */
  public static final int MAX_FILE_BYTES = 4 << 20;

  /** Narrower than {@link Double#parseDouble}, which also takes {@code 1f} and {@code 0x1p-1}. */
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(?:[0-9]++\\.?[0-9]*+|\\.[0-9]++)(?:[eE][+-]?[0-9]++)?");

  /** Receives the rows, and may refuse one with an {@link IllegalArgumentException}. */
  @FunctionalInterface
  public interface RowSink {
    void add(String first, String second, double cost);
  }

  private CostTableParser() {}

  /** Reads UTF-8, and refuses anything else: a misread row would silently never apply. */
  public static String decode(String source, InputStream in) throws IOException {
    byte[] bytes = in.readNBytes(MAX_FILE_BYTES + 1);
    if (bytes.length > MAX_FILE_BYTES) {
      throw new IllegalArgumentException(
          source + ": a cost table's file may have " + (MAX_FILE_BYTES >> 20) + " MB at most");
    }
    CharBuffer text = CharBuffer.allocate(bytes.length + 1);
    if (StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes), text, true).isError()) {
      long line = text.put('?').flip().toString().lines().count();
      throw new IllegalArgumentException(
          source + ":" + line + ": the text is not UTF-8; save the file as UTF-8");
    }
    return text.flip().toString();
  }

  public static void parse(String source, String text, RowSink table) {
    Iterator<String> lines = text.substring(text.startsWith("\uFEFF") ? 1 : 0).lines().iterator();
    for (int number = 1; lines.hasNext(); number++) {
      String line = lines.next();
      if (!line.isBlank() && !line.startsWith("#")) {
        try {
          addRow(table, line);
        } catch (IllegalArgumentException e) {
          throw new IllegalArgumentException(source + ":" + number + ": " + e.getMessage(), e);
        }
      }
    }
  }

  private static void addRow(RowSink table, String line) {
    if (line.indexOf('\0') >= 0) {
      throw new IllegalArgumentException(
          "the line holds a NUL character; if the file is UTF-16, save it as UTF-8");
    }
    String[] columns = line.split("\t", 4);
    if (columns.length < 3) {
      throw new IllegalArgumentException(
          "a row is two strings and a cost with a tab between them, but this line has "
              + (columns.length == 1 ? "no tab" : "only one tab"));
    }
    if (columns.length == 4 && !columns[3].isBlank() && !columns[3].strip().startsWith("#")) {
      throw new IllegalArgumentException(
          "a row has three columns, but this line has more;"
              + " write \\t for a tab in a string, and start a comment with #");
    }
    table.add(unescape(columns[0]), unescape(columns[1]), cost(columns[2].strip()));
  }

  private static double cost(String column) {
    if (!NUMBER.matcher(column).matches()) {
      throw new IllegalArgumentException(
          "the cost must be a number such as 0.25, but is " + quote(column));
    }
    return Double.parseDouble(column);
  }

  private static String unescape(String column) {
    StringBuilder side = new StringBuilder();
    for (int at = 0; at < column.length(); at++) {
      char c = column.charAt(at);
      if (c == '\\') {
        int escape = ++at < column.length() ? "tnr\\#".indexOf(column.charAt(at)) : -1;
        if (escape < 0) {
          throw new IllegalArgumentException(
              "a backslash in "
                  + quote(column)
                  + " starts none of \\t, \\n, \\r and \\#; write \\\\ for a backslash");
        }
        c = "\t\n\r\\#".charAt(escape);
      }
      side.append(c);
    }
    return side.toString();
  }

  private static String quote(String text) {
    return Wording.quote(text).replaceAll("\\p{Cc}", "?");
  }
}
