package org.gramsieve.cli.console;

import java.util.Locale;

/** Turns text and numbers into what a person can read and a terminal cannot take for a command. */
public final class Printable {
  private Printable() {}

  /** Whether a character can move the cursor, start an escape sequence or reorder the line. */
  public static boolean isControl(int c) {
    return Character.isISOControl(c)
        || (c >= 0x2028 && c <= 0x202E)
        || (c >= 0x2066 && c <= 0x2069);
  }

  /** Spells out every control character, as in {@code \x1b}. */
  public static String escape(String text) {
    return escape(text, "\\t");
  }

  /** As {@link #escape}, but tabs stay, as suits a whole line of a file. */
  public static String keepingTabs(String text) {
    return escape(text, "\t");
  }

  private static String escape(String text, String tab) {
    int plain = 0;
    while (plain < text.length() && !isControl(text.charAt(plain))) {
      plain++;
    }
    if (plain == text.length()) {
      return text;
    }
    StringBuilder escaped = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '\n' -> escaped.append("\\n");
        case '\r' -> escaped.append("\\r");
        case '\t' -> escaped.append(tab);
        default -> {
          if (isControl(c)) {
            escaped.append(String.format(Locale.ROOT, c < 256 ? "\\x%02x" : "\\u%04x", (int) c));
          } else {
            escaped.append(c);
          }
        }
      }
    }
    return escaped.toString();
  }

  /** As {@link #escape}, but a tab or a line break becomes a space, as suits running text. */
  public static String oneLine(String text) {
    return escape(
        text.replace("\r\n", " ").replace('\n', ' ').replace('\r', ' ').replace('\t', ' '));
  }

  /** Returns {@code 1 file} or {@code 2,000 files}. */
  public static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }
}
