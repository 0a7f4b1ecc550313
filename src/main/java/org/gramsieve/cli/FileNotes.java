package org.gramsieve.cli;

import java.util.ArrayList;
import java.util.List;
import org.gramsieve.search.Wording;

/** Says what is wrong with one file, under its name: the first ten of a kind, and then a count. */
final class FileNotes implements AutoCloseable {
  private static final int MOST_SHOWN = 10;

  private final Terminal terminal;
  private final String name;
  private final List<String> errors = new ArrayList<>();
  private long brokenLines;
  private long repeatedIds;

  FileNotes(Terminal terminal, String name) {
    this.terminal = terminal;
    this.name = name;
  }

  /** Says something that cost no text. */
  void warn(String message) {
    terminal.note(name + ": " + message);
  }

  void warn(long line, String message) {
    terminal.note(name + ":" + line + ": " + message);
  }

  void repeatedId(long line, String id) {
    if (++repeatedIds <= MOST_SHOWN) {
      warn(line, "the id \"" + Wording.shorten(id, 80) + "\" is repeated; both documents count");
    }
  }

  /** Says that some of the file's text is left out. */
  void error(String message) {
    repeat(": " + message);
  }

  void brokenLine(long line, String message) {
    if (++brokenLines <= MOST_SHOWN) {
      repeat(":" + line + ": " + message + "; the line is left out");
    }
  }

  /** Says one of the {@link #errors} of an earlier run again. */
  void repeat(String error) {
    errors.add(error);
    terminal.error(name + error);
  }

  /** Returns the errors so far, without the file's name. */
  List<String> errors() {
    return List.copyOf(errors);
  }

  @Override
  public void close() {
    if (repeatedIds > MOST_SHOWN) {
      warn(Printable.count(repeatedIds - MOST_SHOWN, "more repeated id"));
    }
    if (brokenLines > MOST_SHOWN) {
      error(Printable.count(brokenLines - MOST_SHOWN, "more line") + " left out");
    }
  }
}
