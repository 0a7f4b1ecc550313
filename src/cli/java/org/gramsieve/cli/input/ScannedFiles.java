package org.gramsieve.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gramsieve.analysis.ocr.OcrText;
import org.gramsieve.cli.console.Terminal;
import org.jspecify.annotations.Nullable;

/** What the command line knows of the files in a folder of scans. */
public final class ScannedFiles {
  private static final Set<String> IMAGES =
      Set.of("bmp", "gif", "jp2", "jpeg", "jpg", "png", "tif", "tiff", "webp");

  private static final Pattern DECLARATION =
      Pattern.compile("\\s*<\\?xml[^<>]*?encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)");

  private static final Pattern SIGN =
      Pattern.compile("[<:](?i:alto)[\\s>]|ocrx?_(?:page|line|word)\\b");

  private static final int MAX_DECLARATION_BYTES = 200;

  private ScannedFiles() {}

  /** Says once why a search of hOCR or ALTO misses its words. */
  public static void noteMissingOption(Terminal terminal) {
    terminal.noteOnce(
        "some files are hOCR or ALTO, in which markup stands between the words; --ocr searches the"
            + " words alone, and an index must be made with it");
  }

  /** Whether a file that starts like this is hOCR or ALTO, and not just any HTML. */
  static boolean isMarkup(String start) {
    return SIGN.matcher(start).find() && OcrText.isMarkup(start);
  }

  static boolean isImage(InputFile file) {
    return IMAGES.contains(file.extension());
  }

  /** Returns the name of the encoding in an XML declaration at the start of these bytes, if any. */
  static @Nullable String declaredEncoding(byte[] head) {
    int length = Math.min(head.length, MAX_DECLARATION_BYTES);
    Matcher declaration = DECLARATION.matcher(new String(head, 0, length, ISO_8859_1));
    return declaration.lookingAt() ? declaration.group(1) : null;
  }
}
