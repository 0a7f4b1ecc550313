package org.gramsieve.search;

import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.Term;
import org.gramsieve.analysis.fold.Grams;
import org.gramsieve.match.spi.Pieces;
import org.gramsieve.match.spi.Requirement;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Rarity;
import org.gramsieve.search.terms.TermField;
import org.jspecify.annotations.Nullable;

/**
 * Finds terms of a sieve field of which every hit of a query holds at least one. It serves an index
 * of stored queries that sees only a document's own terms, such as a search engine's percolator.
 *
 * <pre>{@code
 * List<Term> terms = RequiredTerms.anyOf(body.approximate("quarterly report", 1)); // two grams
 * }</pre>
 */
public final class RequiredTerms {
  /** Nearly every document would hold one of more terms than this. */
  private static final int MAX_TERMS = 1_000;

  /** The gram at a place in some text, and the share of ordinary text that it is guessed to be. */
  private record Gram(int[] codePoints, int start, float share) {}

  private final int size;

  private RequiredTerms(int size) {
    this.size = size;
  }

  /**
   * Returns the terms, or none if they cannot rule a document out. That is so if a piece of the
   * pattern is shorter than a gram, for a very long list, and for a query on an ordinary field.
   */
  public static List<Term> anyOf(SieveQuery query) {
    if (query.format() instanceof TermField) {
      return List.of();
    }
    Grams grams = query.format().grams();
    List<Gram> found =
        new RequiredTerms(grams.size()).of(query.matcher(Checkpoint.never()).requirement());
    return found == null
        ? List.of()
        : found.stream()
            .map(gram -> new Term(query.field(), grams.term(gram.codePoints, gram.start)))
            .distinct()
            .toList();
  }

  private @Nullable List<Gram> of(Requirement requirement) {
    if (requirement instanceof Requirement.Literal literal) {
      return rarestIn(literal.codePoints());
    }
    if (requirement instanceof Requirement.Near near) {
      int[] pattern = near.pattern().codePoints();
      List<Pieces.Piece> pieces =
          new Pieces(near.pattern())
              .cheapest(
                  size,
                  (start, end) ->
                      end - start < size ? Float.POSITIVE_INFINITY : gram(pattern, start).share);
      boolean areGrams = pieces.stream().allMatch(piece -> piece.end() - piece.start() == size);
      return areGrams && !pieces.isEmpty() && pieces.size() <= MAX_TERMS
          ? pieces.stream().map(piece -> gram(pattern, piece.start())).toList()
          : null;
    }
    if (requirement instanceof Requirement.AllOf allOf) {
      return rarestOf(allOf.all());
    }
    return requirement instanceof Requirement.AnyOf anyOf ? unionOf(anyOf.any()) : null;
  }

  private @Nullable List<Gram> rarestIn(int[] literal) {
    Gram rarest = null;
    for (int start = 0; start + size <= literal.length; start++) {
      Gram gram = gram(literal, start);
      rarest = rarest == null || gram.share < rarest.share ? gram : rarest;
    }
    return rarest == null ? null : List.of(rarest);
  }

  private @Nullable List<Gram> rarestOf(List<Requirement> all) {
    List<Gram> rarest = null;
    for (Requirement member : all) {
      List<Gram> grams = of(member);
      if (grams != null && (rarest == null || share(grams) < share(rarest))) {
        rarest = grams;
      }
    }
    return rarest;
  }

  private @Nullable List<Gram> unionOf(List<Requirement> any) {
    List<Gram> union = new ArrayList<>();
    for (Requirement member : any) {
      List<Gram> grams = of(member);
      if (grams == null || union.size() + grams.size() > MAX_TERMS) {
        return null;
      }
      union.addAll(grams);
    }
    return union;
  }

  private Gram gram(int[] codePoints, int start) {
    float share = 1;
    for (int at = start; at < start + size; at++) {
      share *= Rarity.share(codePoints[at]);
    }
    return new Gram(codePoints, start, share);
  }

  private static double share(List<Gram> grams) {
    return grams.stream().mapToDouble(Gram::share).sum();
  }
}
