package org.gramsieve.solr;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.lucene.document.Document;
import org.apache.lucene.search.Query;
import org.apache.solr.common.params.HighlightParams;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.highlight.SolrHighlighter;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.schema.CopyField;
import org.apache.solr.search.DocIterator;
import org.apache.solr.search.DocList;
import org.gramsieve.SieveField;
import org.gramsieve.queries.OccurrenceRows;
import org.gramsieve.search.Occurrence;
import org.jspecify.annotations.Nullable;

/**
 * Lets another highlighter work as usual, and then writes anew the snippets of each field in which
 * a query of the library matches. Those hold the marks of ordinary terms too.
 */
final class MarkingHighlighter extends SolrHighlighter {
  /** Asks for the occurrences of the library's queries as data, beside the snippets. */
  private static final String OCCURRENCES = "hl.occurrences";

  private static final int MAX_OCCURRENCES = 10_000;

  private final SolrHighlighter standard;
  private final SolrParams params;

  MarkingHighlighter(SolrHighlighter standard, SolrParams params) {
    this.params = params;
    this.standard = standard;
  }

  @Override
  public @Nullable NamedList<Object> doHighlighting(
      DocList hits, Query query, SolrQueryRequest request, String[] defaultFields)
      throws IOException {
    String[] fields = getHighlightFields(query, request, defaultFields);
    MarkedQueries queries = MarkedQueries.of(query, request.getSearcher());
    SolrParams original = request.getParams();
    request.setParams(forStandard(request, fields, queries));
    try {
      NamedList<Object> byHit = standard.doHighlighting(hits, query, request, defaultFields);
      if (byHit != null
          && (!queries.isEmpty()
              || Arrays.stream(fields)
                  .anyMatch(f -> SieveFieldType.isOf(f, request.getSchema())))) {
        DocIterator docs = hits.iterator();
        TermMarks terms = new TermMarks(request, query);
        for (int i = 0; docs.hasNext(); i++) {
          @SuppressWarnings("unchecked")
          NamedList<Object> byField = (NamedList<Object>) byHit.getVal(i);
          new Hit(request, params, docs.nextDoc(), queries, terms).mark(fields, byField);
        }
      }
      return byHit;
    } finally {
      request.setParams(original);
    }
  }

  /** The standard highlighter gets a sieve field only to give it a summary or an alternate. */
  private static SolrParams forStandard(
      SolrQueryRequest request, String[] fields, MarkedQueries queries) {
    SolrParams params = request.getParams();
    ModifiableSolrParams changed = new ModifiableSolrParams();
    // A list that holds only a comma names no field; an absent one would mean the default.
    changed.add(HighlightParams.FIELDS, ",");
    for (String field : fields) {
      boolean isSieve = SieveFieldType.isOf(field, request.getSchema());
      if (!isSieve
          || params.getFieldBool(field, HighlightParams.DEFAULT_SUMMARY, false)
          || params.getFieldParam(field, HighlightParams.ALTERNATE_FIELD) != null) {
        changed.add(HighlightParams.FIELDS, field);
      }
      if (isSieve) {
        changed.set("f." + field + "." + HighlightParams.FIELD_MATCH, true);
      }
      // This would run the query on a text field's terms as if they were the sieve field's.
      if (isSieve || !queries.isEmpty() || (queries.mayHideSome() && UsedFields.any(request))) {
        changed.set("f." + field + "." + HighlightParams.WEIGHT_MATCHES, false);
      }
    }
    return SolrParams.wrapDefaults(changed, params);
  }

