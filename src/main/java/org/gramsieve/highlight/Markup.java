package org.gramsieve.highlight;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Writes text with tags around its marks. The text passes through the encoder, the tags do not. */
record Markup(
    Function<Mark, String> open, Function<Mark, String> close, UnaryOperator<String> encoder) {
  static final Markup HTML = new Markup(mark -> "<mark>", mark -> "</mark>", Markup::escapeHtml);

  /** The encoder that leaves text as it is. */
  static final UnaryOperator<String> VERBATIM = UnaryOperator.identity();

  /** Returns the markup for text that was decoded from HTML, and so must never go out as it is. */
  @SuppressWarnings("ReferenceEquality") // functions have no other equality
  Markup forDecodedText() {
    return encoder == VERBATIM ? new Markup(open, close, Markup::escapeHtml) : this;
  }

  /** Writes {@code value[start, end)}, which holds all of these marks. */
  String write(String value, int start, int end, List<Mark> marks) {
    if (marks.isEmpty()) {
      return encoder.apply(value.substring(start, end));
    }
    StringBuilder out = new StringBuilder(end - start);
    int at = start;
    for (Mark mark : marks) {
      out.append(encoder.apply(value.substring(at, mark.start())))
          .append(open.apply(mark.original()))
          .append(encoder.apply(value.substring(mark.start(), mark.end())))
          .append(close.apply(mark.original()));
      at = mark.end();
    }
    return out.append(encoder.apply(value.substring(at, end))).toString();
  }

  static String escapeHtml(String text) {
    StringBuilder out = null;
    int copied = 0;
    for (int at = 0; at < text.length(); at++) {
      String entity = entity(text.charAt(at));
      if (entity != null) {
        out = out == null ? new StringBuilder(text.length()) : out;
        out.append(text, copied, at).append(entity);
        copied = at + 1;
      }
    }
    return out == null ? text : out.append(text, copied, text.length()).toString();
  }

  private static @Nullable String entity(char c) {
    return switch (c) {
      case '&' -> "&amp;";
      case '<' -> "&lt;";
      case '>' -> "&gt;";
      case '"' -> "&quot;";
      case '\'' -> "&#39;";
      default -> null;
    };
  }
}
