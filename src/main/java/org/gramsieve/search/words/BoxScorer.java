package org.gramsieve.search.words;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.FixedBitSet;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.search.dictionary.Prominence;
import org.gramsieve.search.portable.PortableScorer;
import org.gramsieve.search.words.BoxPlan.Lead;
import org.gramsieve.search.words.BoxRanker.Word;
import org.jspecify.annotations.Nullable;

/**
 * Scores the hits of a search box in one segment. The ways that lead in its {@link BoxPlan} give
 * the candidates, and a {@link BoxRanker} ranks those that have enough words. Whenever the
 * collector asks for better scores, the ways that cannot reach them are dropped, and it plans anew.
 */
final class BoxScorer extends PortableScorer {
  /** About how many hits a collector counts before it asks for better scores. */
  private static final int FIRST_HITS = 1200;

  private final BoxWords query;
  private final BoxRanker ranker;
  private final float boost;
  private final boolean prunes;
  private final Checkpoint checkpoint;
  private final long cost;
  private final int maxDoc;
  private final DocIdSetIterator iterator = new Documents();

  /** The best value that each step can have in this segment. */
  private final int[] best = new int[BoxOrder.STEPS];

  private final int maxKey;
  private final int fewestWords;

  /** A binary heap, by their documents. */
  private Lead[] leads = {};

  /** The document at which each lead was last seen. */
  private int[] heads = {};

  /** The words that have ways which follow, the rarest first. */
  private Word[] followers = {};

  private int followersPoints;

  /** The words that have a lead on the current document. */
  private final Word[] led;

  private int ledCount;

  /** The documents that may have the needed words which too many candidates have lacked. */
  private @Nullable FixedBitSet screen;

  private int plannedProminence = -1;

  /** The least that the words' points must come to. */
  private int minPoints;

  private int minKey;
  private int plannedKey;
  private int doc = -1;
  private int key;

  BoxScorer(
      Weight weight,
      BoxWords query,
      BoxRanker ranker,
      int maxDoc,
      float boost,
      boolean prunes,
      Checkpoint checkpoint) {
    super(weight);
    this.query = query;
    this.ranker = ranker;
    this.maxDoc = maxDoc;
    this.boost = boost;
    this.prunes = prunes;
    this.checkpoint = checkpoint;
    led = new Word[ranker.words.length];
    fewestWords = query.groups.stream().mapToInt(WordDemands.Group::needed).min().orElse(1);
    best[BoxOrder.POINTS] = ranker.basePoints;
    for (Word word : ranker.words) {
      best[BoxOrder.POINTS] += word.maxPoints();
      int most = 0;
      for (int field : word.fields) {
        most = Math.max(most, query.fields.get(field).boost());
      }
      best[BoxOrder.BOOSTS] += most;
    }
    for (BoxWords.Field field : query.fields) {
      int pairs = 0;
      for (BoxWords.Pair pair : field.pairs()) {
        pairs += has(pair.left()) && has(pair.right()) ? 1 : 0;
      }
      best[BoxOrder.NEIGHBOURS] = Math.max(best[BoxOrder.NEIGHBOURS], pairs);
    }
    maxKey = query.order.lastKey(best, BoxOrder.START);
    plan();
    cost = Arrays.stream(leads).mapToLong(lead -> lead.way().cost).sum();
  }

  private boolean has(int word) {
    return ranker.words[word].ways.length > 0;
  }

  /** Drops the ways that cannot reach the lowest key of use, and chooses those that lead. */
  private void plan() {
    plannedKey = minKey;
    if (minKey > maxKey) {
      leads = new Lead[0];
      return;
    }
    int points = query.order.valueIn(minKey, BoxOrder.POINTS) - ranker.basePoints;
    int prominence = minProminence();
    if (points == minPoints && prominence == plannedProminence) {
      return;
    }
    minPoints = points;
    plannedProminence = prominence;
    int slack = best[BoxOrder.POINTS] - ranker.basePoints - minPoints;
    for (Word word : ranker.words) {
      int kept = word.ways.length;
      while (kept > 0 && word.maxPoints() - word.points[word.ways[kept - 1].level] > slack) {
        kept--;
      }
      word.ways = kept == word.ways.length ? word.ways : Arrays.copyOf(word.ways, kept);
      word.postings = Arrays.stream(word.ways).mapToLong(way -> way.cost).sum();
      checkpoint.spend(100L * kept);
    }
    BoxPlan plan = BoxPlan.of(ranker.words, fewestWords, minPoints, prominence);
    leads = plan.leads.toArray(Lead[]::new);
    heads = new int[leads.length];
    Arrays.fill(heads, -1);
    for (Lead lead : leads) {
      lead.way().expect((long) FIRST_HITS * maxDoc / Math.max(1, plan.cost));
    }
    List<Word> following = new ArrayList<>();
    followersPoints = 0;
    for (int number = 0; number < ranker.words.length; number++) {
      Word word = ranker.words[number];
      word.followersPoints = plan.followersPoints[number];
      followersPoints += word.followersPoints;
      if (word.followersPoints > 0) {
        following.add(word);
      }
    }
    following.sort(Comparator.comparingLong(word -> word.postings));
    followers = following.toArray(Word[]::new);
    for (Word word : followers) {
      boolean isNeeded = fewestWords == ranker.words.length || word.maxPoints() > slack;
      word.screens = isNeeded && Arrays.stream(word.ways).allMatch(HeapWay.class::isInstance);
    }
  }

