package org.gramsieve.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.gramsieve.cli.console.Printable;
import org.gramsieve.index.DocumentEncoder;
import org.jspecify.annotations.Nullable;

/**
 * The one way from bytes to text, for documents, lists, tables and standard input. It unpacks gzip
 * and settles the encoding, and reads its stream only once, so that pipes work too.
 */
final class TextInput {
  private static final int BLOCK_BYTES = 1 << 16;

  /** An index takes no more, and a scan must find what an index would. */
  private static final int MAX_CHARS = DocumentEncoder.MAX_LENGTH;

  private final InputStream bytes;
  private final EncodingGuess guess;
  private final int blockBytes;
  private final FileNotes notes;

  /** Reads the first bytes of a stream, which the caller closes. */
  TextInput(InputStream in, FileNotes notes) throws IOException {
    byte[] head = in.readNBytes(BLOCK_BYTES);
    InputStream rest = in;
    if (head.length >= 2 && head[0] == 0x1F && head[1] == (byte) 0x8B) {
      rest = new GZIPInputStream(join(head, in), 1 << 13);
      head = rest.readNBytes(BLOCK_BYTES);
    }
    this.bytes = join(head, rest);
    this.guess = new EncodingGuess(head);
    this.blockBytes = head.length + 16; // small files are many, so their buffers stay small
    this.notes = notes;
  }

  /** Whether the text is UTF-8 by the look of it, and not merely ASCII. */
  boolean looksLikeUtf8() {
    return !guess.hasZeros() && guess.isUtf8BeyondAscii();
  }

  /** Whether the bytes are no text, in the encoding that the user named or in any that we know. */
  boolean isBinary(@Nullable Charset named) {
    return guess.isBinary()
        && !isWide(named)
        && guess.marked() == null
        && guess.unmarkedWide() == null;
  }

  /**
   * Returns the text. A byte-order mark counts first, then the encoding that the user named, then
   * the look of the bytes.
   */
  Reader reader(@Nullable Charset named) {
    return new DecodingReader(bytes, charset(named), blockBytes, notes);
  }

  /** Returns all of {@link #reader}. */
  String readAll(@Nullable Charset named) throws IOException {
    try (Reader reader = reader(named)) {
      // Joining blocks needs twice the text's memory, where a growing builder needs three times.
      List<String> blocks = new ArrayList<>();
      char[] block = new char[blockBytes];
      long length = 0;
      for (int count; (count = reader.read(block)) >= 0; ) {
        length += count;
        if (length > MAX_CHARS) {
          throw new IOException(
              "it has more than " + Printable.count(MAX_CHARS, "character") + "; split it");
        }
        blocks.add(new String(block, 0, count));
      }
      return String.join("", blocks);
    }
  }

  private Charset charset(@Nullable Charset named) {
    Charset marked = guess.marked();
    if (marked != null) {
      return marked;
    }
    Charset wide = guess.unmarkedWide();
    if (named != null && isWide(named)) {
      // A plain "UTF-16" leaves the byte order open.
      return wide != null && wide.name().startsWith(named.name()) ? wide : named;
    }
    if (wide != null && guess.hasZeros()) {
      return wide;
    }

    if (named == null && wide != null) {
      notes.warn("read as " + wide + " by the look of it; name another encoding with --encoding");
      return wide;
    }
    if (named != null && !named.equals(UTF_8) && looksLikeUtf8()) {
      notes.warn("looks like UTF-8, but is read as " + named + ", as --encoding says");
    }
    return named == null ? UTF_8 : named;
  }

  private static boolean isWide(@Nullable Charset charset) {
    return charset != null && charset.name().matches(".*UTF-(16|32).*");
  }

  private static InputStream join(byte[] head, InputStream rest) {
    return new SequenceInputStream(new ByteArrayInputStream(head), rest) {
      /** GZIPInputStream looks for a further member only if bytes are said to be available. */
      @Override
      public int available() {
        return 1;
      }
    };
  }
}
