package org.gramsieve.cli.input;

import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.List;
import java.util.function.Function;
import java.util.zip.ZipException;
import org.gramsieve.analysis.ocr.OcrText;
import org.gramsieve.cli.console.Failure;
import org.gramsieve.cli.console.Printable;
import org.gramsieve.cli.console.Terminal;
import org.gramsieve.match.text.Checkpoint;
import org.jspecify.annotations.Nullable;

/** Makes documents of the files of one run, one document at a time. */
public final class DocumentReader implements AutoCloseable {
  private static final int MAX_SKIPPED_FILES_NAMED = 10;

  /**
   * What came of reading a file.
   *
   * @param errors the {@link FileNotes#errors} reported
   * @param skipped why it was skipped, if it was
   * @param lacksKeys whether it should have held rows or objects with the keys, but gave none. That
   *     is an error in a file that is named, while one in a folder is read as text.
   */
  public record Outcome(List<String> errors, @Nullable String skipped, boolean lacksKeys) {}

  private final Terminal terminal;
  private final boolean live;
  private final @Nullable String waitHint;
  private final SeenIds ids = new SeenIds();
  private long skippedFiles;
  private long bytesRead;
  private @Nullable InputFile firstMarkupAsText;

  public DocumentReader(Terminal terminal) {
    this(terminal, false, null);
  }

  /**
   * If {@code live}, what a pipe has sent is handed on, and printed, before more is awaited.
   *
   * @param waitHint what to tell a user whom a pipe keeps waiting for output
   */
  public DocumentReader(Terminal terminal, boolean live, @Nullable String waitHint) {
    this.waitHint = waitHint;
    this.terminal = terminal;
    this.live = live;
  }

  /**
   * Hands each document of a file to the sink, and reports what is wrong with the file's content.
   *
   * @throws IOException if the file cannot be read, which says nothing of its content
   */
  public Outcome read(InputFile file, ReadOptions options, DocumentSink sink) throws IOException {
    FileNotes notes = new FileNotes(terminal, file.name());
    Format format = options.formatOf(file);
    boolean follows = live && !file.isRegular();
    String skipped = null;
    boolean lacksKeys = false;
    try (notes;
        InputStream in = counted(PipeInput.open(file, terminal, waitHint))) {
      try {
        TextInput input = new TextInput(in, follows, notes);
        skipped = input.whySkipped(file, options);
        Guarded guarded = new Guarded(sink, notes, options.ocr());
        if (skipped != null) {
          skip(file, options, skipped);
        } else if (format == Format.TEXT) {
          noteMarkup(file, input, options);
          if (options.namesKeys() && !options.namesFormat() && file.isNamed()) {
            notes.warn("read as plain text, which has no keys; --format names a table or JSON");
          }
          readText(input, options, guarded);
        } else if (file.isNamed() || options.namesFormat() || hasKeys(file, format, options)) {
          readRecords(input, format, options, notes, guarded);
          lacksKeys = !guarded.sawDocument;
        } else {
          lacksKeys = true;
          if (options.namesKeys()) {
            notes.warn(
                "read as plain text, since it lacks " + String.join(", ", options.keys().texts()));
          }
          readText(input, options, guarded);
        }
      } catch (ZipException | EOFException e) {
        notes.error("the gzip data is damaged or cut short: " + Failure.reason(e));
      }
    }
    return new Outcome(notes.errors(), skipped, lacksKeys);
  }

  /**
   * Reads all files of a tree. One that is missing or cannot be read is reported, and costs no
   * other.
   */
  public void readAll(FileTree tree, ReadOptions options, Function<InputFile, DocumentSink> sinks) {
    tree.reportMissingRoots();
    for (InputFile file : tree.files()) {
      if (terminal.outputClosed()) {
        return;
      }
      try {
        read(file, options, sinks.apply(file));
      } catch (IOException e) {
        terminal.error(file.name() + ": " + Failure.reason(e));
      }
    }
  }

  /** Returns the number of documents in a regular file, and reports nothing. */
  public static long count(InputFile file, ReadOptions options) throws IOException {
    var counter =
        new DocumentSink() {
          long documents;

          @Override
          public void accept(TextDocument document) {
            documents++;
          }

          @Override
          public void acceptLine(TextLines line) {
            documents++;
          }
        };
    try (DocumentReader reader = new DocumentReader(FileNotes.unseenTerminal())) {
      reader.read(file, options, counter);
    }
    return counter.documents;
  }

