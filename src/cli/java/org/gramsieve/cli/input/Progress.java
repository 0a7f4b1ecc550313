package org.gramsieve.cli.input;

import java.util.Collection;
import java.util.Locale;
import org.gramsieve.cli.console.Printable;
import org.gramsieve.cli.console.Terminal;

/** Shows on a terminal how much of a list of files is done, by bytes. */
public final class Progress {
  private final Terminal terminal;
  private final DocumentReader reader;
  private final String verb;
  private final int files;
  private final long bytes;
  private int filesDone;
  private long bytesDone;
  private long bytesReadBeforeFile;

  public Progress(
      Terminal terminal, DocumentReader reader, String verb, Collection<InputFile> files) {
    this.terminal = terminal;
    this.reader = reader;
    this.verb = verb;
    this.files = files.size();
    this.bytes = files.stream().mapToLong(InputFile::size).sum();
  }

  public void fileDone(InputFile file) {
    filesDone++;
    bytesDone += file.size();
    bytesReadBeforeFile = reader.bytesRead();
    show();
  }

  public void show() {
    if (bytes > 0) {
      terminal.progress(this::status);
    }
  }

  private String status() {
    long done = Math.min(bytes, bytesDone + reader.bytesRead() - bytesReadBeforeFile);
    return String.format(
        Locale.ROOT,
        "%s: %d%% of %,.1f MB, %,d of %s",
        verb,
        100 * done / bytes,
        bytes / 1e6,
        filesDone,
        Printable.count(files, "file"));
  }
}
