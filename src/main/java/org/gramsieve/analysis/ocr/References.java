package org.gramsieve.analysis.ocr;

import org.gramsieve.analysis.fold.FilteredText;
import org.gramsieve.analysis.fold.HtmlText;
import org.gramsieve.analysis.ocr.Tags.Stretch;

/**
 * Decodes the character references of XML and HTML. Any other ampersand stays as it stands, and so
 * does an entity that a document declares for itself.
 */
final class References {
  private static final int MAX_LENGTH = 34;

  private References() {}

  static String decode(String file, Stretch stretch) {
    String raw = file.substring(stretch.start(), stretch.end());
    if (raw.indexOf('&') < 0) {
      return raw;
    }
    StringBuilder text = new StringBuilder();
    decode(file, stretch, (c, start, end) -> text.append(c));
    return text.toString();
  }

  /** Gives each character of a stretch to a sink, with its source. */
  static void decode(String file, Stretch stretch, FilteredText.Sink sink) {
    for (int at = stretch.start(), end; at < stretch.end(); at = end) {
      end = file.charAt(at) == '&' ? endOfReference(file, at, stretch.end()) : -1;
      String text = end < 0 ? null : HtmlText.textOfReference(file.substring(at + 1, end - 1));
      if (text == null) {
        end = at + 1;
        sink.accept(file.charAt(at), at, end);
      } else {
        for (int i = 0; i < text.length(); i++) {
          sink.accept(text.charAt(i), at, end);
        }
      }
    }
  }

  /** Returns the end of what looks like a reference, or -1. */
  private static int endOfReference(String file, int start, int limit) {
    for (int at = start + 1; at < limit && at - start < MAX_LENGTH; at++) {
      char c = file.charAt(at);
      if (c == ';') {
        return at + 1;
      } else if (c != '#' && (c >= 0x80 || !Character.isLetterOrDigit(c))) {
        break;
      }
    }
    return -1;
  }
}
