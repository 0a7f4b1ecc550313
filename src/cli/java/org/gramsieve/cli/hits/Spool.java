package org.gramsieve.cli.hits;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.InputStreamDataInput;
import org.apache.lucene.store.OutputStreamDataOutput;
import org.apache.lucene.util.IOSupplier;
import org.gramsieve.cli.console.Failure;
import org.gramsieve.cli.input.TextDocument;
import org.jspecify.annotations.Nullable;

/**
 * Holds a scan's hits until the best are known: the first in memory, and the rest in a temporary
 * file. So a scan may return more text than fits the heap, even from a pipe.
 */
public final class Spool implements Closeable {
  private static final int OVERHEAD_CHARS = 100;

  private long charsLeftInMemory;
  private @Nullable FileChannel file;

  public Spool(long charsInMemory) {
    this.charsLeftInMemory = charsInMemory;
  }

  /** Returns the way to get the document back, which works until this spool is closed. */
  IOSupplier<TextDocument> keep(TextDocument document) throws IOException {
    long chars = OVERHEAD_CHARS + document.chars();
    if (chars <= charsLeftInMemory) {
      charsLeftInMemory -= chars;
      return () -> document;
    }
    FileChannel channel = file();
    long start = channel.size();
    ByteBuffersDataOutput bytes = new ByteBuffersDataOutput();
    bytes.writeVLong(document.line());
    bytes.writeString(document.ownId() == null ? "" : document.ownId());
    bytes.writeVInt(document.values().size());
    document.values().forEach(bytes::writeString);
    bytes.copyTo(new OutputStreamDataOutput(Channels.newOutputStream(channel.position(start))));
    return () -> read(channel, start);
  }

  private static TextDocument read(FileChannel channel, long start) throws IOException {
    DataInput in =
        new InputStreamDataInput(
            new BufferedInputStream(Channels.newInputStream(channel.position(start)), 1024));
    long line = in.readVLong();
    String id = in.readString();
    List<String> values = new ArrayList<>();
    for (int left = in.readVInt(); left > 0; left--) {
      values.add(in.readString());
    }
    return new TextDocument(line, id.isEmpty() ? null : id, values);
  }

  private FileChannel file() throws IOException {
    if (file == null) {
      file = temporaryFile();
    }
    return file;
  }

  /** Opens a file that is gone when it is closed, and on Unix also if the process is killed. */
  public static FileChannel temporaryFile() throws IOException {
    return FileChannel.open(
        Files.createTempFile("gramsieve", ".tmp"),
        StandardOpenOption.READ,
        StandardOpenOption.WRITE,
        StandardOpenOption.DELETE_ON_CLOSE);
  }

  /** Says that a temporary file failed, and how to choose another place for it. */
  public static Failure failure(IOException e) {
    return new Failure(
        ("cannot use a temporary file in " + System.getProperty("java.io.tmpdir") + ": ")
            + (Failure.reason(e) + "; name another folder with JAVA_OPTS=-Djava.io.tmpdir=DIR"),
        e);
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }
}
