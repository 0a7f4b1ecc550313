package org.gramsieve.cli.input;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.gramsieve.cli.console.Printable;
import org.gramsieve.cli.console.Terminal;
import org.gramsieve.match.text.Wording;

/** Says what is wrong with one file, under its name: the first ten of a kind, and then a count. */
public final class FileNotes implements AutoCloseable {
  private static final int MAX_SHOWN = 10;

  private final Terminal terminal;
  private final String name;
  private final List<String> errors = new ArrayList<>();
  private long brokenLines;
  private long repeatedIds;

  public FileNotes(Terminal terminal, String name) {
    this.terminal = terminal;
    this.name = name;
  }

  /** Returns notes that nobody sees, for a trial reading. */
  static FileNotes unseen() {
    return new FileNotes(unseenTerminal(), "");
  }

  static Terminal unseenTerminal() {
    OutputStream nowhere = OutputStream.nullOutputStream();
    return new Terminal(InputStream.nullInputStream(), nowhere, nowhere, false, false);
  }

  /** Says something that cost no text. */
  void warn(String message) {
    terminal.note(name + ": " + message);
  }

  void warn(long line, String message) {
    terminal.note(name + ":" + line + ": " + message);
  }

  void repeatedId(long line, String id) {
    if (++repeatedIds <= MAX_SHOWN) {
      warn(line, "the id \"" + Wording.shorten(id, 80) + "\" is repeated; both documents count");
    }
  }

  /** Says that some of the file's text is left out. */
  void error(String message) {
    repeat(": " + message);
  }

  void error(long line, String message) {
    repeat(":" + line + ": " + message);
  }

  void brokenLine(long line, String message) {
    broken(line, message + "; the line is left out");
  }

  /** Says what is lost of one document among many. */
  void broken(long line, String message) {
    if (++brokenLines <= MAX_SHOWN) {
      error(line, message);
    }
  }

  /** Says one of the {@link #errors} of an earlier run again. */
  public void repeat(String error) {
    errors.add(error);
    terminal.error(name + error);
  }

  /** Returns the errors so far, without the file's name. */
  List<String> errors() {
    return List.copyOf(errors);
  }

  @Override
  public void close() {
    if (repeatedIds > MAX_SHOWN) {
      warn(Printable.count(repeatedIds - MAX_SHOWN, "more repeated id"));
    }
    if (brokenLines > MAX_SHOWN) {
      error(Printable.count(brokenLines - MAX_SHOWN, "more line") + " left out");
    }
  }
}
