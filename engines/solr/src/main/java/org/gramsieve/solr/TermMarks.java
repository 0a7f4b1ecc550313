package org.gramsieve.solr;

import java.io.IOException;
import java.text.BreakIterator;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.uhighlight.Passage;
import org.apache.lucene.search.uhighlight.PassageFormatter;
import org.apache.lucene.search.uhighlight.WholeBreakIterator;
import org.apache.solr.common.params.HighlightParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.highlight.UnifiedSolrHighlighter;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.schema.FieldType;
import org.gramsieve.search.Occurrence;
import org.jspecify.annotations.Nullable;

/** Asks Solr's unified highlighter where a query's ordinary terms stand, in place of snippets. */
final class TermMarks extends UnifiedSolrHighlighter {
  private final SolrQueryRequest request;
  private final Query query;
  private @Nullable Finder finder;

  TermMarks(SolrQueryRequest request, Query query) {
    this.request = request;
    this.query = query;
  }

  /** Returns the places in the stored values of a field, as far as hl.maxAnalyzedChars reaches. */
  List<Occurrence> find(int doc, String field, List<String> values) throws IOException {
    FieldType type = request.getSchema().getFieldTypeNoEx(field);
    if (type == null || type instanceof SieveFieldType || type.getNumberType() != null) {
      return List.of();
    }
    if (finder == null) {
      finder = newFinder();
    }
    List<Occurrence> found = new ArrayList<>();
    // Offsets run on across values with a gap of one. No passage spans two values.
    int value = 0;
    int valueStart = 0;
    for (Passage passage : finder.passages(doc, field, query)) {
      while (passage.getStartOffset() > valueStart + values.get(value).length()) {
        valueStart += values.get(value++).length() + 1;
      }
      for (int i = 0; i < passage.getNumMatches(); i++) {
        int start = passage.getMatchStarts()[i] - valueStart;
        int end = Math.min(passage.getMatchEnds()[i] - valueStart, values.get(value).length());
        if (start < end) {
          found.add(Occurrence.of(value, start, end, passage.getMatchTerms()[i].utf8ToString()));
        }
      }
    }
    return found;
  }

  /** The original method reads a negative limit as none, and the unified one refuses it. */
  private Finder newFinder() {
    SolrParams original = request.getParams();
    int limit = original.getInt(HighlightParams.MAX_CHARS, DEFAULT_MAX_CHARS);
    int length = limit < 0 || limit == Integer.MAX_VALUE ? Integer.MAX_VALUE - 1 : limit;
    request.setParams(
        SolrParams.wrapDefaults(
            SolrParams.of(HighlightParams.MAX_CHARS, Integer.toString(length)), original));
    try {
      return new Finder(request);
    } finally {
      request.setParams(original);
    }
  }

  private static final class Finder extends SolrExtendedUnifiedHighlighter {
    Finder(SolrQueryRequest request) {
      super(request);
    }

    Passage[] passages(int doc, String field, Query query) throws IOException {
      int[] all = {Integer.MAX_VALUE - 1};
      Map<String, Object[]> byField =
          highlightFieldsAsObjects(new String[] {field}, query, new int[] {doc}, all);
      return Objects.requireNonNull(byField.get(field))[0] instanceof Passage[] passages
          ? passages
          : new Passage[0];
    }

    /** The one source that every field has. */
    @Override
    protected OffsetSource getOffsetSource(String field) {
      return OffsetSource.ANALYSIS;
    }

    @Override
    protected Set<HighlightFlag> getFlags(String field) {
      Set<HighlightFlag> flags = super.getFlags(field);
      flags.remove(HighlightFlag.WEIGHT_MATCHES);
      return flags;
    }

    @Override
    protected BreakIterator getBreakIterator(String field) {
      return new WholeBreakIterator();
    }

    @Override
    public int getMaxNoHighlightPassages(String field) {
      return 0;
    }

    @Override
    protected PassageFormatter getFormatter(String field) {
      return new PassageFormatter() {
        @Override
        public Object format(Passage[] passages, String content) {
          return passages;
        }
      };
    }
  }
}
