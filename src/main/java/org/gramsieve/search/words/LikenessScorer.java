package org.gramsieve.search.words;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.SmallFloat;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.word.Places;
import org.gramsieve.match.word.Reading;
import org.gramsieve.search.portable.PortableScorer;
import org.gramsieve.search.words.Pairing.Pair;

/**
 * Scores the documents of a segment by their {@link Likeness} to a name.
 *
 * <p>As in MaxScore, the commonest ways only follow, as long as all of them together cannot reach
 * the lowest score of use. The others lead, and give the candidates. Positions are read only if the
 * ways that a candidate has, and its length, still let it reach that score.
 */
final class LikenessScorer extends PortableScorer {
  /** A way, the readings that it serves, and the most points that it can give each word. */
  static final class Source {
    private final Way way;
    private final List<Reading> readings;
    private final long[] points;
    private int doc = -1;

    Source(Way way, List<Reading> readings, Likeness likeness) {
      this.way = way;
      this.readings = readings;
      this.points = new long[likeness.words.words().size()];
      for (Reading reading : readings) {
        for (int word = reading.firstWord(); word < reading.endWord(); word++) {
          points[word] = likeness.points(word, reading, way.level);
        }
      }
    }

    private int advance(int target) throws IOException {
      if (doc < target) {
        doc = way.advance(target, 0, null);
      }
      return doc;
    }
  }

  private final Likeness likeness;
  private final NumericDocValues norms;
  private final float least;
  private final float boost;
  private final Checkpoint checkpoint;
  private final long cost;
  private final TwoPhaseIterator twoPhase = new Verification();
  private final DocIdSetIterator iterator = TwoPhaseIterator.asDocIdSetIterator(twoPhase);

  /** The commonest first. */
  private final Source[] sources;

  private Source[] leaders;
  private Source[] followers = {};

  /** For each word, the most points from the followers, and from the ways of the candidate. */
  private final long[] ofFollowers;

  private final long[] ofCandidate;
  private float minScore;
  private float plannedScore;
  private int doc = -1;
  private int length;
  private float score;

  LikenessScorer(
      Weight weight,
      Likeness likeness,
      List<Source> sources,
      NumericDocValues norms,
      float least,
      float boost,
      Checkpoint checkpoint) {
    super(weight);
    this.likeness = likeness;
    this.norms = norms;
    this.least = least;
    this.boost = boost;
    this.checkpoint = checkpoint;
    this.sources = sources.toArray(Source[]::new);
    Arrays.sort(this.sources, Comparator.comparingLong(source -> -source.way.cost));
    ofFollowers = new long[likeness.words.words().size()];
    ofCandidate = ofFollowers.clone();
    leaders = this.sources;
    plan();
    cost = Arrays.stream(leaders).mapToLong(source -> source.way.cost).sum();
  }

  private boolean isOfUse(float likely) {
    return likely > 0 && likely >= least && boost * likely >= plannedScore;
  }

  /** Lets more ways follow. None leads again, so a higher score never brings a new candidate. */
  private void plan() {
    plannedScore = minScore;
    checkpoint.spend(20L * sources.length * ofFollowers.length);
    List<Source> leading = new ArrayList<>();
    List<Source> following = new ArrayList<>(Arrays.asList(followers));
    for (Source source : leaders) {
      long[] with = ofFollowers.clone();
      if (isOfUse((float) likeness.ofName(raise(with, source.points)))) {
        leading.add(source);
      } else {
        following.add(source);
        raise(ofFollowers, source.points);
      }
    }
    leaders = leading.toArray(Source[]::new);
    followers = following.toArray(Source[]::new);
  }

  /** Raises each word's points to those of another list, and returns their sum. */
  private static long raise(long[] points, long[] others) {
    long sum = 0;
    for (int word = 0; word < points.length; word++) {
      points[word] = Math.max(points[word], others[word]);
      sum += points[word];
    }
    return sum;
  }

  /**
   * Adds the ways that the candidate has to its points, and returns how many terms they can take.
   */
  private int note(Source[] some) throws IOException {
    int terms = 0;
    for (Source source : some) {
      if (source.advance(doc) == doc) {
        raise(ofCandidate, source.points);
        terms += source.readings.size() * source.readings.get(0).slots().size();
      }
    }
    return terms;
  }

  private boolean matches() throws IOException {
    checkpoint.spend(10L * sources.length);
    length = norms.advanceExact(doc) ? SmallFloat.byte4ToInt((byte) norms.longValue()) : 0;
    Arrays.fill(ofCandidate, 0);
    int terms = note(leaders);
    long points = 0;
    for (int word = 0; word < ofCandidate.length; word++) {
      points += Math.max(ofCandidate[word], ofFollowers[word]);
    }
    if (!isOfUse(likeness.score(points, likeness.maxTerms, length))) {
      return false;
    }
    terms = Math.min(likeness.maxTerms, terms + note(followers));
    if (!isOfUse(likeness.score(Arrays.stream(ofCandidate).sum(), terms, length))) {
      return false;
    }
    points = 0;
    terms = 0;
    for (Pair pair : Pairing.best(possiblePairs(), checkpoint)) {
      points += pair.points();
      terms += pair.terms();
    }
    score = likeness.score(points, terms, length);
    return isOfUse(score);
  }

  private List<Pair> possiblePairs() throws IOException {
    List<Pair> pairs = new ArrayList<>();
    for (Source source : sources) {
      if (source.doc == doc) {
        Places places = source.way.placesIn(doc);
        int count = Math.min(places.size(), likeness.placesOfUse(source.readings.get(0)));
        for (Reading reading : source.readings) {
          long points = Arrays.stream(source.points, reading.firstWord(), reading.endWord()).sum();
          for (int place = 0; place < count; place++) {
            int level = places.grade(place);
            pairs.add(
                level == source.way.level
                    ? new Pair(reading, places.position(place), level, points)
                    : likeness.pairOf(reading, places.position(place), level));
          }
        }
      }
    }
    checkpoint.spend(100L * pairs.size());
    return pairs;
  }

  /** Returns the words of the current document. */
  int length() {
    return length;
  }

  @Override
  public float score() {
    return boost * score;
  }

  @Override
  public float getMaxScore(int upTo) {
    return boost;
  }

  @Override
  public void setMinCompetitiveScore(float minScore) {
    this.minScore = minScore;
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
      if (plannedScore < minScore) {
        plan();
      }
      doc = NO_MORE_DOCS;
      for (Source leader : leaders) {
        doc = Math.min(doc, leader.advance(target));
      }
      return doc;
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
      return LikenessScorer.this.matches();
    }

    @Override
    public float matchCost() {
      return 100f * ofCandidate.length;
    }
  }
}
