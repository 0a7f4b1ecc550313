package org.gramsieve.search.plan;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.gramsieve.index.GramPostings.Lookup;
import org.jspecify.annotations.Nullable;

/**
 * The grams of a literal that are worth intersecting: the rarest, and then others for as long as
 * they save more than they cost.
 */
final class GramChoice {
  private static final int MAX_GRAMS = 6;

  /** Against a sample, a guess at a share counts for as much as this many sampled parts. */
  private static final int WEIGHT_OF_A_GUESS = 2;

  /** A gram, and where it stands in the literal. */
  record Placed(Lookup lookup, int start) {}

  private final Planning planning;
  private final CostModel costs;
  private final List<Placed> others;

  /** The sampled parts that hold all chosen grams; null if a sample would not pay. */
  private final long @Nullable [] sampled;

  private int sampledCount;

  /** The grams, the rarest first. */
  final List<Placed> chosen = new ArrayList<>();

  /** About how many parts hold them all. */
  double candidates;

  /** About what intersecting them costs. */
  double work;

  /** Chooses among these grams, and takes the list over. */
  GramChoice(Planning planning, List<Placed> grams) throws IOException {
    this.planning = planning;
    this.costs = planning.costs();
    this.others = grams;
    others.sort(Comparator.comparingLong(gram -> gram.lookup.postings()));
    chosen.add(others.remove(0));
    Lookup rarest = chosen.get(0).lookup;
    candidates = costs.parts(rarest);
    work = CostModel.reading(rarest);
    GramSample sample = planning.sample();
    if (sample.pays(1 + others.size(), candidates * costs.perCandidate())) {
      sampled = sample.parts(rarest).clone();
      sampledCount = GramSample.count(sampled, sampled);
      candidates = sample.correct(candidates, sampledCount);
    } else {
      sampled = null;
    }
    boolean gained = true;
    while (gained && chosen.size() < MAX_GRAMS) {
      gained = chooseAnother();
    }
  }

  private boolean chooseAnother() throws IOException {
    double checking = candidates * costs.perCandidate();
    if (checking <= CostModel.SEEK) {
      return false;
    }
    double docs = costs.documents(candidates);
    int best = -1;
    double bestGain = 0;
    double bestShare = 1;
    for (int g = 0; g < others.size(); g++) {
      double more = CostModel.skipping(others.get(g).lookup, docs);
      if (checking - more > bestGain) {
        double share = shareLeft(others.get(g));
        if (checking * (1 - share) - more > bestGain) {
          best = g;
          bestGain = checking * (1 - share) - more;
          bestShare = share;
        }
      }
    }
    if (best < 0) {
      return false;
    }
    Placed gram = others.remove(best);
    chosen.add(gram);
    candidates *= bestShare;
    work += CostModel.skipping(gram.lookup, docs);
    if (sampled != null) {
      sampledCount = GramSample.retain(sampled, planning.sample().parts(gram.lookup));
    }
    return true;
  }

  /**
   * Returns about what share of the candidates a further gram leaves. Grams of one word come
   * together far more often than by chance, and the more so the more they overlap.
   */
  private double shareLeft(Placed gram) throws IOException {
    int nearest = planning.gramSize();
    for (Placed other : chosen) {
      nearest = Math.min(nearest, Math.abs(gram.start - other.start));
    }
    double own = 0.5 * gram.lookup.postings() / planning.segment().docCount();
    double guess = Math.pow(own, 0.6 * nearest / planning.gramSize());
    if (sampled == null) {
      return guess;
    }
    int left = GramSample.count(sampled, planning.sample().parts(gram.lookup));
    return (left + WEIGHT_OF_A_GUESS * guess) / (sampledCount + WEIGHT_OF_A_GUESS);
  }
}
