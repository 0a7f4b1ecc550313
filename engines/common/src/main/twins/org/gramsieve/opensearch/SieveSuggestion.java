package org.gramsieve.opensearch;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.gramsieve.plugin.SieveMapping;
import org.gramsieve.queries.SuggestRequest;
import org.gramsieve.queries.SuggestRequest.Mode;
import org.gramsieve.search.Suggestion;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.common.text.Text;
import org.opensearch.core.xcontent.XContentBuilder;
import org.opensearch.search.suggest.Suggest;

/** The answer of the {@code sieve} suggester. Its one entry is for the whole text. */
final class SieveSuggestion extends Suggest.Suggestion<SieveSuggestion.Whole> {
  private final Mode mode;

  SieveSuggestion(String name, SuggestRequest request, String typed, List<Suggestion> found) {
    this(name, request.mode(), request.size(), new Whole(typed, found));
  }

  private SieveSuggestion(String name, Mode mode, int size, Whole whole) {
    super(name, size);
    this.mode = mode;
    addTerm(whole);
  }

  SieveSuggestion(StreamInput in) throws IOException {
    super(in);
    mode = in.readEnum(Mode.class);
  }

  @Override
  public void writeTo(StreamOutput out) throws IOException {
    super.writeTo(out);
    out.writeEnum(mode);
  }

  /** It runs for one shard too, whose corrections may hold the typed text. */
  @Override
  public SieveSuggestion reduce(List<Suggest.Suggestion<Whole>> shards) {
    List<Suggestion> all = new ArrayList<>();
    shards.forEach(shard -> shard.getEntries().get(0).forEach(one -> all.add(one.found)));
    String typed = entries.get(0).getText().string();
    return new SieveSuggestion(name, mode, size, new Whole(typed, mode.merge(all, size)));
  }

  @Override
  protected Whole newEntry(StreamInput in) throws IOException {
    return new Whole(in);
  }

  @Override
  public String getWriteableName() {
    return SieveMapping.NAME;
  }

  static final class Whole extends Entry<One> {
    Whole(String typed, List<Suggestion> found) {
      super(new Text(typed), 0, typed.length());
      found.forEach(one -> addOption(new One(one)));
    }

    Whole(StreamInput in) throws IOException {
      super(in);
    }

    @Override
    protected One newOption(StreamInput in) throws IOException {
      return new One(
          new Suggestion(in.readString(), in.readVInt(), in.readVLong(), in.readDouble()));
    }
  }

  static final class One extends Entry.Option {
    private final Suggestion found;

    One(Suggestion found) {
      super(new Text(found.text()), (float) found.score());
      this.found = found;
    }

    @Override
    public void writeTo(StreamOutput out) throws IOException {
      out.writeString(found.text());
      out.writeVInt(found.edits());
      out.writeVLong(found.count());
      out.writeDouble(found.score());
    }

    @Override
    public XContentBuilder toXContent(XContentBuilder json, Params params) throws IOException {
      return super.toXContent(json, params)
          .field("edits", found.edits())
          .field("count", found.count());
    }
  }
}
