package org.gramsieve.monitor;

import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.match.Metric;
import org.gramsieve.match.spi.FuzzyPattern;
import org.gramsieve.match.spi.Pieces;
import org.gramsieve.match.spi.Requirement;
import org.gramsieve.match.text.Utf8;
import org.gramsieve.search.RequiredText;

/** Works out what one sieve query needs: its patterns within their edits, or pieces of them. */
final class TextNeeds {
  /** A longer list is simply run, since looking for its keywords here would be the same work. */
  private static final int MAX_CLUES = 1_000;

  /** A list is slow to find a keyword with more edits, so such a pattern gives its pieces. */
  private static final int MAX_EDITS = 5;

  /** The code points of a pattern's start that are sought. They are rare enough for all of it. */
  private static final int MAX_LENGTH = 64;

  private final RequiredText query;
  private int clueCount;

  private TextNeeds(RequiredText query) {
    this.query = query;
  }

  static Need of(RequiredText query) {
    return new TextNeeds(query).of(query.requirement());
  }

  private Need of(Requirement requirement) {
    if (requirement instanceof Requirement.Literal literal) {
      return clue(Need.Kind.TEXT, literal.codePoints(), 0, literal.codePoints().length, 0);
    }
    if (requirement instanceof Requirement.Near near) {
      return of(near.pattern());
    }
    if (requirement instanceof Requirement.AllOf allOf) {
      return Need.allOf(allOf.all().stream().map(this::of).toList());
    }
    if (requirement instanceof Requirement.AnyOf anyOf && anyOf.any().size() <= MAX_CLUES) {
      return Need.anyOf(anyOf.any().stream().map(this::of).toList());
    }
    return Need.NOTHING;
  }

  private Need of(FuzzyPattern pattern) {
    int[] text = pattern.codePoints();
    if (!pattern.hasRules() && pattern.maxEdits() <= MAX_EDITS) {
      boolean swaps = pattern.costs().metric() == Metric.SWAP;
      Need.Kind kind = swaps ? Need.Kind.TEXT_WITH_SWAPS : Need.Kind.TEXT;
      return clue(kind, text, 0, text.length, pattern.maxEdits());
    }
    List<Need> pieces = new ArrayList<>();
    for (Pieces.Piece piece : new Pieces(pattern).rarest(text, MAX_LENGTH)) {
      pieces.add(clue(Need.Kind.TEXT, text, piece.start(), piece.end(), 0));
    }
    return pieces.isEmpty() ? Need.NOTHING : Need.anyOf(pieces);
  }

  /** A text that holds a pattern within some edits holds its start within as many. */
  private Need clue(Need.Kind kind, int[] text, int from, int to, int edits) {
    if (++clueCount > MAX_CLUES || edits >= to - from) {
      return Need.NOTHING;
    }
    BytesRef start = new BytesRef(Utf8.encode(text, from, Math.min(to, from + MAX_LENGTH)));
    return new Need.Clue(new Need.Source(kind, query.field(), query.signature()), start, edits);
  }
}
