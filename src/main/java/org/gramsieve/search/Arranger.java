package org.gramsieve.search;

import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.match.Overlap;
import org.gramsieve.match.proximity.Arrangements;
import org.gramsieve.match.proximity.Stretches;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;
import org.gramsieve.match.text.Utf8;
import org.jspecify.annotations.Nullable;

/** Finds the occurrences of the parts of an {@link AllQuery} in one value, and arranges them. */
final class Arranger {
  /** The code points beside an occurrence that show whether it stands at the edge of a word. */
  private static final int CONTEXT = 3;

  private final AllQuery query;
  private final List<SieveQuery> parts;
  private final int value;
  private final FoldedText text;
  private final Checkpoint checkpoint;
  private final Stretches[] found;

  /** Whether a part has been found in the rest of one of its occurrences. */
  private boolean gaveWay;

  Arranger(AllQuery query, int value, FoldedText text, Checkpoint checkpoint) {
    this.query = query;
    this.parts = query.simpleQueries();
    this.value = value;
    this.text = text;
    this.checkpoint = checkpoint;
    this.found = Stretches.forPatterns(parts.size());
  }

  /** Returns the arrangements, or null if there is none. It may be called once. */
  @Nullable Arrangements arrange() {
    for (int part = 0; part < found.length; part++) {
      if (text.length() == 0 || !find(parts.get(part), found[part])) {
        return null;
      }
    }
    Arrangements ways = new Arrangements(query.graph(), text.bytes(), found, checkpoint);
    if (!ways.exist() && parts.stream().anyMatch(Arranger::canGiveWay)) {
      ways.restsOfOverlaps(this::findInRest);
      ways = gaveWay ? new Arrangements(query.graph(), text.bytes(), found, checkpoint) : ways;
    }
    return ways.exist() ? ways : null;
  }

  /** Reports the occurrences that belong to an arrangement, part by part. */
  void report(Consumer<TextOccurrence> sink) {
    Arrangements ways = arrange();
    BitSet[] members = ways == null ? new BitSet[0] : ways.members();
    for (int number = 0; number < members.length; number++) {
      SieveQuery part = parts.get(number);
      found[number].report(
          members[number],
          (startByte, endByte, cost, place) -> {
            checkpoint.spend(32);
            sink.accept(new TextOccurrence(part, value, text, startByte, endByte, cost, place));
          });
    }
  }

  /** Collects a part's occurrences, and returns whether the part matches. */
  private boolean find(SieveQuery part, Stretches into) {
    if (!(part instanceof KeywordsQuery list)) {
      part.matcher(checkpoint).find(Slice.of(text.bytes(), text.length()), checkpoint, into);
      return into.size() > 0;
    }
    KeywordScore score = new KeywordScore(list);
    list.findIn(
        value,
        text,
        checkpoint,
        one -> {
          score.add(one);
          into.accept(one.startByte(), one.startByte() + one.byteLength(), one.cost(), one.place());
        });
    return score.isMatch();
  }

  /** An exact pattern has reported all its matches, and an overlap rule has chosen among them. */
  private static boolean canGiveWay(SieveQuery part) {
    return part instanceof KeywordsQuery list
        ? list.allowsEdits() && list.getOverlap() == Overlap.ALL
        : !(part instanceof PatternQuery);
  }

  private void findInRest(int part, int start, int end, boolean cutBefore, boolean cutAfter) {
    if (!canGiveWay(parts.get(part))) {
      return;
    }
    int from = cutBefore ? start : Utf8.back(text.bytes(), start, CONTEXT, 0);
    int to = cutAfter ? end : Utf8.forward(text.bytes(), end, CONTEXT, text.length());
    checkpoint.spend(256);
    parts
        .get(part)
        .matcher(checkpoint)
        .find(
            new Slice().set(text.bytes(), from, to, from > 0, to < text.length()),
            checkpoint,
            (startByte, endByte, cost, place) -> {
              if (startByte >= start && endByte <= end) {
                found[part].accept(startByte, endByte, cost, place);
                gaveWay = true;
              }
            });
  }
}
