package org.gramsieve.opensearch;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.CharsRefBuilder;
import org.gramsieve.plugin.SieveMapping;
import org.gramsieve.plugin.SuggestClause;
import org.opensearch.core.common.ParsingException;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.xcontent.XContentBuilder;
import org.opensearch.core.xcontent.XContentParser;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.search.suggest.Suggester;
import org.opensearch.search.suggest.SuggestionBuilder;
import org.opensearch.search.suggest.SuggestionSearchContext.SuggestionContext;

/** The {@code sieve} suggester: reads, sends, prints and runs a {@link SuggestClause}. */
final class SieveSuggestionBuilder extends SuggestionBuilder<SieveSuggestionBuilder> {
  private final SuggestClause clause;

  private SieveSuggestionBuilder(SuggestClause clause) {
    super(clause.field());
    this.clause = clause;
  }

  SieveSuggestionBuilder(StreamInput in) throws IOException {
    super(in);
    clause =
        new SuggestClause(
            field, in.readMap(StreamInput::readString, StreamInput::readGenericValue));
  }

  @Override
  protected void doWriteTo(StreamOutput out) throws IOException {
    out.writeMap(clause.options(), StreamOutput::writeString, StreamOutput::writeGenericValue);
  }

  static SieveSuggestionBuilder parse(XContentParser parser) throws IOException {
    Map<String, Object> body = parser.map();
    try {
      return new SieveSuggestionBuilder(SuggestClause.parse(body));
    } catch (IllegalArgumentException e) {
      throw new ParsingException(
          parser.getTokenLocation(), "[{}] {}", e, SieveMapping.NAME, e.getMessage());
    }
  }

  @Override
  protected XContentBuilder innerToXContent(XContentBuilder json, Params params)
      throws IOException {
    return json.mapContents(clause.options());
  }

  @Override
  protected SuggestionContext build(QueryShardContext context) {
    if (prefix != null || regex != null) {
      throw new IllegalArgumentException(
          "the suggester [sieve] takes [text], not [prefix] or [regex]");
    }
    SuggestionContext built =
        new SuggestionContext(new OnShard(new ContextShard(context)), context) {};
    built.setField(field);
    built.setText(text == null ? null : new BytesRef(text)); // Else that of the whole request.
    return built;
  }

  private final class OnShard extends Suggester<SuggestionContext> {
    private final ContextShard shard;

    OnShard(ContextShard shard) {
      this.shard = shard;
    }

    @Override
    protected SieveSuggestion innerExecute(
        String name, SuggestionContext asked, IndexSearcher searcher, CharsRefBuilder spare)
        throws IOException {
      String typed = asked.getText().utf8ToString();
      return new SieveSuggestion(name, clause.request(), typed, clause.run(typed, shard, searcher));
    }

    @Override
    protected SieveSuggestion emptySuggestion(
        String name, SuggestionContext asked, CharsRefBuilder spare) {
      return new SieveSuggestion(name, clause.request(), asked.getText().utf8ToString(), List.of());
    }
  }

  @Override
  public String getWriteableName() {
    return SieveMapping.NAME;
  }

  @Override
  protected boolean doEquals(SieveSuggestionBuilder other) {
    return clause.equals(other.clause);
  }

  @Override
  protected int doHashCode() {
    return clause.hashCode();
  }
}
