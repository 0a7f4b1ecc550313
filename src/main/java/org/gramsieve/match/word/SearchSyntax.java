package org.gramsieve.match.word;

import java.util.ArrayList;
import java.util.List;
import org.gramsieve.match.text.Unicode;

/**
 * Cuts the text of a search box at its quotes and minus words. What is not clearly one of those is
 * text, so there is no syntax error.
 */
final class SearchSyntax {
  /** Phones type the curly ones. */
  private static final String QUOTES = "\"“”„";

  enum Kind {
    PLAIN,
    QUOTED,
    EXCLUDED
  }

  /** A part of the text, without its signs. */
  record Part(Kind kind, Stretch stretch) {}

  private final String text;
  private final List<Part> parts = new ArrayList<>();
  private int plainStart;

  private SearchSyntax(String text) {
    this.text = text;
  }

  static List<Part> parse(String text) {
    SearchSyntax syntax = new SearchSyntax(text);
    for (int at = 0; at < text.length(); ) {
      at = syntax.read(at);
    }
    syntax.addPlain(text.length());
    return syntax.parts;
  }

  /** Reads what starts at an offset, and returns the offset after it. */
  private int read(int at) {
    boolean minus = text.charAt(at) == '-' && (at == 0 || Unicode.isSpace(text.charAt(at - 1)));
    int start = minus ? at + 1 : at;
    int close = closingQuote(start);
    if (close >= 0) {
      return add(at, minus ? Kind.EXCLUDED : Kind.QUOTED, new Stretch(start + 1, close), close + 1);
    }
    if (!minus || start == text.length() || !Character.isLetterOrDigit(text.codePointAt(start))) {
      return at + 1;
    }
    int end = start;
    while (end < text.length() && !Unicode.isSpace(text.charAt(end))) {
      end++;
    }
    return add(at, Kind.EXCLUDED, new Stretch(start, end), end);
  }

  /** Returns where the quote ends that opens at an offset, or -1. One after a word is an inch. */
  private int closingQuote(int open) {
    if (open + 1 >= text.length()
        || !isQuote(open)
        || Unicode.isSpace(text.charAt(open + 1))
        || (open > 0 && Unicode.isWordCharacter(text.codePointBefore(open)))) {
      return -1;
    }
    int close = open + 1;
    while (close < text.length() && !isQuote(close)) {
      close++;
    }
    boolean closes =
        close + 1 == text.length()
            || (close < text.length() && !Unicode.isWordCharacter(text.codePointAt(close + 1)));
    return closes ? close : -1;
  }

  private boolean isQuote(int at) {
    return QUOTES.indexOf(text.charAt(at)) >= 0;
  }

  private int add(int at, Kind kind, Stretch stretch, int next) {
    while (at > plainStart && Unicode.isSpace(text.charAt(at - 1))) {
      at--;
    }
    addPlain(at);
    parts.add(new Part(kind, stretch));
    plainStart = next;
    while (plainStart < text.length() && Unicode.isSpace(text.charAt(plainStart))) {
      plainStart++;
    }
    return plainStart;
  }

  private void addPlain(int end) {
    if (plainStart < end) {
      parts.add(new Part(Kind.PLAIN, new Stretch(plainStart, end)));
    }
  }
}
