package org.gramsieve.match.keyword;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.util.RamUsageEstimator;
import org.gramsieve.match.exact.ByteStrings;
import org.gramsieve.match.exact.GramTable;
import org.gramsieve.match.spi.TextMatcher;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;
import org.gramsieve.match.text.Span;
import org.jspecify.annotations.Nullable;

/**
 * Finds keywords that can afford no edit: with a {@link GramTable} for as long as that pays, and
 * otherwise with an {@link AhoCorasick} automaton.
 *
 * <p>The keywords that end at one byte are suffixes of the longest of them. Whether such a suffix
 * starts at the edge of a word is decided inside the longer keyword, so it is worked out once, and
 * the automaton follows a chain of true occurrences only.
 */
final class ExactKeywords {
  /** Each needle's place in the list. */
  private final int[] keywords;

  private final ByteStrings needles;
  private final int[] nextInChain;
  private final @Nullable GramTable table;
  private final AhoCorasick automaton;
  private final Span span;
  private final KeywordRules rules;

  private ExactKeywords(
      ByteStrings list, int[] chosen, Span span, KeywordRules rules, Checkpoint checkpoint) {
    this.keywords = chosen;
    this.needles = list.select(chosen);
    this.nextInChain = new int[chosen.length];
    this.table = span == Span.VALUE ? null : GramTable.of(needles);
    this.automaton = AhoCorasick.of(needles, checkpoint);
    this.span = span;
    this.rules = rules;
    Slice text = new Slice();
    for (int needle = 0; needle < chosen.length; needle++) {
      text.set(needles.bytes, needles.starts[needle], needles.ends[needle], false, false);
      int next = automaton.nextSuffix(needle);
      while (next != AhoCorasick.NONE && !span.isEdge(text, text.to - needles.length(next))) {
        next = automaton.nextSuffix(next);
      }
      nextInChain[needle] = next;
    }
  }

  /**
   * Prepares to find the chosen ones, which differ from each other, of a list's keywords. The short
   * needles of a large list get a pass of their own, so that they do not deny the others a table.
   */
  static List<ExactKeywords> of(
      ByteStrings list, int[] chosen, Span span, KeywordRules rules, Checkpoint checkpoint) {
    int limit = chosen.length < GramTable.MANY_NEEDLES ? 0 : GramTable.minLength(chosen.length);
    return Stream.of(
            Arrays.stream(chosen).filter(keyword -> list.length(keyword) < limit).toArray(),
            Arrays.stream(chosen).filter(keyword -> list.length(keyword) >= limit).toArray())
        .filter(part -> part.length > 0)
        .map(part -> new ExactKeywords(list, part, span, rules, checkpoint))
        .toList();
  }

  /** Leaves out the keywords' bytes, which belong to the list. */
  long ramBytesUsed() {
    return RamUsageEstimator.shallowSizeOf(this)
        + RamUsageEstimator.sizeOf(keywords)
        + RamUsageEstimator.shallowSizeOf(needles)
        + RamUsageEstimator.sizeOf(needles.starts)
        + RamUsageEstimator.sizeOf(needles.ends)
        + RamUsageEstimator.sizeOf(nextInChain)
        + (table == null ? 0 : table.ramBytesUsed())
        + automaton.ramBytesUsed();
  }

  double nanosPerByte() {
    return (table == null ? 2 : 1) + Math.min(8, (double) keywords.length / GramTable.MANY_NEEDLES);
  }

  AhoCorasick automaton() {
    return automaton;
  }

  /** Returns the bytes of the longest occurrence at the end of a text in this state, or 0. */
  int longestAtEnd(Slice text, int state) {
    int needle =
        AhoCorasick.endsNeedle(state)
            ? firstInChain(text, automaton.longestNeedle(state), text.to)
            : AhoCorasick.NONE;
    return needle == AhoCorasick.NONE ? 0 : needles.length(needle);
  }

  /** Given the longest needle that ends here, returns the longest that also starts at an edge. */
  private int firstInChain(Slice text, int longest, int endByte) {
    return span.isEdge(text, endByte - needles.length(longest)) ? longest : nextInChain[longest];
  }

  /** Reports every occurrence in a value. */
  void find(Slice value, Checkpoint checkpoint, TextMatcher.HitSink sink) {
    new Search(checkpoint) {
      @Override
      boolean take(int keyword, int startByte, int endByte) {
        checkpoint.spend(32);
        sink.accept(startByte, endByte, 0, keyword);
        return true;
      }
    }.scan(value);
  }

  /** Returns a search that enters the keywords of one text after another in a tally. */
  Search counter(KeywordTally tally, Checkpoint checkpoint) {
    return new Search(checkpoint) {
      @Override
      boolean take(int keyword, int startByte, int endByte) {
        // The rest of a known keyword's chain is found where that keyword first was. So the time
        // is linear even for a, aa, aaa and so on.
        return tally.add(keyword, 1);
      }

      @Override
      boolean isDone() {
        return tally.isFinal();
      }
    };
  }

  /** One thread's search. */
  abstract class Search implements GramTable.Listener, AhoCorasick.Listener {
    private final Checkpoint checkpoint;
    private @Nullable LaneScanner lanes;
    private Slice text = new Slice();

    private Search(Checkpoint checkpoint) {
      this.checkpoint = checkpoint;
    }

    /** Takes an occurrence, and returns whether the shorter ones that end with it are wanted. */
    abstract boolean take(int keyword, int startByte, int endByte);

    boolean isDone() {
      return false;
    }

    final void scan(Slice text) {
      this.text = text;
      int rest = table == null ? text.from : table.scan(text, checkpoint, this);
      if (rest != GramTable.DONE) {
        if (lanes == null) {
          lanes = new LaneScanner(automaton);
        }
        lanes.scan(text.bytes, rest, text.to, checkpoint, this);
      }
    }

    @Override
    public final boolean foundAt(int needle, int startByte, int endByte) {
      if (span.isEdge(text, startByte) && span.isEdge(text, endByte)) {
        offer(keywords[needle], startByte, endByte);
      }
      return !isDone();
    }

    /** With joiners an edge depends on the text around the longer keyword, so all are wanted. */
    private boolean offer(int keyword, int startByte, int endByte) {
      if (!rules.hasJoiners()) {
        return take(keyword, startByte, endByte);
      }
      checkpoint.spend(32);
      if (rules.isEdge(text, startByte) && rules.isEdge(text, endByte)) {
        take(keyword, startByte, endByte);
      }
      return true;
    }

    @Override
    public final boolean found(int longest, int endByte) {
      if (!span.isEdge(text, endByte)) {
        return true;
      }
      int needle = firstInChain(text, longest, endByte);
      while (needle != AhoCorasick.NONE
          && offer(keywords[needle], endByte - needles.length(needle), endByte)) {
        needle = nextInChain[needle];
      }
      return !isDone();
    }
  }
}
