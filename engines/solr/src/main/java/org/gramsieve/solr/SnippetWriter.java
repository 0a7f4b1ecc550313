package org.gramsieve.solr;

import java.text.BreakIterator;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.solr.common.params.HighlightParams;
import org.apache.solr.common.params.SolrParams;
import org.gramsieve.SieveField;
import org.gramsieve.highlight.SieveHighlighter;
import org.gramsieve.highlight.Snippet;
import org.gramsieve.search.Occurrence;

/** Writes the snippets of one field as the request's {@code hl.*} parameters say. */
final class SnippetWriter {
  /** As in Solr's unified highlighter. */
  private static final int DEFAULT_FRAGSIZE = 70;

  private final String field;
  private final SolrParams params;
  private final SieveField sieve;
  private final boolean hasMarkup;
  private final boolean escapes;
  private final int size;
  private final SieveHighlighter highlighter;

  SnippetWriter(SieveField sieve, SolrParams params) {
    this.field = sieve.name();
    this.params = params;
    this.sieve = sieve;
    hasMarkup = sieve.isHtml() || sieve.isOcr();
    escapes = hasMarkup || "html".equals(params.getFieldParam(field, HighlightParams.ENCODER));
    size =
        "WHOLE".equals(params.getFieldParam(field, HighlightParams.BS_TYPE))
            ? Integer.MAX_VALUE
            : orWhole(params.getFieldInt(field, HighlightParams.FRAGSIZE, DEFAULT_FRAGSIZE));
    SieveHighlighter escaping =
        SieveHighlighter.of(sieve)
            .tags(
                tag(HighlightParams.TAG_PRE, HighlightParams.SIMPLE_PRE, "<em>"),
                tag(HighlightParams.TAG_POST, HighlightParams.SIMPLE_POST, "</em>"))
            .snippetSize(size)
            .maxSnippets(Math.max(1, params.getFieldInt(field, HighlightParams.SNIPPETS, 1)))
            .inTextOrder()
            .cancellation(LimitedQuery.currentLimits());
    highlighter = escapes ? escaping : escaping.withoutEscaping();
  }

  static boolean isUnified(SolrParams params) {
    return params.get(HighlightParams.METHOD, "unified").equals("unified");
  }

  private static int orWhole(int size) {
    return size > 0 ? size : Integer.MAX_VALUE;
  }

  private String tag(String name, String simpleName, String byDefault) {
    return params.getFieldParam(field, name, params.getFieldParam(field, simpleName, byDefault));
  }

  boolean keepsEveryValue() {
    return params.getFieldBool(field, HighlightParams.PRESERVE_MULTI, false);
  }

  List<String> snippets(List<Occurrence> found, List<String> values) {
    if (keepsEveryValue()) {
      return ofEveryValue(found, values);
    }
    List<String> snippets = texts(highlighter.snippets(found, values));
    String ellipsis = params.getFieldParam(field, HighlightParams.TAG_ELLIPSIS);
    return ellipsis == null ? snippets : List.of(String.join(ellipsis, snippets));
  }

  /** Returns the best snippet, if there is one, of this length or with 0 of a whole value. */
  List<String> best(List<Occurrence> found, List<String> values, int length) {
    return texts(highlighter.maxSnippets(1).snippetSize(orWhole(length)).snippets(found, values));
  }

  private List<String> ofEveryValue(List<Occurrence> found, List<String> values) {
    Map<Integer, List<Occurrence>> byValue =
        found.stream().collect(Collectors.groupingBy(Occurrence::value));
    List<String> snippets = new ArrayList<>();
    for (int value = 0; value < values.size(); value++) {
      List<Occurrence> inValue = byValue.get(value);
      if (inValue == null) {
        snippets.add(startOf(values.get(value)));
      } else {
        snippets.addAll(texts(highlighter.snippets(inValue, values)));
      }
    }
    return snippets;
  }

  /** Returns what stands in for snippets, where Solr's own summary would be a piece of markup. */
  List<String> summary(List<String> values) {
    boolean wanted = params.getFieldBool(field, HighlightParams.DEFAULT_SUMMARY, false);
    return hasMarkup && wanted && isUnified(params) && !values.isEmpty()
        ? List.of(startOf(values.get(0)))
        : List.of();
  }

  /** Returns a value's text up to the end of the word in which a snippet's size is reached. */
  private String startOf(String value) {
    String start =
        hasMarkup ? sieve.visibleText(value, LimitedQuery.currentLimits()).text().strip() : value;
    if (start.length() > size) {
      BreakIterator words = BreakIterator.getWordInstance(Locale.ROOT);
      words.setText(start);
      start = start.substring(0, words.following(size - 1));
    }
    return escapes ? SieveHighlighter.escapeHtml(start) : start;
  }

  private static List<String> texts(List<Snippet> snippets) {
    return snippets.stream().map(Snippet::text).toList();
  }
}
