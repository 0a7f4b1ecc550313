package org.gramsieve.match.expression;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.gramsieve.match.exact.KnuthMorrisPratt;
import org.gramsieve.match.expression.Expression.Choice;
import org.gramsieve.match.expression.Expression.Literal;
import org.gramsieve.match.expression.Expression.OneOf;
import org.gramsieve.match.expression.Expression.Repeat;
import org.gramsieve.match.expression.Expression.Sequence;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * Lets an automaton skip text. Every match of the expression holds one of a few literals, its
 * landmarks, and only certain characters, and only so many, lead up to it. So a fast search for the
 * next landmark, and a walk back from there, give the first place where a match can start.
 */
final class Landmarks {
  private static final int MAX_LITERALS = 8;
  static final int BYTES_BETWEEN_REPORTS = 1 << 16;

  /** From this length on, a longer literal is hardly rarer. */
  private static final int LONG_ENOUGH = 8;

  /** Literals of which every match holds one, and the lead: what a match may have before it. */
  private record Candidate(Set<String> literals, List<Expression> lead) {
    /** Grows with the length of the shortest literal, and falls with the searches needed. */
    int worth() {
      int shortest = LONG_ENOUGH;
      for (String literal : literals) {
        shortest = Math.min(shortest, literal.getBytes(StandardCharsets.UTF_8).length);
      }
      return 2 * shortest - literals.size();
    }
  }

  private final KnuthMorrisPratt[] searches;
  private final int longestBytes;

  /** The most code points of a match before its landmark. */
  private final int leadCodePoints;

  /** The bytes that a match can have before its landmark. */
  private final boolean[] isLeadByte = new boolean[256];

  Landmarks(Expression expression) {
    Candidate best = choose(expression);
    if (best == null || best.worth() <= 0) {
      best = new Candidate(Set.of(), List.of());
    }
    searches = new KnuthMorrisPratt[best.literals().size()];
    int count = 0;
    int longest = 0;
    for (String literal : best.literals()) {
      byte[] bytes = literal.getBytes(StandardCharsets.UTF_8);
      searches[count++] = new KnuthMorrisPratt(bytes);
      longest = Math.max(longest, bytes.length);
    }
    longestBytes = longest;
    Expression lead = new Sequence(best.lead());
    leadCodePoints = lead.maxLength();
    markLeadBytes(lead);
  }

  private static @Nullable Candidate choose(Expression expression) {
    if (expression instanceof Literal literal) {
      return literal.matchesEmpty() ? null : new Candidate(Set.of(literal.text()), List.of());
    }
    if (expression instanceof Repeat repeat) {
      return repeat.min() == 0 ? null : choose(repeat.body());
    }
    if (expression instanceof Choice choice) {
      return chooseForEach(choice.options());
    }
    return expression instanceof Sequence ? chooseAmong(expression.items()) : null;
  }

  private static @Nullable Candidate chooseForEach(List<Expression> options) {
    Set<String> literals = new LinkedHashSet<>();
    List<Expression> leads = new ArrayList<>();
    for (Expression option : options) {
      Candidate candidate = choose(option);
      if (candidate == null) {
        return null;
      }
      literals.addAll(candidate.literals());
      leads.add(new Sequence(candidate.lead()));
    }
    return literals.size() > MAX_LITERALS
        ? null
        : new Candidate(literals, List.of(new Choice(leads)));
  }

  private static @Nullable Candidate chooseAmong(List<Expression> items) {
    Candidate best = null;
    int place = 0;
    for (int i = 0; i < items.size(); i++) {
      Candidate candidate = choose(items.get(i));
      if (candidate != null && (best == null || candidate.worth() > best.worth())) {
        best = candidate;
        place = i;
      }
    }
    if (best == null) {
      return null;
    }
    List<Expression> lead = new ArrayList<>(items.subList(0, place));
    lead.addAll(best.lead());
    return new Candidate(best.literals(), lead);
  }

  private void markLeadBytes(Expression expression) {
    if (expression instanceof Literal literal) {
      literal.text().chars().forEach(c -> markLeadBytes(c, c + 1));
    } else if (expression instanceof OneOf oneOf) {
      for (int range = 0; range < oneOf.set().rangeCount(); range++) {
        markLeadBytes(oneOf.set().start(range), oneOf.set().end(range));
      }
    } else if (expression instanceof Repeat repeat) {
      markLeadBytes(repeat.body());
    } else if (expression instanceof Choice choice) {
      choice.options().forEach(this::markLeadBytes);
    } else if (expression instanceof Sequence) {
      expression.items().forEach(this::markLeadBytes);
    }
  }

  /** Marks a range of code points. If it goes beyond ASCII, all bytes beyond ASCII are marked. */
  private void markLeadBytes(int start, int end) {
    Arrays.fill(isLeadByte, Math.min(start, 0x80), end > 0x80 ? isLeadByte.length : end, true);
  }

  /** Returns about what a byte costs: a fast search for each literal, or the automaton's step. */
  double nanosPerByte() {
    return searches.length == 0
        ? 3
        : 0.1 + searches.length * (0.2 + 1.0 / longestBytes / longestBytes);
  }

  Cursor cursor(Checkpoint checkpoint) {
    return new Cursor(checkpoint);
  }

  long ramBytesUsed() {
    return isLeadByte.length + 5L * longestBytes * searches.length;
  }

  /** Searches one text for landmarks, from its start to its end. It serves one thread. */
  final class Cursor {
    private final Checkpoint checkpoint;

    /** Where each literal was last found, or the end of the text. */
    private final int[] found = new int[searches.length];

    private int busyUntil;

    private Cursor(Checkpoint checkpoint) {
      this.checkpoint = checkpoint;
    }

    /** Starts on a new text. */
    void reset() {
      Arrays.fill(found, -1);
    }

    /** Returns the first byte from {@code from} on at which a match can start, or {@code to}. */
    int skip(byte[] bytes, int from, int to) {
      if (searches.length == 0) {
        busyUntil = to;
        return from;
      }
      int landmark = to;
      for (int i = 0; i < searches.length; i++) {
        if (found[i] < from) {
          found[i] = indexOf(searches[i], bytes, from, to);
        }
        landmark = Math.min(landmark, found[i]);
      }
      busyUntil = landmark + Math.min(to - landmark, longestBytes);
      int start = landmark;
      for (int left = landmark < to ? leadCodePoints : 0;
          left > 0 && start > from && isLeadByte[bytes[start - 1] & 0xFF];
          left--) {
        start = Utf8.back(bytes, start, 1, from);
      }
      return start;
    }

    /** Returns where a literal first stands, or {@code to}, and can be stopped on the way. */
    private int indexOf(KnuthMorrisPratt search, byte[] bytes, int from, int to) {
      for (int end = from; end < to; from = end - search.length() + 1) {
        end = (int) Math.min(to, from + BYTES_BETWEEN_REPORTS + 2L * search.length());
        int at = search.indexOf(bytes, from, end);
        checkpoint.spend((at < 0 ? end : at) - from);
        if (at >= 0) {
          return at;
        }
      }
      return to;
    }

    /**
     * Returns how far the automaton has to read before it skips again: past the landmark, so that
     * no byte is searched more than a few times.
     */
    int busyUntil() {
      return busyUntil;
    }
  }
}
