package org.gramsieve.plugin;

import java.util.Map;
import java.util.Set;
import org.apache.lucene.search.highlight.SimpleHTMLEncoder;
import org.gramsieve.SieveField;
import org.gramsieve.highlight.SieveHighlighter;
import org.jspecify.annotations.Nullable;

/**
 * What a {@code highlight} request asks for one field.
 *
 * @param fragmentCount 0 for whole values
 * @param extras the map under {@code options}
 */
public record MarkOptions(
    String preTag,
    String postTag,
    boolean escapes,
    int fragmentSize,
    int fragmentCount,
    boolean bestFirst,
    int noMatchSize,
    boolean requireFieldMatch,
    @Nullable Set<String> matchedFields,
    @Nullable Map<String, Object> extras) {
  static final String OCCURRENCES = "occurrences";

  /** Says whether a query on one field marks another, or the same. */
  boolean marks(String queried, String marked) {
    return !requireFieldMatch
        || queried.equals(marked)
        || (matchedFields != null && matchedFields.contains(queried));
  }

  boolean marksOtherFields() {
    return !requireFieldMatch || matchedFields != null;
  }

  boolean wantsOccurrences() {
    Object flag = extras == null ? null : extras.get(OCCURRENCES);
    return switch (flag == null ? "false" : flag.toString()) {
      case "true" -> true;
      case "false" -> false;
      default ->
          throw new IllegalArgumentException(
              "[" + OCCURRENCES + "] must be true or false, but is " + flag);
    };
  }

  /** Encodes as the engines' own highlighters do. */
  String encode(String text) {
    return escapes ? SimpleHTMLEncoder.htmlEncode(text) : text;
  }

  SieveHighlighter highlighter(SieveField field) {
    SieveHighlighter highlighter =
        SieveHighlighter.of(field)
            .tags(preTag, postTag)
            .snippetSize(fragmentCount > 0 && fragmentSize > 0 ? fragmentSize : Integer.MAX_VALUE)
            .maxSnippets(fragmentCount > 0 ? fragmentCount : Integer.MAX_VALUE);
    highlighter = escapes ? highlighter.encoder(this::encode) : highlighter.withoutEscaping();
    return bestFirst ? highlighter : highlighter.inTextOrder();
  }
}
