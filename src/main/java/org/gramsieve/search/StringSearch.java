package org.gramsieve.search;

import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.index.FieldFormat;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.search.terms.TermField;
import org.gramsieve.search.text.Remover;
import org.gramsieve.search.text.ValueScreen;
import org.jspecify.annotations.Nullable;

/** Runs a {@link SieveQuery} on plain strings, with no index. It is thread-safe. */
final class StringSearch {
  private final SieveQuery query;
  private final FieldFormat format;
  private final ValueScreen screen;

  StringSearch(SieveQuery query, FieldFormat format) {
    this.query = query;
    this.format = format;
    this.screen = new ValueScreen(format.folding(), query::matcher);
  }

  /** Returns the analyzer that cuts values into terms, if this searches such terms. */
  @Nullable Analyzer analyzer() {
    return format instanceof TermField terms ? terms.analyzer() : null;
  }

  List<Occurrence> find(
      List<String> values, @Nullable Analyzer analyzer, Cancellation cancellation) {
    query.checkComplete();
    Checkpoint checkpoint = new Checkpoint(cancellation::check);
    if (analyzer != null && format instanceof TermField terms) {
      return TokenFinder.find(query, terms, analyzer, values, checkpoint);
    }
    List<FoldedText> folded = new ArrayList<>(values.size());
    boolean mayMatch = false;
    for (String value : values) {
      if (value == null) {
        throw new IllegalArgumentException("value " + folded.size() + " is null; leave it out");
      }
      boolean passes = screen.mayMatch(value, checkpoint);
      folded.add(passes ? format.folding().foldValue(value, checkpoint) : ValueScreen.NOTHING);
      mayMatch |= passes;
    }
    return mayMatch ? query.occurrences(folded, checkpoint) : List.of();
  }

  String removeAll(String text) {
    if (!query.canRemoveAll()) {
      throw new IllegalArgumentException(
          ("removeAll takes contains, or keywords without edits, an overlap rule or a minimum, not "
                  + query.describe())
              + "; to delete each occurrence once, use replace with an empty string");
    }
    if (analyzer() != null) {
      throw new IllegalArgumentException(
          "removeAll does not cut a text into terms; use replace, or a field with no analyzer");
    }
    if (text == null) {
      throw new IllegalArgumentException("the text is null; give one");
    }
    return Remover.removeAll(text, format.folding(), query.asKeywords());
  }
}
