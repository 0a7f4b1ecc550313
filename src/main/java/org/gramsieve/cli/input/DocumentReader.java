package org.gramsieve.cli.input;

import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.ZipException;
import org.gramsieve.cli.console.Failure;
import org.gramsieve.cli.console.Printable;
import org.gramsieve.cli.console.Terminal;

/** Makes documents of the files of one run, one document at a time. */
public final class DocumentReader implements AutoCloseable {
  private static final int MAX_BINARY_FILES_NAMED = 10;

  private final Terminal terminal;
  private final SeenIds ids = new SeenIds();
  private long binaryFiles;
  private long bytesRead;

  public DocumentReader(Terminal terminal) {
    this.terminal = terminal;
  }

  /**
   * Hands each document of a file to the sink, and reports what is wrong with the file's content.
   *
   * @return the {@link FileNotes#errors} reported
   * @throws IOException if the file cannot be read, which says nothing of its content
   */
  public List<String> read(InputFile file, ReadOptions options, Consumer<TextDocument> sink)
      throws IOException {
    FileNotes notes = new FileNotes(terminal, file.name());
    try (notes;
        InputStream in = counted(file.open(terminal))) {
      try {
        TextInput input = new TextInput(in, notes);
        if (options.namesFormat() || !input.isBinary(options.encoding())) {
          read(input, options.isJsonLines(file), options, notes, sink);
        } else if (++binaryFiles <= MAX_BINARY_FILES_NAMED) {
          notes.warn("binary file skipped; --format text would read it");
        }
      } catch (ZipException | EOFException e) {
        notes.error("the gzip data is damaged or cut short: " + Failure.reason(e));
      }
    }
    return notes.errors();
  }

  private void read(
      TextInput input,
      boolean isJsonLines,
      ReadOptions options,
      FileNotes notes,
      Consumer<TextDocument> sink)
      throws IOException {
    if (!isJsonLines) {
      offer(new TextDocument(0, null, List.of(input.readAll(options.encoding()))), sink, notes);
      return;
    }
    try (Reader text = input.reader(options.encoding())) {
      new JsonLines(options.idKey(), options.textKey(), notes)
          .read(
              text,
              document -> {
                String id = document.ownId();
                if (id != null && !ids.add(id)) {
                  notes.repeatedId(document.line(), id);
                }
                offer(document, sink, notes);
              });
    }
  }

  /** A document that the library refuses costs no other. */
  private static void offer(TextDocument document, Consumer<TextDocument> sink, FileNotes notes) {
    try {
      sink.accept(document);
    } catch (IllegalArgumentException e) {
      if (document.line() == 0) {
        notes.error(String.valueOf(e.getMessage()));
      } else {
        notes.brokenLine(document.line(), String.valueOf(e.getMessage()));
      }
    }
  }

  /** Returns how many bytes of all files have been read so far. */
  long bytesRead() {
    return bytesRead;
  }

  @Override
  public void close() {
    if (binaryFiles > MAX_BINARY_FILES_NAMED) {
      terminal.note(
          Printable.count(binaryFiles - MAX_BINARY_FILES_NAMED, "more binary file") + " skipped");
    }
  }

  private InputStream counted(InputStream file) {
    return new FilterInputStream(file) {
      @Override
      public int read(byte[] target, int offset, int length) throws IOException {
        int count = super.read(target, offset, length);
        bytesRead += Math.max(0, count);
        return count;
      }
    };
  }
}
