package org.gramsieve.solr;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.util.Bits;
import org.apache.solr.common.params.ShardParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.common.util.SimpleOrderedMap;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.handler.component.SearchComponent;
import org.apache.solr.handler.component.ShardRequest;
import org.apache.solr.handler.component.ShardResponse;
import org.apache.solr.search.SolrIndexSearcher;
import org.gramsieve.DictionaryCache;
import org.gramsieve.RequestLimits;
import org.gramsieve.WordField;
import org.gramsieve.queries.SuggestRequest;
import org.gramsieve.search.Suggestion;

/**
 * Answers {@code sieve.suggest=TEXT} with corrections, completions or the forms of a word. Only the
 * documents that pass the request's filters count, so one that a filter hides gives no word away.
 *
 * <pre>{@code
 * <searchComponent name="sieve_suggest" class="org.gramsieve.solr.SieveSuggestComponent"/>
 * }</pre>
 */
public final class SieveSuggestComponent extends SearchComponent {
  /** The parameter that holds the text, the start of those for options, and the answer's key. */
  private static final String NAME = "sieve.suggest";

  private record Task(WordField field, SuggestRequest request, String text) {}

  /** Solr calls this for each core. */
  public SieveSuggestComponent() {}

  @Override
  public String getDescription() {
    return "Corrects and completes words";
  }

  @Override
  public void prepare(ResponseBuilder builder) {
    SolrParams params = builder.req.getParams();
    String text = params.get(NAME);
    if (text == null
        || (isShard(params) && !asks(builder, params.getInt(ShardParams.SHARDS_PURPOSE, 0)))) {
      return;
    }
    Map<String, Object> options = new HashMap<>();
    for (Map.Entry<String, String[]> param : params) {
      if (param.getKey().startsWith(NAME + ".")) {
        String[] values = param.getValue();
        options.put(
            param.getKey().substring(NAME.length() + 1),
            values.length == 1 ? values[0] : List.of(values));
      }
    }
    try {
      if (builder.getQparser() == null) {
        throw new IllegalArgumentException(
            "the suggest component needs the query component before it; put it in last-components");
      }
      if (!(options.remove("field") instanceof String name)) {
        throw new IllegalArgumentException("name one text field with " + NAME + ".field");
      }
      StoredLists.resolve(options, builder.req.getCore());
      DictionaryCache dictionaries = SieveQParserPlugin.of(builder.req.getCore()).dictionaries();
      WordField field = TextFields.wordField(builder.req.getSchema().getField(name), dictionaries);
      Task task = new Task(field, SuggestRequest.of(options), text);
      builder.req.getContext().put(Task.class, task);
    } catch (IllegalArgumentException e) {
      throw SieveQParserPlugin.badRequest(e);
    }
  }

  private static boolean isShard(SolrParams params) {
    return params.getBool(ShardParams.IS_SHARD, false);
  }

  /**
   * A search sends each shard several requests. The first that runs the query asks for this too.
   */
  private static boolean asks(ResponseBuilder builder, int purpose) {
    int first =
        builder.grouping() ? ShardRequest.PURPOSE_GET_TOP_GROUPS : ShardRequest.PURPOSE_GET_TOP_IDS;
    return (purpose & first) != 0;
  }

  @Override
  public void process(ResponseBuilder builder) throws IOException {
    if (builder.req.getContext().get(Task.class) instanceof Task task) {
      try {
        RequestLimits limits = SieveQParserPlugin.limitsOf(builder.getQparser());
        List<Suggestion> found =
            task.request.onShard(
                task.field, filtered(builder), task.text, limits, LimitedQuery.currentLimits());
        answer(builder, isShard(builder.req.getParams()) ? found : task.request.merge(found));
      } catch (IllegalArgumentException e) {
        throw SieveQParserPlugin.badRequest(e);
      }
    }
  }

  /** Returns a view of the index that needs no closing. */
  private static IndexReader filtered(ResponseBuilder builder) throws IOException {
    SolrIndexSearcher searcher = builder.req.getSearcher();
    if (builder.getFilters() == null || builder.getFilters().isEmpty()) {
      return searcher.getIndexReader();
    }
    Bits passing = searcher.getDocSet(builder.getFilters()).getBits();
    List<IndexReader> segments = new ArrayList<>();
    for (LeafReaderContext segment : searcher.getIndexReader().leaves()) {
      segments.add(new VisibleDocuments(segment.reader(), sliceOf(passing, segment)));
    }
    return new MultiReader(segments.toArray(IndexReader[]::new));
  }

  private static Bits sliceOf(Bits all, LeafReaderContext segment) {
    return new Bits() {
      @Override
      public boolean get(int doc) {
        return all.get(segment.docBase + doc);
      }

      @Override
      public int length() {
        return segment.reader().maxDoc();
      }
    };
  }

  @Override
  public void handleResponses(ResponseBuilder builder, ShardRequest sent) {
    if (!(builder.req.getContext().get(Task.class) instanceof Task task)
        || !asks(builder, sent.purpose)) {
      return;
    }
    List<Suggestion> all = new ArrayList<>();
    for (ShardResponse shard : sent.responses) {
      // For a shard that failed or ran out of time, Solr has marked the results as partial.
      if (shard.getException() == null
          && shard.getSolrResponse().getResponse().get(NAME) instanceof List<?> found) {
        found.forEach(each -> all.add(read((NamedList<?>) each)));
      }
    }
    answer(builder, task.request.merge(all));
  }

  private static void answer(ResponseBuilder builder, List<Suggestion> suggestions) {
    builder.rsp.add(NAME, suggestions.stream().map(SieveSuggestComponent::write).toList());
  }

  private static NamedList<Object> write(Suggestion suggestion) {
    NamedList<Object> entry = new SimpleOrderedMap<>();
    entry.add("text", suggestion.text());
    entry.add("score", suggestion.score());
    entry.add("edits", suggestion.edits());
    entry.add("count", suggestion.count());
    return entry;
  }

  private static Suggestion read(NamedList<?> entry) {
    return new Suggestion(
        (String) entry.get("text"),
        (Integer) entry.get("edits"),
        (Long) entry.get("count"),
        (Double) entry.get("score"));
  }
}
