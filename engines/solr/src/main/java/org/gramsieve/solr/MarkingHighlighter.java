package org.gramsieve.solr;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.apache.lucene.document.Document;
import org.apache.lucene.search.Query;
import org.apache.solr.common.params.HighlightParams;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.highlight.SolrHighlighter;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.search.DocIterator;
import org.apache.solr.search.DocList;
import org.gramsieve.SieveField;
import org.gramsieve.highlight.SieveHighlighter;
import org.gramsieve.highlight.Snippet;
import org.gramsieve.search.Cancellation;
import org.gramsieve.search.Occurrence;
import org.gramsieve.search.SieveQuery;
import org.jspecify.annotations.Nullable;

/** Lets another highlighter mark ordinary terms, and then adds the marks of sieve queries. */
final class MarkingHighlighter extends SolrHighlighter {
  /** As in Solr's unified highlighter. */
  private static final int DEFAULT_FRAGSIZE = 70;

  private final SolrHighlighter standard;

  MarkingHighlighter(SolrHighlighter standard) {
    this.standard = standard;
  }

  @Override
  public @Nullable NamedList<Object> doHighlighting(
      DocList hits, Query query, SolrQueryRequest request, String[] defaultFields)
      throws IOException {
    List<SieveQuery> queries = new ArrayList<>(SieveQuery.leavesOf(query));
    queries.addAll(WildcardRewrite.leavesOf(query));
    if (queries.isEmpty()) {
      return standard.doHighlighting(hits, query, request, defaultFields);
    }
    String[] fields = getHighlightFields(query, request, defaultFields);
    NamedList<Object> byHit = markTerms(hits, query, request, fields);
    DocIterator documents = hits.iterator();
    for (int i = 0; documents.hasNext(); i++) {
      Document document =
          request
              .getSearcher()
              .getDocFetcher()
              .doc(documents.nextDoc(), Set.copyOf(Arrays.asList(fields)));
      @SuppressWarnings("unchecked")
      NamedList<Object> byField = (NamedList<Object>) byHit.getVal(i);
      for (String field : fields) {
        List<String> snippets = snippets(field, document, queries, request.getParams());
        if (!snippets.isEmpty() && !hasMarks(byField.get(field), field, request.getParams())) {
          byField.remove(field);
          byField.add(field, snippets);
        }
      }
    }
    return byHit;
  }

  /** Returns an entry for each hit, in order, with the snippets of all but the sieve fields. */
  private NamedList<Object> markTerms(
      DocList hits, Query query, SolrQueryRequest request, String[] fields) throws IOException {
    String[] others =
        Arrays.stream(fields)
            .filter(f -> !(request.getSchema().getFieldTypeNoEx(f) instanceof SieveFieldType))
            .toArray(String[]::new);
    SolrParams original = request.getParams();
    ModifiableSolrParams changed = new ModifiableSolrParams(original);
    // Otherwise a text field would get the offsets that a sieve query has in its own field.
    changed.set(HighlightParams.WEIGHT_MATCHES, false);
    // A list that holds only a comma names no field; an absent one would mean the default.
    changed.set(HighlightParams.FIELDS, others.length > 0 ? others : new String[] {","});
    request.setParams(changed);
    try {
      return standard.doHighlighting(hits, query, request, others);
    } finally {
      request.setParams(original);
    }
  }

  private static List<String> snippets(
      String field, Document document, List<SieveQuery> queries, SolrParams params) {
    List<String> values = List.of(document.getValues(field));
    boolean ownOnly = params.getFieldBool(field, HighlightParams.FIELD_MATCH, false);
    Cancellation limits = LimitedQuery.currentLimits();
    List<Occurrence> found = new ArrayList<>();
    for (SieveQuery query : queries) {
      if (!ownOnly || query.field().equals(field)) {
        found.addAll(query.find(values, limits));
      }
    }
    return highlighter(field, params).cancellation(limits).snippets(found, values).stream()
        .map(Snippet::text)
        .toList();
  }

  private static SieveHighlighter highlighter(String field, SolrParams params) {
    int size = params.getFieldInt(field, HighlightParams.FRAGSIZE, DEFAULT_FRAGSIZE);
    String close = params.getFieldParam(field, HighlightParams.SIMPLE_POST, "</em>");
    SieveHighlighter highlighter =
        SieveHighlighter.of(SieveField.of(field))
            .tags(
                openTag(field, params),
                params.getFieldParam(field, HighlightParams.TAG_POST, close))
            .snippetSize(size > 0 ? size : Integer.MAX_VALUE)
            .maxSnippets(Math.max(1, params.getFieldInt(field, HighlightParams.SNIPPETS, 1)))
            .inTextOrder();
    boolean html = "html".equals(params.getFieldParam(field, HighlightParams.ENCODER));
    return html ? highlighter : highlighter.withoutEscaping();
  }

  private static String openTag(String field, SolrParams params) {
    String simple = params.getFieldParam(field, HighlightParams.SIMPLE_PRE, "<em>");
    return params.getFieldParam(field, HighlightParams.TAG_PRE, simple);
  }

  /** Says whether these are snippets with marks, as opposed to none or a summary. */
  private static boolean hasMarks(@Nullable Object snippets, String field, SolrParams params) {
    Object list = snippets instanceof Object[] array ? Arrays.asList(array) : snippets;
    return list != null && list.toString().contains(openTag(field, params));
  }
}
