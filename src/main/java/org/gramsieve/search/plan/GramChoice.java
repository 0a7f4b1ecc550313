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

  /** Of a document that holds a gram, the share of the parts that are guessed to. */
  private static final double PARTS_WITH_A_GRAM = 0.5;

  /**
   * A gram that shares no code point with the chosen ones is guessed to leave its own share of the
   * parts to this power. That would be 1 if grams came together by chance alone.
   */
  private static final double INDEPENDENCE = 0.6;

  /** A gram, and where it stands in the literal. */
  record Placed(Lookup lookup, int start) {}

  private final Planning planning;
  private final CostModel costs;
  private final List<Placed> others;

  /** Null if a sample would not pay. */
  private final @Nullable GramSample sample;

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
    boolean samples = GramSample.pays(1 + others.size(), candidates * costs.perCandidate());
    sample = samples ? new GramSample(planning, rarest) : null;
    if (sample != null) {
      candidates = (double) rarest.postings() * Math.max(1, sample.parts()) / sample.size();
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
    if (sample != null) {
      sample.retain(gram.lookup);
    }
    return true;
  }

  /**
   * Returns about what share of the candidates a further gram leaves. Grams of one word come
   * together far more often than by chance, and the more so the more code points they share.
   */
  private double shareLeft(Placed gram) throws IOException {
    int nearest = planning.gramSize();
    for (Placed other : chosen) {
      nearest = Math.min(nearest, Math.abs(gram.start - other.start));
    }
    double own = PARTS_WITH_A_GRAM * gram.lookup.postings() / planning.segment().docCount();
    double guess = Math.pow(own, INDEPENDENCE * nearest / planning.gramSize());
    return sample == null
        ? guess
        : (sample.partsWith(gram.lookup) + WEIGHT_OF_A_GUESS * guess)
            / (sample.parts() + WEIGHT_OF_A_GUESS);
  }
}
