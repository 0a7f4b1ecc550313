package org.gramsieve.monitor;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IntsRef;
import org.apache.lucene.util.IntsRefBuilder;
import org.gramsieve.match.spi.TextMatcher.Checker;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;
import org.gramsieve.match.text.Utf8;
import org.gramsieve.match.word.FormChecker;
import org.gramsieve.match.word.Grades;
import org.gramsieve.match.word.Spelling;
import org.gramsieve.search.dictionary.PieceIndex;
import org.jspecify.annotations.Nullable;

/**
 * Finds the clues of one source in the terms of a field. Distance is symmetric, so the words of the
 * alerts are the dictionary, and each term of a batch is looked up in it. It is thread-safe.
 */
final class TermClues implements ClueFinder {
  /**
   * Most words of a page stood on some page before, so the clues of up to this many terms are
   * remembered. It is a power of two. See {@code bench/run alerts}.
   */
  private static final int REMEMBERED_TERMS = 1 << 18;

  /** Keeps the memory of a small segment in proportion to it. It is a power of two. */
  private static final int REMEMBERED_TERMS_PER_CLUE = 16;

  /** The most bytes of a remembered term with its clues, which bounds the heap that all take. */
  private static final int MAX_REMEMBERED_BYTES = 192;

  /** The rare terms in a row that it takes to drive a common one from its slot. */
  private static final int MAX_USES = 8;

  private record Answer(byte[] term, int[] clues) {}

  /** The words that get some number of edits, and the node of each by its ordinal. */
  private record Words(int edits, PieceIndex index, int[] nodes, int maxLength) {
    static Words of(int edits, Map<BytesRef, Integer> sorted) {
      return new Words(
          edits,
          PieceIndex.of(List.copyOf(sorted.keySet())),
          sorted.values().stream().mapToInt(node -> node).toArray(),
          sorted.keySet().stream().mapToInt(TermClues::length).max().orElse(0));
    }
  }

  private final String field;

  /**
   * The clues of word queries, which are all run on a sieve field so that they report the error.
   */
  private final int[] wordNodes;

  private final Map<BytesRef, Integer> exact = new HashMap<>();
  private final List<Words> near = new ArrayList<>();
  private final @Nullable ClueList inside;

  /** By a term's hash. An answer is immutable, so a race is harmless. */
  private final @Nullable Answer[] answers;

  /** For each answer, its uses less the other terms that came for its slot. At 0 it gives way. */
  private final byte[] uses;

  TermClues(Need.Source source, Map<Need.Clue, Integer> nodes) {
    field = source.field();
    wordNodes =
        source.signature().equals(Need.Source.WORDS)
            ? nodes.values().stream().mapToInt(node -> node).toArray()
            : IntsRef.EMPTY_INTS;
    inside = source.kind() == Need.Kind.IN_TERM ? new ClueList(source, nodes) : null;
    if (inside == null) {
      Map<Integer, Map<BytesRef, Integer>> byEdits = new HashMap<>(Map.of(0, exact));
      nodes.forEach(
          (clue, node) ->
              byEdits
                  .computeIfAbsent(clue.edits(), edits -> new TreeMap<>())
                  .put(clue.text(), node));
      byEdits.remove(0);
      byEdits.forEach((edits, words) -> near.add(Words.of(edits, words)));
    }
    // An exact term is looked up as fast as it is remembered.
    long slots = (long) REMEMBERED_TERMS_PER_CLUE * Integer.highestOneBit(nodes.size());
    answers =
        new Answer[inside == null && near.isEmpty() ? 1 : (int) Math.min(slots, REMEMBERED_TERMS)];
    uses = new byte[answers.length];
  }

  @Override
  public void find(Batch batch, Sightings found) throws IOException {
    if (wordNodes.length > 0 && batch.isSieveField(field)) {
      Batch.Term anywhere = Batch.Term.anywhere();
      Arrays.stream(wordNodes).forEach(node -> found.add(node, anywhere));
      return;
    }
    IntsRefBuilder clues = new IntsRefBuilder();
    Checker checker = inside == null ? null : inside.checker(clues::append);
    for (Batch.Term term : batch.terms(field)) {
      int slot = term.hash & (answers.length - 1);
      Answer answer = answers[slot];
      if (answer == null || !Arrays.equals(answer.term, term.bytes.bytes)) {
        clues.clear();
        if (checker == null) {
          lookUp(term.bytes, clues);
        } else {
          lookInside(term.bytes, checker);
        }
        answer =
            new Answer(
                term.bytes.bytes,
                clues.length() == 0
                    ? IntsRef.EMPTY_INTS
                    : ArrayUtil.copyOfSubArray(clues.ints(), 0, clues.length()));
        if (--uses[slot] < 0
            && term.bytes.length + Integer.BYTES * clues.length() <= MAX_REMEMBERED_BYTES) {
          answers[slot] = answer;
        }
        uses[slot] = (byte) Math.max(0, uses[slot]);
      } else if (uses[slot] < MAX_USES) {
        uses[slot]++;
      }
      for (int clue : answer.clues) {
        found.add(clue, term);
      }
    }
  }

  private void lookUp(BytesRef term, IntsRefBuilder clues) {
    Integer same = exact.get(term);
    if (same != null) {
      clues.append(same);
    }
    int length = length(term);
    for (Words words : near) {
      if (length <= words.maxLength + words.edits) {
        lookUp(term, words, clues);
      }
    }
  }

  private static void lookUp(BytesRef term, Words words, IntsRefBuilder clues) {
    Spelling spelling = new Spelling(term, words.edits, false, 0);
    IntsRefBuilder ordinals = new IntsRefBuilder();
    words.index.find(spelling, Checkpoint.never(), (ordinal, end) -> ordinals.append(ordinal));
    // A checker takes only a word that is longer than its edits. Any other is let through.
    FormChecker checker =
        ordinals.length() > 0 && length(term) > words.edits
            ? new FormChecker(spelling, Checkpoint.never())
            : null;
    BytesRef word = new BytesRef();
    for (int i = 0; i < ordinals.length(); i++) {
      words.index.terms().get(ordinals.intAt(i), word);
      if (checker == null || checker.grade(word) != Grades.NONE) {
        clues.append(words.nodes[ordinals.intAt(i)]);
      }
    }
  }

  private static int length(BytesRef term) {
    return Utf8.count(term.bytes, term.offset, term.offset + term.length);
  }

  private static void lookInside(BytesRef term, Checker checker) {
    int[] codePoints = Utf8.decode(term.bytes, term.offset, term.offset + term.length);
    BytesRef text = Need.Clue.startOfTerm(codePoints);
    checker.reset();
    checker.check(Slice.of(text.bytes, text.length));
  }
}
