package org.gramsieve.search.forms;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.word.FormChecker;
import org.gramsieve.match.word.Grades;
import org.gramsieve.match.word.Spelling;
import org.gramsieve.search.dictionary.DictionaryPart;
import org.gramsieve.search.dictionary.DictionaryStore;
import org.gramsieve.search.dictionary.PieceIndex;
import org.gramsieve.search.dictionary.RangeConsumer;
import org.gramsieve.search.dictionary.SortedTerms;
import org.gramsieve.search.dictionary.TermGrams;
import org.gramsieve.search.dictionary.TermTrie;
import org.jspecify.annotations.Nullable;

/**
 * Looks spellings up in one segment's dictionary on the heap, on one thread. It asks the store once
 * for each part that it needs, and so does one query's share of that part's loading.
 */
@Internal
public final class HeapLookup {
  private final LeafReaderContext context;
  private final String field;
  private final DictionaryStore store;
  private final Checkpoint checkpoint;
  private final Map<DictionaryPart.Kind<?>, Optional<?>> parts = new HashMap<>(4);
  private @Nullable SortedTerms terms;

  public HeapLookup(
      LeafReaderContext context, String field, DictionaryStore store, Checkpoint checkpoint) {
    this.context = context;
    this.field = field;
    this.store = store;
    this.checkpoint = checkpoint;
  }

  /** Returns a part, or null if it is not on the heap. */
  @SuppressWarnings("unchecked") // each kind is filed with a part of its own type
  public <P extends DictionaryPart> @Nullable P part(DictionaryPart.Kind<P> kind)
      throws IOException {
    Optional<?> part = parts.get(kind);
    if (part == null) {
      part = Optional.ofNullable(store.get(context, field, kind));
      parts.put(kind, part);
    }
    return (P) part.orElse(null);
  }

  /** Returns the terms to which the ordinals of forms that were found belong. */
  public SortedTerms terms() {
    return Objects.requireNonNull(terms);
  }

  /** Returns the forms of a spelling, or null if what it takes to find them is not on the heap. */
  public @Nullable FormRanges formsOf(Spelling spelling) throws IOException {
    FormRanges forms = new FormRanges();
    if (spelling.inside()) {
      TermGrams grams = part(TermGrams.RAW);
      if (grams == null) {
        return null;
      }
      terms = grams.terms();
      RangeConsumer grading = grading(spelling, forms);
      grams.find(
          spelling.term(),
          checkpoint,
          (from, to) -> IntStream.range(from, to).forEach(term -> grading.accept(term, term + 1)));
      return forms;
    }
    if (spelling.budget() > 0 && !spelling.prefix()) {
      PieceIndex pieces = part(PieceIndex.KIND);
      if (pieces == null) {
        return null;
      }
      terms = pieces.terms();
      pieces.find(spelling, checkpoint, grading(spelling, forms));
      return forms;
    }
    TermTrie trie = part(TermTrie.KIND);
    if (trie == null) {
      return null;
    }
    terms = trie.terms();
    if (spelling.budget() > 0) {
      trie.find(spelling, checkpoint, grading(spelling, forms));
    } else {
      findWithoutEdits(spelling, forms);
    }
    return forms;
  }

  private void findWithoutEdits(Spelling spelling, FormRanges forms) {
    SortedTerms terms = terms();
    checkpoint.spend(200);
    int from = terms.firstWithStart(spelling.term());
    int limit = spelling.prefix() ? terms.size() : Math.min(from + 1, terms.size());
    int to = terms.endOfStart(spelling.highestStart(), from, limit);
    if (from < to) {
      // The first may be the term itself, and all others go on after it.
      RangeConsumer grading = grading(spelling, forms);
      grading.accept(from, from + 1);
      if (from + 1 < to) {
        grading.accept(from + 1, to);
      }
    }
  }

  /** Returns what grades runs of terms that are alike, but for those that may be no typos. */
  private RangeConsumer grading(Spelling spelling, FormRanges forms) {
    FormChecker checker = new FormChecker(spelling, checkpoint);
    SortedTerms terms = terms();
    BytesRef spare = new BytesRef();
    Spelling.Limits limits = spelling.limits();
    int[] exceptions = limits.otherWords().stream().mapToInt(terms::find).toArray();
    return (from, to) -> {
      for (int end; from < to; from = end) {
        end = limits.knownWords().isEmpty() ? to : from + 1;
        for (int exception : exceptions) {
          end = exception < from ? end : Math.min(end, Math.max(from + 1, exception));
        }
        int grade = checker.grade(terms.get(from, spare));
        if (grade != Grades.NONE) {
          forms.add(from, end, grade);
        }
      }
    };
  }
}
