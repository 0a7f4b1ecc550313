package org.gramsieve.monitor;

import java.io.IOException;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.gramsieve.index.WholeText;
import org.gramsieve.match.Metric;
import org.gramsieve.match.keyword.KeywordSpotter;
import org.gramsieve.match.spi.TextMatcher.Checker;

/** Finds the clues of one source in the text of a sieve field, as one list of keywords. */
final class ClueList implements ClueFinder {
  private final Need.Source source;
  private final KeywordSpotter spotter;
  private final int[] nodes;

  ClueList(Need.Source source, Map<Need.Clue, Integer> nodes) {
    this.source = source;
    this.nodes = nodes.values().stream().mapToInt(node -> node).toArray();
    this.spotter =
        new KeywordSpotter(
            nodes.keySet().stream().map(Need.Clue::text).toList(),
            nodes.keySet().stream().mapToInt(Need.Clue::edits).toArray(),
            source.kind() == Need.Kind.TEXT ? Metric.EDIT : Metric.SWAP);
  }

  /** Returns a checker that reports the node of each clue in a text, once until it is reset. */
  Checker checker(IntConsumer found) {
    return spotter.checker(keyword -> found.accept(nodes[keyword]));
  }

  /** A field with other settings has all clues, so that its alerts are run and report the error. */
  @Override
  public void find(Batch batch, Sightings found) throws IOException {
    if (!WholeText.check(
        batch.reader, source.field(), source.signature(), spotter.reach(), checker(found::add))) {
      IntStream.of(nodes).forEach(found::add);
    }
  }
}
