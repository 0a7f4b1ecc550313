package org.gramsieve.queries;

import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.index.IndexReader;
import org.gramsieve.RequestLimits;
import org.gramsieve.SieveRequest;
import org.gramsieve.WordField;
import org.gramsieve.search.Cancellation;
import org.gramsieve.search.Suggestion;

/** A request for suggestions: what each shard does, and how their answers are merged. */
public record SuggestRequest(Mode mode, int size, Map<String, ?> typoOptions) {
  private static final int DEFAULT_SIZE = 5;

  /** The most texts that the library returns. */
  private static final int MAX_SIZE = 100;

  /** Only a shard knows the limits of its index. */
  public static final RequestLimits NO_LIMITS =
      RequestLimits.of(Map.of("max_keywords", Integer.MAX_VALUE, "max_length", Integer.MAX_VALUE));

  /** What to suggest. */
  public enum Mode {
    CORRECT,
    COMPLETE,
    FORMS;

    /** Returns the suggestions to show, given those of all shards. */
    public List<Suggestion> merge(Collection<Suggestion> all, int size) {
      return switch (this) {
        case CORRECT -> Suggestion.didYouMean(all, size);
        case COMPLETE -> Suggestion.merge(all, size);
        case FORMS -> Suggestion.mergeForms(all, size);
      };
    }
  }

  /** Reads {@code mode}, {@code size} and the options for typos, and refuses all others. */
  public static SuggestRequest of(Map<String, ?> options) {
    Map<String, Object> others = new HashMap<>(options);
    Mode mode = mode(Objects.toString(others.remove("mode"), "correct"));
    String size = Objects.toString(others.remove("size"), String.valueOf(DEFAULT_SIZE));
    if (!size.matches("[1-9]\\d{0,2}") || Integer.parseInt(size) > MAX_SIZE) {
      throw new IllegalArgumentException("size must be from 1 to " + MAX_SIZE + ", not " + size);
    }
    SieveRequest.typos(others, NO_LIMITS);
    return new SuggestRequest(mode, Integer.parseInt(size), others);
  }

  private static Mode mode(String name) {
    for (Mode mode : Mode.values()) {
      if (mode.name().toLowerCase(Locale.ROOT).equals(name)) {
        return mode;
      }
    }
    throw new IllegalArgumentException("mode must be correct, complete or forms, not " + name);
  }

  /**
   * Returns what one shard sends. That is more than is shown, since a text may be the best overall
   * and the best nowhere. It is every form, so that their counts are exact.
   */
  public List<Suggestion> onShard(
      WordField field,
      IndexReader reader,
      String text,
      RequestLimits limits,
      Cancellation cancellation)
      throws IOException {
    int wanted = Math.min(MAX_SIZE, 2 * size + 10);
    SieveRequest.of(Map.of("match", text, "max_edits", 0)).check(limits);
    WordField ruled = field.typos(SieveRequest.typos(typoOptions, limits));
    return switch (mode) {
      case CORRECT -> ruled.corrections(reader, text, wanted, cancellation);
      case COMPLETE -> ruled.completions(reader, text, wanted, cancellation);
      case FORMS -> ruled.forms(reader, text, Integer.MAX_VALUE, cancellation);
    };
  }

  /** Returns the suggestions to show, given those of all shards. */
  public List<Suggestion> merge(Collection<Suggestion> all) {
    return mode.merge(all, size);
  }
}