  /**
   * Says that a file is skipped, unless many have been, or it is a scan's image. It is an error if
   * it was named.
   */
  public void skip(InputFile file, ReadOptions options, String why) {
    if (file.isNamed()) {
      terminal.error(file.name() + ": " + why);
    } else if (!(options.ocr() && ScannedFiles.isImage(file))
        && ++skippedFiles <= MAX_SKIPPED_FILES_NAMED) {
      terminal.note(file.name() + ": " + why);
    }
  }

  private void noteMarkup(InputFile file, TextInput input, ReadOptions options) {
    if (firstMarkupAsText == null
        && !options.ocr()
        && input.mayBeMarkup()
        && ScannedFiles.isMarkup(input.sample(options.encoding()))) {
      firstMarkupAsText = file;
      ScannedFiles.noteMissingOption(terminal);
    }
  }

  /** Returns the first file of hOCR or ALTO that was read without {@code --ocr}, if any. */
  public @Nullable InputFile firstMarkupAsText() {
    return firstMarkupAsText;
  }

  private static void readText(TextInput input, ReadOptions options, DocumentSink sink)
      throws IOException {
    if (!options.lines()) {
      Charset named = options.encoding();
      String text = input.readAll(named == null && options.ocr() ? input.declaredCharset() : named);
      sink.accept(new TextDocument(0, null, List.of(text)));
      return;
    }
    TextLines lines = input.lines(options.encoding(), sink.screen());
    while (sink.wantsMore() && lines.next()) {
      sink.acceptLine(lines);
    }
  }

  private static void readRecords(
      TextInput input, Format declared, ReadOptions options, FileNotes notes, DocumentSink sink)
      throws IOException {
    Format format =
        options.namesKeys() && !options.namesFormat()
            ? declared.inViewOf(input.sample(options.encoding()))
            : declared;
    try (Reader text = input.reader(options.encoding())) {
      if (format.isTable()) {
        new TableDocuments(input.sample(options.encoding()), format, options.keys(), notes)
            .read(text, sink);
      } else if (format == Format.JSON) {
        new JsonDocuments(options.keys(), notes).readArray(text, sink);
      } else {
        new JsonDocuments(options.keys(), notes).readLines(text, sink);
      }
    }
  }

  /** Reads a regular file on trial, as far as its first document. */
  private boolean hasKeys(InputFile file, Format format, ReadOptions options) throws IOException {
    var first =
        new DocumentSink() {
          boolean found;

          @Override
          public void accept(TextDocument document) {
            found = true;
          }

          @Override
          public boolean wantsMore() {
            return !found;
          }
        };
    try (InputStream in = file.open(terminal)) {
      FileNotes unseen = FileNotes.unseen();
      readRecords(new TextInput(in, unseen), format, options, unseen, first);
    }
    return first.found;
  }

  /** Returns how many bytes of all files have been read so far. */
  long bytesRead() {
    return bytesRead;
  }

  @Override
  public void close() {
    if (skippedFiles > MAX_SKIPPED_FILES_NAMED) {
      terminal.note(
          Printable.count(skippedFiles - MAX_SKIPPED_FILES_NAMED, "more binary file") + " skipped");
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

  /** Notes repeated ids, and sees to it that a document that the library refuses costs no other. */
  private final class Guarded implements DocumentSink {
    private final DocumentSink sink;
    private final FileNotes notes;
    private final boolean ocr;
    boolean sawDocument;

    Guarded(DocumentSink sink, FileNotes notes, boolean ocr) {
      this.ocr = ocr;
      this.sink = sink;
      this.notes = notes;
    }

    @Override
    public void accept(TextDocument document) {
      sawDocument = true;
      String id = document.ownId();
      if (id != null && !ids.add(id)) {
        notes.repeatedId(document.line(), id);
      }
      try {
        if (ocr && sink.foldsLater()) {
          document.values().forEach(value -> OcrText.of(value, Checkpoint.never()));
        }
        sink.accept(document);
      } catch (IllegalArgumentException e) {
        refused(document, e);
      }
    }

    @Override
    public void acceptLine(TextLines line) {
      try {
        sink.acceptLine(line);
      } catch (IllegalArgumentException e) {
        refused(line, e);
      }
    }

    private void refused(DocumentView document, IllegalArgumentException e) {
      if (document.line() == 0) {
        notes.error(String.valueOf(e.getMessage()));
      } else {
        notes.brokenLine(document.line(), String.valueOf(e.getMessage()));
      }
    }

    @Override
    public LineScreen screen() {
      return sink.screen();
    }

    @Override
    public boolean wantsMore() {
      return sink.wantsMore();
    }
  }
}
