package org.gramsieve.search.words;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.search.dictionary.Prominence;
import org.gramsieve.search.portable.PortableScorer;
import org.gramsieve.search.words.BoxRanker.Word;

/**
 * Scores the hits of a search box in one segment. Some words <em>lead</em>: their documents are the
 * candidates. The others follow, and are only looked for in those. The commonest words follow, as
 * many as cannot make a hit of use by themselves.
 *
 * <p>Whenever the collector asks for better scores, the ways that cannot reach them are dropped,
 * and the leaders chosen anew. Once only the last steps of the order are open, the first word must
 * stand well, and its postings say where it does.
 */
final class BoxScorer extends PortableScorer {
  /** About one in this many postings of a word starts its field. */
  private static final int POSTINGS_PER_START = 8;

  /** A way of a word that leads. */
  private record Lead(Way way, Word word, int minProminence) {}

  private final BoxWords query;
  private final BoxRanker ranker;
  private final float boost;
  private final boolean prunes;
  private final Checkpoint checkpoint;
  private final long cost;
  private final TwoPhaseIterator twoPhase = new Verification();
  private final DocIdSetIterator iterator = TwoPhaseIterator.asDocIdSetIterator(twoPhase);

  /** The best value that each step can have in this segment. */
  private final int[] best = new int[BoxOrder.STEPS];

  private final int maxKey;
  private final int fewestWords;

  /** A binary heap, by their documents. */
  private Lead[] leads = {};

  /** The document at which each lead was last seen. */
  private int[] heads = {};

  private boolean hasOneLeader;

  /** The rarest first. */
  private Word[] followers = {};

  private int followersPoints;
  private int leadersPoints;

  /** The least that the words' points must come to. */
  private int minPoints;

  private int minKey;
  private int plannedKey;
  private final Word[] found;
  private int foundCount;
  private int doc = -1;
  private int key;

  BoxScorer(
      Weight weight,
      BoxWords query,
      BoxRanker ranker,
      float boost,
      boolean prunes,
      Checkpoint checkpoint) {
    super(weight);
    this.query = query;
    this.ranker = ranker;
    this.boost = boost;
    this.prunes = prunes;
    this.checkpoint = checkpoint;
    found = new Word[ranker.words.length];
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

  /** Drops the ways that cannot reach the lowest key of use, and chooses the words that lead. */
  private void plan() {
    plannedKey = minKey;
    if (minKey > maxKey) {
      leads = new Lead[0];
      return;
    }
    minPoints = query.order.valueIn(minKey, BoxOrder.POINTS) - ranker.basePoints;
    int slack = best[BoxOrder.POINTS] - ranker.basePoints - minPoints;
    List<Word> commonestFirst = new ArrayList<>();
    for (Word word : ranker.words) {
      int kept = word.ways.length;
      while (kept > 0 && word.maxPoints() - word.points[word.ways[kept - 1].level] > slack) {
        kept--;
      }
      word.ways = kept == word.ways.length ? word.ways : Arrays.copyOf(word.ways, kept);
      if (kept > 0) {
        commonestFirst.add(word);
      }
    }
    int minProminence = slack == 0 ? minProminence() : 0;
    Word first = ranker.words[0];
    int thinning = minProminence >= Prominence.LENGTHS ? POSTINGS_PER_START : 1;
    commonestFirst.sort(
        Comparator.comparingLong(word -> -word.cost() / (word == first ? thinning : 1)));
    List<Word> following = new ArrayList<>();
    List<Lead> leading = new ArrayList<>();
    followersPoints = 0;
    leadersPoints = 0;
    for (Word word : commonestFirst) {
      if (leading.isEmpty()
          && (following.size() + 1 < fewestWords
              || followersPoints + word.maxPoints() < minPoints)) {
        following.add(0, word);
        followersPoints += word.maxPoints();
      } else {
        leadersPoints += word.maxPoints();
        for (Way way : word.ways) {
          leading.add(new Lead(way, word, word == first ? minProminence : 0));
        }
      }
    }
    checkpoint.spend(100L * ranker.words.length);
    followers = following.toArray(Word[]::new);
    leading.sort(Comparator.comparingInt(lead -> lead.way().doc));
    leads = leading.toArray(Lead[]::new);
    heads = leading.stream().mapToInt(lead -> lead.way().doc).toArray();
    hasOneLeader = following.size() + 1 == commonestFirst.size();
  }

  /**
   * Returns how well the first word must stand in a document that has the most points there are.
   */
  private int minProminence() {
    boolean onlyLastStepsAreOpen = minKey >= query.order.firstKey(best, BoxOrder.START);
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
    while (leads.length > 0 && heads[0] < target) {
      checkpoint.spend(20);
      heads[0] = leads[0].way().advance(target, leads[0].minProminence());
      sink();
    }
    doc = leads.length == 0 ? NO_MORE_DOCS : heads[0];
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
    ranker.begin(doc, found, foundCount);
    foundCount = 0;
    // With one word to lead, the followers rule most candidates out, so they are asked first.
    int possible = followersPoints + (hasOneLeader ? leadersPoints : readLeaders(0));
    int mayLack = followers.length + (hasOneLeader ? 1 : foundCount) - fewestWords;
    for (Word word : followers) {
      if (possible < minPoints || mayLack < 0) {
        return false;
      }
      int points = read(word);
      possible -= word.maxPoints() - points;
      mayLack -= points == 0 ? 1 : 0;
    }
    if (possible < minPoints || mayLack < 0) {
      return false;
    }
    possible -= hasOneLeader ? leadersPoints - read(leads[0].word()) : 0;
    if (possible < minPoints || !ranker.hasEnough(foundCount)) {
      return false;
    }
    key = ranker.rank(found, foundCount);
    return key >= plannedKey;
  }

  /** Reads the words whose leads stand on the document, from a place of the heap down. */
  private int readLeaders(int at) throws IOException {
    if (at >= leads.length || heads[at] != doc) {
      return 0;
    }
    Word word = leads[at].word();
    int points = word.level == BoxRanker.ABSENT ? read(word) : 0;
    return points + readLeaders(2 * at + 1) + readLeaders(2 * at + 2);
  }

  private int read(Word word) throws IOException {
    checkpoint.spend(20L * word.ways.length);
    int points = ranker.read(word);
    if (points > 0) {
      found[foundCount++] = word;
    }
    return points;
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

  @Override
  public TwoPhaseIterator twoPhaseIterator() {
    return twoPhase;
  }

  private final class Candidates extends DocIdSetIterator {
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

  private final class Verification extends TwoPhaseIterator {
    Verification() {
      super(new Candidates());
    }

    @Override
    public boolean matches() throws IOException {
      return BoxScorer.this.matches();
    }

    @Override
    public float matchCost() {
      return 100f * found.length;
    }
  }
}
