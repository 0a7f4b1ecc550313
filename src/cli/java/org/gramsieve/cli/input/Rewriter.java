package org.gramsieve.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import java.util.zip.Checksum;
import org.gramsieve.cli.console.Failure;
import org.gramsieve.cli.console.Terminal;

/**
 * Copies files to the output with parts of their text replaced. Every other byte is written as it
 * was read, or else an error says so.
 */
public final class Rewriter {
  /** Changes a file's text, or that of one line. */
  public interface Edit {
    /** Returns the new text. It is {@linkplain Verbatim#escaped escaped}, as the replacement is. */
    String apply(Verbatim source, String replacement);
  }

  private final ReadOptions options;
  private final String replacement;
  private final Edit edit;
  private final Terminal terminal;

  public Rewriter(ReadOptions options, String replacement, Edit edit, Terminal terminal) {
    this.options = options;
    this.replacement = replacement;
    this.edit = edit;
    this.terminal = terminal;
  }

  /** Reports a file that cannot be copied, which costs no other. */
  public void copy(InputFile file) {
    String wait = options.lines() ? null : "--lines prints each line as it arrives";
    try (FileNotes notes = new FileNotes(terminal, file.name());
        InputStream in = PipeInput.open(file, terminal, wait)) {
      TextInput input = new TextInput(in, options.lines() && !file.isRegular(), notes);
      String skipped = input.whySkipped(file, options);
      if (skipped != null) {
        notes.error(skipped);
      } else {
        copy(input);
      }
    } catch (IOException e) {
      terminal.error(file.name() + ": " + Failure.reason(e));
    } catch (IllegalArgumentException e) {
      terminal.error(file.name() + ": " + e.getMessage());
    }
  }

  private void copy(TextInput input) throws IOException {
    Charset charset = input.charset(options.encoding());
    Output out = charset.equals(UTF_8) ? new InUtf8(input) : new InCharset(input, charset);
    byte[] zeros = new byte[(int) Math.min(input.hole(), 1 << 16)];
    for (long left = input.hole(); left > 0 && !terminal.outputClosed(); left -= zeros.length) {
      terminal.write(zeros, 0, (int) Math.min(left, zeros.length));
    }
    out.keep(input.hasMark() ? "\uFEFF" : "");
    if (options.lines()) {
      TextLines lines = input.lines(charset, LineScreen.NONE);
      while (!terminal.outputClosed() && lines.next()) {
        out.change(lines.verbatim());
        out.keep(lines.ending());
      }
    } else {
      out.change(input.readVerbatim(charset));
    }
    out.finish();
  }

  /** Writes the text of one file in its encoding. */
  private interface Output {
    void keep(String text) throws IOException;

    void change(Verbatim source) throws IOException;

    default void finish() throws IOException {}
  }

  private final class InUtf8 implements Output {
    private final String escapedReplacement;

    InUtf8(TextInput input) {
      Charset windows = MixedUtf8.WINDOWS_1252;
      escapedReplacement =
          input.looksLikeWindows1252() && windows.newEncoder().canEncode(replacement)
              ? Verbatim.escape(replacement.getBytes(windows))
              : replacement;
    }

    @Override
    public void keep(String text) {
      byte[] bytes = Verbatim.bytesOf(text);
      terminal.write(bytes, 0, bytes.length);
    }

    @Override
    public void change(Verbatim source) {
      keep(edit.apply(source, escapedReplacement));
    }
  }

  /** It also encodes the text as it was, to see that this gives the bytes that were read. */
  private final class InCharset implements Output {
    private final Charset charset;
    private final Checksum read;
    private final Checksum reproduced = new CRC32C();
    private final Writer unchanged;
    private final Writer out;

    InCharset(TextInput input, Charset charset) throws IOException {
      if (!charset.canEncode() || !charset.newEncoder().canEncode(replacement)) {
        throw new IOException("TEXT cannot be written in " + charset + "; convert the file first");
      }
      this.charset = charset;
      this.read = input.checksum();
      this.unchanged =
          new OutputStreamWriter(
              new CheckedOutputStream(OutputStream.nullOutputStream(), reproduced), charset);
      this.out =
          new OutputStreamWriter(
              new OutputStream() {
                @Override
                public void write(int b) {
                  write(new byte[] {(byte) b}, 0, 1);
                }

                @Override
                public void write(byte[] bytes, int offset, int length) {
                  terminal.write(bytes, offset, length);
                }
              },
              charset);
    }

    @Override
    public void keep(String text) throws IOException {
      write(text, text);
    }

    @Override
    public void change(Verbatim source) throws IOException {
      write(source.text(), edit.apply(source, replacement));
    }

    private void write(String before, String after) throws IOException {
      unchanged.write(before);
      out.write(after);
      out.flush();
    }

    @Override
    public void finish() throws IOException {
      out.close();
      unchanged.close();
      if (read.getValue() != reproduced.getValue() && !terminal.outputClosed()) {
        throw new IOException(
            ("some of its bytes cannot be written back as " + charset + ", so the output differs")
                + " there; with --encoding UTF-8 every byte is kept");
      }
    }
  }
}
