package org.gramsieve.match;

import org.apache.lucene.util.RamUsageEstimator;

/**
 * Finds the keywords that can afford no edit, with one {@link AhoCorasick} automaton.
 *
 * <p>The keywords that end at one byte are suffixes of the longest of them. Whether such a suffix
 * starts at the edge of a word is decided inside the longer keyword, so it is worked out once, and
 * a scan follows a chain of true occurrences only.
 */
final class ExactKeywords {
  // The ints of a word of the automaton.
  private static final int KEYWORD = 0;
  private static final int LENGTH = 1;
  private static final int NEXT = 2;
  private static final int WORD_INTS = 3;

  private final AhoCorasick automaton;
  private final int[] words;
  private final Span span;
  private final int maxBytes;

  /** Prepares to find the chosen ones, which differ from each other, of a list's keywords. */
  ExactKeywords(Words keywords, int[] chosen, Span span, Checkpoint checkpoint) {
    Words exact = keywords.select(chosen);
    this.automaton = AhoCorasick.of(exact, checkpoint);
    this.words = new int[chosen.length * WORD_INTS];
    this.span = span;
    this.maxBytes = exact.maxLength();
    Slice text = new Slice();
    for (int word = 0; word < chosen.length; word++) {
      text.set(exact.bytes, exact.starts[word], exact.ends[word], false, false);
      int next = automaton.nextSuffix(word);
      while (next != AhoCorasick.NONE && !span.isEdge(text, text.to - exact.length(next))) {
        next = automaton.nextSuffix(next);
      }
      words[word * WORD_INTS + KEYWORD] = chosen[word];
      words[word * WORD_INTS + LENGTH] = exact.length(word);
      words[word * WORD_INTS + NEXT] = next;
    }
  }

  long ramBytesUsed() {
    return RamUsageEstimator.shallowSizeOf(this)
        + automaton.ramBytesUsed()
        + RamUsageEstimator.sizeOf(words);
  }

  Counter counter(KeywordTally tally, Checkpoint checkpoint) {
    return new Counter(tally, checkpoint);
  }

  /** Reports every occurrence in a value. */
  void find(Slice value, Checkpoint checkpoint, TextMatcher.HitSink sink) {
    if (isTooLong(value)) {
      return;
    }
    AhoCorasick.Listener listener =
        (longest, end) -> {
          for (int word = first(value, longest, end); word != AhoCorasick.NONE; ) {
            int at = word * WORD_INTS;
            checkpoint.spend(32);
            sink.accept(end - words[at + LENGTH], end, 0, words[at + KEYWORD]);
            word = words[at + NEXT];
          }
          return true;
        };
    new LaneScanner(automaton).scan(value.bytes, value.from, value.to, checkpoint, listener);
  }

  private boolean isTooLong(Slice text) {
    return span == Span.VALUE && text.to - text.from > maxBytes;
  }

  /** Returns the longest word that ends here and lies between two edges, if there is one. */
  private int first(Slice text, int longest, int end) {
    if (!span.isEdge(text, end)) {
      return AhoCorasick.NONE;
    }
    int at = longest * WORD_INTS;
    return span.isEdge(text, end - words[at + LENGTH]) ? longest : words[at + NEXT];
  }

  /** Enters the keywords of one text after another in a tally, for one thread. */
  final class Counter implements AhoCorasick.Listener {
    private final LaneScanner scanner = new LaneScanner(automaton);
    private final KeywordTally tally;
    private final Checkpoint checkpoint;
    private Slice text = new Slice();

    private Counter(KeywordTally tally, Checkpoint checkpoint) {
      this.tally = tally;
      this.checkpoint = checkpoint;
    }

    void count(Slice text) {
      this.text = text;
      if (!isTooLong(text)) {
        scanner.scan(text.bytes, text.from, text.to, checkpoint, this);
      }
    }

    @Override
    public boolean found(int longest, int end) {
      // A keyword that is in the tally brought the rest of its chain with it, so the time is
      // linear even for a, aa, aaa and so on.
      int word = first(text, longest, end);
      while (word != AhoCorasick.NONE && tally.add(words[word * WORD_INTS + KEYWORD], 1)) {
        word = words[word * WORD_INTS + NEXT];
      }
      return !tally.isFinal();
    }
  }
}
