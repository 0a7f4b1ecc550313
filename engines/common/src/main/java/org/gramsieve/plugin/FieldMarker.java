package org.gramsieve.plugin;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.BreakIterator;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.gramsieve.SieveField;
import org.gramsieve.highlight.SieveHighlighter;
import org.gramsieve.highlight.Snippet;
import org.gramsieve.queries.OccurrenceRows;
import org.gramsieve.search.Cancellation;
import org.gramsieve.search.GramsieveQuery;
import org.gramsieve.search.Occurrence;
import org.gramsieve.search.SieveQuery;
import org.jspecify.annotations.Nullable;

/**
 * Gives each hit the fragments, and if asked the occurrences, of one field. Where sieve queries and
 * word queries find nothing in a field of another type, the engine's highlighter does all the work.
 */
public final class FieldMarker {
  /** How far past {@code no_match_size} the start of a value may run, to end with a whole word. */
  private static final int MAX_WORD_LENGTH = 100;

  private final String name;
  private final boolean isSieve;

  /** Says how to read the values: as plain text, HTML or OCR. */
  private final SieveField readAs;

  private final Cancellation cancellation;
  private final MarkOptions options;
  private final int maxOccurrences;
  private final SieveHighlighter highlighter;
  private final List<Function<List<String>, List<Occurrence>>> finders = new ArrayList<>();

  /** The part of the query that the engine's highlighter marks, or null if there is none. */
  private final @Nullable Query builtIn;

  /**
   * @param name the name in the request, which may be an alias
   * @param percolated whether the query is a stored one, and the hit a percolated document
   */
  public FieldMarker(
      String name,
      MappedField field,
      MarkOptions options,
      Query query,
      boolean percolated,
      Shard shard,
      IndexSearcher searcher) {
    if (percolated && options.wantsOccurrences()) {
      throw new IllegalArgumentException(
          "the percolator returns highlights, but no [occurrences]; leave that option out");
    }
    SieveMapping sieve = field.sieve();
    RunningSearch search = RunningSearch.of(searcher);
    this.cancellation = search == null ? Cancellation.NEVER : search;
    this.name = name;
    this.isSieve = sieve != null;
    this.options = options;
    this.maxOccurrences = shard.limit(Limit.MAX_OCCURRENCES);
    this.readAs = sieve != null ? sieve.field() : readingOf(field.name(), query, shard);
    this.highlighter = options.highlighter(readAs).cancellation(cancellation);
    this.builtIn = isSieve && !options.marksOtherFields() ? null : Leaves.withoutOurs(query);
    for (Query leaf : Leaves.of(query)) {
      if (leaf instanceof FixedPrefixQuery one && options.marks(one.field(), field.name())) {
        finders.add(values -> one.find(values, cancellation));
      } else if (leaf instanceof GramsieveQuery one) {
        for (String queried : one.fields()) {
          if (options.marks(queried, field.name())) {
            if (search != null && !percolated) { // A stored query is let go after its hit.
              search.count(one, shard.breaker());
            }
            Analyzer analyzer = Objects.requireNonNull(shard.field(queried)).forValues();
            GramsieveQuery decided = percolated ? one : decideTypos(one, searcher);
            finders.add(values -> decided.find(queried, values, analyzer, cancellation));
          }
        }
      }
    }
  }

  /** The parent of a multi-field that is searched as OCR holds the same markup. */
  private static SieveField readingOf(String plain, Query query, Shard shard) {
    for (SieveQuery leaf : SieveQuery.leavesOf(query)) {
      MappedField queried = leaf.field().startsWith(plain + ".") ? shard.field(leaf.field()) : null;
      SieveMapping sieve = queried == null ? null : queried.sieve();
      if (sieve != null && sieve.field().isOcr()) {
        return sieve.field();
      }
    }
    return SieveField.of(plain);
  }

  private static GramsieveQuery decideTypos(GramsieveQuery query, IndexSearcher searcher) {
    try {
      return query.decideTypos(searcher);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the fragments, which may be none. */
  public List<String> mark(HitField hit) throws IOException {
    boolean needsValues =
        !finders.isEmpty() || (isSieve && (builtIn != null || options.noMatchSize() > 0));
    List<String> values = needsValues ? hit.values() : List.of();
    List<Occurrence> found = new ArrayList<>();
    finders.forEach(finder -> found.addAll(finder.apply(values)));
    if (found.isEmpty() && !isSieve) {
      return hit.builtInFragments(builtIn == null ? new MatchNoDocsQuery() : builtIn);
    }
    if (!found.isEmpty() && options.wantsOccurrences()) {
      addOccurrences(hit, found, values);
    }
    // The engine refuses to analyze a very long text, and a sieve field must not fail for that.
    long length = values.stream().mapToLong(value -> value.length() + 1L).sum();
    if (builtIn != null && (!isSieve || length <= hit.maxAnalyzedLength())) {
      found.addAll(BuiltInMarks.read(hit.builtInMarks(builtIn), values));
    }
    return found.isEmpty()
        ? start(values)
        : highlighter.snippets(found, values).stream().map(Snippet::text).toList();
  }

  /** Returns what {@code no_match_size} asks for. */
  private List<String> start(List<String> values) {
    int size = options.noMatchSize();
    if (size <= 0) {
      return List.of();
    }
    boolean hasMarkup = readAs.isHtml() || readAs.isOcr();
    String text =
        values.stream()
            .map(value -> hasMarkup ? readAs.visibleText(value, cancellation).text() : value)
            .filter(value -> !value.isBlank())
            .findFirst()
            .orElse("");
    if (text.isEmpty()) {
      return List.of();
    }
    if (text.length() > size) {
      BreakIterator words = BreakIterator.getWordInstance(Locale.ROOT);
      int end = size + Math.min(MAX_WORD_LENGTH, text.length() - size);
      words.setText(text.substring(0, text.offsetByCodePoints(0, text.codePointCount(0, end))));
      text = text.substring(0, words.following(size));
    }
    String start = text.strip();
    return List.of(
        hasMarkup && !options.escapes()
            ? SieveHighlighter.escapeHtml(start)
            : options.encode(start));
  }

  private void addOccurrences(HitField hit, List<Occurrence> found, List<String> values) {
    if (found.size() > maxOccurrences) {
      throw new IllegalArgumentException(
          "[%s] of hit [%s] has %s occurrences, above the limit of %s; narrow the query, or raise %s"
              .formatted(
                  name, hit.hitId(), found.size(), maxOccurrences, Limit.MAX_OCCURRENCES.key()));
    }
    List<Object> rows = new ArrayList<>(OccurrenceRows.of(found, values, readAs, cancellation));
    hit.addField(name + "." + MarkOptions.OCCURRENCES, rows);
  }
}
