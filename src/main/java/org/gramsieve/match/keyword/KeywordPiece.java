package org.gramsieve.match.keyword;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gramsieve.match.keyword.EditPrices.Priced;
import org.gramsieve.match.keyword.EditPrices.Site;

/**
 * A piece of a keyword's sketch, with the variants that cheap rules make of it: under {@code ocr},
 * {@code smith} may be read as {@code srnith}. A match either holds one of the variants, or spends
 * at least the piece's {@link #weight} on it. So spelling out variants makes a piece weigh more,
 * and a few long pieces do the work of many short ones.
 *
 * <p>A piece is charged for the rules that touch it. One that reaches past its edge is charged by
 * the share of its symbols that lie inside, so that two pieces never pay for the same thing.
 */
final class KeywordPiece {
  /**
   * What the symbols {@code [from, to)} of the keyword become, and what that costs in all. They are
   * those of the piece, and the rest of any rule that reaches past it.
   */
  record Variant(int from, int to, byte[] symbols, long cost) {}

  private final Priced keyword;
  private final int start;
  private final int end;

  /** The weight that no variants can exceed, as plain edits and insertions are not spelt out. */
  private final long ceiling;

  /** The piece itself comes first. */
  List<Variant> variants;

  long weight;

  private boolean canGain = true;

  KeywordPiece(Priced keyword, int start, int end) {
    this.keyword = keyword;
    this.start = start;
    this.end = end;
    this.ceiling = keyword.priceOfOtherEdits(end - start);
    this.variants =
        List.of(new Variant(start, end, Arrays.copyOfRange(keyword.symbols, start, end), 0));
    this.weight = ceiling;
    for (int s = keyword.firstSiteAfter(start); isBefore(s, end); s++) {
      Site site = keyword.sites.get(s);
      weight = site.to() > start ? Math.min(weight, charge(site)) : weight;
    }
  }

  /** Returns whether spelling out further variants may raise the weight. */
  boolean canGain() {
    return canGain && weight < ceiling;
  }

  /** Spells out the next cheapest variants, unless that takes more than so many or one is empty. */
  void gain(int maxFurther) {
    Speller speller = new Speller(variants.size() + maxFurther);
    canGain =
        speller.spell(new Variant(start, start, new byte[0], 0), keyword.firstSiteAfter(start), 0);
    if (canGain) {
      variants = speller.found;
      weight = speller.leastLeftOut;
    }
  }

  private boolean isBefore(int site, int position) {
    return site < keyword.sites.size() && keyword.sites.get(site).from() < position;
  }

  private long charge(Site site) {
    int inside = Math.min(end, site.to()) - Math.max(start, site.from());
    return site.cost() * inside / (site.to() - site.from());
  }

  /** Finds all variants that are charged no more than the present weight. */
  private final class Speller {
    final List<Variant> found = new ArrayList<>();
    long leastLeftOut = ceiling;
    private final int maxVariants;

    Speller(int maxVariants) {
      this.maxVariants = maxVariants;
    }

    /** Carries on the start of a variant, with no more rules and with each from some site on. */
    boolean spell(Variant head, int firstSite, long charged) {
      Variant whole = append(head, Math.max(end, head.to), new byte[0], Math.max(end, head.to), 0);
      found.add(whole);
      if (whole.symbols.length == 0 || found.size() > maxVariants) {
        return false;
      }
      for (int s = firstSite; isBefore(s, end); s++) {
        Site site = keyword.sites.get(s);
        boolean isFirst = head.to == start;
        if (site.to() <= start || (site.from() < head.to && !isFirst)) {
          continue;
        }
        long charge = charged + charge(site);
        if (charge > weight) {
          leastLeftOut = Math.min(leastLeftOut, charge);
        } else if (head.cost + site.cost() <= keyword.budget
            && !spell(
                append(head, site.from(), site.read(), site.to(), site.cost()), s + 1, charge)) {
          return false;
        }
      }
      return true;
    }

    /**
     * Adds the keyword's own symbols up to {@code from}, and what {@code [from, to)} is read as.
     */
    private Variant append(Variant head, int from, byte[] read, int to, long cost) {
      int kept = Math.max(0, from - head.to);
      byte[] symbols = Arrays.copyOf(head.symbols, head.symbols.length + kept + read.length);
      System.arraycopy(keyword.symbols, head.to, symbols, head.symbols.length, kept);
      System.arraycopy(read, 0, symbols, head.symbols.length + kept, read.length);
      return new Variant(Math.min(head.from, from), to, symbols, head.cost + cost);
    }
  }
}
