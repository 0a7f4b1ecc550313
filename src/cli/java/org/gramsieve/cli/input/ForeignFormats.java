package org.gramsieve.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import org.jspecify.annotations.Nullable;

/** Knows, by their first bytes, the common formats whose text only another program can get at. */
final class ForeignFormats {
  private static final int SIGNATURE_BYTES = 10;

  private ForeignFormats() {}

  /** Returns the format's name and the way to convert it, or null if it is none of these. */
  static @Nullable String describe(byte[] head, String extension) {
    String start = new String(head, 0, Math.min(head.length, SIGNATURE_BYTES), ISO_8859_1);
    if (start.startsWith("%PDF-")) {
      return "a PDF file; convert it with pdftotext";
    } else if (start.startsWith("\u00FD7zXZ\0")) {
      return "an xz file; unpack it with xz -dc";
    } else if (start.startsWith("BZh") && start.startsWith("1AY&SY", 4)) {
      return "a bzip2 file; unpack it with bzip2 -dc";
    } else if (start.startsWith("(\u00B5/\u00FD")) {
      return "a Zstandard file; unpack it with zstd -dc";
    } else if (start.startsWith("7z\u00BC\u00AF'\u001C")) {
      return "a 7-Zip archive; unpack it with 7z x";
    } else if (start.startsWith("PK\3\4")) {
      return office(extension, "a ZIP archive; unpack it with unzip");
    } else if (start.startsWith("\u00D0\u00CF\u0011\u00E0")) {
      return office(extension, "an Office file; convert it with soffice --convert-to txt");
    }
    return null;
  }

  /** Office formats share two containers, so the name tells them apart. */
  private static String office(String extension, String otherwise) {
    return switch (extension) {
      case "xlsx", "xlsm", "xlsb", "xls", "ods" ->
          ("an Office spreadsheet (" + extension + ")")
              + "; save it as CSV, or convert it with soffice --convert-to csv";
      case "docx", "docm", "odt" ->
          "an Office document (" + extension + "); convert it with pandoc -t plain";
      case "doc" -> "an Office document (doc); convert it with soffice --convert-to txt";
      case "pptx", "ppt", "odp" ->
          ("an Office presentation (" + extension + ")")
              + "; convert it with soffice --convert-to pdf, and then pdftotext";
      default -> otherwise;
    };
  }
}
