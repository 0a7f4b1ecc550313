package org.gramsieve.search.terms;

import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Terms;
import org.gramsieve.analysis.fold.NormalizedFolding;
import org.gramsieve.analysis.fold.StandardFolding;
import org.gramsieve.index.FieldFormat;
import org.gramsieve.match.Internal;
import org.gramsieve.search.dictionary.DictionaryStore;
import org.gramsieve.search.dictionary.ShortPostings;
import org.gramsieve.search.dictionary.TermGrams;
import org.jspecify.annotations.Nullable;

/** The format of an ordinary field whose terms are searched as the values of a sieve field are. */
@Internal
public final class TermField extends FieldFormat {
  private final StandardFolding termFolding;
  private final @Nullable Analyzer analyzer;
  private final DictionaryStore store;

  /**
   * Describes a field.
   *
   * @param analyzer the one that indexed it, or null if each value is a term as it stands
   */
  public TermField(
      String name, StandardFolding folding, @Nullable Analyzer analyzer, DictionaryStore store) {
    super(
        name,
        TermGrams.GRAM_SIZE,
        analyzer == null ? folding : new NormalizedFolding(folding, analyzer, name));
    this.termFolding = folding;
    this.analyzer = analyzer;
    this.store = store;
  }

  public StandardFolding termFolding() {
    return termFolding;
  }

  public @Nullable Analyzer analyzer() {
    return analyzer;
  }

  DictionaryStore store() {
    return store;
  }

  /**
   * Returns a segment's terms, or null if it has none.
   *
   * @throws IllegalStateException if the field is not indexed, or is a sieve field
   */
  public @Nullable Terms termsIn(LeafReader segment) throws IOException {
    FieldInfo info = segment.getFieldInfos().fieldInfo(name());
    if (info != null && info.getIndexOptions() == IndexOptions.NONE) {
      throw new IllegalStateException(
          "field \"" + name() + "\" has no terms; index it as a keyword or as text");
    }
    Terms terms = segment.terms(name());
    if (info != null && terms != null && isSieveField(info, terms)) {
      throw new IllegalStateException(
          "field \"" + name() + "\" is a sieve field, whose terms are no text; leave out onTerms");
    }
    return terms;
  }

  /** Loads all that searches keep on the heap for a segment, as far as it fits. */
  public void load(LeafReader segment) throws IOException {
    if (termsIn(segment) != null
        && store.load(segment, name(), TermGrams.folded(termFolding)) != null) {
      store.load(segment, name(), ShortPostings.KIND);
    }
  }

  /** An analyzer normalizes patterns, so queries with different ones may differ in their hits. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TermField that
        && super.equals(that)
        && Objects.equals(analyzer, that.analyzer);
  }

  @Override
  public int hashCode() {
    return ~super.hashCode();
  }

  @Override
  public String toString() {
    return name() + " (on terms, " + termFolding.signature() + ")";
  }
}
