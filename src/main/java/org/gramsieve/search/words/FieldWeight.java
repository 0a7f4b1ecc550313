package org.gramsieve.search.words;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.Terms;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.similarities.Similarity.SimScorer;
import org.gramsieve.match.word.Proximity;
import org.gramsieve.match.word.QueryWords;
import org.gramsieve.search.forms.SegmentForms;
import org.gramsieve.search.portable.PortableWeight;
import org.jspecify.annotations.Nullable;

/** The weight of one word in one field, or of a phrase of all its words. */
final class FieldWeight extends PortableWeight {
  /**
   * With more words, Lucene spends longer on the bounds of their blocks than it saves by skipping,
   * by {@code bench/run costly}.
   */
  private static final int MAX_WORDS_TO_SKIP = 32;

  private final FieldSearch search;
  private final List<WordClause> clauses;
  private final @Nullable Proximity proximity;
  private final ScoreMode mode;

  /** One for each clause; none if no score is wanted, or no document has the field. */
  private final List<SimScorer> similarities = new ArrayList<>();

  /**
   * Creates a weight.
   *
   * @param clauses one word; or, with a proximity, all of the field's
   */
  FieldWeight(
      Query query,
      FieldSearch search,
      List<WordClause> clauses,
      @Nullable Proximity proximity,
      ScoreMode mode,
      float boost)
      throws IOException {
    super(query);
    this.search = search;
    this.clauses = clauses;
    this.proximity = proximity;
    this.mode = mode;
    for (WordClause clause : mode.needsScores() ? clauses : List.<WordClause>of()) {
      SimScorer similarity = search.similarity(clause, boost);
      if (similarity != null) {
        similarities.add(similarity);
      }
    }
  }

  @Override
  public @Nullable ScorerSupplier scorerSupplier(LeafReaderContext context) throws IOException {
    Terms terms = search.termsIn(context);
    if (terms == null) {
      return null;
    }
    if (proximity != null && !terms.hasPositions()) {
      throw new IllegalStateException(
          "field \""
              + search.name
              + "\" was indexed without positions, so it cannot tell whether words stand"
              + " together; ask for all words instead, or index it with positions");
    }
    SegmentForms forms = search.formsIn(context);
    ScorerSupplier supplier;
    if (proximity == null || search.words.words().words().size() == 1) {
      WordPlan plan = WordPlan.of(clauses.get(0), forms, terms.hasPositions(), mode.needsScores());
      supplier =
          similarities.isEmpty()
              ? new WordDocuments(this, mode, plan, search, context.reader())
              : new Supplier(
                  context.reader(),
                  plan.cost(),
                  (source, norms, prunes) ->
                      new WordScorer(this, plan, source, similarities.get(0), norms, prunes));
    } else {
      PhrasePlan plan = PhrasePlan.of(search.words, proximity, forms);
      supplier =
          new Supplier(
              context.reader(),
              plan.cost(),
              (source, norms, prunes) -> new PhraseScorer(this, plan, source, similarities, norms));
    }
    return supplier.cost() == 0 ? null : supplier;
  }

  private interface Opener {
    FieldScorer open(PostingsSource source, @Nullable NumericDocValues norms, boolean prunes)
        throws IOException;
  }

  private final class Supplier extends ScorerSupplier {
    private final LeafReader reader;
    private final long cost;
    private final Opener opener;

    Supplier(LeafReader reader, long cost, Opener opener) {
      this.reader = reader;
      this.cost = cost;
      this.opener = opener;
    }

    @Override
    public FieldScorer get(long leadCost) throws IOException {
      return opener.open(
          search.source(reader, leadCost),
          mode.needsScores() ? reader.getNormValues(search.name) : null,
          mode == ScoreMode.TOP_SCORES && search.words.clauses().size() <= MAX_WORDS_TO_SKIP);
    }

    @Override
    public long cost() {
      return cost;
    }
  }

  @Override
  public int count(LeafReaderContext context) throws IOException {
    Terms terms = search.termsIn(context);
    if (proximity != null || terms == null || context.reader().hasDeletions()) {
      return -1;
    }
    WordPlan plan =
        WordPlan.of(clauses.get(0), search.formsIn(context), terms.hasPositions(), false);
    return plan.cost() == 0 || plan.isOneTerm() ? (int) plan.cost() : -1;
  }

  @Override
  public Explanation explain(LeafReaderContext context, int doc) throws IOException {
    Scorer matching = WordSearch.scorerOn(this, context, doc);
    if (matching == null) {
      return Explanation.noMatch("no match on " + parentQuery);
    }
    if (similarities.isEmpty() || !(matching instanceof FieldScorer scorer)) {
      return Explanation.match(0f, "match on " + parentQuery);
    }
    WordExplainer explainer = search.explainer(context, doc, proximity);
    List<FieldScorer.WordScore> scores = scorer.wordScores();
    if (proximity == null) {
      return explainer.explainWord(
          clauses.get(0), scores.get(0), similarities.get(0), scorer.norm());
    }
    List<Explanation> parts = new ArrayList<>();
    for (QueryWords.Word word : search.words.words().words()) {
      parts.add(
          explainer.explainWord(
              clauses.get(word.distinct()),
              scores.get(parts.size()),
              similarities.get(word.distinct()),
              scorer.norm()));
    }
    return Explanation.match(scorer.score(), parentQuery + ", sum of:", parts);
  }

  @Override
  public boolean isCacheable(LeafReaderContext context) {
    return true;
  }
}
