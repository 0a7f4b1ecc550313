package org.gramsieve.search;

import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.match.Overlap;
import org.gramsieve.match.proximity.Arrangements;
import org.gramsieve.match.proximity.Stretches;
import org.gramsieve.match.spi.TextMatcher.HitSink;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;
import org.gramsieve.match.text.Utf8;

/** Finds the occurrences of the parts of an {@link AllQuery} in one value, and arranges them. */
final class Arranger {
  /** The code points beside an occurrence that show whether it stands at the edge of a word. */
  private static final int CONTEXT = 3;

  /** The occurrences of each part that {@link #reportFirst} tries, at least. */
  private static final int FIRST_FEW = 16;

  private final AllQuery query;
  private final List<SieveQuery> parts;
  private final int value;
  private final FoldedText text;
  private final Checkpoint checkpoint;
  private final Stretches[] found;
  private final boolean hasAllParts;

  /** Whether a part has been found in the rest of one of its occurrences. */
  private boolean gaveWay;

  Arranger(AllQuery query, int value, FoldedText text, Checkpoint checkpoint) {
    this.query = query;
    this.parts = query.simpleQueries();
    this.value = value;
    this.text = text;
    this.checkpoint = checkpoint;
    this.found = Stretches.forPatterns(parts.size());
    boolean all = text.length() > 0;
    for (int part = 0; all && part < found.length; part++) {
      all = find(parts.get(part), found[part]);
    }
    this.hasAllParts = all;
  }

  /**
   * Where the parts have many occurrences, reports those that match among the first few. That often
   * settles a score, for far less than it costs to arrange them all.
   */
  void reportFirst(Consumer<TextOccurrence> sink) {
    if (hasAllParts && Stream.of(found).anyMatch(one -> one.size() > 2 * FIRST_FEW)) {
      int most = Math.max(FIRST_FEW, 2 * parts.size());
      report(new Arrangements(query.graph(), text.bytes(), found, most, checkpoint), to(sink));
    }
  }

  /** Reports the occurrences that belong to an arrangement. It may be called once. */
  void report(Consumer<TextOccurrence> sink) {
    reportBytes(to(sink));
  }

  /** As {@link #report}, to a sink for each part, and without working out the offsets. */
  void reportBytes(Function<SieveQuery, HitSink> sinks) {
    if (!hasAllParts) {
      return;
    }
    Arrangements ways = arrangeAll();
    if (!ways.exist() && parts.stream().anyMatch(Arranger::canGiveWay)) {
      ways.restsOfOverlaps(this::findInRest);
    }
    if (gaveWay) {
      // A rest may hold an occurrence that was found before.
      DistinctOccurrences distinct = new DistinctOccurrences();
      report(arrangeAll(), to(distinct::add));
      distinct.inOrder().forEach(one -> pass(one, sinks.apply(one.query())));
    } else {
      report(ways, sinks);
    }
  }

  private Arrangements arrangeAll() {
    return new Arrangements(query.graph(), text.bytes(), found, Integer.MAX_VALUE, checkpoint);
  }

  private void report(Arrangements ways, Function<SieveQuery, HitSink> sinks) {
    BitSet[] members = ways.exist() ? ways.members() : new BitSet[0];
    for (int part = 0; part < members.length; part++) {
      found[part].report(members[part], sinks.apply(parts.get(part)));
    }
  }

  private Function<SieveQuery, HitSink> to(Consumer<TextOccurrence> sink) {
    return part ->
        (startByte, endByte, cost, place) -> {
          checkpoint.spend(32);
          sink.accept(new TextOccurrence(part, value, text, startByte, endByte, cost, place));
        };
  }

  private static void pass(TextOccurrence one, HitSink sink) {
    sink.accept(one.startByte(), one.startByte() + one.byteLength(), one.cost(), one.place());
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
          pass(one, into);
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