  /**
   * Returns how well the first word must stand in a document with no more than the least points.
   */
  private int minProminence() {
    int[] tie = best.clone();
    tie[BoxOrder.POINTS] = query.order.valueIn(minKey, BoxOrder.POINTS);
    boolean onlyLastStepsAreOpen = minKey >= query.order.firstKey(tie, BoxOrder.START);
    if (!onlyLastStepsAreOpen || query.fields.stream().anyMatch(field -> field.firstWord() > 0)) {
      return 0;
    }
    int least = query.order.minProminence(minKey);
    // Without the start, the length may be that of a field which holds only other words.
    boolean isInBestField =
        least >= Prominence.LENGTHS || query.fields.size() == 1 || ranker.words.length == 1;
    return isInBestField ? least : 0;
  }

  private int advance(int target) throws IOException {
    if (plannedKey < minKey) {
      plan();
    }
    for (; leads.length > 0; target = doc + 1) {
      while (heads[0] < target) {
        checkpoint.spend(20);
        heads[0] = leads[0].way().advance(target, leads[0].minProminence(), screen);
        sink();
      }
      doc = heads[0];
      if (doc == NO_MORE_DOCS || ((screen == null || screen.get(doc)) && matches())) {
        return doc;
      }
    }
    doc = NO_MORE_DOCS;
    return doc;
  }

  private void sink() {
    Lead lead = leads[0];
    int head = heads[0];
    int at = 0;
    for (int child = 1; child < leads.length; child = 2 * at + 1) {
      child += child + 1 < leads.length && heads[child + 1] < heads[child] ? 1 : 0;
      if (heads[child] >= head) {
        break;
      }
      leads[at] = leads[child];
      heads[at] = heads[child];
      at = child;
    }
    leads[at] = lead;
    heads[at] = head;
  }

  private boolean matches() throws IOException {
    ranker.begin(doc);
    ledCount = 0;
    int possible = followersPoints + noteLeads(0);
    int mayLack = followers.length - fewestWords;
    for (int i = 0; i < ledCount; i++) {
      mayLack += led[i].followersPoints == 0 ? 1 : 0;
    }
    // The followers rule most candidates out, so they are asked first.
    for (int i = 0; i < followers.length && possible >= minPoints && mayLack >= 0; i++) {
      Word word = followers[i];
      if (word.ledAt != doc) {
        checkpoint.spend(20L * word.ways.length);
        int points = ranker.read(word);
        possible -= word.followersPoints - points;
        mayLack -= points == 0 ? 1 : 0;
        if (points == 0
            && word.screens
            && HeapWay.isWorthABitSet(++word.misses, word.postings, maxDoc)) {
          screenBy(word);
        }
      }
    }
    for (int i = 0; i < ledCount && possible >= minPoints && mayLack >= 0; i++) {
      possible -= led[i].ledPoints - ranker.read(led[i]);
    }
    if (possible < minPoints || mayLack < 0 || !ranker.hasEnough()) {
      return false;
    }
    key = ranker.rank();
    return key >= plannedKey;
  }

  /**
   * Notes the words whose leads stand on the document, from a place of the heap down, and returns
   * how many more points they can give than their followers.
   */
  private int noteLeads(int at) {
    if (at >= leads.length || heads[at] != doc) {
      return 0;
    }
    Word word = leads[at].word();
    if (word.ledAt != doc) {
      word.ledAt = doc;
      word.ledPoints = word.followersPoints;
      led[ledCount++] = word;
    }
    int more = Math.max(0, word.points[leads[at].way().level] - word.ledPoints);
    word.ledPoints += more;
    return more + noteLeads(2 * at + 1) + noteLeads(2 * at + 2);
  }

  private void screenBy(Word word) {
    FixedBitSet documents = new FixedBitSet(maxDoc);
    for (Way way : word.ways) {
      ((HeapWay) way).addTo(documents);
    }
    if (screen != null) {
      documents.and(screen);
    }
    screen = documents;
    word.misses = 0;
  }

  /** Returns the ranker, which has the figures of the current document. */
  BoxRanker ranker() {
    return ranker;
  }

  @Override
  public float score() {
    return boost * query.order.score(key);
  }

  @Override
  public float getMaxScore(int upTo) {
    return boost * query.order.score(maxKey);
  }

  @Override
  public void setMinCompetitiveScore(float minScore) {
    if (prunes) {
      minKey = Math.max(minKey, query.order.firstKeyReaching(minScore, boost));
    }
  }

  @Override
  public int docID() {
    return doc;
  }

  @Override
  public DocIdSetIterator iterator() {
    return iterator;
  }

  private final class Documents extends DocIdSetIterator {
    @Override
    public int docID() {
      return doc;
    }

    @Override
    public int nextDoc() throws IOException {
      return advance(doc + 1);
    }

    @Override
    public int advance(int target) throws IOException {
      return BoxScorer.this.advance(target);
    }

    @Override
    public long cost() {
      return cost;
    }
  }
}
