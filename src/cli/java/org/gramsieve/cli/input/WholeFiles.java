package org.gramsieve.cli.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gramsieve.analysis.ocr.OcrText;
import org.gramsieve.cli.console.Failure;
import org.gramsieve.cli.console.FileNames;
import org.gramsieve.cli.console.Terminal;
import org.gramsieve.match.text.Checkpoint;
import org.jspecify.annotations.Nullable;

/**
 * Reads the files that a command cannot do without: keyword lists, passages, tables, diff's two.
 */
public final class WholeFiles {
  private final FileNames names;
  private final Terminal terminal;
  private final @Nullable Charset encoding;
  private boolean standardInputUsed;

  public WholeFiles(FileNames names, Terminal terminal, @Nullable Charset encoding) {
    this.names = names;
    this.terminal = terminal;
    this.encoding = encoding;
  }

  public boolean exists(String name) {
    return name.equals("-") || Files.exists(names.resolve(name));
  }

  /** Notes that standard input is read, which can be done only once. */
  public void claimStandardInput() {
    if (standardInputUsed) {
      throw new Failure("standard input can be read only once; name a file for one of its uses");
    }
    standardInputUsed = true;
  }

  /** Returns the file with this name, or standard input for {@code -}. */
  InputFile file(String name) {
    if (name.equals("-")) {
      return InputFile.STANDARD_INPUT;
    }
    Path path = names.resolve(name);
    return new InputFile(name, path, "", Files.isRegularFile(path), true, 0);
  }

  /** The same for a caller that is about to read it. */
  public InputFile claim(String name) {
    if (name.equals("-")) {
      claimStandardInput();
    } else if (Files.isDirectory(names.resolve(name))) {
      throw new Failure(name + " is a folder, where a file is needed");
    }
    return file(name);
  }

  FileNotes notes(String name) {
    return new FileNotes(terminal, file(name).name());
  }

  /**
   * Returns the text of a file, or of standard input for {@code -}. One that is plainly UTF-8 is
   * read as that, so that a list typed today can search documents in an old encoding.
   */
  public String text(String name) {
    return text(name, false);
  }

  /** The same for what may be a scanned page, which must be readable as one if {@code ocr}. */
  public String text(String name, boolean ocr) {
    InputFile file = claim(name);
    try (InputStream in = file.open(terminal)) {
      TextInput input = new TextInput(in, notes(name));
      String foreign = input.foreignFormat(file);
      if (foreign != null) {
        throw new Failure(file.name() + " is " + foreign);
      }
      if (input.isBinary(encoding)) {
        throw new Failure(file.name() + " is a binary file, where text is needed");
      }
      Charset named = encoding == null && ocr ? input.declaredCharset() : encoding;
      String text = input.readAll(input.looksLikeUtf8() ? null : named);
      if (ocr) {
        OcrText.of(text, Checkpoint.never());
      }
      return text;
    } catch (IllegalArgumentException e) {
      throw new Failure(file.name() + ": " + e.getMessage(), e);
    } catch (IOException e) {
      throw new Failure(file.name() + ": " + Failure.reason(e), e);
    } catch (OutOfMemoryError e) {
      throw new Failure(Failure.heapTooSmall(file.name()), e);
    }
  }
}
