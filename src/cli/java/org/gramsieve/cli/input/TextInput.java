package org.gramsieve.cli.input;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.Checksum;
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
  static final int MAX_CHARS = DocumentEncoder.MAX_LENGTH;

  private final byte[] head;
  private final long hole;
  private InputStream bytes;
  private final EncodingGuess guess;
  private final boolean live;
  private final int blockBytes;
  private final FileNotes notes;
  private @Nullable Charset charset;

  /** Reads the first bytes of a stream, which the caller closes. */
  TextInput(InputStream in, FileNotes notes) throws IOException {
    this(in, false, notes);
  }

  /** If {@code live}, each line is passed on when it arrives, and the first settle the encoding. */
  TextInput(InputStream in, boolean live, FileNotes notes) throws IOException {
    byte[] first = readHead(in, live);
    InputStream rest = in;
    if (first.length >= 2 && first[0] == 0x1F && first[1] == (byte) 0x8B) {
      rest = new GZIPInputStream(join(first, in), 1 << 13);
      first = rest.readNBytes(BLOCK_BYTES);
    }
    long zeros = 0;
    for (; zerosAtStart(first) == BLOCK_BYTES; first = readHead(rest, live)) {
      zeros += BLOCK_BYTES;
    }
    if (zeros > 0) {
      int more = zerosAtStart(first);
      zeros += more;
      rest = join(Arrays.copyOfRange(first, more, first.length), rest);
      first = readHead(rest, live);
    }
    this.hole = zeros;
    this.head = first;
    this.bytes = join(head, rest);
    this.guess = new EncodingGuess(head);
    this.live = live;
    // Small files are many, so their buffers stay small.
    this.blockBytes = (live ? BLOCK_BYTES : head.length) + 16;
    this.notes = notes;
  }

  private static byte[] readHead(InputStream in, boolean live) throws IOException {
    return live ? readFirstLines(in) : in.readNBytes(BLOCK_BYTES);
  }

  private static int zerosAtStart(byte[] bytes) {
    int zeros = 0;
    while (zeros < bytes.length && bytes[zeros] == 0) {
      zeros++;
    }
    return zeros;
  }

  /** Reads until a line end has come, or a block is full. */
  private static byte[] readFirstLines(InputStream in) throws IOException {
    byte[] block = new byte[BLOCK_BYTES];
    int length = 0;
    for (boolean sawLineEnd = false; !sawLineEnd && length < block.length; ) {
      int count = in.read(block, length, block.length - length);
      if (count < 0) {
        break;
      }
      for (int end = length + count; length < end; length++) {
        sawLineEnd |= block[length] == '\n' || block[length] == '\r';
      }
    }
    return Arrays.copyOf(block, length);
  }

  /**
   * Returns how many zeros were passed over at the start, because they fill a block or more. A
   * rotated log has as many as it was long.
   */
  long hole() {
    return hole;
  }

  boolean hasMark() {
    return guess.marked() != null;
  }

  /** Returns a sum of the bytes after the hole, which grows as they are read. */
  Checksum checksum() {
    Checksum sum = new CRC32C();
    bytes = new CheckedInputStream(bytes, sum);
    return sum;
  }

  /** Returns why the file is not to be read as text, if it is not. */
  @Nullable String whySkipped(InputFile file, ReadOptions options) {
    String foreign = foreignFormat(file);
    if (options.namesFormat()) {
      return null;
    } else if (foreign != null) {
      return "skipped, since it is " + foreign;
    }
    return isBinary(options.encoding()) ? "binary file skipped; --format text would read it" : null;
  }

  /** Returns what to tell of a format that only another program can read, if this is one. */
  @Nullable String foreignFormat(InputFile file) {
    return ForeignFormats.describe(head, file.extension());
  }

  /** Returns the whole lines at the start of the text, from which to tell its format. */
  String sample(@Nullable Charset named) {
    String text = new String(head, charset(named));
    int end = Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r'));
    return text.substring(
        text.startsWith("\uFEFF") ? 1 : 0,
        end < 0 || (head.length < BLOCK_BYTES && !live) ? text.length() : end + 1);
  }

  /** Whether the text may start with a tag, which is quicker to tell than what it starts with. */
  boolean mayBeMarkup() {
    for (byte b : head) {
      if (b > ' ') {
        return b == '<';
      }
    }
    return false;
  }

  /**
   * Returns the encoding that an XML declaration names. Files are often converted and keep their
   * declaration, so it counts only if the bytes are neither wide nor plainly UTF-8.
   */
  @Nullable Charset declaredCharset() {
    String name = ScannedFiles.declaredEncoding(head);
    if (name == null || looksLikeUtf8()) {
      return null;
    } else if (!Charset.isSupported(name)) {
      notes.warn("declares the unknown encoding " + name + "; name another with --encoding");
      return null;
    }
    Charset declared = Charset.forName(name);
    return isWide(declared) || declared.equals(US_ASCII) ? null : declared;
  }

  /** Whether the text is UTF-8 by the look of it, and not merely ASCII. */
  boolean looksLikeUtf8() {
    return !guess.hasZeros() && guess.isUtf8BeyondAscii();
  }

  /** Whether the text starts with bytes beyond ASCII, of which none are UTF-8. */
  boolean looksLikeWindows1252() {
    return !guess.isUtf8()
        && new String(head, UTF_8).chars().allMatch(c -> c < 0x80 || c == 0xFFFD);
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
    return new DecodingReader(bytes, charset(named), blockBytes, live, notes);
  }

  /**
   * Returns the lines of the text. UTF-8 is not decoded for that, and all else is turned into it.
   */
  TextLines lines(@Nullable Charset named, LineScreen screen) throws IOException {
    if (!charset(named).equals(UTF_8)) {
      return new TextLines(
          asUtf8(reader(named)), blockBytes, new LineDecoder(false, notes), screen);
    }
    bytes.readNBytes(utf8MarkBytes());
    return new TextLines(bytes, blockBytes, new LineDecoder(!guess.isUtf8(), notes), screen);
  }

  private int utf8MarkBytes() {
    return hasMark() ? "\uFEFF".getBytes(UTF_8).length : 0;
  }

  private InputStream asUtf8(Reader text) {
    return new InputStream() {
      /** It takes all that the reader decodes at a time, so no surrogate pair is cut in two. */
      private final char[] block = new char[2 * blockBytes];

      private InputStream encoded = InputStream.nullInputStream();

      @Override
      public int read(byte[] target, int offset, int length) throws IOException {
        return refill() ? encoded.read(target, offset, length) : -1;
      }

      @Override
      public int read() throws IOException {
        return refill() ? encoded.read() : -1;
      }

      private boolean refill() throws IOException {
        int count = encoded.available() > 0 ? 0 : text.read(block);
        if (count > 0) {
          encoded = new ByteArrayInputStream(new String(block, 0, count).getBytes(UTF_8));
        }
        return count >= 0;
      }
    };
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

  /** Returns the same as {@link #readAll}, with the bytes that are not UTF-8. */
  Verbatim readVerbatim(@Nullable Charset named) throws IOException {
    if (!charset(named).equals(UTF_8)) {
      String text = readAll(named);
      return new Verbatim(text, text);
    }
    // A character has at most three bytes, so readAll refuses a file that is cut short here.
    byte[] all = bytes.readNBytes(3 * (MAX_CHARS + 2));
    bytes = new ByteArrayInputStream(all);
    return Verbatim.of(readAll(named), all, utf8MarkBytes(), all.length);
  }

  Charset charset(@Nullable Charset named) {
    if (charset == null) {
      charset = chooseCharset(named);
    }
    return charset;
  }

  private Charset chooseCharset(@Nullable Charset named) {
    Charset marked = guess.marked();
    if (marked != null) {
      return marked;
    }
    Charset wide = guess.unmarkedWide();
    if (named != null && isWide(named)) {
      // A plain "UTF-16" leaves the byte order open.
      Charset unmarked = named.equals(UTF_16) ? UTF_16BE : named;
      return wide != null && wide.name().startsWith(named.name()) ? wide : unmarked;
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