  private record Hit(
      SolrQueryRequest request,
      SolrParams params,
      int doc,
      MarkedQueries queries,
      TermMarks terms) {

    void mark(String[] fields, NamedList<Object> byField) throws IOException {
      Set<String> wanted = new HashSet<>(Arrays.asList(fields));
      Arrays.stream(fields).map(this::alternateOf).filter(Objects::nonNull).forEach(wanted::add);
      Document stored = request.getSearcher().getDocFetcher().doc(doc, wanted);
      for (String field : fields) {
        if (params.getFieldBool(field, OCCURRENCES, false)) {
          byField.add(field + ".occurrences", rows(field, List.of(stored.getValues(field))));
        }
        List<String> snippets = snippets(field, stored);
        if (snippets.isEmpty()) {
          continue;
        }
        int place = byField.indexOf(field, 0);
        if (place < 0) {
          byField.add(field, snippets);
        } else {
          byField.setVal(place, snippets);
        }
      }
    }

    private List<Map<String, Object>> rows(String field, List<String> values) {
      List<Occurrence> found =
          queries.find(field, values, queryFieldsOf(field), request.getSchema());
      if (found.size() > MAX_OCCURRENCES) {
        throw SieveQParserPlugin.badRequest(
            new IllegalArgumentException(
                (field + " has " + found.size() + " occurrences in one hit, and " + OCCURRENCES)
                    + (" returns at most " + MAX_OCCURRENCES + "; narrow the query")));
      }
      return OccurrenceRows.of(found, values, readingOf(field), LimitedQuery.currentLimits());
    }

    /** Returns none where the standard highlighter's answer stands. */
    private List<String> snippets(String field, Document stored) throws IOException {
      List<String> values = List.of(stored.getValues(field));
      List<Occurrence> found = find(field, values);
      SnippetWriter writer = writer(field);
      if (!found.isEmpty()
          || (writer.keepsEveryValue() && SieveFieldType.isOf(field, request.getSchema()))) {
        return writer.snippets(found, values);
      }
      String alternate = alternateOf(field);
      if (alternate == null || !terms.find(doc, field, values).isEmpty()) {
        return writer.summary(values);
      }
      List<String> others = List.of(stored.getValues(alternate));
      int length = params.getFieldInt(field, HighlightParams.ALTERNATE_FIELD_LENGTH, 0);
      return writer(alternate).best(find(alternate, others), others, length);
    }

    /** Returns what the library's queries match and, if they do, what ordinary terms match. */
    private List<Occurrence> find(String field, List<String> values) throws IOException {
      List<Occurrence> found =
          new ArrayList<>(queries.find(field, values, queryFieldsOf(field), request.getSchema()));
      if (!found.isEmpty()) {
        found.addAll(terms.find(doc, field, values));
      }
      return found;
    }

    /** Returns a test for the fields whose queries mark this one. */
    private Predicate<String> queryFieldsOf(String field) {
      if (params.getFieldBool(field, HighlightParams.FIELD_MATCH, false)) {
        return field::equals;
      }
      String[] patterns = params.getFieldParams(field, HighlightParams.QUERY_FIELD_PATTERN);
      return patterns == null
          ? name -> true
          : name -> List.of(expandWildcardsInFields(() -> List.of(name), patterns)).contains(name);
    }

    /** Returns the field to mark when this one has no marks. The unified method knows none. */
    private @Nullable String alternateOf(String field) {
      String alternate = params.getFieldParam(field, HighlightParams.ALTERNATE_FIELD, "");
      return alternate.isEmpty()
              || SnippetWriter.isUnified(params)
              || !params.getFieldBool(field, HighlightParams.HIGHLIGHT_ALTERNATE, true)
          ? null
          : alternate;
    }

    private SnippetWriter writer(String field) {
      return new SnippetWriter(readingOf(field), params);
    }

    /** Says how to read a field's values. The source of a copy into HTML or OCR is that too. */
    private SieveField readingOf(String field) {
      if (request.getSchema().getFieldTypeNoEx(field) instanceof SieveFieldType type) {
        return type.field(field);
      }
      for (CopyField copy : request.getSchema().getCopyFieldsList(field)) {
        if (copy.getDestination().getType() instanceof SieveFieldType type) {
          SieveField target = type.field(copy.getDestination().getName());
          if (target.isHtml() || target.isOcr()) {
            SieveField.Builder source = SieveField.builder(field);
            return (target.isHtml() ? source.html() : source.ocr()).build();
          }
        }
      }
      return SieveField.of(field);
    }
  }
}
